#pragma once

#include "station/workflows/import/column_evidence.hpp"

namespace oledqc {

/// A cell that may mean that its module failed, where nothing else says so.
struct OddCell {
  const GridRow* row;
  DoubtKind kind;
};

/// Words the question about a column: it names the odd rows, and the options that answer it.
Message question_about(const ColumnPlan& plan, const std::vector<OddCell>& cells,
                       const std::vector<const GridRow*>& all_rows, const SheetTerms& terms);

/// Lists the column's texts whose meaning would answer that question.
std::vector<std::string> words_in_question(const ColumnPlan& plan, const std::vector<OddCell>& cells);

}  // namespace oledqc
