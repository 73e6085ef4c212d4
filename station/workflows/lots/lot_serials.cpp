#include "station/workflows/lots/lot_serials.hpp"

#include "db/audit.hpp"
#include "db/lots.hpp"
#include "db/serial_lists.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/import/packing_list.hpp"

namespace oledqc {
namespace {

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

}  // namespace

SerialList read_serials(const SerialSources& sources, const std::string& lot_name) {
  SerialList serials;
  for (const std::string& text : sources.ranges) {
    for (const std::string& part : split(with_each_replaced(text, "，", ","), ',')) {
      if (!trimmed(part).empty()) append(serials, SerialRange::parse(part));
    }
  }
  if (!sources.ranges.empty() && serials.empty()) throw InputError(Message("label_is_empty", "serial"));
  if (!sources.packing_list) return serials;
  try {
    for (const SerialRange& range : read_packing_list(*sources.packing_list, lot_name, sources.table))
      append(serials, range);
  } catch (const InputError& error) {
    throw InputError(Message("packing_list_is_bad", printable(sources.file_name), error.message()));
  }
  return serials;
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

std::vector<Message> record_serials(Database& db, const Lot& lot, const SerialList& serials, AuditEntry entry) {
  std::vector<Message> warnings;
  if (serials_in(serials) != lot.size)
    warnings.push_back(Message("serials_differ_from_size", serials_in(serials), lot.size));
  if (const Message overlap = overlap_warning(db, lot, serials); !overlap.empty()) warnings.push_back(overlap);
  entry.action = Action::serials_listed;
  entry.subject = std::to_string(serials_in(serials));
  entry.version = next_version(load_audit_of(db, Action::serials_listed, lot));
  add_lot_audit(db, lot, entry, serials);
  return warnings;
}

}  // namespace oledqc
