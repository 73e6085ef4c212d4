#pragma once

#include <filesystem>

#include "base/sequence.hpp"

namespace oledqc {

/// The files of a workbook that is being made, in a temporary folder. This version of libxlsxwriter can write only to a
/// named file, and would keep every picture in memory that it is not given as one. Every call throws InputError.
class WorkbookFiles {
 public:
  WorkbookFiles();
  WorkbookFiles(const WorkbookFiles&) = delete;
  WorkbookFiles& operator=(const WorkbookFiles&) = delete;
  ~WorkbookFiles();

  std::string book() const { return folder_ / "book.xlsx"; }

  /// Returns the name of a new file that has these bytes.
  std::string add_picture(const std::string& bytes);

  /// Gives the finished book to the sink, if all its parts are whole. The library does not notice a write that fails.
  void hand_over(const Sink& sink) const;

 private:
  std::filesystem::path folder_;
  int pictures_ = 0;
};

}  // namespace oledqc
