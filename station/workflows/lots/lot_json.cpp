#include "station/workflows/lots/lot_json.hpp"

#include "reports/papers/lot_papers.hpp"

namespace oledqc {

Json summary_json(const LotSummary& summary) {
  const LotCounts& counts = summary.counts;
  Json entry = json_of(summary.lot, counts, summary.take_out);
  put_messages(entry, "reasons", reasons_for(summary.lot, counts));
  if (counts.production) put_message(entry, "line_stop", summary.line_stop);
  entry["passed"] = counts.good_modules;
  entry["failed"] = counts.defective_modules;
  return entry;
}

Json summary_json(const LotState& state) { return summary_json(summary_of(state)); }

Json json_of(const LotSummary& summary, const Release& release) {
  const Lot& lot = summary.lot;
  Json whole = summary_json(summary);
  whole["conflicts"] = json_of(release.conflicts());
  const bool has_certificate = obstacle_to_certificate(lot, release.trail, release.hold).empty();
  whole["certificate"] = has_certificate ? Json(certificate_number(lot)) : Json();
  whole["withheld"] = release.is_withheld();
  whole["held"] = lot.status == LotStatus::accepted && !standing_holds(release.trail).empty();
  if (!release.hold.empty()) put_message(whole, "hold", release.hold);
  return whole;
}

Json closing_json(const ClosedLot& closed) {
  Json keys{{"switches", json_of(closed.switches)}};
  if (!closed.recovered.empty()) put_messages(keys, "recovered", closed.recovered);
  return keys;
}

Json closed_summary_json(const ClosedLot& closed) {
  Json summary = summary_json(closed);
  summary.update(closing_json(closed), true);  // Both may have coded messages.
  return summary;
}

Json summary_with_warnings(const OpenedLot& lot) {
  Json summary = summary_json(lot);
  summary.update(warnings_json(lot.warnings), true);
  return summary;
}

Json warnings_json(const std::vector<Message>& warnings) {
  Json keys;
  put_messages(keys, "warnings", warnings);
  return keys;
}

Json suppliers_json(const std::map<std::string, std::vector<std::string>>& suppliers) {
  Json list = Json::array();
  for (const auto& [name, other_names] : suppliers) list.push_back({{"supplier", name}, {"other_names", other_names}});
  return list;
}

Json json_of(const Barcode& barcode) {
  Json fields = Json::object();
  for (const auto& [identifier, value] : barcode.fields) fields[identifier] = value;
  return {{"kind", name_of(barcode.kind)},       {"fields", fields},
          {"serial", or_null(barcode.serial())}, {"lot", or_null(barcode.lot())},
          {"po", barcode.order_number()},        {"date_code", barcode.date_code()}};
}

Json json_of(const StreamSwitching& switching) { return json_of(switching.stream, switching.classes); }

}  // namespace oledqc
