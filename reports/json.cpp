#include "reports/json.hpp"

#include <fmt/format.h>

#include "base/stored_message.hpp"
#include "reports/formats/markup.hpp"
#include "spec/cosmetic/second_look.hpp"
#include "spec/measurements.hpp"
#include "spec/run_source.hpp"

namespace oledqc {
namespace {

template <class Q>
Json value_or_null(const std::optional<Q>& quantity) {
  return quantity ? Json(quantity->value) : Json();
}

template <class Q>
Json json_of(const Limits<Q>& limits) {
  return {{"min", value_or_null(limits.min)}, {"max", value_or_null(limits.max)}};
}

Json json_of(const RailSpec& rail) {
  return {{"voltage", rail.voltage.value},
          {"operating", json_of(rail.operating)},
          {"absolute_max", value_or_null(rail.absolute_max)},
          {"max_current", value_or_null(rail.max_current)},
          {"max_sleep_current", value_or_null(rail.max_sleep_current)}};
}

/// A mark that nobody has confirmed stays among the run's defects, and is listed again under a key that says so.
Json brief_json_of(const Run& run) {
  const Json findings = run.result ? oledqc::json_of(run.result->defects) : Json::array();
  Json entry{{"run", run.id},
             {"started_at", run.start.started.at},
             {"verdict", run.result ? Json(name_of(run.result->verdict)) : Json()},
             {"voided", run.voided.has_value()},
             {"defects", findings}};
  if (run.start.socket) entry["socket"] = *run.start.socket;
  if (run.is_unanswered() && !findings.empty()) entry["unconfirmed_marks"] = findings;
  if (run.result && run.result->incomplete) entry["incomplete"] = true;
  return entry;
}

Json json_of(const TestedModule& module, const std::vector<Run>& runs) {
  Json unit{{"serial", module.serial},
            {"verdict", module.standing == Standing::voided ? name_of(module.standing) : name_of(module.verdict)},
            {"standing", name_of(module.standing)},
            {"awaits", module.awaits ? Json(name_of(*module.awaits)) : Json()}};
  if (module.awaits_checklist) unit["checklist_open"] = true;
  if (module.passed_on_retest()) unit["passed_on_retest"] = true;
  if (module.is_in_doubt) unit["in_doubt"] = true;
  for (const std::size_t index : module.runs) unit["runs"].push_back(brief_json_of(runs[index]));
  return unit;
}

Json json_of(const std::vector<MeasurementSummary>& summaries) {
  Json list = Json::array();
  for (const MeasurementSummary& summary : summaries) {
    list.push_back({{"name", summary.limits.name},
                    {"unit", summary.limits.unit},
                    {"min", or_null(summary.limits.min)},
                    {"max", or_null(summary.limits.max)},
                    {"limit_basis", summary.limits.basis ? Json(name_of(*summary.limits.basis)) : Json()},
                    {"outside", summary.outside},
                    {"over_range", summary.over_range},
                    {"mean", summary.values.empty() ? Json() : Json(summary.mean())},
                    {"values", summary.values}});
  }
  return list;
}

}  // namespace

Json marked(Json entry, bool simulated) {
  entry["simulated"] = simulated;
  if (simulated) entry["notice"] = "SIMULATED";
  return entry;
}

void put_message(Json& entry, const char* key, const Message& message) {
  entry[key] = message.english();
  if (!message.empty()) entry["messages"][key] = coded_form(message);
}

void put_messages(Json& entry, const char* key, const std::vector<Message>& messages) {
  Json english = Json::array();
  Json coded = Json::array();
  for (const Message& message : messages) {
    english.push_back(message.english());
    coded.push_back(coded_form(message));
  }
  entry[key] = english;
  if (!messages.empty()) entry["messages"][key] = coded;
}

Json json_of(const Alarm& alarm) {
  Json entry{{"kind", name_of(alarm.kind)}, {"subject", alarm.subject}};
  put_message(entry, "text", alarm.text);
  return entry;
}

Json json_of(const Defect& defect) {
  Json entry{{"code", defect.code}};
  if (defect.row) entry["row"] = *defect.row;
  if (defect.column) entry["column"] = *defect.column;
  const MarkSize& size = defect.size;
  for (const auto& [key, length] : {std::pair("x_mm", size.x),
                                    {"y_mm", size.y},
                                    {"diameter_mm", size.diameter},
                                    {"width_mm", size.width},
                                    {"length_mm", size.length}}) {
    if (length) entry[key] = *length;
  }
  if (size.number) entry.update({{"number", *size.number}, {"zone", size.zone}, {"near_limit", size.near_limit}});
  if (defect.by_eye) entry["by_eye"] = true;
  if (!defect.set_aside.empty()) put_message(entry, "set_aside", defect.set_aside);
  if (is_left_unjudged(defect)) entry["unjudged"] = true;
  entry["class"] = name_of(defect.defect_class);
  put_message(entry, "detail", defect.detail);
  if (const auto& area = defect.area) {
    entry["area"] = {{"row", area->row}, {"column", area->column}, {"rows", area->rows}, {"columns", area->columns}};
  }
  return entry;
}

Json json_of(const Measurement& reading) {
  Json entry{{"name", reading.name},
             {"value", reading.value},
             {"unit", reading.unit},
             {"min", or_null(reading.min)},
             {"max", or_null(reading.max)}};
  if (reading.over_range) entry["over_range"] = true;
  if (reading.basis) entry["limit_basis"] = name_of(*reading.basis);
  if (is_near_miss(reading)) entry["near_miss"] = true;
  return entry;
}

Json json_of(const RunResult& result) {
  Json entry{{"verdict", name_of(result.verdict)}};
  if (!result.reason.empty()) put_message(entry, "reason", result.reason);
  entry.update({{"defects", json_of(result.defects)},
                {"measurements", json_of(result.measurements)},
                {"margins", json_of(result.margins)},
                {"not_measured", result.not_measured},
                {"conditions", json_of(result.conditions)},
                {"bench_ms", result.bench_ms},
                {"analysis_ms", result.analysis_ms},
                {"usb_round_trips", result.usb_round_trips},
                {"marks", json_of(result.marks)},
                {"by_camera", result.by_camera},
                {"checklist", result.checklist},
                {"checklist_open", !result.awaiting.empty()},
                {"incomplete", result.incomplete}});
  put_messages(entry, "warnings", result.warnings());
  if (!result.cosmetic_note.empty()) put_message(entry, "cosmetic_note", result.cosmetic_note);
  if (result.doubt) {
    entry["doubt"] = name_of(*result.doubt);
    put_message(entry, "advice", advice_on(*result.doubt));
  }
  return entry;
}

Json json_of(const Run& run) {
  const RunStart& start = run.start;
  Json entry{{"run", run.id},
             {"serial", start.serial},
             {"started_at", start.started.at},
             {"operator", start.started.by},
             {"program_version", start.program_version},
             {"verdict", nullptr},
             {"voided", run.voided.has_value()}};
  if (run.result) entry.update(json_of(*run.result));
  if (run.voided) entry["voiding"] = json_of(Ruling{run.voided->signature, run.voided->reason});
  if (start.socket) entry["socket"] = *start.socket;
  if (!start.inspected_by.empty()) entry["inspected_by"] = start.inspected_by;
  if (!start.inspected_on.empty()) entry["inspected_on"] = start.inspected_on;
  if (!run.fetched_from.empty()) entry["fetched_from"] = run.fetched_from;
  if (start.exposure_seconds) entry["exposure_hours"] = *start.exposure_seconds / 3600;
  if (start.call_by_eye) entry["call_by_eye"] = name_of(*start.call_by_eye);
  if (run.reviewed) entry["review"] = {{"by", run.reviewed->by}, {"at", run.reviewed->at}};
  if (start.imported_from.empty()) {
    entry.update({{"bench", start.bench},
                  {"interface", name_of(start.interface.value())},
                  {"supply", name_of(start.supply.value())},
                  {"calibration", or_null(start.calibration_id)}});
  } else if (is_from_pictures(start)) {
    entry.update({{"bench", start.bench}, {"pictures_from", start.imported_from}});
  } else {
    entry["imported_from"] = start.imported_from;
  }
  return entry;
}

Json json_of(const Lot& lot, const Run& run) {
  Json entry =
      marked({{"lot", lot.name}, {"product", lot.product_id}, {"lot_status", name_of(lot.status)}}, lot.simulated);
  entry.update(json_of(run));
  return entry;
}

Json json_of(const Switch& made) {
  Json entry{{"class", name_of(made.defect_class)}};
  put_message(entry, "change", made.change);
  return entry;
}

Json json_of(const Risk& risk) {
  Json entry{{"distribution", lower_case(name_of(risk.distribution))},
             {"producer_risk", risk.producer_risk},
             {"limiting_quality", or_null(risk.limiting_quality)},
             {"aoql", risk.aoql}};
  for (const OperatingPoint& point : risk.curve) {
    entry["curve"].push_back(
        {{"quality", point.quality}, {"acceptance", point.acceptance}, {"outgoing", point.outgoing}});
  }
  return entry;
}

Json json_of(const Pick& pick) {
  Json entry{{"round", pick.round},
             {"position", pick.position},
             {"box", or_null(pick.box)},
             {"tray", or_null(pick.tray)},
             {"pocket", or_null(pick.pocket)}};
  if (!pick.serial.empty()) entry["serial"] = pick.serial;
  return entry;
}

Json json_of(const Ruling& ruling) {
  return {{"by", ruling.signature.by}, {"at", ruling.signature.at}, {"reason", ruling.reason}};
}

Json json_of(const AuditEntry& entry) {
  Json line{{"id", entry.id},           {"at", entry.signature.at},
            {"by", entry.signature.by}, {"action", name_of(entry.action)},
            {"subject", entry.subject}, {"lot", entry.lot.empty() ? Json() : Json(entry.lot)}};
  put_message(line, "reason", entry.reason);
  line["typed_by"] = entry.signature.typed_by.empty() ? Json() : Json(entry.signature.typed_by);
  if (!entry.merged_into.empty()) line["merged_into"] = entry.merged_into;
  if (!entry.stream) return line;
  line.update({{"product", entry.stream->product}, {"supplier", entry.stream->supplier}});
  return marked(line, entry.stream->simulated);
}

Json json_of(const Stream& stream, const std::map<DefectClass, Switching>& states) {
  Json entry = marked({{"product", stream.product}, {"supplier", stream.supplier}}, stream.simulated);
  for (const auto& [defect_class, state] : states) {
    Json class_entry{{"name", name_of(defect_class)},
                     {"severity", name_of(state.severity())},
                     {"discontinued", state.discontinued()},
                     {"may_reduce", state.may_reduce()}};
    put_message(class_entry, "reason", state.reason());
    put_messages(class_entry, "outlook", state.outlook());
    entry["classes"].push_back(class_entry);
  }
  return entry;
}

Json json_of(const Plan& plan) {
  Json entry{{"aql", plan.aql.value()},
             {"plan_letter", std::string{plan.plan_letter}},
             {"inspect_all", plan.inspect_all},
             {"sampling", name_of(plan.sampling())}};
  for (const Stage& stage : plan.stages) {
    entry["stages"].push_back({{"sample_size", stage.sample_size}, {"ac", or_null(stage.ac)}, {"re", stage.re}});
  }
  return entry;
}

Json json_of(const Product& product) {
  const Glass& glass = product.glass;
  Json entry{{"id", product.id},
             {"description", product.description},
             {"columns", glass.columns},
             {"rows", glass.rows},
             {"pitch_mm", {glass.pitch_x.value, glass.pitch_y.value}},
             {"dot_mm", {glass.dot_x.value, glass.dot_y.value}}};
  for (const Interface interface : product.interfaces) entry["interfaces"].push_back(name_of(interface));
  entry["reliability_tests"] = Json::array();
  for (const ReliabilityTest& test : product.endurance.tests) {
    entry["reliability_tests"].push_back({{"id", test.id},
                                          {"conditions", test.conditions},
                                          {"hours", test.duration.value / 3600},
                                          {"powered", test.powered}});
  }
  entry["vdd"] = product.vdd ? json_of(*product.vdd) : Json();
  for (const auto& [supply, spec] : product.supplies) {
    Json& supply_entry = entry["supplies"][name_of(supply)] = json_of(spec.rail);
    supply_entry["current_lit"] = spec.current_lit.value;
    supply_entry["luminance"] = json_of(spec.luminance);
    supply_entry["init"] = spec.init.text();
  }
  entry["cie_x"] = json_of(product.cie_x);
  entry["cie_y"] = json_of(product.cie_y);
  entry["level"] = name_of(product.level);
  for (const auto& [defect_class, aql] : product.aql) entry["aql"][name_of(defect_class)] = aql.value();
  entry["per_box"] = or_null(product.per_box);
  entry["trays_per_box"] = or_null(product.trays_per_box);
  for (const auto& [code, defect_class] : product.cosmetic.codes) entry["cosmetic_codes"][code] = name_of(defect_class);
  entry["serial_forms"] = product.serial_forms;
  entry["controller"] = name_of(product.controller_chip);
  entry["first_column"] = glass.first_column;
  entry["zones"] = Json::array();
  for (const Zone& zone : glass.zones)
    entry["zones"].push_back({{"rows", zone.rows}, {"colour", name_of(zone.colour)}, {"gap", zone.gap}});
  constexpr std::array tables{"sources", "assumed", "golden"};
  for (const char* table : tables) entry[table] = Json::object();
  for (const auto& [key, origin] : product.provenance)
    entry[tables.at(static_cast<std::size_t>(origin.basis))][key] = origin.text;
  return entry;
}

Json json_of(const Lot& lot, const LotTally& standing) {
  const bool awaits_person = !lot.closed && standing.is_contradicted();
  Json entry{{"lot", lot.name},
             {"product", lot.product_id},
             {"supplier", lot.supplier},
             {"size", lot.size},
             {"status", name_of(lot.status)},
             {"purpose", name_of(lot.purpose)},
             {"parent", lot.parent.empty() ? Json() : Json(lot.parent)},
             {"level", name_of(lot.level)},
             {"sampling", name_of(lot.sampling)},
             {"sample_seed", lot.sample_seed},
             {"opened_at", lot.opened.at},
             {"closed_at", lot.closed ? Json(lot.closed->at) : Json()},
             {"outcome", name_of(lot.ruling      ? lot.status
                                 : awaits_person ? LotStatus::open
                                                 : standing.outcome())},
             {"contradicted", awaits_person},
             {"failed_beyond_sample", standing.failed_beyond_sample()},
             {"take_out", serials_to_take_out(lot, standing)},
             {"ruling", lot.ruling ? json_of(*lot.ruling) : Json()},
             {"modules_wanted", standing.modules_wanted()},
             {"checklists_open", standing.checklists_open()},
             {"retests_wanted", standing.retests_wanted()}};
  put_message(entry, "reason", sentences(reasons_for(lot, standing)));
  if (const auto& figures = standing.production) {
    entry["production"] = {{"tested", figures->tested()},
                           {"passed_on_retest", figures->passed_on_retest},
                           {"first_pass_yield", or_null(figures->first_pass_yield())},
                           {"final_yield", or_null(figures->final_yield())},
                           {"modules_per_hour", or_null(figures->modules_per_hour)},
                           {"stop_after", or_null(lot.stop_after)}};
  }
  for (const SocketYield& socket : standing.sockets) {
    entry["sockets"].push_back({{"bench", socket.bench},
                                {"socket", socket.socket},
                                {"passed", socket.passed},
                                {"failed", socket.failed},
                                {"errors", socket.errors},
                                {"yield", or_null(socket.yield())},
                                {"worse_than_others", is_worse_than_others(socket, standing.sockets)}});
  }
  for (std::size_t i = 0; i < standing.classes.size(); ++i) {
    const ClassTally& class_tally = standing.classes[i];
    Json class_entry{{"name", name_of(class_tally.defect_class)},
                     {"aql", class_tally.plan.aql.value()},
                     {"severity", name_of(class_tally.plan.severity)},
                     {"sample_size", class_tally.sample_size()},
                     {"ac", or_null(class_tally.stage().ac)},
                     {"re", class_tally.stage().re},
                     {"inspected", class_tally.inspected},
                     {"defectives", class_tally.defectives},
                     {"inspected_beyond_sample", class_tally.inspected_beyond},
                     {"defectives_beyond_sample", class_tally.defectives_beyond},
                     {"outcome", name_of(class_tally.outcome())},
                     {"inspect_all", class_tally.plan.inspect_all},
                     {"stage", class_tally.stage_index + 1},
                     {"stages", json_of(class_tally.plan)["stages"]}};
    put_message(class_entry, "severity_reason", lot.plans.at(i).severity_reason);
    entry["classes"].push_back(class_entry);
  }
  return marked(entry, lot.simulated);
}

Json json_of(const Lot& lot, const std::vector<Run>& runs, const LotTally& standing) {
  Json entry = json_of(lot, standing);
  entry["units"] = Json::array();
  for (const TestedModule& module : standing.modules) entry["units"].push_back(json_of(module, runs));
  return entry;
}

Json json_of(const LotReport& report) {
  Json entry = json_of(report.lot, report.runs, report.standing);
  entry["decision"] = report.lot.closed ? name_of(report.lot.status) : "undecided";
  for (Json& class_entry : entry["classes"]) {
    const auto risk = report.risks.find(parse_named<DefectClass>(class_entry["name"].get<std::string>(), "class"));
    class_entry["risk"] = risk == report.risks.end() ? Json() : json_of(risk->second);
  }
  entry["defects_by_kind"] = Json::array();
  for (const DefectKind& kind : report.defects_by_kind) {
    entry["defects_by_kind"].push_back(
        {{"code", kind.code}, {"class", name_of(kind.defect_class)}, {"modules", kind.modules}});
  }
  Json near_misses = Json::array();
  for (const NearMiss& miss : report.near_misses) {
    near_misses.push_back(
        {{"serial", miss.serial}, {"run", miss.run}, {"name", miss.margin.name}, {"value", miss.margin.value}});
  }
  entry.update({{"profile", json_of(report.product)},
                {"measurements", json_of(report.measurements)},
                {"margins", json_of(report.margins)},
                {"near_misses", near_misses},
                {"conditions", json_of(report.conditions)},
                {"not_measured", report.not_measured},
                {"failed_earlier", report.failed_earlier},
                {"audit", json_of(report.audit)},
                {"seal", {{"link", report.seal_link}, {"hash", report.seal_hash}}},
                {"written_at", report.written_at},
                {"runs", json_of(report.runs)}});
  put_message(entry, "hold", report.hold);
  for (Json& run : entry["runs"]) {
    const auto picture = report.pictures.find(run["run"].get<std::int64_t>());
    if (picture != report.pictures.end()) run["picture_jpeg_base64"] = base64(picture->second);
  }
  return entry;
}

}  // namespace oledqc
