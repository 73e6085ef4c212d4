#pragma once

#include <thread>

#include "fixtures/descriptor.hpp"
#include "fixtures/devices.hpp"
#include "fixtures/sim/instrument_model.hpp"

namespace oledqc {

using sim::Responder;

/// Serves an instrument from a thread: on a loopback socket for tcp, and on a pseudo-terminal otherwise.
/// Replies go out in pieces.
class ServedInstrument {
 public:
  /// Each character of `line_ends` ends a command.
  ServedInstrument(Transport transport, Responder responder, std::string line_ends = "\r\n");

  PortAddress address;

 private:
  void serve(const std::stop_token& stop, int file) const;

  Responder responder_;
  std::string line_ends_;
  Descriptor listener_;
  std::optional<Descriptor> terminal_;  ///< This keeps the line up between the driver's connections.
  std::jthread thread_;
};

}  // namespace oledqc
