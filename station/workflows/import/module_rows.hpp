#pragma once

#include "station/workflows/import/column_evidence.hpp"
#include "station/workflows/import/vocabulary.hpp"

// The rows of a sheet that are this lot's modules are picked out here.
namespace oledqc {

/// What the records say that a sheet is checked against.
struct ImportTarget {
  std::vector<std::string> lot_keys;  ///< These are the keys of the lot's id, and of the id of the lot that it follows.
  std::string lot;
  /// Tells whether a key is that of a lot or a product on record.
  std::function<bool(const std::string&)> is_on_record;
};

struct ModuleRows {
  std::vector<const GridRow*> rows;
  std::vector<std::string> serials;  ///< There is one for each row, as it will be recorded.
  /// This row has no module, and yet says that something failed, as a total or a conclusion does.
  const GridRow* failing_summary = nullptr;
  std::vector<Message> notes, warnings;
};

/// Throws InputError, with the row and the cause, for a row that may be a module and has no sure serial or lot.
/// Any limits that a row under the header gives are noted in `plans`.
ModuleRows module_rows_of(const SheetTable& table, std::vector<ColumnPlan>& plans, const SheetTerms& terms,
                          const ImportTarget& target);

/// Finds what the rows above the header give under a title, as in "Inspector: Li". It is empty if they give nothing.
std::string heading_value(const SheetTable& table, TitleKind kind);

}  // namespace oledqc
