#include "station/workflows/import/questions.hpp"

#include <unordered_set>

#include "station/workflows/import/vocabulary.hpp"

namespace oledqc {
namespace {

std::string rows_of(const std::vector<OddCell>& cells, int column) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> rows;
  for (std::size_t i = 0; i < std::min(cells.size(), most_named); ++i) {
    const std::string& text = cells[i].row->at(column).text;
    rows.push_back(fmt::format("row {} ({})", cells[i].row->number, text.empty() ? "empty" : in_quotes(text)));
  }
  return joined(rows) + (cells.size() > most_named ? fmt::format(" and {} more", cells.size() - most_named) : "");
}

/// A size that is wrong has a message of its own.
std::string fault_in_size(const std::string& text, const DefectNames& names) {
  try {
    names.listed_in(text);
    return {};
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Gives the options that make the odd rows fail. They depend on what the other rows say.
std::string options_to_fail(const ColumnPlan& plan, const std::vector<OddCell>& cells,
                            const std::vector<const GridRow*>& all_rows) {
  std::unordered_set<const GridRow*> odd;
  for (const OddCell& cell : cells) odd.insert(cell.row);
  const auto plain = std::ranges::find_if(all_rows, [&](const GridRow* row) { return !odd.contains(row); });
  const std::string usual = plain == all_rows.end() ? "" : (*plain)->at(plan.column.index).text;
  const std::string key = word_key(usual);
  if (is_placeholder(key) || key == "0" || is_word(key, WordKind::no) || is_word(key, WordKind::pass))
    return "--column " + in_quotes("defect=" + plan.column.title);
  const std::string as_result = "--column " + in_quotes("result=" + plan.column.title);
  return is_word(key, WordKind::yes) ? as_result : as_result + " --word " + in_quotes(usual + "=pass");
}

}  // namespace

std::string question_about(const ColumnPlan& plan, const std::vector<OddCell>& cells,
                           const std::vector<const GridRow*>& all_rows, const SheetTerms& terms) {
  const std::string& title = plan.column.title;
  const GridCell& first = cells.front().row->at(plan.column.index);
  const std::string where =
      fmt::format("the column {} has, in {},", in_quotes(title), rows_of(cells, plan.column.index));
  const std::string ignore = "--ignore " + in_quotes(title);
  if (first.kind == CellKind::error || first.kind == CellKind::uncalculated)
    return fmt::format("{} {}. Or give {}", where, first.doubt(), ignore);
  if (plan.use == ColumnUse::ignored)
    return fmt::format("{} words of failure, though it was to be left out; give --column {}, or {} again", where,
                       in_quotes("defect=" + title), ignore);
  switch (cells.front().kind) {
    case DoubtKind::empty_result:
      return fmt::format("{} no result; enter it, remove the row if the module was not inspected, or give {}", where,
                         ignore);
    case DoubtKind::unsure_unit:
      return fmt::format(
          "{} a current without a unit that seems to be over its limit; put the unit in the title, or give --column {} "
          "or {}",
          where, in_quotes(fmt::format("{} (mA)={}", plan.measurand, title)), ignore);
    case DoubtKind::unsure_supply:
      return fmt::format(
          "{} a current over the limit of {}, as most rows have; say which it is with --column {} or the like, or give "
          "{}",
          where, plan.measurand, in_quotes(plan.measurand + "=" + title), ignore);
    case DoubtKind::outside_stated_limits:
      return fmt::format("{} a number outside the sheet's own limits; enter that module's defect, or give {}", where,
                         ignore);
    case DoubtKind::unknown_word:
      return fmt::format(
          "{} a result that is not understood; say what it means with --word {} or --word {}, or give {}", where,
          in_quotes(first.text + "=pass"), in_quotes(first.text + "=fail"), ignore);
    case DoubtKind::unknown_defect:
      if (const std::string fault = fault_in_size(first.text, terms.names); !fault.empty())
        return fmt::format("{} a wrong size: {}", where, fault);
      return fmt::format(
          "{} a defect that is not understood; say what it means with --word {}, where CODE is pass, or one of {}",
          where, in_quotes(first.text + "=CODE"), joined(terms.names.codes()));
    default:
      if (plan.use == ColumnUse::reading ||
          number_in(all_rows.front()->at(plan.column.index)).value_or(WrittenNumber{}).value > 1)
        return fmt::format(
            "{} a value unlike the others, which may mean a failure; correct it, enter that module's defect, or give "
            "{}",
            where, ignore);
      return fmt::format(
          "the column {} singles out {}, which may mean a failure; if it does give {}, and if "
          "not give {}",
          in_quotes(title), rows_of(cells, plan.column.index), options_to_fail(plan, cells, all_rows), ignore);
  }
}

}  // namespace oledqc
