#include "spec/product/required_keys.hpp"

#include "spec/product/connections.hpp"

// A test takes each key out of each built-in profile in turn, and so holds these lists against the readers.

namespace oledqc {
namespace {

using KeyNames = std::vector<std::string>;

class MissingKeys {
 public:
  void in(const TomlTable& table, const KeyNames& keys) {
    std::ranges::move(table.missing_of(keys), std::back_inserter(found));
  }

  /// The top table must have a table of this name.
  std::optional<TomlTable> in_required(const TomlTable& top, const std::string& name, const KeyNames& keys) {
    std::optional<TomlTable> table = top.optional_table(name);
    if (table) {
      in(*table, keys);
    } else {
      for (const std::string& key : keys) found.push_back(in_quotes(fmt::format("{}.{}", name, key)));
    }
    return table;
  }

  void in_each(const TomlTable& parent, const std::string& list, const KeyNames& keys) {
    for (const TomlTable& entry : parent.tables(list)) in(entry, keys);
  }

  KeyNames found;
};

void look_at_supplies(const TomlTable& top, MissingKeys& missing) {
  const std::optional<TomlTable> supplies = top.optional_table("supply");
  if (!supplies) {
    missing.found.emplace_back(
        R"("supply.board", "supply.pump" or "supply.external" (with voltage, init and current_lit))");
    return;
  }
  for (const Supply supply : all_supplies) {
    if (const auto table = supplies->optional_table(name_of(supply)))
      missing.in(*table, {"voltage", "init", "current_lit"});
  }
  if (!supplies->has(name_of(Supply::board))) missing.in_required(top, "vdd", {"voltage"});
}

void look_at_cosmetics(const TomlTable& top, MissingKeys& missing) {
  missing.in(top, {"cosmetic"});
  const std::optional<TomlTable> cosmetic = top.optional_table("cosmetic");
  if (!cosmetic) return;
  if (const auto tables = cosmetic->optional_table("tables")) {
    for (const std::string& code : tables->keys()) missing.in(tables->table(code), {"zones", "bands"});
  }
  if (const auto density = cosmetic->optional_table("density")) missing.in(*density, {"codes", "within", "most"});
}

}  // namespace

std::vector<std::string> missing_keys(const TomlTable& profile) {
  MissingKeys missing;
  missing.in(profile, {"format", "id", "description", "interfaces", "rail_delay"});
  if (const auto glass = missing.in_required(
          profile, "glass", {"columns", "rows", "first_column", "pitch_x", "pitch_y", "dot_x", "dot_y"}))
    missing.in_each(*glass, "zones", {"rows", "colour"});
  look_at_supplies(profile, missing);
  missing.in_required(profile, "pattern",
                      {"dim_below", "lit_above", "max_pixel_group", "min_line_length", "max_line_thickness"});
  look_at_cosmetics(profile, missing);
  missing.in_required(profile, "sampling", {"level", "major_aql", "minor_aql"});
  if (const auto reliability = profile.optional_table("reliability"))
    missing.in_each(*reliability, "tests", {"id", "conditions", "duration"});
  missing.in_each(profile, "lifetime", {"from", "to_half"});
  return missing.found;
}

}  // namespace oledqc
