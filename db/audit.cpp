#include "db/audit.hpp"

#include "db/ledger.hpp"
#include "db/message_columns.hpp"

namespace oledqc {
namespace {

/// Before schema 6 only two actions had the program's words for a reason. The others have a user's, which must stay
/// as they were typed, even if they read like a message.
Message audit_reason_in(const Query& row, Action action) {
  const bool is_message = !row.is_null("reason_message") || action == Action::conflict || action == Action::overruled;
  return is_message ? message_in(row, "reason") : Message::verbatim(row.text("reason"));
}

}  // namespace

void add_audit(Database& db, const AuditEntry& entry) {
  const auto of_stream = [&](auto member) {
    return entry.stream ? std::optional(*entry.stream.*member) : std::nullopt;
  };
  db.write([&] {
    seal(db, Record::audit,
         db.insert("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, (SELECT id FROM lots WHERE name = ?), ?, ?, ?, ?)",
                   name_of(entry.action), entry.signature.by, entry.signature.at, entry.subject, entry.reason.english(),
                   entry.lot, of_stream(&Stream::product), of_stream(&Stream::supplier), of_stream(&Stream::simulated),
                   message_column(entry.reason)));
  });
}

void add_lot_audit(Database& db, const Lot& lot, AuditEntry entry) {
  entry.lot = lot.name;
  entry.stream = lot.stream();
  add_audit(db, entry);
}

std::vector<AuditEntry> load_audit(Database& db, std::optional<std::int64_t> lot_id) {
  const std::string select = "SELECT audit.*, lots.name AS lot FROM audit LEFT JOIN lots ON lots.id = lot_id ";
  Query row = lot_id ? db.query((select + "WHERE lot_id = ? ORDER BY audit.id").c_str(), lot_id)
                     : db.query((select + "ORDER BY audit.id").c_str());
  std::vector<AuditEntry> entries;
  while (row.next()) {
    const auto action = parse_named<Action>(row.text("action"), "action");
    entries.push_back({.action = action,
                       .signature = {row.text("done_by"), row.text("done_at")},
                       .subject = row.text("subject"),
                       .reason = audit_reason_in(row, action),
                       .lot = row.text("lot"),
                       .id = row.integer("id")});
    if (!row.is_null("product"))
      entries.back().stream = {row.text("product"), row.text("supplier"), row.flag("simulated")};
  }
  return entries;
}

}  // namespace oledqc
