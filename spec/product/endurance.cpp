#include "spec/product/endurance.hpp"

#include <fmt/format.h>

#include "base/toml_reader.hpp"

namespace oledqc {
namespace {

constexpr Seconds longest{3600e6};

ReliabilityTest read_test(const TomlTable& table) {
  const auto label = [&](const char* key) {
    const std::string written = table.text(key);
    return table.at(key, [&] { return checked_label(written, "text"); });
  };
  return {.id = label("id"),
          .conditions = label("conditions"),
          .duration = table.quantity("duration", Seconds{0}, longest),
          .powered = table.flag("powered", false),
          .ignored = table.has("ignored") ? table.texts("ignored") : std::vector<std::string>{}};
}

void read_reliability(const TomlTable& table, Endurance& endurance) {
  endurance.recovery = table.optional_quantity("recovery", Seconds{0}, longest).value_or(endurance.recovery);
  endurance.blinks = table.flag("blinks", false);
  endurance.judges_cosmetics = table.flag("judges_cosmetics", false);
  endurance.luminance_above = table.optional_quantity("luminance_above", Fraction{0.01}, Fraction{1});
  endurance.current_within = table.optional_quantity("current_within", Fraction{0.01}, Fraction{1});
  for (const TomlTable& entry : table.tables("tests")) {
    const ReliabilityTest test = read_test(entry);
    if (std::ranges::count(endurance.tests, test.id, &ReliabilityTest::id) != 0)
      entry.refuse("id", Message("test_id_taken"));
    endurance.tests.push_back(test);
  }
}

}  // namespace

const ReliabilityTest& Endurance::test(const std::string& id) const {
  std::vector<std::string> ids;
  for (const ReliabilityTest& listed : tests) {
    if (listed.id == id) return listed;
    ids.push_back(listed.id);
  }
  if (ids.empty()) throw InputError(Message("no_reliability_tests"));
  throw InputError(Message("unknown_reliability_test", in_quotes(id), joined(ids)));
}

Endurance read_endurance(const TomlTable& profile) {
  Endurance endurance;
  if (const auto table = profile.optional_table("reliability")) read_reliability(*table, endurance);
  for (const TomlTable& entry : profile.tables("lifetime")) {
    endurance.lifetimes.push_back(
        {entry.quantity("from", Luminance{1}, Luminance{10000}), entry.quantity("to_half", Seconds{1}, longest)});
  }
  if (const auto table = profile.optional_table("contrast")) {
    endurance.least_contrast = table->optional_quantity("min", Number{1}, Number{1e7});
    endurance.typical_contrast = table->optional_quantity("typical", Number{1}, Number{1e7});
  }
  return endurance;
}

}  // namespace oledqc
