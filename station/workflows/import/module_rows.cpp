#include "station/workflows/import/module_rows.hpp"

#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

/// Recognises a number like 1.23457E+11.
bool is_in_scientific_notation(const std::string& written) {
  const std::string text = lower_case(written);
  const std::size_t mark = text.find("e+");
  return mark != std::string::npos && mark > 0 && text.find_first_not_of("0123456789.,") == mark &&
         text.find_first_not_of("0123456789", mark + 2) == std::string::npos;
}

std::string first_word_of(const std::string& text) {
  const std::string plain = folded(text);
  return word_key(plain.substr(0, plain.find_first_of(" :")));
}

/// Most serials are letters and digits with a few hyphens, and need none of the checks for a remark.
bool is_plain_serial(const std::string& text) {
  const auto is_plain = [](unsigned char c) { return c < 0x80 && (std::isalnum(c) != 0 || c == '-' || c == '_'); };
  return std::ranges::all_of(text, is_plain) && text.find_first_of("0123456789") != std::string::npos &&
         shape_of(text) != "0000-00-00";
}

/// Recognises a line under the table, such as "Inspector: Li". `stands_apart` says that it is beside an empty row.
bool is_remark(const std::string& text, bool stands_apart) {
  const bool is_prose = text.find(' ') != std::string::npos || shape_of(text) == "0000-00-00";
  return text.ends_with(':') || text.find(": ") != std::string::npos || text.find("：") != std::string::npos ||
         atoms_of(text).empty() || (stands_apart && is_prose) || is_word(first_word_of(text), WordKind::footer);
}

void check_is_serial(const std::string& text, bool stands_apart, const SheetTerms& terms) {
  constexpr auto errors = std::to_array<std::string_view>({"REF", "NA", "VALUE", "NAME", "DIV0", "NUM", "NULL"});
  if (is_in_scientific_notation(text)) {
    throw InputError(
        fmt::format("a spreadsheet has shortened the serial to {}; format the column as text, and enter it again",
                    in_quotes(text)));
  }
  if (text.starts_with('#') && std::ranges::count(errors, word_key(text)) != 0)
    throw InputError(fmt::format("{} is a spreadsheet's error, and no serial; correct the cell", in_quotes(text)));
  if (is_word(first_word_of(text), WordKind::total))
    throw InputError(fmt::format("{} is a total, and no module; remove the row", in_quotes(text)));
  if (is_remark(text, stands_apart))
    throw InputError(fmt::format("{} looks like a remark, not a serial; remove the row", in_quotes(text)));
  // A row that has another separator than the header is not split.
  const std::size_t mark = text.find_first_of(",;|");
  const bool hides_failure = mark != std::string::npos && terms.names.tells_of_failure(text.substr(mark));
  for (const std::size_t space : {text.find(' '), text.rfind(' ')}) {
    if (hides_failure ||
        (space != std::string::npos && speaks_against(text.substr(space + 1), terms) && text.size() - space > 2))
      throw InputError(
          fmt::format("the serial {} ends in a defect; use the header's separator in every row", in_quotes(text)));
  }
}

/// Tells whether the row is beside an empty one. That counts only after enough serials that have no spaces.
bool stands_apart(const std::vector<GridRow>& rows, std::size_t index, int column) {
  constexpr std::size_t examples = 10;
  if (index < examples) return false;
  const bool has_gap = rows[index].number != rows[index - 1].number + 1 ||
                       (index + 1 < rows.size() && rows[index + 1].number != rows[index].number + 1);
  return has_gap && std::none_of(rows.begin(), rows.begin() + examples, [&](const GridRow& row) {
           return !row.at(column).text.empty() && is_remark(row.at(column).text, true);
         });
}

bool holds_verdicts(const ColumnPlan& plan) { return plan.use >= ColumnUse::defects && plan.use <= ColumnUse::passed; }

/// A row without a serial is a spare one, a total or a remark. Returns whether it says that something failed.
bool weigh_row_without_serial(const GridRow& row, const std::vector<ColumnPlan>& plans, const SheetTerms& terms) {
  const bool is_total = std::ranges::any_of(
      row.cells, [](const GridCell& cell) { return is_word(first_word_of(cell.text), WordKind::total); });
  bool tells_of_failure = false;
  for (const GridCell& cell : row.cells) {
    const ColumnPlan& plan = plans.at(cell.column);
    if (plan.use == ColumnUse::ignored || plan.use == ColumnUse::inspector) continue;
    const std::string plain = folded(cell.text);
    const auto number = number_in(cell);
    const bool is_count = plan.use == ColumnUse::defects && number;
    const bool is_blank =
        (is_count && number->value == 0) || atoms_of(cell.text).empty() || is_word(word_key(cell.text), WordKind::none);
    const bool is_verdict = !is_blank && holds_verdicts(plan);
    if (!is_total && (is_verdict || (holds_verdicts(plan) && speaks_against(cell.text, terms))))
      refuse_row(row, "the serial is empty; enter it, or remove the row");
    tells_of_failure |= (is_count && !is_blank) || speaks_against(plain.substr(plain.rfind(':') + 1), terms);
  }
  return tells_of_failure;
}

