#include "base/files.hpp"
#include "base/timestamp.hpp"
#include "reports/sections.hpp"
#include "spec/labels/identity.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/lots/corrections.hpp"
#include "station/workflows/lots/lot_json.hpp"
#include "station/workflows/lots/lot_serials.hpp"
#include "station/workflows/lots/production.hpp"
#include "station/workflows/lots/rejected_lots.hpp"
#include "station/workflows/records/records.hpp"

namespace oledqc {
namespace {

void say_class(const Context& context, const ClassTally& counts) {
  const Plan& plan = counts.plan;
  const Stage& stage = counts.stage();
  if (counts.is_critical())
    return context.say("  critical  {} of {} inspected  {} defective  (Ac 0, Re 1)", counts.inspected,
                       counts.sample_size(), counts.defectives);
  context.say(
      "  {}  AQL {:<5} {} inspection  {} of {} inspected  {} defective  (Ac {}, Re {}{})", name_of(counts.defect_class),
      plan.aql.text(), name_of(plan.severity), counts.inspected, counts.sample_size(), counts.defectives,
      stage.ac ? std::to_string(*stage.ac) : "#", stage.re,
      plan.stages.size() == 1 ? "" : fmt::format("; stage {} of {}", counts.stage_index + 1, plan.stages.size()));
}

void say_yields(const Context& context, const Lot& lot, const LotCounts& tally) {
  if (const auto& figures = tally.production) {
    context.say("  production  {} of {} tested  first-pass yield {}  final yield {}  {} modules an hour",
                figures->tested(), lot.size, yield_text(figures->first_pass_yield()),
                yield_text(figures->final_yield()),
                figures->modules_per_hour ? with_decimals(*figures->modules_per_hour, 0) : "-");
  }
  for (const SocketYield& socket : tally.sockets) {
    context.say("  {} socket {}  {} passed  {} failed  {} bench errors  yield {}{}", socket.bench, socket.socket,
                socket.passed, socket.failed, socket.errors, yield_text(socket.yield()),
                is_worse_than_others(socket, tally.sockets) ? "  WORSE THAN THE OTHERS" : "");
  }
}

/// Gives what the options say of a lot's plan.
LotRequest plan_in(const Options& options) {
  return {.terms = parse_terms(options.terms),
          .shared_sample = options.shared_sample,
          .inspect_all = options.inspect_all,
          .sample_seed = options.seed};
}

SerialList serials_given(const Options& options, const std::string& lot_name) {
  SerialSources sources{.ranges = options.serial_ranges,
                        .file_name = options.packing_list.value_or(""),
                        .table = {choice<TextEncoding>(options.encoding, "encoding"), options.sheet}};
  if (options.packing_list) sources.packing_list = read_file(*options.packing_list, max_import_bytes);
  return read_serials(sources, lot_name);
}

void announce_with_warnings(const Context& context, Database& db, const OpenedLot& lot) {
  for (const Message& warning : lot.warnings) context.complain("warning: " + warning.english());
  announce_lot(context, db, lot, warnings_json(lot.warnings));
}

void say_terms(const Context& context, const Lot& lot) {
  std::vector<std::string> parts;
  if (!lot.sorts_modules()) parts.push_back(lot.edition);
  parts.push_back("criteria: " + revision_text(lot.revision));
  const std::string critical = joined({lot.critical.begin(), lot.critical.end()});
  for (const auto& [term, value] : {std::pair("critical", critical),
                                    {"customer", lot.order.customer},
                                    {"order", lot.order.number},
                                    {"date code", lot.order.date_code}}) {
    if (!value.empty()) parts.push_back(fmt::format("{}: {}", term, value));
  }
  context.say("  {}", joined(parts, "; "));
}

/// A module that has plainly passed or failed needs no line, since its runs say all.
void say_unusual_standing(const Context& context, const TestedModule& module) {
  if (module.passed_on_retest()) return context.say("module {}: passed on a retest", module.serial);
  if ((module.standing == Standing::passed || module.standing == Standing::failed) && !module.awaits) return;
  std::string standing = name_of(module.standing);
  std::ranges::replace(standing, '_', ' ');
  std::vector<std::string> remarks{standing};
  if (module.is_in_doubt) remarks.emplace_back("its marks may be dust");
  if (module.awaits) remarks.emplace_back(module.awaits == Awaits::test ? "test it again" : "answer its checklist");
  if (!module.failed_earlier.empty()) remarks.push_back(module.failed_earlier.english());
  context.say("module {}: {}", module.serial, joined(remarks, "; "));
}

}  // namespace

void say_standing(const Context& context, const LotSummary& summary) {
  const Lot& lot = summary.lot;
  const LotCounts& tally = summary.counts;
  context.say("{}Lot {}: {} modules of {}{}{}, {}", lot.simulated ? "SIMULATED  " : "", lot.name, lot.size,
              lot.product_id, lot.supplier.empty() ? "" : " from " + lot.supplier,
              lot.parent.empty()
                  ? ""
                  : fmt::format(", the {} of {}", lot.is_outgoing_sample() ? "outgoing sample" : name_of(lot.purpose),
                                lot.parent),
              name_of(lot.status));
  say_terms(context, lot);
  if (!tally.screening) {
    for (const ClassTally& counts : tally.classes) say_class(context, counts);
  }
  say_yields(context, lot, tally);
  for (const Message& reason : reasons_for(lot, tally)) context.say("  {}", reason);
  constexpr std::size_t most_named = 200;
  if (const std::vector<std::string>& serials = summary.take_out; !serials.empty())
    context.say("  Modules that failed, and must be taken out of the lot: {}. They are {}.", serials.size(),
                first_few_of(serials, most_named));
}

void announce_lot(const Context& context, Database& db, const LotState& state, const Json& more) {
  const Release release = release_of(db, state.lot);
  const SerialList serials = serial_list_of(db, state.lot);
  const LotSummary summary = summary_of(state);
  if (context.options.json) {
    Json entry = json_of(summary, release);
    entry["serials"] = serials_json(serials);
    entry.update(more, true);  // Both may have coded messages.
    emit_long(context, with_units(entry, state.tally.modules, state.runs));
  }
  for (const AuditEntry& conflict : release.conflicts()) context.say("CONFLICT: {}", conflict.reason);
  if (release.is_withheld_after_conflict()) context.say("WITHHELD: after a conflict, this lot is not to be released.");
  if (!release.hold.empty()) context.say("WITHHELD: {}.", release.hold);
  if (!state.line_stop.empty()) context.say("STOPPED: {}.", state.line_stop);
  say_standing(context, summary);
  constexpr std::size_t most_named = 8;
  if (!serials.empty())
    context.say("  Its {} serials: {}", serials_in(serials),
                first_few_of(first_ranges(serials, most_named + 1), most_named));
}

void announce_closing(const Context& context, Database& db, const ClosedLot& closed) {
  for (const Message& notice : closed.recovered) context.complain(notice.english());
  announce_lot(context, db, closed, closing_json(closed));
  for (const auto& [defect_class, change] : closed.switches) context.say("  {}: {}", name_of(defect_class), change);
}

void say_run(const Context& context, const Run& run) {
  std::string remark = run.result ? run.result->reason.english() : "";
  if (run.result && !run.result->defects.empty()) remark = describe(run.result->defects.front());
  if (run.start.socket) remark = fmt::format("socket {}  {}", *run.start.socket, remark);
  if (run.voided) remark += fmt::format(" (voided by {}: {})", run.voided->signature.by, run.voided->reason);
  context.say("{}",
              trimmed(fmt::format("run {:<5} {}  {:<16} {:<11} {}", run.id, local_time(run.start.started.at),
                                  run.start.serial, run.result ? name_of(run.result->verdict) : "under way", remark)));
}

Exit open_lot(const Context& context) {
  const Options& options = context.options;
  LotRequest request = plan_in(options);
  request.name = options.lot;
  request.product = context.product(options.product);
  request.size = options.size;
  request.simulated = options.simulated;
  request.supplier = options.supplier;
  request.order = {options.customer.value_or(""), options.order_number.value_or(""), options.date_code.value_or("")};
  request.serials = serials_given(options, lot_id_in(options.lot));
  request.is_new_supplier = options.new_supplier;
  request.is_production = options.production;
  request.stop_after = options.stop_after;
  const Actor actor = context.actor();
  plan_lot(request);  // A request that is refused must leave no new database behind.
  const auto db = context.open_database(IfMissing::create);
  announce_with_warnings(context, *db, start_lot(*db, actor, request));
  return Exit::done;
}

Exit amend(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Amendment amendment{options.customer, options.order_number, options.date_code,
                            serials_given(options, lot_named(*db, options.lot).name), options.reason};
  announce_with_warnings(context, *db, amend_lot(*db, deciding_actor(context), options.lot, amendment));
  return Exit::done;
}

Exit list_lots(const Context& context) {
  const Options& options = context.options;
  const LotFilter filter{.supplier = options.supplier,
                         .product = options.product,
                         .customer = options.customer.value_or(""),
                         .order_number = options.order_number.value_or(""),
                         .status = choice<LotStatus>(options.status, "status"),
                         .opened = {options.filter.from, options.filter.to}};
  std::error_code ignored;
  if (!std::filesystem::exists(context.database_path(), ignored)) {
    context.say("There are no lots in {} yet.", printable(context.database_path().string()));
    emit(context, Json::array());
    return Exit::done;
  }
  const auto db = context.open_database();
  std::vector<Lot> lots = lots_where(*db, filter);
  std::ranges::reverse(lots);
  if (lots.empty()) context.say("No lot fits.");
  if (options.json) context.out << '[';
  for (const Lot& lot : lots) {
    if (options.json) {
      const LotState state = load_lot_state(*db, lot);
      emit_long(context, with_units(json_of(summary_of(state), release_of(*db, lot)), state.tally.modules, state.runs),
                &lot == &lots.back() ? "" : ",");
    }
    const Release release = lot.status == LotStatus::accepted ? release_of(*db, lot) : Release{};
    context.say("{:<20} {:<20} {:>7}  {:<9}  {}{}{}{}", lot.name, lot.product_id, lot.size, name_of(lot.status),
                local_time(lot.opened.at), lot.supplier.empty() ? "" : "  " + lot.supplier,
                lot.simulated ? "  SIMULATED" : "",
                release.is_withheld() || !release.conflicts().empty() ? "  WITHHELD" : "");
  }
  if (options.json) context.out << "]\n";
  return Exit::done;
}

Exit show_lot(const Context& context) {
  const auto db = context.open_database();
  const LotState state = load_lot_state(*db, lot_named(*db, context.options.lot));
  announce_lot(context, *db, state);
  if (context.options.json) return Exit::done;
  for (const Run& run : state.runs) say_run(context, run);
  for (const TestedModule& module : state.tally.modules) say_unusual_standing(context, module);
  return Exit::done;
}

Exit decide_lot(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const auto by_ruling = options.closes_short ? finish_lot_short : finish_lot_despite_failures;
  const ClosedLot closed = options.despite_failures || options.closes_short
                               ? by_ruling(*db, deciding_actor(context), options.lot, options.reason)
                               : finish_lot(*db, context.actor(), options.lot);
  announce_closing(context, *db, closed);
  return closed.lot.status == LotStatus::rejected ? Exit::failed : Exit::done;
}

Exit dispose(const Context& context) {
  const Options& options = context.options;
  const auto disposition = parse_named<Disposition>(options.disposition, "disposition");
  const auto db = context.open_database();
  const LotState state = dispose_of_lot(*db, deciding_actor(context), options.lot, disposition, options.reason);
  announce_lot(context, *db, state, {{"disposition", name_of(disposition)}});
  context.say("  Disposition: {}", name_of(disposition));
  return Exit::done;
}

Exit screen(const Context& context) {
  const Options& options = context.options;
  const ScreeningRequest request{.name = options.new_name, .reason = options.reason};
  const auto db = context.open_database();
  announce_lot(context, *db, start_screening(*db, deciding_actor(context), options.lot, request));
  return Exit::done;
}

Exit resubmit(const Context& context) {
  const Options& options = context.options;
  const ResubmissionRequest request{
      .name = options.new_name,
      .size = options.size_left,
      .severity = choice<Severity>(options.terms.severity, "severity").value_or(Severity::tightened),
      .reason = options.reason};
  const auto db = context.open_database();
  announce_lot(context, *db, resubmit_lot(*db, deciding_actor(context), options.lot, request));
  return Exit::done;
}

Exit resume_production(const Context& context) {
  const auto db = context.open_database();
  announce_lot(context, *db, resume_line(*db, deciding_actor(context), context.options.lot, context.options.reason));
  return Exit::done;
}

Exit sample_production(const Context& context) {
  LotRequest plan = plan_in(context.options);
  plan.name = context.options.new_name.value_or("");
  const auto db = context.open_database();
  announce_lot(context, *db, start_outgoing_sample(*db, context.actor(), context.options.lot, plan));
  return Exit::done;
}

}  // namespace oledqc
