#include "db/audit.hpp"
#include "db/check.hpp"
#include "db/conflicts.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/studies.hpp"
#include "db/upkeep.hpp"
#include "spec/run_source.hpp"
#include "base/timestamp.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/lots/lots.hpp"

namespace oledqc {

Exit search_serial(const Context& context) {
  const std::string serial = checked_label(context.options.serial, "serial");
  const auto db = context.open_database();
  Json found = Json::array();
  for (const Lot& lot : lots_with_serial(*db, serial)) {
    context.say("{}Lot {}, {}, {}", lot.simulated ? "SIMULATED  " : "", lot.name, lot.product_id, name_of(lot.status));
    for (const Run& run : load_runs_of(*db, lot, serial)) {
      found.push_back(json_of(lot, run));
      say_run(context, run);
      if (run.result) say_details(context, *run.result);
      if (is_from_pictures(run.start)) context.say("  from the {} {}", run.start.bench, run.start.imported_from);
      std::error_code ignored;
      const std::filesystem::path evidence = evidence_root(*db) / run.evidence;
      if (run.evidence.empty() || !std::filesystem::exists(evidence, ignored)) continue;
      found.back()["evidence"] = evidence.string();
      context.say("  evidence: {}", printable(evidence.string()));
    }
  }
  const std::vector<std::string> studies = studies_with_serial(*db, serial);
  for (const std::string& study : studies) context.say("It is enrolled in {}.", study);
  if (found.empty() && studies.empty()) context.say("No module {} has been tested.", in_quotes(serial));
  emit(context, {{"serial", serial}, {"runs", found}, {"studies", studies}});
  return Exit::done;
}

Exit show_audit(const Context& context) {
  const std::string& lot = context.options.lot;
  const auto db = context.open_database();
  const std::vector<AuditEntry> entries =
      load_audit(*db, lot.empty() ? std::nullopt : std::optional(load_lot(*db, lot).id));
  emit(context, json_of(entries));
  for (const AuditEntry& entry : entries) {
    std::vector<std::string> parts{local_time(entry.signature.at),
                                   entry.signature.by,
                                   entry.lot.empty() && entry.stream ? entry.stream->product : entry.lot,
                                   name_of(entry.action),
                                   entry.subject,
                                   entry.reason,
                                   entry.stream && entry.stream->simulated ? "SIMULATED" : ""};
    std::erase(parts, "");
    context.say("{}", joined(parts, "  "));
  }
  return Exit::done;
}

Exit check_database(const Context& context) {
  const CheckResult result = check_records(*context.open_database());
  const bool whole = result.problem_count == 0;
  emit(context, {{"ok", whole},
                 {"lots", result.lots},
                 {"runs", result.runs},
                 {"seal", {{"link", result.seal.link}, {"hash", result.seal.hash}}},
                 {"problem_count", result.problem_count},
                 {"problems", result.problems}});
  for (const std::string& problem : result.problems) context.say("{}", problem);
  if (whole)
    context.say("The records are whole: {} lots, {} runs.\nRecord {}, seal {}", result.lots, result.runs,
                result.seal.link, result.seal.hash);
  if (!whole) context.say("Problems: {}. Keep this file as it is, and compare it with a backup.", result.problem_count);
  return whole ? Exit::done : Exit::failed;
}

Exit back_up_database(const Context& context) {
  back_up(*context.open_database(), context.options.out);
  emit(context, {{"backup", context.options.out}});
  context.say("Wrote {}", printable(context.options.out));
  return Exit::done;
}

Exit keep_pictures(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  if (options.days || options.for_ever) {
    const Decision decision(options.by, options.reason);
    set_retention(*db, options.days, decision.signature, decision.reason);
  }
  const std::optional<int> days = retention_days(*db);
  emit(context, {{"days", or_null(days)}});
  context.say("Pictures are kept {}.", days ? fmt::format("for {} days after their lot is closed", *days) : "for ever");
  return Exit::done;
}

Exit prune(const Context& context) {
  const int runs = prune_pictures(*context.open_database(), {context.operator_name(), utc_now()});
  emit(context, {{"pruned_runs", runs}});
  context.say("Runs whose pictures were past retention, and are deleted: {}", runs);
  return Exit::done;
}

Exit sync_records(const Context& context) {
  SyncChoice choice = context.options.sync;
  for (std::string& lot : choice.lots) lot = checked_label(lot, "lot id");
  Postgres central(choice.address);
  const auto db = context.open_database(Database::IfMissing::create);
  const SyncCounts counts = synchronise(*db, central, choice);
  const std::vector<AuditEntry> conflicts = open_conflicts(*db);
  emit(context, {{"sent", counts.sent},
                 {"fetched", counts.fetched},
                 {"waiting", sync_state(*db).waiting},
                 {"conflicts", json_of(conflicts)}});
  context.say("Records sent: {}. Fetched: {}.", counts.sent, counts.fetched);
  for (const AuditEntry& conflict : conflicts)
    context.complain(fmt::format("conflict in lot {}: {}", in_quotes(conflict.lot), conflict.reason));
  return Exit::done;
}

Exit settle(const Context& context) {
  const Decision decision(context.options.by, context.options.reason);
  const auto db = context.open_database();
  const Lot lot = load_lot(*db, context.options.lot);
  settle_conflicts(*db, lot, parse_named<Settlement>(context.options.disposition, "settlement"), decision.signature,
                   decision.reason);
  emit(context, marked({{"lot", lot.name}, {"conflicts", Json::array()}}, lot.simulated));
  context.say("The conflicts of lot {} are settled.", lot.name);
  return Exit::done;
}

}  // namespace oledqc
