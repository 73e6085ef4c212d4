#pragma once

#include "fixtures/sim/simulated_bench.hpp"

namespace oledqc {

/// What USB shows of one FTDI chip.
struct UsbIdentity {
  Chip chip;
  std::string serial;  ///< It is empty for a chip with a blank EEPROM, which has no serial number.
  bool permitted = true;
};

/// While it lives, libusb sees an FTDI chip that is wired to a simulated bench; at other times it sees nothing.
/// The test program defines libusb's functions itself, so the real libftdi calls these.
struct UsbStandIn : UsbIdentity {
  UsbStandIn(sim::SimulatedBench& wired_to, Chip kind, std::string serial_number);
  UsbStandIn(const UsbStandIn&) = delete;
  UsbStandIn& operator=(const UsbStandIn&) = delete;
  ~UsbStandIn();

  /// Releases every pin, as pulling the plug or another program's close does.
  void release_pins();

  sim::SimulatedBench& bench;
  std::vector<UsbIdentity> others;  ///< These chips are listed first. Another program has claimed them.
  bool may_detach = true;
  std::array<bool, 2> kernel_driver_bound{true, true};
  std::array<bool, 2> in_mpsse_mode{};

  cv::RNG random;
  int status_only_reads = 0;
  int short_reads = 0;
  int reads_of_several_packets = 0;
  std::function<void()> after_each_transfer = [] {};
};

}  // namespace oledqc
