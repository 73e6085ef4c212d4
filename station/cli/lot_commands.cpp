#include "db/audit.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "reports/report_file.hpp"
#include "spec/product/catalogue.hpp"
#include "base/files.hpp"
#include "base/timestamp.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/import/results_file.hpp"
#include "station/workflows/lots/lots.hpp"

namespace oledqc {
namespace {

void announce_lot(const Context& context, Database& db, const Lot& lot, const Json& more = Json::object()) {
  const std::vector<Run> runs = load_runs(db, lot, Detail::verdicts);
  Json entry = json_of(lot, runs);
  const std::vector<AuditEntry> trail = load_audit(db, lot.id);
  const std::vector<AuditEntry> conflicts = unsettled(trail);
  entry.update({{"conflicts", json_of(conflicts)}, {"withheld", is_withheld(trail)}});
  entry.update(more);
  emit(context, entry);
  for (const AuditEntry& conflict : conflicts) context.say("CONFLICT: {}", conflict.reason);
  if (is_withheld(trail)) context.say("WITHHELD: after a conflict, this lot is not to be released.");
  say_standing(context, lot, tally(lot, runs));
}

void write_document(const Context& context, std::string (*make)(const LotReport&, ReportFormat, Language)) {
  const Options& options = context.options;
  const ReportFormat format = format_of(options.out);
  const Language language = parse_language(options.language);
  const auto db = context.open_database();
  context.write_out(make(load_report(*db, options.lot), format, language));
  emit(context, {{"lot", options.lot}, {"report", options.out}});
}

}  // namespace

void say_standing(const Context& context, const Lot& lot, const LotTally& standing) {
  context.say("{}Lot {}: {} modules of {}{}{}, {}", lot.simulated ? "SIMULATED  " : "", lot.name, lot.size,
              lot.product_id, lot.supplier.empty() ? "" : " from " + lot.supplier,
              lot.parent.empty() ? "" : fmt::format(", the {} of {}", name_of(lot.purpose), lot.parent),
              name_of(lot.status));
  for (const ClassTally& own : standing.classes) {
    if (standing.screening) break;
    context.say(
        "  {}  AQL {:<5} {} inspection  {} of {} inspected  {} defective  (Ac {}, Re {}{})", name_of(own.defect_class),
        own.plan.aql.text(), name_of(own.plan.severity), own.inspected, own.sample_size(), own.defectives,
        own.stage().ac ? std::to_string(*own.stage().ac) : "#", own.stage().re,
        own.plan.stages.size() == 1 ? ""
                                    : fmt::format("; stage {} of {}", own.stage_index + 1, own.plan.stages.size()));
  }
  context.say("  {}", standing.reason());
  if (const int failed = standing.modules_with(Verdict::fail); failed != 0 && lot.status == LotStatus::accepted)
    context.say("  Modules that failed, and must be taken out of the lot: {}.", failed);
}

void say_run(const Context& context, const Run& run) {
  std::string remark = run.result ? run.result->reason : "";
  if (run.result && !run.result->defects.empty()) remark = describe(run.result->defects.front());
  if (run.voided) remark += fmt::format(" (voided by {}: {})", run.voided->signature.by, run.voided->reason);
  context.say("{}",
              trimmed(fmt::format("run {:<5} {}  {:<16} {:<11} {}", run.id, local_time(run.start.started.at),
                                  run.start.serial, run.result ? name_of(run.result->verdict) : "under way", remark)));
}

Exit open_lot(const Context& context) {
  const Options& options = context.options;
  const LotRequest request{options.lot,           load_product(options.product),
                           options.size,          choice<InspectionLevel>(options.level, "level"),
                           options.simulated,     context.operator_name(),
                           options.supplier,      parse_named<Sampling>(options.sampling, "sampling"),
                           options.shared_sample, options.inspect_all,
                           options.seed};
  plan_lot(request);
  const auto db = context.open_database(Database::IfMissing::create);
  announce_lot(context, *db, start_lot(*db, request));
  return Exit::done;
}

Exit list_lots(const Context& context) {
  Json list = Json::array();
  std::error_code ignored;
  if (std::filesystem::exists(context.database_path(), ignored)) {
    const auto db = context.open_database();
    for (const Lot& lot : load_lots(*db)) {
      if (context.options.json) list.push_back(json_of(lot, load_runs(*db, lot, Detail::verdicts)));
      context.say("{:<20} {:<20} {:>7}  {:<8}  {}{}", lot.name, lot.product_id, lot.size, name_of(lot.status),
                  local_time(lot.opened.at), lot.simulated ? "  SIMULATED" : "");
    }
  } else {
    context.say("There are no lots in {} yet.", printable(context.database_path().string()));
  }
  emit(context, list);
  return Exit::done;
}

Exit show_lot(const Context& context) {
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, context.options.lot);
  announce_lot(context, *db, lot);
  if (context.options.json) return Exit::done;
  for (const Run& run : load_runs(*db, lot, Detail::verdicts)) say_run(context, run);
  return Exit::done;
}

