#include "station/workflows/import/module_rows.hpp"

#include "spec/labels/identity.hpp"
#include "station/workflows/import/written_numbers.hpp"

namespace oledqc {
namespace {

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

bool holds_verdicts(const ColumnPlan& plan) { return plan.use >= ColumnUse::defects && plan.use <= ColumnUse::passed; }

/// A text like "SN: 0021" is no footer, though it has a colon.
bool is_labelled_serial(const std::string& text) {
  const std::string label = folded(text).substr(0, folded(text).find(':'));
  return is_title(label, TitleKind::serial) || label.find_first_of("0123456789") < label.find(' ');
}

struct HeadingEntry {
  const GridRow* row;
  std::string label, value;
};

/// Reads the rows above the header as labels with their values, in one cell with a colon, or in two.
std::vector<HeadingEntry> entries_above(const SheetTable& table) {
  std::vector<HeadingEntry> entries;
  for (const GridRow& row : table.heading) {
    for (auto cell = row.cells.begin(); cell != row.cells.end(); ++cell) {
      const std::string text = with_each_replaced(cell->text, "：", ":");
      const std::size_t colon = text.find(':');
      std::string value(colon == std::string::npos ? "" : trimmed(text.substr(colon + 1)));
      // The row just above the header may be a part of it, where the next cell is another title.
      const bool is_label = colon != std::string::npos || row.cells.size() == 2 || &row != &table.heading.back();
      if (value.empty() && is_label && cell + 1 != row.cells.end() && !folded((cell + 1)->text).ends_with(':'))
        value = (cell + 1)->text;
      if (!value.empty()) entries.push_back({&row, text.substr(0, colon), value});
    }
  }
  return entries;
}

bool has_digit(const std::string& text) { return text.find_first_of("0123456789") != std::string::npos; }

/// Recognises a line under the table, such as "Inspector: Li" or "Total".
bool is_footer(const std::string& text) {
  return text.ends_with(':') || text.find(": ") != std::string::npos || text.find("：") != std::string::npos ||
         is_word(first_word_of(text), WordKind::footer) || is_word(first_word_of(text), WordKind::total) ||
         is_title(text, TitleKind::result);
}

/// `stands_apart` says that the text is beside an empty row.
bool may_be_remark(const std::string& text, bool stands_apart) {
  return atoms_of(text).empty() ||
         (stands_apart && (text.find(' ') != std::string::npos || shape_of(text) == "0000-00-00"));
}

void check_is_serial(const std::string& text, bool stands_apart, const SheetTerms& terms) {
  constexpr auto errors = std::to_array<std::string_view>({"REF", "NA", "VALUE", "NAME", "DIV0", "NUM", "NULL"});
  if (is_in_scientific_notation(text)) {
    throw InputError(Message("serial_was_shortened", in_quotes(text)));
  }
  if (text.starts_with('#') && std::ranges::count(errors, word_key(text)) != 0)
    throw InputError(Message("serial_is_sheet_error", in_quotes(text)));
  if (is_footer(text) || may_be_remark(text, stands_apart))
    throw InputError(Message("serial_is_remark", in_quotes(text)));
  // A row that has another separator than the header is not split.
  const std::size_t mark = text.find_first_of(",;|");
  const bool hides_failure = mark != std::string::npos && terms.names.tells_of_failure(text.substr(mark));
  for (const std::size_t space : {text.find(' '), text.rfind(' ')}) {
    if (hides_failure ||
        (space != std::string::npos && speaks_against(text.substr(space + 1), terms) && text.size() - space > 2))
      throw InputError(Message("serial_ends_in_defect", in_quotes(text)));
  }
}

/// Where nearly all serials end in a digit, what follows one may be the inspector's mark, and a text without any may be
/// the lot's verdict.
void check_serials_are_alike(const ModuleRows& modules, const std::vector<ColumnPlan>& plans, const SheetTerms& terms) {
  const auto ends_in_digit = [](const std::string& serial) { return has_digit(serial.substr(serial.size() - 1)); };
  if (4 * static_cast<std::size_t>(std::ranges::count_if(modules.serials, ends_in_digit)) < 3 * modules.serials.size())
    return;
  for (std::size_t i = 0; i < modules.serials.size(); ++i) {
    const std::string& serial = modules.serials[i];
    if (ends_in_digit(serial)) continue;
    const std::string ending = serial.substr(serial.find_last_of("0123456789") + 1);
    if (has_digit(serial) && (atoms_of(ending).empty() || terms.names.tells_of_failure(ending)))
      refuse_row(*modules.rows[i], Message("serial_ends_in_mark", in_quotes(serial)));
    const auto is_verdict = [&](const GridCell& cell) {
      return holds_verdicts(plans.at(cell.column)) && is_verdict_word(cell.text);
    };
    const bool is_as_long =
        serial.size() == modules.serials[i == 0 ? 1 : i - 1].size() && folded(serial) == serial && is_ascii(serial);
    if (!has_digit(serial) && !is_as_long && std::ranges::any_of(modules.rows[i]->cells, is_verdict))
      refuse_row(*modules.rows[i], Message("serial_unlike_others", in_quotes(serial)));
  }
}

/// Tells whether the row is beside an empty one. That counts only after enough serials that have no spaces.
bool stands_apart(const std::vector<GridRow>& rows, std::size_t index, int column) {
  constexpr std::size_t examples = 10;
  if (index < examples) return false;
  const bool has_gap = rows[index].number != rows[index - 1].number + 1 ||
                       (index + 1 < rows.size() && rows[index + 1].number != rows[index].number + 1);
  return has_gap && std::none_of(rows.begin(), rows.begin() + examples, [&](const GridRow& row) {
           return !row.at(column).text.empty() && may_be_remark(row.at(column).text, true);
         });
}

/// Recognises a row like "Passed, 19" or "Total NG, 1", and gives its count if that is one of failures, and else 0.
std::optional<double> failures_counted_in(const GridRow& row, const SheetTerms& terms) {
  if (row.cells.size() != 2 || has_digit(row.cells[0].text) || !is_all_digits(row.cells[1].text)) return std::nullopt;
  if (terms.names.reports_failure(row.cells[0].text)) return number_in(row.cells[1]).value_or(WrittenNumber{1}).value;
  return is_title(row.cells[0].text, TitleKind::passed) ? std::optional(0.0) : std::nullopt;
}

/// A row that is no module is a spare one, a total, a conclusion or a signature. Returns whether it says that something
/// failed. Throws InputError if that could be one module's result.
bool weigh_other_row(const GridRow& row, const std::vector<ColumnPlan>& plans, const SheetTerms& terms) {
  const auto sums_up = [](const GridCell& cell) {
    return is_word(first_word_of(cell.text), WordKind::total) ||
           is_title(folded(cell.text).substr(0, folded(cell.text).find(':')), TitleKind::result);
  };
  const bool is_summary = std::ranges::any_of(row.cells, sums_up);
  const bool is_signed = std::ranges::any_of(
      row.cells, [&](const GridCell& cell) { return plans.at(cell.column).use == ColumnUse::serial; });
  bool tells_of_failure = false;
  for (const GridCell& cell : row.cells) {
    const ColumnPlan& plan = plans.at(cell.column);
    // "Ng" in this spelling is a family name, and not "NG".
    if (plan.use == ColumnUse::ignored || plan.use == ColumnUse::inspector || cell.text.ends_with("Ng")) continue;
    const std::string plain = folded(cell.text);
    const auto number = number_in(cell);
    const bool is_count = plan.use == ColumnUse::defects && number && number->rest.empty();
    const bool is_blank = (is_count && number->value == 0) || is_placeholder(word_key(cell.text));
    // A total under the defects may also be the number of all modules.
    tells_of_failure |=
        (is_count && !is_blank && !is_signed) || speaks_against(plain.substr(plain.rfind(':') + 1), terms);
    if (is_summary) continue;
    if (is_signed && terms.names.tells_of_failure(cell.text))
      refuse_row(row, Message("remark_tells_of_failure", in_quotes(cell.text)));
    if (!is_signed && !is_blank && holds_verdicts(plan) && !is_footer(cell.text))
      refuse_row(row, Message("serial_empty_beside", in_quotes(cell.text)));
  }
  return tells_of_failure;
}

/// The first row may give the limits, as in "Spec, ≤15, ≥120". They are then noted in `plans`.
bool take_limits_row(const GridRow& row, int serial_column, std::vector<ColumnPlan>& plans) {
  if (has_digit(row.at(serial_column).text)) return false;
  bool has_limits = false;
  for (const GridCell& cell : row.cells) {
    const Limits<double> stated = limits_stated_in(cell.text);
    if (!stated.min && !stated.max) continue;
    plans.at(cell.column).stated = stated;
    has_limits = true;
  }
  return has_limits && std::ranges::none_of(row.cells, [&](const GridCell& cell) {
           return holds_verdicts(plans.at(cell.column)) && !is_placeholder(word_key(cell.text));
         });
}

/// Finds a row of the heading that says that the lot or some of its modules failed. "Reject: 1" is only the plan's Re.
const GridRow* failing_heading(const SheetTable& table, const SheetTerms& terms) {
  const auto tells_of_failure = [&](const HeadingEntry& entry) {
    if (is_title(entry.label, TitleKind::result) || is_title(entry.label, TitleKind::opinion))
      return is_word(word_key(entry.value), WordKind::fail);
    const auto number = number_in({.text = entry.value});
    const bool is_of_failures = atoms_of(entry.label).size() > 1 && !word_key(entry.label).starts_with("RE") &&
                                terms.names.tells_of_failure(entry.label);
    return is_of_failures && has_digit(entry.value) &&
           (number && number->rest.empty() ? number->value != 0 && is_title(entry.label, TitleKind::defects)
                                           : terms.names.tells_of_failure(entry.value));
  };
  const std::vector<HeadingEntry> entries = entries_above(table);
  const auto found = std::ranges::find_if(entries, tells_of_failure);
  return found == entries.end() ? nullptr : found->row;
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
      refuse_row(*other.first,
                 Message("sheet_names_other_lot", title, in_quotes(other.name), in_quotes(target.lot), title));
    }
    modules.warnings.push_back(
        Message("other_lots_rows_left_out", other.rows, in_quotes(other.name), other.first->number));
  }
  if (kept.rows.empty()) return;
  modules.rows = std::move(kept.rows);
  modules.serials = std::move(kept.serials);
}

}  // namespace

