#include "db/audit.hpp"
#include "db/conflicts.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/switching.hpp"
#include "reports/report_file.hpp"
#include "station/console/call.hpp"
#include "station/workflows/lots/lots.hpp"

namespace oledqc {
namespace {

Json summary_of(Database& db, const Lot& lot) {
  const LotTally standing = tally(lot, load_runs(db, lot, Detail::verdicts));
  Json summary = json_of(lot, standing);
  summary.update({{"reasons", standing.reasons()},
                  {"passed", standing.modules_with(Verdict::pass)},
                  {"failed", standing.modules_with(Verdict::fail)}});
  return summary;
}

Decision decision_of(const Call& call) { return {call.by(), call.text("reason")}; }

Reply list_products(const Call& call) {
  Json list = json_of(call.console.products);
  for (std::size_t i = 0; i < list.size(); ++i) list[i]["profile"] = call.console.products[i].profile_text;
  return list;
}

Reply list_lots(const Call& call) {
  Json list = Json::array();
  for (const Lot& lot : latest_lots(call.db, call.flag("open"), call.optional_text("before").value_or("")))
    list.push_back(summary_of(call.db, lot));
  return list;
}

Reply open_lot(const Call& call) {
  return summary_of(
      call.db, start_lot(call.db, {call.text("lot"), call.console.product(call.text("product")), call.integer("size"),
                                   call.choice<InspectionLevel>("level"), call.simulated(), call.by(),
                                   call.optional_text("supplier").value_or(""),
                                   call.choice<Sampling>("sampling").value_or(Sampling::single)}));
}

Reply show_summary(const Call& call) { return summary_of(call.db, call.lot()); }

Reply show_lot(const Call& call) {
  const Lot lot = call.lot();
  Json whole = summary_of(call.db, lot);
  whole.update(json_of(lot, load_runs(call.db, lot, Detail::verdicts)));
  const std::vector<AuditEntry> trail = load_audit(call.db, lot.id);
  whole.update({{"audit", json_of(trail)},
                {"conflicts", json_of(unsettled(trail))},
                {"withheld", is_withheld(trail)},
                {"switching", json_of(lot.stream(), load_switching(call.db, lot.stream()))}});
  return whole;
}

Reply draw_lot(const Call& call) {
  const Lot lot = call.lot();
  const Product product = lot.product();
  return marked({{"lot", lot.name},
                 {"seed", lot.sample_seed},
                 {"picks", json_of(draw_sample(lot, {product.per_box, product.trays_per_box}))}},
                lot.simulated);
}

Reply close(const Call& call) {
  const ClosedLot closed = finish_lot(call.db, call.lot().name, call.by());
  Json summary = summary_of(call.db, closed.lot);
  summary["switches"] = json_of(closed.switches);
  return summary;
}

Reply download(const Call& call, const char* kind, std::string (*make)(const LotReport&, ReportFormat, Language)) {
  const Lot lot = call.lot();
  const ReportFormat format = call.choice<ReportFormat>("format").value_or(ReportFormat::pdf);
  return Reply::file(make(load_report(call.db, lot.name), format, call.language()), format,
                     fmt::format("{}-{}", kind, lot.name), lot.simulated);
}

Reply void_one_run(const Call& call) {
  const Decision decision = decision_of(call);
  void_run(call.db, call.lot(), call.integer("run"), {decision.signature, decision.reason});
  return show_summary(call);
}

Reply dispose(const Call& call) {
  dispose_of_lot(call.db, call.lot().name, parse_named<Disposition>(call.text("disposition"), "disposition"),
                 decision_of(call));
  return show_summary(call);
}

Reply settle(const Call& call) {
  const Decision decision = decision_of(call);
  settle_conflicts(call.db, call.lot(), parse_named<Settlement>(call.text("certificate"), "settlement"),
                   decision.signature, decision.reason);
  return show_summary(call);
}

Reply show_sync(const Call& call) {
  SyncWorker* worker = call.console.sync.get();
  const SyncState state = worker != nullptr ? sync_state(call.db) : SyncState{};
  return Json{{"enabled", worker != nullptr},
              {"waiting", state.waiting},
              {"synced_at", state.synced_at.empty() ? Json() : Json(state.synced_at)},
              {"problem", worker != nullptr ? worker->problem() : ""},
              {"conflicts", json_of(open_conflicts(call.db))}};
}

Reply screen(const Call& call) {
  return summary_of(call.db, start_screening(call.db, call.lot().name, call.optional_text("as"), decision_of(call)));
}

Reply resubmit(const Call& call) {
  const Resubmission request{call.optional_text("as"), call.optional_integer("size"),
                             call.choice<Severity>("severity").value_or(Severity::tightened)};
  return summary_of(call.db, resubmit_lot(call.db, call.lot().name, request, decision_of(call)));
}

Reply show_switching(const Call& call) {
  Json list = Json::array();
  for (const Stream& stream : load_streams(call.db)) list.push_back(json_of(stream, load_switching(call.db, stream)));
  return list;
}

template <Action Decided>
Reply decide(const Call& call) {
  const Stream stream{call.text("product"), call.optional_text("supplier").value_or(""), call.flag("simulated")};
  const Decision decision = decision_of(call);
  decide_switching(call.db, stream, Decided, call.choice<DefectClass>("class"), decision.signature, decision.reason);
  return json_of(stream, load_switching(call.db, stream));
}

Reply search(const Call& call) {
  const std::string serial = checked_label(call.text("serial"), "serial");
  Json runs = Json::array();
  for (const Lot& lot : lots_with_serial(call.db, serial)) {
    for (const Run& run : load_runs_of(call.db, lot, serial)) {
      runs.push_back(json_of(lot, run));
      runs.back()["has_picture"] = !load_picture(call.db, run.id).empty();
    }
  }
  return Json{{"serial", serial}, {"runs", runs}};
}

Reply show_picture(const Call& call) {
  std::string jpeg = load_picture(call.db, call.integer("run"));
  if (jpeg.empty()) throw Refusal(404, "that run has no picture");
  return {std::move(jpeg), "image/jpeg"};
}

}  // namespace

std::vector<Route> lot_routes() {
  return {{"GET", "/api/products", Access::signed_in, list_products},
          {"GET", "/api/lots", Access::signed_in, list_lots},
          {"POST", "/api/lots", Access::signed_in, open_lot},
          {"GET", "/api/lot", Access::signed_in, show_lot},
          {"GET", "/api/lot/summary", Access::signed_in, show_summary},
          {"GET", "/api/lot/draw", Access::signed_in, draw_lot},
          {"POST", "/api/lot/close", Access::signed_in, close},
          {"GET", "/api/lot/report", Access::signed_in,
           [](const Call& call) { return download(call, "report", report_file); }},
          {"GET", "/api/lot/certificate", Access::signed_in,
           [](const Call& call) { return download(call, "certificate", certificate_file); }},
          {"POST", "/api/lot/void", Access::quality, void_one_run},
          {"POST", "/api/lot/dispose", Access::quality, dispose},
          {"POST", "/api/lot/settle", Access::quality, settle},
          {"GET", "/api/sync", Access::signed_in, show_sync},
          {"POST", "/api/lot/screen", Access::quality, screen},
          {"POST", "/api/lot/resubmit", Access::quality, resubmit},
          {"GET", "/api/switching", Access::signed_in, show_switching},
          {"POST", "/api/switching/approve", Access::quality, decide<Action::reduced_approved>},
          {"POST", "/api/switching/restore", Access::quality, decide<Action::normal_restored>},
          {"POST", "/api/switching/resume", Access::quality, decide<Action::resumed>},
          {"GET", "/api/search", Access::signed_in, search},
          {"GET", "/api/picture", Access::signed_in, show_picture}};
}

}  // namespace oledqc
