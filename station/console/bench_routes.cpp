#include <climits>

#include "db/lots.hpp"
#include "db/reviews.hpp"
#include "db/runs.hpp"
#include "patterns/evidence.hpp"
#include "base/files.hpp"
#include "base/timestamp.hpp"
#include "station/console/call.hpp"
#include "station/workflows/json.hpp"

namespace oledqc {
namespace {

constexpr Duration longest_wait = 5s;
constexpr int most_waiting = 24;  // Fewer than the server has threads, so that Stop always finds one.

Json state_json(const Call& call, const BenchState& state) {
  Json last;
  if (state.last) {
    last = json_of(state.last->result);
    last.update({{"serial", state.last->serial},
                 {"run", state.last->id != 0 ? Json(state.last->id) : Json()},
                 {"stopped", state.stopped},
                 {"refused", state.refused},
                 {"failed_earlier", state.last->failed_earlier},
                 {"reviewed", state.reviewed},
                 {"has_picture", state.last->has_picture},
                 {"recorded_at_ms", state.recorded_at_ms}});
  }
  return marked({{"version", state.version},
                 {"activity", name_of(state.activity)},
                 {"lot", state.lot},
                 {"serial", state.serial},
                 {"step", state.step ? Json(name_of(*state.step)) : Json()},
                 {"picture", state.picture.codes().empty() ? Json() : Json(state.picture_number)},
                 {"last", last},
                 {"sim_fault", state.sim_fault},
                 {"drive_problem", state.drive_problem}},
                call.console.is_simulated());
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
  if (!call.console.is_simulated()) return {};
  std::vector<std::string> faults = major_faults();
  for (const auto& [code, defect_class] : product.cosmetic.codes) faults.push_back(code);
  return faults;
}

Lot open_lot_of(const Call& call) {
  Lot lot = call.lot();
  require_open(call.db, lot);
  return lot;
}

Reply choose_lot(const Call& call) {
  const Lot lot = open_lot_of(call);
  call.console.bench().choose(lot, call.by());
  return Json{{"sim_faults", faults_for(call, lot.product())}};
}

Reply choose_fault(const Call& call) {
  const Lot lot = open_lot_of(call);
  const std::string fault = call.text("sim_fault");
  if (!fault.empty() && std::ranges::count(faults_for(call, lot.product()), fault) == 0) {
    throw InputError(Message("fault_cannot_be_simulated", in_quotes(fault)));
  }
  call.console.bench().choose(lot, call.by());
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
    const Call own{call.console, call.db, entry};
    answers.overrulings.push_back({static_cast<int>(std::min<std::int64_t>(own.integer("mark"), INT_MAX)),
                                   parse_named<Opinion>(own.text("opinion"), "opinion"),
                                   own.optional_text("reason").value_or(""), own.optional_text("size").value_or("")});
  }
  const Lot lot = call.lot();
  const Run run = review_run(call.db, lot, call.integer("run"), answers, {call.by(), utc_now()});
  if (call.console.worker) call.console.worker->amend(run);
  return json_of(lot, run);
}

Reply show_mark(const Call& call) {
  const std::filesystem::path file =
      evidence_root(call.db) / evidence_folder(call.integer("run")) / mark_file(call.integer("mark"));
  if (std::error_code ignored; !std::filesystem::exists(file, ignored)) throw Refusal(404, "that mark has no picture");
  return {read_file(file, max_evidence_bytes), "image/jpeg"};
}

Reply start_test(const Call& call) {
  const Lot lot = open_lot_of(call);
  const std::string scan = call.optional_text("serial").value_or("");
  const auto [serial, by_eye] = scan.empty() ? Scan{} : parse_scan(scan);
  if (!by_eye.empty()) parse_entries(by_eye, lot.product());
  if (call.console.bench().state().activity != BenchState::Activity::idle) throw BenchBusy();
  const std::vector<Run> earlier = load_runs_of(call.db, lot, serial);
  const bool was_wiped = !earlier.empty() && earlier.back().reviewed && !earlier.back().result->awaiting.empty();
  if (!call.flag("retest") && !was_wiped && std::ranges::any_of(earlier, &Run::counts)) {
    throw Refusal(428, Message("retest_needs_consent", in_quotes(serial)));
  }
  call.console.bench().start_test(lot, serial, by_eye, call.by());
  return present_state(call);
}

Reply stop(const Call& call) {
  call.console.bench().stop();
  return present_state(call);
}

Reply set_up(const Call& call, const std::function<Json(ChosenBench&, Database&)>& work) {
  Json result;
  call.console.bench().set_up(call.console.product(call.text("product")),
                              [&](ChosenBench& bench, Database& db) { result = work(bench, db); });
  return marked(result, call.console.is_simulated());
}

Json checks_json(const std::vector<Finding>& findings) { return {{"checks", json_of(findings)}}; }

Reply view(const Call& call) {
  return set_up(call, [](ChosenBench& chosen, Database&) {
    if (SimulatedRig* simulation = chosen.simulation()) simulation->seat(0, "");
    const Observations seen = observe_module(chosen.bench(), chosen.setup);
    if (!seen.judgement)
      throw BenchError(seen.bench_error.empty() ? Message("good_module_over_current")
                                                : seen.bench_error);
    const PictureFigures& figures = seen.judgement->figures;
    Json result = checks_json(figures.level ? picture_findings(*seen.judgement) : std::vector<Finding>{});
    result.update(
        {{"exposure", or_null(figures.level)}, {"blur", or_null(figures.blur)}, {"reason", seen.judgement->reason}});
    return result;
  });
}

Reply doctor(const Call& call) {
  return set_up(call, [](ChosenBench& chosen, Database&) { return checks_json(chosen.examine()); });
}

Reply calibrate(const Call& call) {
  return set_up(call, [&](ChosenBench& chosen, Database& db) -> Json {
    const auto reference = chosen.seat_reference(call.optional_text("luminance"));
    const Calibration made = calibrate_bench(db, chosen.bench(), chosen.setup, reference, call.by());
    return {{"calibration", made.id}, {"made_at", made.made.at}, {"luminance", made.reference.value}};
  });
}

}  // namespace

std::vector<Route> bench_routes() {
  return {{"GET", "/api/bench", Access::signed_in, await_state},
          {"GET", "/api/bench/picture", Access::signed_in, live_picture},
          {"POST", "/api/bench/lot", Access::signed_in, choose_lot},
          {"POST", "/api/bench/next", Access::signed_in, choose_fault},
          {"GET", "/api/lot/checklist", Access::signed_in, show_checklist},
          {"POST", "/api/lot/review", Access::signed_in, review},
          {"GET", "/api/mark", Access::signed_in, show_mark},
          {"POST", "/api/bench/test", Access::signed_in, start_test},
          {"POST", "/api/bench/stop", Access::signed_in, stop},
          {"POST", "/api/setup/view", Access::engineer, view},
          {"POST", "/api/setup/doctor", Access::engineer, doctor},
          {"POST", "/api/setup/calibrate", Access::engineer, calibrate}};
}

}  // namespace oledqc
