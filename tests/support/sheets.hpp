#pragma once

#include "support/program.hpp"

namespace oledqc {

std::string encoded(std::string text, const char* encoding);

/// Has openpyxl, xlwt or odfpy write each workbook, by its file's ending. write_workbooks.py gives the form.
void write_workbooks(const nlohmann::json& workbooks);

/// Records with the lot L of 150 modules, in which one defective rejects. Its samples are 20 major and 13 minor.
struct Import : Program {
  Import() { open_lot("150", "TOX096KSWEG01"); }

  /// Lists the lot's modules with their defects, like "a:spot b:".
  std::string units() const;
  std::string imported(const std::string& bytes, const Arguments& more = {}) const;
  /// Returns the message, and checks that nothing was imported.
  std::string refused(const std::string& bytes, const Arguments& more = {}) const;
  /// Returns the bytes of one workbook with that ending.
  std::string workbook(const std::string& ending, nlohmann::json book) const;
};

/// Makes a sheet of twenty modules, A1 to A20. Each row ends with `usual`, and that of A7 with `odd`.
std::string sheet_of_twenty(const std::string& titles, const std::string& usual, const std::string& odd);

}  // namespace oledqc
