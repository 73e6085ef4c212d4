#include "station/console/own_address.hpp"

#include <cstdlib>
#include <memory>

#include <netdb.h>
#include <spdlog/spdlog.h>
#include <sys/socket.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "fixtures/descriptor.hpp"

namespace oledqc {

bool may_listen_early() {
  const char* value = std::getenv("OLEDQC_LISTEN_EARLY");
  return value != nullptr && std::string_view(value) == "1";
}

bool is_loopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("::ffff:127.") || address == "::1";
}

void check_own_address(const std::string& address) {
  const addrinfo wanted{.ai_flags = AI_PASSIVE, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (getaddrinfo(address.empty() ? nullptr : address.c_str(), "0", &wanted, &found) != 0) {
    throw InputError(fmt::format("cannot listen on {}: it is no address; correct --listen", in_quotes(address)));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found, freeaddrinfo);
  for (const addrinfo* host = found; host != nullptr; host = host->ai_next) {
    const Descriptor probe(::socket(host->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
    if (::bind(*probe, host->ai_addr, host->ai_addrlen) == 0 || errno != EADDRNOTAVAIL) return;
  }
  if (!may_listen_early()) {
    throw InputError(fmt::format("cannot listen on {}: this computer does not have that address; correct --listen",
                                 printable(address)));
  }
  const std::string warning =
      fmt::format("this computer does not have the address {} yet; if the console never answers, correct --listen",
                  printable(address));
  spdlog::warn("{}", warning);
  fmt::print(stderr, "warning: {}\n", warning);  // `systemctl status` shows this, and not the log.
}

}  // namespace oledqc
