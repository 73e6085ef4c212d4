#include "station/console/attempts.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace oledqc {

bool Attempts::admit(const std::string& name, const std::string& address, Time now) {
  constexpr int most_at_one_account = 5;
  constexpr int most_from_one_address = 20;
  const std::scoped_lock lock(mutex_);
  while (!recent_.empty() && now - recent_.front().at >= std::chrono::minutes(1)) recent_.pop_front();
  const std::string account = lower_case(trimmed(name));
  if (std::ranges::count(recent_, account, &Attempt::name) >= most_at_one_account ||
      std::ranges::count(recent_, address, &Attempt::address) >= most_from_one_address)
    return false;
  recent_.push_back({account, address, now});
  return true;
}

void Attempts::succeeded(const std::string& name, const std::string& address) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(recent_, [&](const Attempt& attempt) {
    return attempt.name == lower_case(trimmed(name)) && attempt.address == address;
  });
}

}  // namespace oledqc
