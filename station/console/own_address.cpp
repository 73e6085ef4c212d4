#include "station/console/own_address.hpp"

#include <cstdlib>
#include <memory>
#include <optional>

#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <spdlog/spdlog.h>
#include <sys/socket.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "fixtures/descriptor.hpp"

namespace oledqc {
namespace {

bool may_listen_early() {
  const char* value = std::getenv("OLEDQC_LISTEN_EARLY");
  return value != nullptr && std::string_view(value) == "1";
}

/// Returns nothing if that fails, and errno then says why.
std::optional<ListeningSocket> try_listening(const addrinfo& host, bool is_early) {
  const Descriptor socket(::socket(host.ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  const auto set = [&](int level, int option, int value) { setsockopt(*socket, level, option, &value, sizeof value); };
  set(SOL_SOCKET, SO_REUSEADDR, 1);
  set(IPPROTO_TCP, TCP_NODELAY, 1);
  set(IPPROTO_IP, IP_FREEBIND, is_early ? 1 : 0);  // It holds for IPv6 too.
  if (host.ai_family == AF_INET6) set(IPPROTO_IPV6, IPV6_V6ONLY, 0);
  sockaddr_in6 bound{};  // An IPv4 address has its port in the same place.
  socklen_t length = sizeof bound;
  if (::bind(*socket, host.ai_addr, host.ai_addrlen) != 0 || ::listen(*socket, SOMAXCONN) != 0 ||
      ::getsockname(*socket, reinterpret_cast<sockaddr*>(&bound), &length) != 0)
    return std::nullopt;
  return ListeningSocket{::fcntl(*socket, F_DUPFD_CLOEXEC, 0), ntohs(bound.sin6_port)};
}

}  // namespace

bool is_loopback(const std::string& address) {
  return address.starts_with("127.") || address.starts_with("::ffff:127.") || address == "::1";
}

ListeningSocket listen_on(const std::string& address, int port) {
  const addrinfo wanted{.ai_flags = AI_PASSIVE, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (getaddrinfo(address.empty() ? nullptr : address.c_str(), std::to_string(port).c_str(), &wanted, &found) != 0) {
    throw InputError(fmt::format("cannot listen on {}: it is no address; correct --listen", in_quotes(address)));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found, freeaddrinfo);
  const auto refuse_port = [&] {
    return InputError(fmt::format("cannot listen on {} port {}; another console may have it, so choose another --port",
                                  printable(address), port));
  };
  for (const addrinfo* host = found; host != nullptr; host = host->ai_next) {
    if (const auto socket = try_listening(*host, false)) return *socket;
    if (errno == EADDRINUSE || errno == EACCES) throw refuse_port();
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
  if (const auto socket = try_listening(*found, true)) return *socket;
  throw refuse_port();
}

}  // namespace oledqc
