#include "reports/json.hpp"

#include <fmt/format.h>

#include "base/stored_message.hpp"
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
  if (entry.version != 0) line["version"] = entry.version;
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
                     {"may_reduce", state.may_reduce()},
                     {"may_reduce_by_agreement", state.may_reduce_by_agreement()},
                     {"standard", name_of(state.standard())},
                     {"switching_score", or_null(state.score())}};
    put_message(class_entry, "reason", state.reason());
    put_messages(class_entry, "outlook", state.outlook());
    entry["classes"].push_back(class_entry);
  }
  return entry;
}

Json letter_json(char letter) { return letter == no_letter ? Json() : Json(std::string{letter}); }

Json revision_json(const std::optional<Revision>& revision) {
  Json keys{{"revision", nullptr}, {"adopted_by", nullptr}, {"adopted_at", nullptr}};
  if (revision) keys["revision"] = revision->number;
  if (revision && revision->adopted)
    keys.update({{"adopted_by", revision->adopted->by}, {"adopted_at", revision->adopted->at}});
  return keys;
}

Json json_of(const Order& order) {
  return {{"customer", order.customer}, {"po", order.number}, {"date_code", order.date_code}};
}

Json json_of(const Plan& plan) {
  Json entry{{"aql", plan.aql.value()},
             {"plan_letter", letter_json(plan.plan_letter)},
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

}  // namespace oledqc