Exit draw_lot(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  const Product product = lot.product();
  const std::vector<Pick> picks = draw_sample(
      lot, options.per_box ? Packing{options.per_box, options.trays} : Packing{product.per_box, product.trays_per_box});
  emit(context, marked({{"lot", lot.name}, {"seed", lot.sample_seed}, {"picks", json_of(picks)}}, lot.simulated));
  context.say("{}Lot {}, seed {}", lot.simulated ? "SIMULATED  " : "", lot.name, lot.sample_seed);
  if (picks.empty()) context.say("Inspect every module.");
  int round = 0;
  for (const Pick& pick : picks) {
    if (std::exchange(round, pick.round) != pick.round)
      context.say("Round {}{}", round, round == 1 ? "" : ", if a class still needs it");
    context.say("  module {:<7}{}", pick.position,
                pick.box ? fmt::format(" box {:<3} tray {:<3} pocket {}", *pick.box, *pick.tray, *pick.pocket) : "");
  }
  return Exit::done;
}

Exit import_lot(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  const ImportCounts counts =
      import_results(*db, lot, options.file, {choice<TextEncoding>(options.encoding, "encoding"), options.sheet},
                     context.operator_name());
  context.say("Modules imported: {}{}", counts.added,
              counts.known == 0 ? "" : fmt::format("; already there: {}", counts.known));
  if (counts.still_failed != 0) {
    context.complain(
        fmt::format("warning: {} module(s) that pass in the file have failed before, and stay defectives; "
                    "void those runs if they were wrong",
                    counts.still_failed));
  }
  announce_lot(context, *db, lot, {{"imported", counts.added}, {"already_imported", counts.known}});
  return Exit::done;
}

Exit decide_lot(const Context& context) {
  const auto db = context.open_database();
  const ClosedLot closed = finish_lot(*db, context.options.lot, context.operator_name());
  announce_lot(context, *db, closed.lot, {{"switches", json_of(closed.switches)}});
  for (const auto& [defect_class, change] : closed.switches) context.say("  {}: {}", name_of(defect_class), change);
  return closed.lot.status == LotStatus::rejected ? Exit::failed : Exit::done;
}

Exit void_one_run(const Context& context) {
  const Options& options = context.options;
  const Decision decision(options.by, options.reason);
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, options.lot);
  void_run(*db, lot, options.run, {decision.signature, decision.reason});
  announce_lot(context, *db, lot);
  return Exit::done;
}

Exit dispose(const Context& context) {
  const Options& options = context.options;
  const auto disposition = parse_named<Disposition>(options.disposition, "disposition");
  const auto db = context.open_database();
  dispose_of_lot(*db, options.lot, disposition, {options.by, options.reason});
  announce_lot(context, *db, load_lot(*db, options.lot), {{"disposition", name_of(disposition)}});
  context.say("  Disposition: {}", name_of(disposition));
  return Exit::done;
}

Exit screen(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  announce_lot(context, *db, start_screening(*db, options.lot, options.new_name, {options.by, options.reason}));
  return Exit::done;
}

Exit resubmit(const Context& context) {
  const Options& options = context.options;
  const Resubmission request{options.new_name, options.size_left,
                             choice<Severity>(options.severity, "severity").value_or(Severity::tightened)};
  const auto db = context.open_database();
  announce_lot(context, *db, resubmit_lot(*db, options.lot, request, {options.by, options.reason}));
  return Exit::done;
}

Exit write_report(const Context& context) {
  write_document(context, report_file);
  return Exit::done;
}

Exit write_certificate(const Context& context) {
  write_document(context, certificate_file);
  return Exit::done;
}

}  // namespace oledqc
