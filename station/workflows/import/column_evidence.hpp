#pragma once

#include <unordered_map>

#include "station/workflows/import/column_plan.hpp"
#include "station/workflows/import/written_numbers.hpp"

// What each column of a sheet says about each module.
namespace oledqc {

/// A column's cells, one for each row that has a module. An empty cell is there too.
using ColumnCells = std::vector<const GridCell*>;

/// One cell says this against its module.
struct Objection {
  std::size_t row = 0;
  std::vector<std::string> findings;  ///< Without any it only says that the module failed.
  std::optional<DefectClass> defect_class;
  int count = 1;
};

/// Why a cell may mean that its module failed.
enum class DoubtKind {
  stands_out,
  lacks_reading,  ///< A result that says "pass" ends this one too.
  empty_result,
  unknown_word,
  outside_stated_limits,
  // Any failure of the module ends the doubts above, and only a major defect those below.
  names_major_defect,
  unknown_defect,
  unsure_unit,
  unsure_supply,
  unreadable
};

struct Doubt {
  std::size_t row = 0;
  DoubtKind kind = DoubtKind::stands_out;
};

struct ColumnEvidence {
  Message read_as;  ///< This says for a person how the column is read, or why it is left out.
  bool is_left_out = false;
  bool tells_results = false;  ///< A module can pass on this column alone.
  std::vector<Objection> objections;
  std::vector<std::pair<std::size_t, Measurement>> readings;
  std::vector<Doubt> doubts;
};

/// What all the columns of one table are read by.
struct SheetTerms {
  const Product& product;
  const DefectNames& names;
  std::unordered_map<std::string, std::string> told_words;  ///< It gives "pass", "fail" or a code for a word's key.
  Supply supply;
  char separator = 0;
  bool has_defects_column = false;
};

/// Reads a column of results, defects, counts or ticks. It is in verdict_column.cpp.
ColumnEvidence read_verdicts(const ColumnPlan& plan, const ColumnCells& cells, const SheetTerms& terms);
/// Reads a column whose title says nothing, if its values are plainly results, and else returns nothing.
std::optional<ColumnEvidence> read_if_verdicts(const ColumnPlan& plan, const ColumnCells& cells,
                                               const SheetTerms& terms);
/// Tells whether the text alone says that a module failed, or that nothing is decided.
bool speaks_against(const std::string& text, const SheetTerms& terms);
/// Tells whether the key is that of a text which stands for nothing, like "-" or "N/A".
bool is_placeholder(const std::string& key);
/// Tells whether the text has a question mark, or ends in the star of a footnote.
bool has_reservation(std::string_view text);
/// Tells whether it is a word that a column of results may hold.
bool is_verdict_word(const std::string& text);

/// Reads a column of measurements, or returns nothing if it holds none. It is in reading_column.cpp.
std::optional<ColumnEvidence> read_readings(const ColumnPlan& plan, const ColumnCells& cells, const SheetTerms& terms);

/// Leaves out a column that is not understood, and doubts the rows that it singles out. It is in other_column.cpp.
ColumnEvidence weigh_other_column(const ColumnPlan& plan, const ColumnCells& cells, const SheetTerms& terms);
bool is_date(const GridCell& cell);

}  // namespace oledqc
