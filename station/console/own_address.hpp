#pragma once

#include <string>

namespace oledqc {

/// Whether the console may listen on an address before this computer has it. The service's unit asks for that with
/// OLEDQC_LISTEN_EARLY=1, because it may start before the network is up, and exit status 2 is never restarted.
bool may_listen_early();

/// If this computer does not have `address` now, this warns where may_listen_early(), and throws InputError elsewhere.
void check_own_address(const std::string& address);

bool is_loopback(const std::string& address);

}  // namespace oledqc
