#include "reports/sections.hpp"
#include "spec/measurements.hpp"
#include "spec/run_source.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// The camera has found marks in this run, and they say nothing until an inspector confirms them.
bool is_unconfirmed(const Run& run) { return run.is_unanswered() && !run.result->defects.empty(); }

std::string remark_on(const Run& run, const Translator& tr) {
  std::vector<std::string> remarks;
  if (is_unconfirmed(run))
    remarks.push_back(run.result->doubt ? tr("it may have been dust") : tr("no inspector has checked this mark"));
  if (broke_off_after_finding(run)) remarks.push_back(tr("the test broke off after a finding"));
  if (run.result && !run.result->reason.empty()) remarks.push_back(in_words(run.result->reason, tr));
  if (run.result && !run.result->defects.empty()) remarks.push_back(describe(run.result->defects.front(), tr));
  if (run.voided) remarks.push_back(tr("Voided {}: {}", signed_by(run.voided->signature, tr), run.voided->reason));
  return joined(remarks, tr("; "));
}

std::vector<Cell> run_cells(const Run& run, const Translator& tr) {
  Cell verdict = run.result ? verdict_cell(run.result->verdict, tr) : tr("under way");
  if (is_unconfirmed(run)) verdict = {tr("not confirmed"), Tone::caution};
  return {run.start.serial,
          run.id,
          time_cell(run.start.started.at),
          verdict,
          run.counts() && !is_unconfirmed(run) ? tr("yes") : tr("no"),
          remark_on(run, tr)};
}

Cell reading_cell(const Measurement& reading, double value, const Translator& tr) {
  if (reading.over_range) return {tr("over range"), Tone::bad};
  if (is_near_miss(reading)) return {value, Tone::caution};
  return {value, reading.within_limits() ? Tone::plain : Tone::bad};
}

Table run_table(const Translator& tr) {
  return {{{tr("Serial")}, {tr("Run"), true}, {tr("Started")}, {tr("Verdict")}, {tr("Counts")}, {tr("Remark")}}};
}

/// Gives each quantity of the runs its column.
class ReadingColumns {
 public:
  ReadingColumns(Table& table, const LotReport& report, Reader reader, const Translator& tr)
      : is_for_person_(reader == Reader::person), tr_(tr) {
    for (const Measurement& first : report.first_readings) {
      // The first module may be a dead one, so the limit tells the size better.
      const ReadableUnit unit =
          is_for_person_ ? readable_unit(first.unit, first.max.value_or(first.value)) : ReadableUnit{1, first.unit};
      const std::string title = is_for_person_ ? measurement_title(first.name, tr) : first.name;
      columns_[first.name] = {table.columns.size(), unit.factor};
      table.columns.push_back({unit.symbol.empty() ? title : title + ", " + unit.symbol});
    }
    width_ = table.columns.size();
  }

  void fill(Table::Row& row, const RunResult& result) const {
    row.resize(width_);
    for (const auto* readings : {&result.measurements, &result.conditions, &result.margins}) {
      for (const Measurement& reading : *readings) {
        const auto [index, factor] = columns_.at(reading.name);
        row[index] =
            reading_cell(reading, is_for_person_ ? significant(reading.value * factor, 5) : reading.value, tr_);
      }
    }
  }

 private:
  bool is_for_person_;
  const Translator& tr_;
  std::size_t width_ = 0;
  std::map<std::string, std::pair<std::size_t, double>> columns_;
};

}  // namespace

Cell verdict_cell(Verdict verdict, const Translator& tr) {
  constexpr std::array tones{Tone::good, Tone::bad, Tone::caution, Tone::caution};
  return {tr(name_of(verdict)), tones.at(static_cast<std::size_t>(verdict))};
}

/// Lists retests, bench errors and voided runs: everything that a reader could suspect of bending the count.
Section irregular_runs_section(const LotReport& report, const Translator& tr) {
  Table table = run_table(tr);
  table.more_rows = [&report, &tr](const Visit<Table::Row>& add) {
    for (const TestedModule& module : report.standing.modules) {
      if (module.runs.size() == 1 && module.deciding_run && !report.runs[*module.deciding_run].result->incomplete)
        continue;
      for (const std::size_t index : module.runs) add(run_cells(report.runs[index], tr));
    }
  };
  return has_items(table.more_rows) ? Section{tr("Retests and runs that do not count"), {table}} : Section{};
}

Table run_data(const LotReport& report, Reader reader, const Translator& tr) {
  Table table = run_table(tr);
  table.columns.insert(table.columns.end(), {{tr("Defects")}, {tr("Operator")}});
  const bool has_pictures = std::ranges::any_of(report.runs, is_from_pictures, &Run::start);
  if (has_pictures) table.columns.push_back({tr("Source")});
  const bool has_inspectors = std::ranges::any_of(
      report.runs, [](const Run& run) { return !run.start.inspected_by.empty() || !run.start.inspected_on.empty(); });
  if (has_inspectors) table.columns.insert(table.columns.end(), {{tr("Inspector")}, {tr("Inspected on")}});
  const ReadingColumns reading_columns(table, report, reader, tr);
  table.more_rows = [=, &report, &tr](const Visit<Table::Row>& add) {
    report.visit_readings([&](const Run& run) {
      const RunResult result = run.result.value_or(RunResult{});
      std::set<std::string> codes;
      for (const Defect& defect : result.defects) {
        if (!is_unconfirmed(run)) codes.insert(reader == Reader::person ? defect_title(defect.code, tr) : defect.code);
      }
      Table::Row row = run_cells(run, tr);
      row.insert(row.end(), {joined({codes.begin(), codes.end()}), run.start.started.by});
      if (has_pictures) row.emplace_back(run.start.imported_from);
      if (has_inspectors) row.insert(row.end(), {run.start.inspected_by, run.start.inspected_on});
      reading_columns.fill(row, result);
      add(row);
    });
  };
  return table;
}

}  // namespace oledqc
