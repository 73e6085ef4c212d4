#pragma once

#include "base/message.hpp"
#include "spec/process.hpp"

namespace oledqc {

enum class AlarmKind { drift, near_limit, bench, failed_earlier, socket };
constexpr auto words(AlarmKind) { return std::array{"drift", "near_limit", "bench", "failed_earlier", "socket"}; }

/// A warning for whoever is at the bench. It changes no verdict.
struct Alarm {
  AlarmKind kind;
  std::string subject;  ///< It is a measurement's name, a defect's code, a serial, or a socket's number.
  Message text;
};

/// The alarms go by this many of the latest runs.
inline constexpr int alarm_memory = 200;

/// `runs` are one bench's, of one product, oldest first.
std::vector<Alarm> alarms_in(const std::vector<Run>& runs, const Glass& glass);

}  // namespace oledqc
