#pragma once

#include <string>
#include <vector>

namespace oledqc {

/// What a person has said about a sheet's columns, as it was typed.
struct ColumnAnswers {
  std::vector<std::string> columns;  ///< Each is like "serial=Unit".
  std::vector<std::string> ignored;  ///< Each is a title.
  std::vector<std::string> words;    ///< Each is like "Hold=fail".

  bool empty() const { return columns.empty() && ignored.empty() && words.empty(); }
  /// Writes them as the command line takes them.
  std::string text() const;
};

/// Answers that were kept for every sheet with these titles.
struct KeptAnswers {
  std::string layout;
  ColumnAnswers answers;
};

}  // namespace oledqc
