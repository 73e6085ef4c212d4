#pragma once

#include "station/sequence/test_sequence.hpp"

namespace oledqc {

enum class Health { ok, skipped, warning, fault };
constexpr auto words(Health) { return std::array{"ok", "skipped", "warning", "fault"}; }

struct Finding {
  std::string check;
  Health health;
  Message detail;             ///< This says what was seen and, unless all is well, how to mend it.
  std::optional<int> socket;  ///< It is empty on a bench with one socket.
};

/// Grades the exposure, the scale, the focus, the banding and the room's light.
std::vector<Finding> picture_findings(const Judgement& judgement);

/// Checks a bench part by part, and goes on past a fault wherever that is safe.
class Doctor {
 public:
  /// Checks everything that needs no power in the socket.
  Doctor(const BenchConfig& config, Devices& devices);

  /// Returns null if the bench is in no state to be powered.
  Bench* sound_bench();

  /// Powers the socket. An empty one shows the leakage, and a good module the quality of the pictures.
  void examine_socket(const TestSetup& setup);

  /// Powers a socket that holds only this resistor, from the drive rail to ground, and compares the current with Ohm's
  /// law.
  void check_meter_gain(const TestSetup& setup, Ohms load);

  /// A check that was made is not replaced by one that was skipped.
  void note(const std::string& check, Health health, const Message& detail);

  const std::vector<Finding>& findings() const { return findings_; }
  bool found_fault() const;

 private:
  bool attempt(const std::string& check, const std::function<void()>& step);
  void check_safeguards();
  void check_rails_are_off();
  void check_front_light(const TestSetup& setup);
  void check_leakage(const Observations& seen, const TestSetup& setup);
  void check_verdict(const Observations& seen, const TestSetup& setup);

  std::optional<Bench> bench_;
  std::vector<Finding> findings_;
};

}  // namespace oledqc
