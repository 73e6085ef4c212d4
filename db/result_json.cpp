#include "db/result_json.hpp"

#include <cmath>

#include "base/stored_message.hpp"

namespace oledqc {
namespace {

template <class Value, class Type>
concept Is = std::same_as<std::remove_const_t<Value>, Type>;

// Each type's fields are listed once, for writing and for reading.

void for_each_field(Is<Area> auto& area, const auto& visit) {
  visit("column", area.column);
  visit("row", area.row);
  visit("columns", area.columns);
  visit("rows", area.rows);
}

void for_each_field(Is<MarkSize> auto& size, const auto& visit) {
  visit("x", size.x);
  visit("y", size.y);
  visit("diameter", size.diameter);
  visit("width", size.width);
  visit("length", size.length);
  visit("edge_length", size.edge_length);
  visit("zone", size.zone);
  visit("number", size.number);
  visit("near_limit", size.near_limit);
}

void for_each_field(Is<Defect> auto& defect, const auto& visit) {
  visit("code", defect.code);
  visit("detail", defect.detail);
  visit("row", defect.row);
  visit("column", defect.column);
  visit("area", defect.area);
  visit("class", defect.defect_class);
  visit("by_eye", defect.by_eye);
  visit("size", defect.size);
  visit("set_aside", defect.set_aside);
}

void for_each_field(Is<Measurement> auto& reading, const auto& visit) {
  visit("name", reading.name);
  visit("value", reading.value);
  visit("unit", reading.unit);
  visit("min", reading.min);
  visit("max", reading.max);
  visit("over_range", reading.over_range);
  visit("basis", reading.basis);
}

void for_each_field(Is<RunResult> auto& result, const auto& visit) {
  visit("verdict", result.verdict);
  visit("reason", result.reason);
  visit("defects", result.defects);
  visit("measurements", result.measurements);
  visit("conditions", result.conditions);
  visit("not_measured", result.not_measured);
  visit("bench_ms", result.bench_ms);
  visit("analysis_ms", result.analysis_ms);
  visit("usb_round_trips", result.usb_round_trips);
  visit("marks", result.marks);
  visit("by_camera", result.by_camera);
  visit("checklist", result.checklist);
  visit("awaiting", result.awaiting);
  visit("cosmetic_note", result.cosmetic_note);
  visit("incomplete", result.incomplete);
  visit("margins", result.margins);
  visit("doubt", result.doubt);
}

template <class Value>
concept Scalar = std::is_arithmetic_v<Value> || std::same_as<Value, std::string>;
template <class Value>
concept Optional = std::same_as<Value, std::optional<typename Value::value_type>>;

template <class Value>
StoredJson encode_field(const Value& value) {
  if constexpr (Scalar<Value>) {
    return value;
  } else if constexpr (Named<Value>) {
    return name_of(value);
  } else if constexpr (std::same_as<Value, Message>) {
    return StoredJson::array({stored_form(value), value.english()});
  } else if constexpr (Optional<Value>) {
    return value ? encode_field(*value) : StoredJson();
  } else if constexpr (std::ranges::range<Value>) {
    StoredJson list = StoredJson::array();
    for (const auto& item : value) list.push_back(encode_field(item));
    return list;
  } else {
    StoredJson object;
    for_each_field(value, [&](const char* key, const auto& field) { object[key] = encode_field(field); });
    return object;
  }
}

/// A field that is null or absent keeps its default, so that a newer release can read what an older one left.
template <class Value>
void decode_field(const StoredJson& json, Value& value) {
  if (json.is_null()) return;
  if constexpr (Scalar<Value>) {
    value = json.get<Value>();
  } else if constexpr (Named<Value>) {
    value = find_named<Value>(json.get<std::string>()).value();
  } else if constexpr (std::same_as<Value, Message>) {
    value = read_stored_message(json.at(0).get<std::string>(), json.at(1).get<std::string>());
  } else if constexpr (Optional<Value>) {
    decode_field(json, value.emplace());
  } else if constexpr (std::ranges::range<Value>) {
    for (const StoredJson& item : json) decode_field(item, value.emplace_back());
  } else {
    for_each_field(value, [&](const char* key, auto& field) { decode_field(json.value(key, StoredJson()), field); });
  }
}

}  // namespace

StoredJson stored_json(const RunResult& result) {
  // JSON has no form for a reading that is not a number, and it must not come back as zero.
  RunResult finite = result;
  for (std::vector<Measurement>* readings : {&finite.measurements, &finite.conditions, &finite.margins})
    std::erase_if(*readings, [](const Measurement& reading) { return !std::isfinite(reading.value); });
  return encode_field(finite);
}

RunResult result_from_json(const StoredJson& json) {
  RunResult result;
  decode_field(json, result);
  return result;
}

}  // namespace oledqc
