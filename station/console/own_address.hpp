#pragma once

#include <string>

namespace oledqc {

struct ListeningSocket {
  int descriptor = -1;  ///< The caller owns it.
  int port = 0;
};

/// A port of 0 takes a free one. Throws InputError if the port is taken, or this computer does not have the address.
/// With OLEDQC_LISTEN_EARLY=1 the latter is only a warning. The service's unit sets that, because it may start before
/// the network is up, and exit status 2 is never restarted.
ListeningSocket listen_on(const std::string& address, int port);

bool is_loopback(const std::string& address);

}  // namespace oledqc
