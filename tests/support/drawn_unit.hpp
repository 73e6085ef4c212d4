#pragma once

#include "fixtures/sim/conditions.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {

/// Lists the faults that DrawnUnit takes, both of the module and of the picture.
std::vector<std::string> drawn_fault_kinds();

/// Lists the faults that it takes under any condition, which are of the module alone.
std::vector<std::string> field_fault_kinds();

/// This is a capture as another bench would make it. It is drawn without the wire, and every frame is sent as data and
/// exposed alike. It has no exposure times on file, and each frame has a scan band of its own.
struct DrawnUnit {
  DrawnUnit(const std::string& product, const std::string& fault_kind, std::uint64_t seed,
            sim::Condition condition = sim::Condition::box);

  /// A deeply banded unit may be refused instead.
  bool is_right(const Judgement& judgement) const;

  Capture capture;
  std::string wanted;
  sim::InjectedFault fault;  ///< It is empty unless the simulator made the fault.
  double band_depth = 0;
};

}  // namespace oledqc
