#include "station/workflows/import/results_file.hpp"

#include <fmt/format.h>

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "spec/cosmetic/rules.hpp"
#include "base/files.hpp"
#include "spec/run_source.hpp"
#include "base/timestamp.hpp"
#include "station/workflows/import/result_rows.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

std::set<std::pair<std::string, Codes>> imported_before(Database& db, const Lot& lot) {
  std::set<std::pair<std::string, Codes>> known;
  for (const Run& run : load_runs(db, lot, Detail::verdicts)) {
    if (source_of(run.start) != RunSource::import) continue;
    Codes codes;
    for (const auto& list : {run.result.value().defects, run.result->marks}) {
      for (const Defect& defect : list) codes.insert(finding_text(defect));
    }
    known.emplace(run.start.serial, codes);
  }
  return known;
}

Run run_of(const ModuleResult& module, const Product& product, RunStart start) {
  start.serial = module.serial;
  RunResult result{.not_measured = {"readings"}};
  std::vector<Defect> findings;
  for (const std::string& text : module.defects) findings.emplace_back(parse_finding(text, product)).detail.clear();
  add_findings(result, findings, product);
  return {.start = std::move(start), .result = std::move(result)};
}

int failed_yet_pass_in(const std::vector<Run>& runs, const LotTally& before) {
  std::set<std::string> failed;
  for (const TestedModule& module : before.modules) {
    if (module.verdict == Verdict::fail) failed.insert(module.serial);
  }
  return static_cast<int>(std::ranges::count_if(
      runs, [&](const Run& run) { return run.result->verdict == Verdict::pass && failed.contains(run.start.serial); }));
}

}  // namespace

ImportCounts import_results(Database& db, const Lot& lot, const std::filesystem::path& file,
                            const TableOptions& options, const std::string& by) {
  require_open(db, lot);
  const std::string bytes = read_file(file, max_import_bytes);
  const Product product = lot.product();
  const RunStart start{.started = {by, utc_now()},
                       .program_version = program_version(),
                       .bench = name_of(RunSource::import),
                       .imported_from = printable(file.filename().string())};
  ImportCounts counts;
  try {
    const std::vector<ModuleResult> modules = read_results(bytes, options, product);
    if (std::ssize(modules) > lot.size) {
      throw InputError(
          fmt::format("it has {} modules, and the lot only {}; check the file and the lot", modules.size(), lot.size));
    }
    db.write([&] {
      const auto known = imported_before(db, lot);
      std::vector<Run> runs;
      for (const ModuleResult& module : modules) {
        if (!known.contains({module.serial, module.defects})) runs.push_back(run_of(module, product, start));
      }
      counts = {static_cast<int>(runs.size()), static_cast<int>(modules.size() - runs.size())};
      if (runs.empty()) return;
      counts.still_failed = failed_yet_pass_in(runs, tally(lot, load_runs(db, lot, Detail::verdicts)));
      add_finished_runs(db, lot, runs);
      add_audit(db, {Action::imported, start.started, start.imported_from, "BLAKE2b " + digest_of(bytes).substr(0, 16),
                     lot.name, lot.stream()});
    });
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", printable(file.string()), error.what()));
  }
  return counts;
}

}  // namespace oledqc
