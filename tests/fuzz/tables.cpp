// Fuzzes CSV in any encoding, as `lot import` and `grr` read it.
// Only InputError may come out, and no figure may be NaN.
#include <cmath>

#include "station/workflows/import/gauge_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace oledqc;
  const std::string_view bytes(data, size);
  try {
    read_table(bytes, {{{"serial"}}, {{"defect"}}}, {});
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  try {
    const GaugeStudy study = study_of(sums_of_squares(read_gauge_file(bytes, {})));
    if (!std::isfinite(study.percent_of_study() + study.interaction_p) || study.distinct_categories() < 1) std::abort();
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  return 0;
}
