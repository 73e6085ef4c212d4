#include <climits>

#include "patterns/evidence.hpp"
#include "station/console/call.hpp"
#include "station/workflows/bench/bench_checks.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/production.hpp"
#include "station/workflows/lots/review.hpp"
#include "station/workflows/products/wiring_check.hpp"
#include "station/workflows/records/pictures.hpp"

namespace oledqc {
namespace {

constexpr Duration longest_wait = 5s;
constexpr int most_waiting = 24;  // The server has more threads than this, so that Stop always finds one.

Json outcome_json(const BenchState& state, const ShownOutcome& outcome) {
  Json entry = json_of(outcome);
  entry.update({{"stopped", outcome.was_stopped && outcome.run.result.verdict == Verdict::error},
                {"refused", state.refused},
                {"reviewed", outcome.is_reviewed},
                {"has_picture", outcome.run.has_picture},
                {"recorded_at_ms", state.recorded_at_ms}});
  return entry;
}

Json load_json(const BenchState& state) {
  Json load = Json::array();
  for (const TestRequest& request : state.load) {
    const auto outcome = std::ranges::find(state.outcomes, std::optional(request.socket), &TestOutcome::socket);
    load.push_back({{"socket", request.socket},
                    {"serial", request.scan.serial},
                    {"result", outcome == state.outcomes.end() ? Json() : outcome_json(state, *outcome)}});
  }
  return load;
}

Json next_load_json(const BenchState& state) {
  const NextLoad& next = state.next;
  Json serials = Json::array();
  for (const std::optional<TestRequest>& request : next.places())
    serials.push_back(request ? Json(request->scan.serial) : Json());
  Json entry{{"lot", state.next_lot},
             {"serials", serials},
             {"refused", next.refused() ? Json(next.refused()->request.scan.serial) : Json()}};
  put_message(entry, "hold", next.hold());
  return entry;
}

Json state_json(const Call& call, const BenchState& state) {
  Json entry{{"version", state.version},
             {"activity", name_of(state.activity)},
             {"job", state.job.number != 0 ? Json(state.job.number) : Json()},
             {"job_by", state.job.by},
             {"study", state.job.study},
             {"lot", state.lot},
             {"serial", state.serial},
             {"step", state.step ? Json(name_of(*state.step)) : Json()},
             {"picture", state.picture.codes().empty() ? Json() : Json(state.picture_number)},
             {"last", state.outcomes.empty() ? Json() : outcome_json(state, state.outcomes.front())},
             {"load", load_json(state)},
             {"next", next_load_json(state)},
             {"sim_fault", state.sim_fault}};
  put_message(entry, "drive_problem", state.drive_problem);
  put_message(entry, "unsaved", state.unsaved);
  put_message(entry, "button_notice", state.button_notice);
  return marked(entry, call.console.is_simulated());
}

Reply present_state(const Call& call) { return state_json(call, call.console.bench().state()); }

Reply await_state(const Call& call) {
  static std::atomic<int> waiting;
  const std::int64_t seen = call.optional_integer("after").value_or(-1);
  const BenchState state = call.console.bench().state(seen, ++waiting <= most_waiting ? longest_wait : 100ms);
  --waiting;
  return state_json(call, state);
}

Reply live_picture(const Call& call) {
  const Picture picture = call.console.bench().state().picture;
  if (picture.codes().empty()) throw Refusal(404, Message("no_live_picture"));
  return {preview_jpeg(picture), "image/jpeg"};
}

std::vector<std::string> faults_for(const Call& call, const Product& product) {
  return call.console.is_simulated() ? simulated_faults(product) : std::vector<std::string>();
}

Lot open_lot_of(const Call& call) { return open_lot_named(call.db, call.text("lot")); }

Reply choose_lot(const Call& call) {
  const Lot lot = open_lot_of(call);
  call.console.bench().choose(lot, call.actor());
  const BenchConfig bench = call.console.bench().description();
  Json sockets = Json::array();
  for (const SocketConfig& socket : bench.sockets)
    sockets.push_back({{"socket", sockets.size() + 1}, {"row", socket.row}, {"column", socket.column}});
  Json entry{{"sim_faults", faults_for(call, lot.product())}, {"bench", bench.name}, {"sockets", sockets}};
  put_message(entry, "caveat", simulation_caveat(call.console.bench().choice(), lot.product()));
  return entry;
}

Reply choose_fault(const Call& call) {
  const Lot lot = open_lot_of(call);
  const std::string fault = call.text("sim_fault");
  if (!fault.empty() && std::ranges::count(faults_for(call, lot.product()), fault) == 0) {
    throw InputError(Message("fault_cannot_be_simulated", in_quotes(fault)));
  }
  call.console.bench().choose(lot, call.actor());
  call.console.bench().set_sim_fault(fault);
  return present_state(call);
}

Reply show_checklist(const Call& call) {
  const CosmeticCriteria criteria = call.lot().product().cosmetic;
  Json items = Json::object();
  for (const auto& [code, defect_class] : criteria.codes) {
    const auto table = criteria.tables.find(code);
    items[code] = {{"text", criteria.checklist.contains(code) ? criteria.checklist.at(code) : code},
                   {"class", name_of(defect_class)},
                   {"size", table == criteria.tables.end()
                                ? Json()
                                : Json(table->second.goes_by_diameter() ? "diameter" : "width x length")}};
  }
  return Json{{"viewing", criteria.viewing}, {"items", items}};
}

Reply review(const Call& call) {
  Answers answers{call.texts("findings")};
  const Json overrulings = call.arguments.value("overrulings", Json::array());
  for (const Json& entry : overrulings) {
    const Call fields{call.console, call.db, entry};
    answers.overrulings.push_back({static_cast<int>(std::min<std::int64_t>(fields.integer("mark"), INT_MAX)),
                                   parse_named<Opinion>(fields.text("opinion"), "opinion"),
                                   fields.optional_text("reason").value_or(""),
                                   fields.optional_text("size").value_or("")});
  }
  const Lot lot = call.lot();
  const ReviewedRun reviewed = review_run(call.db, call.actor(), lot, call.integer("run"), answers);
  if (call.console.worker) call.console.worker->amend(reviewed.run, reviewed.module);
  Json entry = json_of(lot, reviewed.run);
  entry.update(
      json_of(TestOutcome{{reviewed.run.id, reviewed.run.start.serial, reviewed.run.result.value()}, reviewed.module}));
  return entry;
}

Reply show_mark(const Call& call) {
  return {mark_picture(call.db, call.integer("run"), call.integer("mark")), "image/jpeg"};
}

Reply start_test(const Call& call) {
  const Lot lot = open_lot_of(call);
  const std::string line = call.optional_text("serial").value_or("");
  const TestRequest request{.scan = admit_scan(call.db, lot, lot.product(), line.empty() ? Scan{} : parse_scan(line)),
                            .may_be_retest = call.flag("retest"),
                            .at_button = call.flag("at_button"),
                            .may_be_unlisted = call.flag("unlisted")};
  if (call.console.bench().state().activity != BenchState::Activity::idle) throw BenchBusy();
  require_line_running(call.db, lot);
  if (!request.may_be_unlisted) check_is_listed(call.db, lot, request.scan.serial);
  if (!request.may_be_retest) check_is_no_retest(call.db, lot, request.scan.serial);
  call.console.bench().start_test(lot, call.actor(), request);
  return present_state(call);
}

/// Says that all is fine with each module of the last load that awaits its checklist.
void answer_checklists(const Call& call, const Lot& lot) {
  BenchWorker& worker = call.console.bench();
  int answered = 0;
  const BenchState shown = worker.state();
  for (const TestOutcome& outcome : shown.outcomes) {
    if (shown.lot != lot.name || outcome.run.id == 0 || outcome.run.result.doubt ||
        load_module(call.db, lot, outcome.run.serial).awaits != Awaits::checklist)
      continue;
    const ReviewedRun reviewed = review_run(call.db, call.actor(), lot, outcome.run.id, {});
    worker.amend(reviewed.run, reviewed.module);
    ++answered;
  }
  if (answered == 0) throw InputError(Message("command_does_nothing", name_of(ScanCommand::ok)));
}

Reply take_scan(const Call& call) {
  const Lot lot = open_lot_of(call);
  BenchWorker& worker = call.console.bench();
  worker.choose(lot, call.actor());
  const std::string text = call.text("text");
  const std::optional<ScanCommand> command = command_in(text);
  const NextLoad next = worker.state().next;
  if (!command) {
    worker.add_to_load(lot, weigh_scan(call.db, lot, text, {}, next.serials()));
  } else if (command == ScanCommand::start) {
    worker.start_load(call.db, lot, call.actor());
  } else if (command == ScanCommand::ok) {
    answer_checklists(call, lot);
  } else if (command == ScanCommand::close) {
    if (!next.is_blank()) throw InputError(Message("scans_before_closing"));
    finish_lot(call.db, call.actor(), lot.name);
  } else {
    worker.change_load(lot, *command);
  }
  Json state = state_json(call, worker.state());
  state["closed"] = command == ScanCommand::close;
  return state;
}

Reply stop(const Call& call) {
  call.console.bench().stop(call.actor(), call.optional_integer("job"));
  return present_state(call);
}

Reply set_up(const Call& call, const std::function<Json(Database&, const BenchAccess&, const Product&)>& work) {
  BenchWorker& worker = call.console.bench();
  const Product product = call.product();
  Json result;
  worker.set_up(call.actor(), "", [&](Database& db, const BenchAccess& access) { result = work(db, access, product); });
  return marked(result, call.console.is_simulated());
}

Reply view(const Call& call) {
  return set_up(call, [&](Database&, const BenchAccess& access, const Product& product) {
    const Judgement judgement = view_module(call.actor(), access, product);
    const PictureFigures& figures = judgement.figures;
    Json result{{"checks", json_of(figures.level ? picture_findings(judgement) : std::vector<Finding>{})},
                {"exposure", or_null(figures.level)},
                {"blur", or_null(figures.blur)}};
    put_message(result, "reason", judgement.reason);
    return result;
  });
}

Reply doctor(const Call& call) {
  return set_up(call, [&](Database&, const BenchAccess& access, const Product& product) {
    return Json{{"checks", json_of(examine_bench(call.actor(), access, product).findings)}};
  });
}

Reply calibrate(const Call& call) {
  return set_up(call, [&](Database& db, const BenchAccess& access, const Product& product) {
    const Calibration made = calibrate_bench([&]() -> Database& { return db; }, call.actor(), access, product,
                                             call.optional_text("luminance"),
                                             {call.trimmed_text("meter"), call.trimmed_text("meter_certificate")})
                                 .calibration;
    return Json{{"calibration", made.id}, {"made_at", made.made.at}, {"luminance", made.reference.value}};
  });
}

}  // namespace

std::vector<Route> bench_routes() {
  return {{"GET", "/api/bench", duties::test_modules, await_state},
          {"GET", "/api/bench/picture", duties::test_modules, live_picture},
          {"POST", "/api/bench/lot", duties::test_modules, choose_lot},
          {"POST", "/api/bench/next", duties::test_modules, choose_fault},
          {"GET", "/api/lot/checklist", duties::test_modules, show_checklist},
          {"POST", "/api/lot/review", duties::test_modules, review},
          {"GET", "/api/mark", duties::test_modules, show_mark},
          {"POST", "/api/bench/test", duties::test_modules, start_test},
          {"POST", "/api/bench/scan", duties::test_modules, take_scan},
          {"POST", "/api/bench/stop", duties::test_modules, stop},
          {"POST", "/api/setup/view", duties::set_up_bench, view},
          {"POST", "/api/setup/doctor", duties::set_up_bench, doctor},
          {"POST", "/api/setup/calibrate", duties::set_up_bench, calibrate}};
}

}  // namespace oledqc
