#include "station/workflows/import/questions.hpp"

#include <unordered_set>

#include "station/workflows/import/vocabulary.hpp"

namespace oledqc {
namespace {

Message rows_of(const std::vector<OddCell>& cells, int column) {
  constexpr std::size_t most_named = 8;
  std::vector<Message> rows;
  for (const OddCell& cell : cells | std::views::take(most_named)) {
    const std::string& text = cell.row->at(column).text;
    rows.push_back(text.empty() ? Message("odd_row_empty", cell.row->number)
                                : Message("odd_row", cell.row->number, in_quotes(text)));
  }
  return cells.size() > most_named ? Message("rows_and_more", listing(rows), cells.size() - most_named) : listing(rows);
}

/// A size that is wrong has a message of its own.
Message fault_in_size(const std::string& text, const DefectNames& names) {
  try {
    names.listed_in(text);
    return {};
  } catch (const InputError& error) {
    return error.message();
  }
}

/// Gives what the first row that is not odd says.
std::string usual_text(const ColumnPlan& plan, const std::vector<OddCell>& cells,
                       const std::vector<const GridRow*>& all_rows) {
  std::unordered_set<const GridRow*> odd;
  for (const OddCell& cell : cells) odd.insert(cell.row);
  const auto plain = std::ranges::find_if(all_rows, [&](const GridRow* row) { return !odd.contains(row); });
  return plain == all_rows.end() ? "" : (*plain)->at(plan.column.index).text;
}

/// Gives the options that make the odd rows fail. They depend on what the other rows say.
std::string options_to_fail(const ColumnPlan& plan, const std::string& usual) {
  const std::string key = word_key(usual);
  if (is_placeholder(key) || key == "0" || is_word(key, WordKind::no) || is_word(key, WordKind::pass))
    return "--column " + in_quotes("defect=" + plan.column.title);
  const std::string as_result = "--column " + in_quotes("result=" + plan.column.title);
  return is_word(key, WordKind::yes) ? as_result : as_result + " --word " + in_quotes(usual + "=pass");
}

}  // namespace

Message question_about(const ColumnPlan& plan, const std::vector<OddCell>& cells,
                       const std::vector<const GridRow*>& all_rows, const SheetTerms& terms) {
  const std::string& title = plan.column.title;
  const GridCell& first = cells.front().row->at(plan.column.index);
  const std::string column = in_quotes(title);
  const Message rows = rows_of(cells, plan.column.index);
  const std::string ignore = "--ignore " + column;
  if (first.kind == CellKind::error || first.kind == CellKind::uncalculated)
    return Message("ask_unsure_cell", column, rows, first.doubt(), column);
  if (plan.use == ColumnUse::ignored)
    return Message("ask_ignored_failure", column, rows, in_quotes("defect=" + title), ignore);
  switch (cells.front().kind) {
    case DoubtKind::empty_result:
      return Message("ask_empty_result", column, rows, ignore);
    case DoubtKind::unsure_unit:
      return Message("ask_unsure_unit", column, rows, in_quotes(fmt::format("{} (mA)={}", plan.measurand, title)),
                     ignore);
    case DoubtKind::unsure_supply:
      return Message("ask_unsure_supply", column, rows, plan.measurand, in_quotes(plan.measurand + "=" + title),
                     ignore);
    case DoubtKind::outside_stated_limits:
      return Message("ask_outside_limits", column, rows, ignore);
    case DoubtKind::unknown_word:
      return Message("ask_unknown_word", column, rows, in_quotes(first.text + "=pass"), in_quotes(first.text + "=fail"),
                     ignore);
    case DoubtKind::unknown_defect:
      if (const Message fault = fault_in_size(first.text, terms.names); !fault.empty())
        return Message("ask_wrong_size", column, rows, fault);
      return Message("ask_unknown_defect", column, rows, in_quotes(first.text + "=CODE"), joined(terms.names.codes()));
    default:
      if (plan.use == ColumnUse::reading ||
          number_in(all_rows.front()->at(plan.column.index)).value_or(WrittenNumber{}).value > 1)
        return Message("ask_odd_value", column, rows, ignore);
      return Message("ask_singled_out", column, rows, options_to_fail(plan, usual_text(plan, cells, all_rows)), ignore);
  }
}

std::vector<std::string> words_in_question(const ColumnPlan& plan, const std::vector<OddCell>& cells) {
  constexpr std::size_t most_words = 12;
  std::vector<std::string> words;
  for (const OddCell& cell : cells) {
    const std::string& text = cell.row->at(plan.column.index).text;
    const bool is_word = cell.kind == DoubtKind::unknown_word || cell.kind == DoubtKind::unknown_defect;
    if (is_word && !text.empty() && words.size() < most_words && std::ranges::count(words, text) == 0)
      words.push_back(text);
  }
  return words;
}

}  // namespace oledqc
