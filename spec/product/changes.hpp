#pragma once

#include <optional>
#include <string>
#include <vector>

namespace oledqc {

struct ProfileChange {
  std::string key;                           ///< This is its dotted path.
  std::optional<std::string> before, after;  ///< One is absent if the key was added or removed.
};

/// Compares the values of two profiles. Comments, layout and the order of keys make no difference.
std::vector<ProfileChange> changes_between(const std::string& earlier_text, const std::string& later_text);

}  // namespace oledqc
