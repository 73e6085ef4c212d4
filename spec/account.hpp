#pragma once

#include <cstdint>
#include <string>

#include "base/message.hpp"

namespace oledqc {

/// A user of the console. Every account is an operator, whatever other roles it has.
struct Account {
  std::int64_t id = 0;
  std::string name;
  bool engineer = false;
  bool quality = false;
  bool disabled = false;
  Language language = Language::en;
};

/// With an API token, another program acts as one of the accounts.
struct ApiToken {
  std::int64_t id = 0;
  std::string account;
  std::string label;
  std::string made_at;
};

}  // namespace oledqc
