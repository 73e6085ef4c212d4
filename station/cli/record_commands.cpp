#include "base/timestamp.hpp"
#include "spec/labels/identity.hpp"
#include "spec/run_source.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/records/audit_trail.hpp"
#include "station/workflows/records/conflicts.hpp"
#include "station/workflows/records/records.hpp"
#include "station/workflows/records/search.hpp"
#include "station/workflows/records/sync.hpp"
#include "station/workflows/records/upkeep.hpp"

namespace oledqc {
namespace {

void say_found_run(const Context& context, const FoundRun& found) {
  const Run& run = found.run;
  say_run(context, run);
  if (run.result) say_details(context, *run.result);
  if (is_from_pictures(run.start)) context.say("  from the {} {}", run.start.bench, run.start.imported_from);
  if (!run.start.inspected_by.empty()) context.say("  inspector: {}", run.start.inspected_by);
  if (!run.start.inspected_on.empty()) context.say("  inspected on {}", run.start.inspected_on);
  if (!found.evidence.empty()) context.say("  evidence: {}", printable(found.evidence.string()));
}

/// The module whose history has been told is left out.
void say_matches(const Context& context, Matches matches, const std::string& told) {
  std::erase_if(matches.modules,
                [&](const Matches::Module& module) { return serial_key(module.serial) == serial_key(told); });
  if (!matches.empty()) context.say("These match:");
  for (const auto& [serial, lots] : matches.modules)
    context.say("  module {}{}{}", printable(serial), lots.empty() ? "" : ", in lot ", joined(lots));
  for (const auto& [name, lots] : matches.suppliers) context.say("  supplier {}, with {} lot(s)", name, lots);
  for (const Lot& lot : matches.lots) {
    context.say("  {}lot {} of {}{}{}: {}", lot.simulated ? "SIMULATED " : "", lot.name, lot.product_id,
                lot.supplier.empty() ? "" : " from ", lot.supplier, name_of(lot.status));
  }
  if (matches.has_more) context.say("There are more. Give more of the text.");
}

void say_traced_lot(const Context& context, const TracedLot& traced) {
  const Lot& lot = traced.lot;
  const std::string certificate = traced.certificate();
  context.say("{}{} lot {} of {}{}: {}, {}{}", lot.simulated ? "SIMULATED  " : "",
              traced.module || traced.is_listed ? "In" : "Unless it was sorted out, in", lot.name, lot.product_id,
              lot.supplier.empty() ? "" : " from " + lot.supplier,
              traced.hold.empty() ? name_of(lot.status) : "on hold",
              certificate.empty() ? "no certificate for this module" : "certificate " + certificate,
              traced.module ? "" : "; it was not tested there");
}

/// Returns the keys that a backup and a restore share.
Json announce_copy(const Context& context, const RecordsCopy& copy) {
  if (copy.pictures_lost != 0)
    context.complain(fmt::format("warning: {} picture(s) were missing or changed; `oledqc db check` names them",
                                 copy.pictures_lost));
  for (const std::string& leftover : copy.set_aside)
    context.say("A leftover of another database is now {}", printable(leftover));
  return {{"pictures_lost", copy.pictures_lost}, {"set_aside", copy.set_aside}};
}

}  // namespace

Exit search_serial(const Context& context) {
  const auto db = context.open_database();
  const ModuleHistory history = search_records(*db, context.options.serial);
  if (!context.options.out.empty())
    return present(context, [&](const Translator& tr) { return analyse_history(*db, history, tr); });
  Json entry = json_of(history);
  for (const TracedLot& traced : history.lots) say_traced_lot(context, traced);
  for (std::size_t index = 0; index < history.runs.size(); ++index) {
    const FoundRun& found = history.runs[index];
    const Lot& lot = found.lot;
    if (index == 0 || history.runs[index - 1].lot.id != lot.id) {
      context.say("{}Lot {}, {}, {}; the module's standing: {}", lot.simulated ? "SIMULATED  " : "", lot.name,
                  lot.product_id, name_of(lot.status), name_of(found.standing));
    }
    say_found_run(context, found);
    if (!found.evidence.empty()) entry["runs"][index]["evidence"] = found.evidence.string();
  }
  for (const std::string& study : history.studies) context.say("It is enrolled in {}.", study);
  const bool is_module = !history.lots.empty() || !history.studies.empty();
  if (!is_module) context.say("No module {} has been tested, and no lot lists it.", in_quotes(history.serial));
  say_matches(context, history.matches, is_module ? history.serial : "");
  emit(context, entry);
  return Exit::done;
}

Exit show_audit(const Context& context) {
  const Options& options = context.options;
  const Period period{options.filter.from, options.filter.to};
  const auto db = context.open_database();
  if (!options.out.empty())
    return present(context, [&](const Translator& tr) { return analyse_audit(*db, options.lot, period, tr); });
  const std::vector<AuditEntry> entries = audit_trail(*db, options.lot, period);
  emit(context, json_of(entries));
  for (const AuditEntry& entry : entries) {
    const bool is_typed_by_another =
        !entry.signature.typed_by.empty() && entry.signature.typed_by != entry.signature.by;
    std::vector<std::string> parts{
        local_time(entry.signature.at),
        entry.signature.by,

        entry.lot.empty() && entry.stream ? entry.stream->product : entry.lot,
        name_of(entry.action),

        entry.subject,
        entry.merged_into.empty() ? "" : "into " + entry.merged_into,
        entry.action == Action::profile_adopted ? fmt::format("revision {}", entry.version) : "",
        entry.reason.english(),
        is_typed_by_another ? "(typed by " + entry.signature.typed_by + ")" : "",
        entry.action == Action::imported ? fmt::format("(number {})", entry.id) : "",
        entry.stream && entry.stream->simulated ? "SIMULATED" : ""};
    std::erase(parts, "");
    context.say("{}", joined(parts, "  "));
  }
  return Exit::done;
}

Exit check_database(const Context& context) {
  const CheckResult result = verify_records(*context.open_database());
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
  const StopOnSignal signals;
  Json entry = announce_copy(
      context, back_up_records(*context.open_database(), context.actor(), context.options.out, StopOnSignal::flag()));
  entry["backup"] = context.options.out;
  emit(context, entry);
  context.say("Wrote {}", printable(context.options.out));
  return Exit::done;
}

Exit back_up_daily(const Context& context) {
  const StopOnSignal signals;
  const DailyBackup made = make_daily_backup(*context.open_database(), context.actor(), context.options.out,
                                             context.options.backups_to_keep, StopOnSignal::flag());
  emit(context, {{"backup", made.file},
                 {"problems", made.problems},
                 {"deleted", made.deleted},
                 {"of_other_records", made.of_other_records}});
  context.say("Wrote {}", printable(made.file));
  for (const std::string& file : made.deleted) context.say("Deleted {}", printable(file));
  if (made.of_other_records != 0)
    context.say("{} backup(s) in that folder have records that this database lacks, so they are kept.",
                made.of_other_records);
  if (made.problems.empty()) return Exit::done;
  context.complain(fmt::format("the records are not whole, so every older backup is kept: {}; run `oledqc db check`",
                               made.problems.front()));
  return Exit::failed;
}

Exit restore_database(const Context& context) {
  const StopOnSignal signals;
  const std::string database = context.database_path();
  Json entry =
      announce_copy(context, restore_records(context.actor(), context.options.file, database, StopOnSignal::flag()));
  entry["restored"] = database;
  emit(context, entry);
  context.say("Restored {} from {}", printable(database), printable(context.options.file));
  return Exit::done;
}

Exit keep_pictures(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  if (options.days || options.for_ever)
    set_picture_retention(*db, deciding_actor(context), options.days, options.reason);
  const std::optional<int> days = picture_retention(*db);
  emit(context, {{"days", or_null(days)}});
  context.say("Pictures are kept {}.", days ? fmt::format("for {} days after their lot is closed", *days) : "for ever");
  return Exit::done;
}

Exit prune(const Context& context) {
  const int runs = prune_old_pictures(*context.open_database(), context.actor());
  emit(context, {{"pruned_runs", runs}});
  context.say("Runs whose pictures were past retention, and are deleted: {}", runs);
  return Exit::done;
}

Exit sync_records(const Context& context) {
  // The link comes first, so that a server that is out of reach leaves no new database behind.
  CentralLink central(context.options.sync,
                      {.on_wait = [&](const Message& news) { context.complain(news.english()); }});
  const auto db = context.open_database(IfMissing::create);
  const SyncCounts counts = central.sync(*db);
  const std::vector<AuditEntry> conflicts = conflicts_to_settle(*db);
  emit(context, {{"sent", counts.sent},
                 {"fetched", counts.fetched},
                 {"waiting", sync_progress(*db).waiting},
                 {"conflicts", json_of(conflicts)}});
  if (!counts.clock_warning.empty()) context.complain("warning: " + counts.clock_warning.english());
  context.say("Records sent: {}. Fetched: {}.", counts.sent, counts.fetched);
  for (const AuditEntry& conflict : conflicts)
    context.complain(fmt::format("conflict in lot {}: {}", in_quotes(conflict.lot), conflict.reason));
  return Exit::done;
}

Exit settle(const Context& context) {
  const Options& options = context.options;
  const auto settlement = parse_named<Settlement>(options.disposition, "settlement");
  const Lot lot =
      settle_conflicts(*context.open_database(), deciding_actor(context), options.lot, settlement, options.reason).lot;
  emit(context, marked({{"lot", lot.name}, {"conflicts", Json::array()}}, lot.simulated));
  context.say("The conflicts of lot {} are settled.", lot.name);
  return Exit::done;
}

}  // namespace oledqc
