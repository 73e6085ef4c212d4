#include "spec/cosmetic/criteria.hpp"

#include <cmath>

#include "base/toml_reader.hpp"

namespace oledqc {
namespace {

std::optional<double> length_at(const TomlTable& table, const std::string& key) {
  const auto length = table.optional_quantity(key, Millimetres{0.001}, Millimetres{200});
  return length ? std::optional(length->value) : std::nullopt;
}

std::optional<int> count_at(const TomlTable& table, const std::string& key) {
  return table.has(key) ? std::optional(table.integer(key, 0, 100)) : std::nullopt;
}

void read_codes(const TomlTable& table, CosmeticCriteria& criteria) {
  for (const DefectClass defect_class : defect_classes) {
    const std::string key = name_of(defect_class);
    if (!table.has(key)) continue;
    for (const auto& code : table.texts(key)) {
      if (code.empty() || code.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
        table.refuse(key, Message("not_a_code", in_quotes(code)));
      }
      if (code == all_fine || std::ranges::count(codes::of_the_bench, code) != 0 ||
          !criteria.codes.emplace(code, defect_class).second) {
        table.refuse(key, Message("code_is_taken", in_quotes(code)));
      }
    }
  }
}

void require_code(const CosmeticCriteria& criteria, const TomlTable& table, const std::string& key,
                  const std::string& code) {
  if (!criteria.codes.contains(code)) table.refuse(key, Message("code_has_no_class", in_quotes(code)));
}

MarkTable read_table(const TomlTable& table, const TomlTable& all) {
  MarkTable marks{.zones = table.text("zones"), .total = count_at(table, "total")};
  if (marks.zones.empty() || marks.zones.find_first_not_of("ABC") != std::string::npos)
    table.refuse("zones", Message("zones_wanted"));
  if (const auto share = table.optional_quantity("edge_share", Fraction{0.001}, Fraction{1}))
    marks.edge_share = share->value;
  for (const TomlTable& row : table.tables("bands")) {
    SizeBand& band = marks.bands.emplace_back(SizeBand{length_at(row, "diameter"), length_at(row, "width"),
                                                       length_at(row, "length"), count_at(row, "allowed")});
    if (!row.has("as")) continue;
    band.judged_as = row.text("as");
    if (!all.has(band.judged_as) || std::ranges::any_of(all.table(band.judged_as).tables("bands"),
                                                        [](const TomlTable& other) { return other.has("as"); })) {
      row.refuse("as", Message("other_table_wanted"));
    }
  }
  if (marks.bands.empty()) table.refuse("bands", Message("bands_wanted"));
  return marks;
}

}  // namespace

bool MarkTable::goes_by_diameter() const { return bands.front().diameter.has_value(); }

double MarkTable::finest_limit() const {
  double finest = HUGE_VAL;
  for (const SizeBand& band : bands)
    finest = std::min({finest, band.diameter.value_or(finest), band.width.value_or(finest)});
  return finest;
}

CosmeticCriteria read_cosmetic_criteria(const TomlTable& table) {
  CosmeticCriteria criteria{.viewing_margin_mm = length_at(table, "viewing_margin").value_or(0),
                            .shortest_edge_mm = length_at(table, "shortest_edge")};
  read_codes(table, criteria);
  if (table.has("viewing")) criteria.viewing = table.texts("viewing");
  if (const auto edges = table.optional_table("edges")) {
    for (const char* side : words(Side{})) {
      if (edges->has(side))
        criteria.edges_mm[find_named<Side>(side).value()] =
            edges->quantity(side, Millimetres{0.5}, Millimetres{20}).value;
    }
  }
  if (const auto tables = table.optional_table("tables")) {
    for (const std::string& code : tables->keys()) {
      require_code(criteria, *tables, code, code);
      criteria.tables[code] = read_table(tables->table(code), *tables);
      if (criteria.tables[code].edge_share && !criteria.shortest_edge_mm)
        table.refuse("shortest_edge", Message("shortest_edge_wanted"));
    }
  }
  if (const auto density = table.optional_table("density")) {
    criteria.density = {density->texts("codes"), density->quantity("within", Millimetres{0.1}, Millimetres{50}).value,
                        density->integer("most", 1, 4)};
    for (const std::string& code : criteria.density->codes) require_code(criteria, *density, "codes", code);
  }
  if (const auto checklist = table.optional_table("checklist")) {
    for (const std::string& code : checklist->keys()) {
      require_code(criteria, *checklist, code, code);
      criteria.checklist[code] = printable(checklist->text(code));
    }
  }
  return criteria;
}

}  // namespace oledqc
