#pragma once

#include <atomic>
#include <thread>

#include "support/central_server.hpp"

namespace oledqc {

/// Passes one connection on to the server, over Unix sockets, and falls silent after so many of the client's bytes. It
/// closes neither end, as a cable does that is pulled.
class PulledCable {
 public:
  PulledCable(const CentralServer& server, std::size_t bytes_before_silence);
  PulledCable(const PulledCable&) = delete;
  PulledCable& operator=(const PulledCable&) = delete;
  ~PulledCable();

  std::string address() const { return "postgresql://qc@/postgres?port=5432&host=" + scratch_ / ""; }
  bool is_pulled() const { return bytes_left_ == 0; }

 private:
  void pass_on(int listener, const std::string& server_socket);

  Scratch scratch_;
  std::atomic<std::size_t> bytes_left_;
  std::atomic<bool> is_ending_ = false;
  std::thread thread_;
};

}  // namespace oledqc
