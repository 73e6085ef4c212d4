// Fuzzes what people type: quantities, AQLs, init bytes, findings, days and times. Only InputError may come out.
#include <cmath>
#include <functional>

#include "base/timestamp.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/product/catalogue.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace oledqc;
  const std::string text(data, size);
  std::vector<std::function<void()>> readers{[&] { Aql::parse(text); },
                                             [&] { parse_init_commands(text); },
                                             [&] { checked_day(text); },
                                             [&] { local_time(text); },
                                             [&] { checked_label(text, "serial"); },
                                             [&] {
                                               RunResult result{.verdict = Verdict::pass};
                                               apply_entries(result, {text}, built_in_products().front());
                                             }};
  for (int unit = 0; unit <= static_cast<int>(Unit::fraction); ++unit) {
    readers.emplace_back([&, wanted = static_cast<Unit>(unit)] {
      const double value = parse_value(text, wanted);
      if (!std::isfinite(value) || format_value(value, symbol_of(wanted)).empty()) std::abort();
    });
  }
  for (const auto& read : readers) {
    try {
      read();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
    }
  }
  return 0;
}
