#pragma once

#include "reports/long_json.hpp"
#include "reports/lot_report.hpp"
#include "reports/statistics/alarms.hpp"
#include "spec/sampling/draw.hpp"
#include "spec/sampling/switching.hpp"

// Each thing has one JSON form, which the command line, the report and the console share.
// Keys may be added, but never changed.
namespace oledqc {

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// Adds `simulated`, and the notice where it is true.
Json marked(Json entry, bool simulated);

/// Sets `entry[key]` to the message's English, and `entry["messages"][key]` to its coded form, from which the console
/// words it in any language. An empty message has no coded form.
void put_message(Json& entry, const char* key, const Message& message);
/// Does the same for a list of messages, with a list in each of the two places.
void put_messages(Json& entry, const char* key, const std::vector<Message>& messages);

Json letter_json(char letter);
/// Gives the keys `revision`, `adopted_by` and `adopted_at`.
Json revision_json(const std::optional<Revision>& revision);

Json json_of(const Order& order);
Json json_of(const Alarm& alarm);
Json json_of(const Defect& defect);
Json json_of(const Measurement& reading);
Json json_of(const RunResult& result);
Json json_of(const Run& run);
Json json_of(const Lot& lot, const Run& run);
Json json_of(const Switch& made);
Json json_of(const Plan& plan);
Json json_of(const Risk& risk);
Json json_of(const Pick& pick);
Json json_of(const Product& product);
Json json_of(const Ruling& ruling);
Json json_of(const AuditEntry& entry);
Json json_of(const Stream& stream, const std::map<DefectClass, Switching>& states);
/// This form leaves out the lot's units.
Json json_of(const Lot& lot, const LotCounts& standing, const std::vector<std::string>& take_out);
/// Adds the list `units`. The modules and their runs must outlive the result, and so must a report.
LongJson with_units(Json lot, const std::vector<TestedModule>& modules, const std::vector<Run>& runs);
LongJson json_of(const LotReport& report);

template <class Item>
Json json_of(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(json_of(item));
  return list;
}

}  // namespace oledqc
