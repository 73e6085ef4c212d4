#include "station/workflows/import/questions.hpp"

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

}  // namespace

std::string question_about(const ColumnPlan& plan, const std::vector<OddCell>& cells, const SheetTerms& terms) {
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
      return fmt::format(
          "the column {} singles out {}, which may mean a failure; if it tells of failures give --column {}, and if "
          "not give {}",
          in_quotes(title), rows_of(cells, plan.column.index), in_quotes("defect=" + title), ignore);
  }
}

}  // namespace oledqc
