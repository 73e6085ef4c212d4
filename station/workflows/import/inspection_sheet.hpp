#pragma once

#include "station/workflows/import/module_rows.hpp"

// An inspector's sheet is read here. Every column is accounted for: it is understood, or it is harmless by its values,
// or it raises a question.
namespace oledqc {

struct SheetModule {
  std::string serial;
  int row = 0;  ///< This is its first row.
  RunResult result;
  std::string inspector, date;
  Message critical_mark;  ///< This quotes the cell that calls its defect critical, if any does.
};

struct ColumnAccount {
  std::string title;
  Message read_as;  ///< This says how it is read, or why it is left out.
  bool is_left_out = false;
  std::vector<int> odd_rows;
  Message question;                ///< It is empty unless the column has odd rows.
  std::vector<std::string> words;  ///< A person may say what these texts of the column mean.
};

struct InspectionSheet {
  std::vector<SheetModule> modules;  ///< They are in the file's order.
  std::vector<ColumnAccount> columns;
  std::vector<Message> notes, warnings;
  KeptAnswers answers;  ///< The sheet was read by these answers, and has this layout.

  /// Joins the columns' questions. The modules must not be recorded unless this is empty.
  Message questions() const;
};

struct SheetOptions {
  TableOptions table;
  ColumnAnswers answers;
  std::vector<KeptAnswers> kept;
};

/// Lists the titles of the row that looks most like a header, for a sheet whose header is not understood.
std::vector<std::string> likely_titles(std::string_view bytes, const TableOptions& options);

/// Throws InputError, with the row and the cause, for a file that no answer could make sure.
InspectionSheet read_inspection_sheet(std::string_view bytes, const SheetOptions& options, const Product& product,
                                      const ImportTarget& target);

}  // namespace oledqc