std::string heading_value(const SheetTable& table, TitleKind kind) {
  for (const HeadingEntry& entry : entries_above(table)) {
    if (is_title(entry.label, kind)) return entry.value;
  }
  return {};
}

ModuleRows module_rows_of(const SheetTable& table, std::vector<ColumnPlan>& plans, const SheetTerms& terms,
                          const ImportTarget& target) {
  constexpr std::size_t most_named = 10;
  const int column = std::ranges::find(plans, ColumnUse::serial, &ColumnPlan::use)->column.index;
  ModuleRows modules{.failing_summary = failing_heading(table, terms)};
  std::vector<std::string> left_out;
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    const GridRow& row = table.rows[index];
    const std::string& text = sure_text(row, column);
    const bool is_plain = is_plain_serial(text);
    const bool gives_limits = index == 0 && take_limits_row(row, column, plans);
    const bool follows_serials = !is_plain && !modules.serials.empty() && has_digit(modules.serials.back());
    const auto counted = follows_serials ? failures_counted_in(row, terms) : std::nullopt;
    if (gives_limits || counted || text.empty() || (!is_plain && is_footer(text) && !is_labelled_serial(text))) {
      if (counted ? *counted != 0 : !gives_limits && weigh_other_row(row, plans, terms)) modules.failing_summary = &row;
      left_out.push_back(std::to_string(row.number));
      continue;
    }
    try {
      const bool is_alone =
          std::ranges::none_of(row.cells, [&](const GridCell& cell) { return holds_verdicts(plans.at(cell.column)); });
      if (!is_plain) check_is_serial(text, is_alone && stands_apart(table.rows, index, column), terms);
      modules.serials.push_back(serial_in(text, terms.product));
    } catch (const InputError& error) {
      refuse_row(row, error.message());
    }
    modules.rows.push_back(&row);
  }
  check_serials_are_alike(modules, plans, terms);
  if (!left_out.empty())
    modules.notes.push_back(Message("other_rows_left_out", left_out.size(), first_few_of(left_out, most_named)));
  for (const ColumnPlan& plan : plans) {
    if (plan.use == ColumnUse::lot || plan.use == ColumnUse::batch) keep_rows_of_lot(modules, plan, target);
  }
  if (const std::string lot = heading_value(table, TitleKind::lot);
      !lot.empty() && std::ranges::count(target.lot_keys, lot_key(lot)) == 0)
    modules.warnings.push_back(Message("heading_names_other_lot", in_quotes(lot), in_quotes(target.lot)));
  return modules;
}

}  // namespace oledqc
