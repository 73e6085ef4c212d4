#pragma once

#include <vector>

#include "base/quantity.hpp"

namespace oledqc {

class TomlTable;

struct ReliabilityTest {
  std::string id;
  std::string conditions;  ///< This says what the chamber is set to.
  Seconds duration;
  bool powered = false;
  std::vector<std::string> ignored;  ///< These defect codes do not count after this test.
};

struct RatedLife {
  Luminance from;
  Seconds to_half;
};

/// What the datasheet asks of a type of module, beyond each one's test. A profile may leave all of it out.
struct Endurance {
  std::vector<ReliabilityTest> tests;
  Seconds recovery{7200};
  bool blinks = false;  ///< The operating pattern is all on and all off in turn, instead of all on.
  bool judges_cosmetics = false;
  std::optional<Fraction> luminance_above;  ///< This is a share of the first reading.
  std::optional<Fraction> current_within;   ///< The current may move this share of the first reading, either way.
  std::vector<RatedLife> lifetimes;
  std::optional<Number> least_contrast, typical_contrast;

  /// Throws InputError, which lists the tests.
  const ReliabilityTest& test(const std::string& id) const;
};

/// Reads the reliability tests, lifetimes and contrast from a profile's top table.
Endurance read_endurance(const TomlTable& profile);

}  // namespace oledqc