/// The rows that name one other lot.
struct OtherLot {
  std::string name;
  const GridRow* first = nullptr;
  std::size_t rows = 0;
};

/// Leaves out the rows of other lots. An empty cell goes on with the lot above it.
void keep_rows_of_lot(ModuleRows& modules, const ColumnPlan& plan, const ImportTarget& target) {
  constexpr std::size_t fewest_rows_of_a_lot = 3;
  ModuleRows kept;
  std::map<std::string, OtherLot> others;
  std::string key = target.lot_keys.front();
  for (std::size_t i = 0; i < modules.rows.size(); ++i) {
    const std::string& text = modules.rows[i]->at(plan.column.index).text;
    if (!text.empty() && text != "\"" && text != "同上") key = lot_key(text);
    if (std::ranges::count(target.lot_keys, key) == 0) {
      ++others.try_emplace(key, OtherLot{text, modules.rows[i]}).first->second.rows;
      continue;
    }
    kept.rows.push_back(modules.rows[i]);
    kept.serials.push_back(modules.serials[i]);
  }
  const std::string title = in_quotes(plan.column.title);
  for (const auto& [other_key, other] : others) {
    const bool is_known = target.is_on_record(other_key);
    if (kept.rows.empty() && plan.use == ColumnUse::batch && !is_known) continue;
    // A rare name may be a slip of the keys, or the inspector's way to set a module aside.
    if (kept.rows.empty() || (!is_known && other.rows < fewest_rows_of_a_lot)) {
      refuse_row(
          *other.first,
          fmt::format(
              "the column {0} names the lot {1}, and this is lot {2}; check the file and the lot, or give --ignore {0} "
              "to import every row",
              title, in_quotes(other.name), in_quotes(target.lot)));
    }
    modules.warnings.push_back(fmt::format("{} row(s) of lot {} were left out, from row {} on", other.rows,
                                           in_quotes(other.name), other.first->number));
  }
  if (kept.rows.empty()) return;
  modules.rows = std::move(kept.rows);
  modules.serials = std::move(kept.serials);
}

}  // namespace

std::string heading_value(const SheetTable& table, TitleKind kind) {
  for (const GridRow& row : table.heading) {
    for (auto cell = row.cells.begin(); cell != row.cells.end(); ++cell) {
      const std::string text = with_each_replaced(cell->text, "：", ":");
      const std::size_t colon = text.find(':');
      if (!is_title(text.substr(0, colon), kind)) continue;
      std::string value(colon == std::string::npos ? "" : trimmed(text.substr(colon + 1)));
      if (!value.empty()) return value;
      // The row just above the header may be a part of it, where the next cell is another title.
      const bool is_label = colon != std::string::npos || row.cells.size() == 2 || &row != &table.heading.back();
      if (is_label && cell + 1 != row.cells.end() && (cell + 1)->text.find(':') + 1 != (cell + 1)->text.size())
        return (cell + 1)->text;
    }
  }
  return {};
}

ModuleRows module_rows_of(const SheetTable& table, const std::vector<ColumnPlan>& plans, const SheetTerms& terms,
                          const ImportTarget& target) {
  constexpr std::size_t most_named = 10;
  const int column = std::ranges::find(plans, ColumnUse::serial, &ColumnPlan::use)->column.index;
  ModuleRows modules;
  std::vector<std::string> left_out;
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    const GridRow& row = table.rows[index];
    const std::string& text = sure_text(row, column);
    if (text.empty()) {
      if (weigh_row_without_serial(row, plans, terms)) modules.failing_summary = &row;
      left_out.push_back(std::to_string(row.number));
      continue;
    }
    try {
      const bool is_alone =
          std::ranges::none_of(row.cells, [&](const GridCell& cell) { return holds_verdicts(plans.at(cell.column)); });
      if (!is_plain_serial(text)) check_is_serial(text, is_alone && stands_apart(table.rows, index, column), terms);
      modules.serials.push_back(serial_in(text, terms.product));
    } catch (const InputError& error) {
      refuse_row(row, error.what());
    }
    modules.rows.push_back(&row);
  }
  if (!left_out.empty())
    modules.notes.push_back(fmt::format("{} row(s) without a serial were left out: {}", left_out.size(),
                                        first_few_of(left_out, most_named)));
  for (const ColumnPlan& plan : plans) {
    if (plan.use == ColumnUse::lot || plan.use == ColumnUse::batch) keep_rows_of_lot(modules, plan, target);
  }
  if (const std::string lot = heading_value(table, TitleKind::lot);
      !lot.empty() && std::ranges::count(target.lot_keys, lot_key(lot)) == 0)
    modules.warnings.push_back(
        fmt::format("the sheet's heading names the lot {}, and this is lot {}", in_quotes(lot), in_quotes(target.lot)));
  return modules;
}

}  // namespace oledqc
