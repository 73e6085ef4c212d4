#pragma once

#include <map>

#include "spec/measurements.hpp"
#include "station/workflows/import/column_answers.hpp"
#include "station/workflows/import/defect_names.hpp"
#include "station/workflows/tables/table_file.hpp"

// A column's title, or a person's answer, says here what the column may be. Its values have the last word.
namespace oledqc {

enum class ColumnUse {
  unknown,
  serial,
  defects,
  result,
  passed,
  reading,
  inspector,
  date,
  lot,
  batch,
  setting,
  opinion,
  ignored
};

struct ColumnPlan {
  TableColumn column;
  ColumnUse use = ColumnUse::unknown;
  /// A failure in the column is this defect, or else one of this class, or else any.
  std::string code;
  std::optional<DefectClass> defect_class;
  bool is_critical = false;
  std::string measurand;
  std::string unit;             ///< The title gives this unit, as `parse_value` spells it.
  Limits<double> stated;        ///< The sheet itself gives these limits, in the column's own unit.
  bool assumes_supply = false;  ///< The title says "current", and not of which supply.
  bool is_told = false;         ///< A person has said what the column is.
  bool is_kept = false;         ///< That was said for an earlier sheet.
};

/// Plans each column of a sheet.
class ColumnPlanner {
 public:
  /// Throws InputError for an answer that is not understood.
  ColumnPlanner(const Product& product, const DefectNames& names, const ColumnAnswers& given,
                std::vector<KeptAnswers> kept);

  HeaderFit fit_of(const GridRow& row) const;
  /// Throws InputError if an answer names no column, or there is not just one column of serials.
  std::vector<ColumnPlan> plan(const SheetTable& table) const;

  /// Gives the answers that hold for the table: those that were kept for its layout, and then those that were given.
  ColumnAnswers answers_for(const SheetTable& table) const;

 private:
  ColumnPlan plan_by_title(const TableColumn& column) const;
  ColumnPlan plan_as_told(const TableColumn& column, const std::string& meaning) const;
  std::string measurand_for(const std::string& title) const;
  void apply(const ColumnAnswers& answers, bool are_kept, std::vector<ColumnPlan>& plans) const;

  const Product& product_;
  const DefectNames& names_;
  ColumnAnswers given_;
  std::vector<KeptAnswers> kept_;
};

/// A header has this rank or more if it has a title for results beside that of the serials.
inline constexpr int rank_with_results = 10;

/// Names a table's layout by its titles, in any order and letter case.
std::string layout_of(const SheetTable& table);

/// Gives "mA" for "MA", and so on. It is empty if the key is that of no unit.
std::string unit_for(const std::string& key);

}  // namespace oledqc
