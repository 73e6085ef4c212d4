#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spec/sampling/standard.hpp"

namespace oledqc {

enum class InspectionLevel { special1, special2, special3, special4, general1, general2, general3 };
constexpr auto words(InspectionLevel) { return std::array{"S-1", "S-2", "S-3", "S-4", "I", "II", "III"}; }

enum class Severity { normal, tightened, reduced };
constexpr auto words(Severity) { return std::array{"normal", "tightened", "reduced"}; }

enum class Sampling { single, twofold, multiple };
constexpr auto words(Sampling) { return std::array{"single", "double", "multiple"}; }

/// One of the 26 acceptable quality levels that the standards share.
class Aql {
 public:
  /// Takes "1", "1.0" and "1.00" alike. Throws InputError for a value that the tables lack.
  static Aql parse(std::string_view text);

  /// No defective is acceptable. Only the critical class has this level, which is in no table.
  static Aql zero() { return Aql(-1); }
  /// Gives the level in the next column to the left. The first has none.
  Aql next_tighter() const { return Aql(column_ - 1); }

  int column() const { return column_; }  ///< It is 0 for 0.010, and 25 for 1000.
  std::string text() const;               ///< It is written as the standard prints it.
  double value() const;

  /// Above 10 an AQL is defects per hundred units, and no longer per cent defective.
  bool counts_defects() const { return value() > 10; }

 private:
  explicit Aql(int column) : column_(column) {}
  int column_;
};

struct Stage {
  int sample_size = 0;    ///< This is the stage's own size. Ac and Re apply to the running count.
  std::optional<int> ac;  ///< It is absent where acceptance is not permitted.
  int re = 0;
};

/// A c=0 plan has this in place of its letters, and so has the critical class.
inline constexpr char no_letter = '-';

struct Plan {
  Aql aql;
  Severity severity;
  char code_letter;  ///< The lot size gives this letter.
  char plan_letter;  ///< The table's arrows led to this letter.
  bool inspect_all;  ///< The table's sample is not smaller than the lot; Ac and Re stand.
  std::vector<Stage> stages;

  Sampling sampling() const;
  int modules_through(std::size_t stage) const;  ///< It adds up the samples through that stage.
  int most_modules() const { return modules_through(stages.size() - 1); }
};

struct LotSampling {
  std::int64_t lot_size = 0;
  InspectionLevel level = InspectionLevel::general2;
  Sampling sampling = Sampling::single;
  bool shared_sample = false;  ///< Every class takes the letter of the largest sample, where that has a plan for it.
  bool inspect_all = false;    ///< Every module is inspected, and the single plan's Ac and Re stand.
  Standard standard = Standard::mil_105e;
};

/// Gives a plan for each class. Double and multiple plans give way to simpler ones where the tables say so, and to the
/// single plan where they would exceed the lot. Throws InputError unless the lot has 1 to 1,000,000,000 modules, and
/// the standard has a table for what is asked.
std::vector<Plan> plans_for(const LotSampling& lot, const std::vector<std::pair<Aql, Severity>>& classes);

}  // namespace oledqc
