// Fuzzes CSV in any encoding and workbooks, as `lot import` and `grr` read them.
// Only InputError may come out, and no figure may be NaN.
#include <cmath>

#include "spec/product/catalogue.hpp"
#include "station/workflows/import/gauge_file.hpp"
#include "station/workflows/import/inspection_sheet.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace oledqc;
  const std::string_view bytes(data, size);
  try {
    read_inspection_sheet(bytes, {}, *find_built_in("TOX096KSWEG01"),
                          {{"L"}, "L", [](const std::string&) { return false; }});
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  try {
    const GaugeStudy study = study_of(sums_of_squares(read_gauge_file(bytes, {}).readings));
    if (!std::isfinite(study.percent_of_study() + study.interaction_p) || study.distinct_categories() < 1) std::abort();
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
  }
  return 0;
}
