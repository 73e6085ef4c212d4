#include "station/workflows/import/results_file.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/runs.hpp"
#include "spec/cosmetic/rules.hpp"
#include "spec/measurements.hpp"
#include "spec/run_source.hpp"
#include "station/workflows/import/result_rows.hpp"
#include "station/workflows/version.hpp"

namespace oledqc {
namespace {

std::set<std::pair<std::string, Codes>> imported_before(const std::vector<Run>& runs) {
  std::set<std::pair<std::string, Codes>> known;
  for (const Run& run : runs) {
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
  RunResult result{.not_measured = {unchecked::readings}};
  std::vector<Defect> findings;
  for (const std::string& text : module.defects) findings.emplace_back(parse_finding(text, product)).detail = {};
  add_findings(result, findings, product);
  return {.start = std::move(start), .result = std::move(result)};
}

int passes_of_defectives(const std::vector<Run>& runs, const LotTally& before) {
  std::set<std::string> defectives;
  for (const TestedModule& module : before.modules) {
    if (module.is_defective()) defectives.insert(module.serial);
  }
  return static_cast<int>(std::ranges::count_if(runs, [&](const Run& run) {
    return run.result->verdict == Verdict::pass && defectives.contains(run.start.serial);
  }));
}

/// The audit trail names the file's contents by the start of their digest.
Message fingerprint_of(const std::string& bytes) {
  constexpr std::size_t digits = 16;
  return Message::verbatim("BLAKE2b " + digest_of(bytes).substr(0, digits));
}

}  // namespace

ImportedResults import_results(Database& db, const Actor& actor, const std::string& lot_name,
                               const std::filesystem::path& file, const TableOptions& options) {
  require_role(actor, duties::test_modules);
  const Lot lot = open_lot_named(db, lot_name);
  const std::string bytes = read_file(file, max_import_bytes);
  const Product product = lot.product();
  const RunStart start{.started = actor.signature(),
                       .program_version = program_version(),
                       .bench = name_of(RunSource::import),
                       .imported_from = printable(file.filename().string())};
  ImportedResults imported;
  try {
    const std::vector<ModuleResult> modules = read_results(bytes, options, product);
    if (std::ssize(modules) > lot.size) {
      throw InputError(
          fmt::format("it has {} modules, and the lot only {}; check the file and the lot", modules.size(), lot.size));
    }
    db.write([&] {
      const LotState before = load_lot_state(db, lot);
      const auto known = imported_before(before.runs);
      std::vector<Run> runs;
      for (const ModuleResult& module : modules) {
        if (!known.contains({module.serial, module.defects})) runs.push_back(run_of(module, product, start));
      }
      imported.added = static_cast<int>(runs.size());
      imported.known = static_cast<int>(modules.size() - runs.size());
      if (runs.empty()) return;
      imported.still_failed = passes_of_defectives(runs, before.tally);
      add_finished_runs(db, lot, runs);
      add_lot_audit(db, lot,
                    {.action = Action::imported,
                     .signature = start.started,
                     .subject = start.imported_from,
                     .reason = fingerprint_of(bytes)});
    });
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", printable(file.string()), error.what()));
  }
  imported.state = load_lot_state(db, lot);
  return imported;
}

}  // namespace oledqc
