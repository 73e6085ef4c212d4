#include "support/pulled_cable.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "fixtures/descriptor.hpp"

namespace oledqc {
namespace {

constexpr const char* socket_name = ".s.PGSQL.5432";
constexpr int slice_ms = 20;

/// `use` is bind or connect.
int unix_socket_at(const std::string& path, int (*use)(int, const sockaddr*, socklen_t)) {
  sockaddr_un address{.sun_family = AF_UNIX};
  path.copy(std::data(address.sun_path), std::size(address.sun_path) - 1);
  const int socket = ::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (use(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0)
    throw std::runtime_error("cannot use " + path);
  return socket;
}

}  // namespace

PulledCable::PulledCable(const CentralServer& server, std::size_t bytes_before_silence)
    : bytes_left_(bytes_before_silence) {
  const int listener = unix_socket_at(scratch_ / socket_name, ::bind);
  ::listen(listener, 1);
  thread_ = std::thread([this, listener, target = server.folder() + socket_name] { pass_on(listener, target); });
}

PulledCable::~PulledCable() {
  is_ending_ = true;
  thread_.join();
}

void PulledCable::pass_on(int listener, const std::string& server_socket) {
  const Descriptor listening(listener);
  for (pollfd waiting{listener, POLLIN}; ::poll(&waiting, 1, slice_ms) <= 0;) {
    if (is_ending_) return;
  }
  const Descriptor client(::accept4(listener, nullptr, nullptr, SOCK_CLOEXEC));
  const Descriptor server(unix_socket_at(server_socket, ::connect));
  std::array<char, 4096> bytes{};
  while (!is_ending_) {
    std::array<pollfd, 2> ends{{{*client, POLLIN}, {*server, POLLIN}}};
    if (::poll(ends.data(), is_pulled() ? 0 : ends.size(), slice_ms) <= 0) continue;
    const bool is_from_client = ends[0].revents != 0;
    const ssize_t length = ::read(is_from_client ? *client : *server, bytes.data(),
                                  is_from_client ? std::min(bytes.size(), bytes_left_.load()) : bytes.size());
    if (length <= 0) return;
    ::send(is_from_client ? *server : *client, bytes.data(), length, MSG_NOSIGNAL);
    if (is_from_client) bytes_left_ -= length;
  }
}

}  // namespace oledqc
