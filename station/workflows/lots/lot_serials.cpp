#include "station/workflows/lots/lot_serials.hpp"

#include "db/audit.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/serial_lists.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/import/packing_list.hpp"
#include "station/workflows/lots/lot_state.hpp"

namespace oledqc {
namespace {

constexpr std::size_t most_ranges_named = 5;

std::optional<Lot> lot_with_list(Database& db, Lot lot) {
  while (!has_serial_list(db, lot)) {
    if (lot.parent.empty()) return std::nullopt;
    lot = load_lot(db, lot.parent);
  }
  return lot;
}

/// Two ranges overlap only if one holds an end of the other. So this looks for our ends in other lots, which finds a
/// list that was given twice, or a range that starts too early.
Message overlap_warning(Database& db, const Lot& lot, const SerialList& serials) {
  constexpr std::size_t most_ranges_tried = 200;
  for (const SerialRange& range : std::span(serials).first(std::min(serials.size(), most_ranges_tried))) {
    for (const std::string& serial : {range.first(), range.last()}) {
      for (const std::int64_t id : lots_listing(db, serial)) {
        const Lot other = load_lot_with_id(db, id);
        if (id != lot.id && other.status != LotStatus::cancelled && other.product_id == lot.product_id &&
            other.simulated == lot.simulated && other.parent.empty() && lot.parent.empty())
          return Message("serial_is_in_other_lot", in_quotes(serial), in_quotes(other.name));
      }
    }
  }
  return {};
}

void require_same_modules(Database& db, const Lot& lot, const SerialList& serials) {
  std::vector<std::string> tested;
  for (const TestedModule& module : load_lot_state(db, lot).tally.modules) {
    if (module.deciding_run && !module.serial.starts_with('#')) tested.push_back(module.serial);
  }
  if (serials_in(serials) > lot.size)
    throw InputError(Message("closed_lot_has_fewer_modules", lot.size, serials_in(serials)));
  if (!tested.empty() && unlisted_among(tested, serials).size() == tested.size())
    throw InputError(Message("serials_miss_the_sample", in_quotes(tested.front())));
}

}  // namespace

SerialList read_serials(const SerialSources& sources, const std::string& lot_name) {
  SerialList serials;
  for (const std::string& text : sources.ranges) {
    for (const std::string& part : split(with_each_replaced(text, "，", ","), ',')) {
      if (!trimmed(part).empty()) append(serials, SerialRange::parse(part));
    }
  }
  if (!sources.ranges.empty() && serials.empty()) throw InputError(Message("label_is_empty", "serial"));
  if (!sources.packing_list) return without_repeats(serials);
  try {
    for (const SerialRange& range : read_packing_list(*sources.packing_list, lot_name, sources.table))
      append(serials, range);
  } catch (const InputError& error) {
    throw InputError(Message("packing_list_is_bad", printable(sources.file_name), error.message()));
  }
  return without_repeats(serials);
}

SerialList serial_list_of(Database& db, const Lot& lot) {
  const std::optional<Lot> listing = lot_with_list(db, lot);
  return listing ? load_serial_list(db, *listing) : SerialList();
}

bool is_unlisted(Database& db, const Lot& lot, const std::string& serial) {
  if (serial.empty() || is_module_number(serial)) return false;
  const std::optional<Lot> listing = lot_with_list(db, lot);
  return listing && !lots_listing(db, serial).contains(listing->id);
}

std::vector<std::string> failed_elsewhere(Database& db, const Lot& lot, const SerialList& serials) {
  std::map<std::int64_t, std::vector<std::string>> by_lot;
  for (const auto& [id, serial] : failed_runs_among(db, lot, serials)) by_lot[id].push_back(serial);
  std::map<std::string, std::string> by_key;
  for (const auto& [id, candidates] : by_lot) {
    const Lot other = load_lot_with_id(db, id);
    for (const std::string& serial : candidates) {
      if (!defective_serials(db, other, serial).empty()) by_key.emplace(serial_key(serial), serial);
    }
  }
  std::vector<std::string> failed;
  failed.reserve(by_key.size());
  for (const auto& [key, serial] : by_key) failed.push_back(serial);
  return failed;
}

Json serials_json(const SerialList& serials) {
  constexpr std::size_t most_listed = 100;
  return serials.empty() ? Json()
                         : Json{{"count", serials_in(serials)}, {"ranges", first_ranges(serials, most_listed)}};
}

std::vector<Message> record_serials(Database& db, const Lot& lot, const SerialList& serials, AuditEntry entry) {
  if (lot.closed) require_same_modules(db, lot, serials);
  const std::string ranges = first_few_of(first_ranges(serials, most_ranges_named + 1), most_ranges_named);
  std::vector<Message> warnings;
  if (serials_in(serials) != lot.size)
    warnings.push_back(Message("serials_differ_from_size", serials_in(serials), ranges, lot.size));
  if (const std::vector<std::string> failed = failed_elsewhere(db, lot, serials); !failed.empty())
    warnings.push_back(Message("serials_have_failed", first_few_of(failed, most_ranges_named)));
  if (const Message overlap = overlap_warning(db, lot, serials); !overlap.empty()) warnings.push_back(overlap);
  entry.action = Action::serials_listed;
  entry.subject = fmt::format("{} ({})", ranges, serials_in(serials));
  entry.version = next_version(load_audit_of(db, Action::serials_listed, lot));
  add_lot_audit(db, lot, entry, serials);
  return warnings;
}

}  // namespace oledqc
