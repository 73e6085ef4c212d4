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

void insert_entry(Database& db, const AuditEntry& entry, std::optional<std::int64_t> lot_id,
                  const SerialList& serials = {}) {
  const auto of_stream = [&](auto member) {
    return entry.stream ? std::optional(*entry.stream.*member) : std::nullopt;
  };
  const auto supplier = entry.merged_into.empty() ? of_stream(&Stream::supplier) : entry.merged_into;
  db.write([&] {
    const std::int64_t id = db.insert(
        "INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, 0), nullif(?, ''))",
        name_of(entry.action), entry.signature.by, entry.signature.at, entry.subject, entry.reason.english(), lot_id,
        of_stream(&Stream::product), supplier, of_stream(&Stream::simulated), message_column(entry.reason),
        entry.signature.typed_by, entry.version, entry.details);
    int position = 0;
    for (const SerialRange& range : serials)
      db.execute("INSERT INTO listed_serials VALUES (?, ?, ?, ?, ?)", id, ++position, range.first(), range.last(),
                 range.stem());
    seal(db, Record::audit, id);
  });
}

template <class... Values>
std::vector<AuditEntry> entries_where(Database& db, const std::string& condition, const Values&... values) {
  const std::string sql =
      "SELECT audit.*, lots.name AS lot, (SELECT place FROM ledger WHERE record = 'audit' AND record_id = audit.id) AS "
      "place FROM audit LEFT JOIN lots ON lots.id = lot_id WHERE " +
      condition + " ORDER BY place, audit.id";
  std::vector<AuditEntry> entries;
  for (Query row = db.query(sql.c_str(), values...); row.next();) {
    const auto action = parse_named<Action>(row.text("action"), "action");
    entries.push_back({.action = action,
                       .signature = {row.text("done_by"), row.text("done_at"), row.text("typed_by")},
                       .subject = row.text("subject"),
                       .reason = audit_reason_in(row, action),
                       .lot = row.text("lot"),
                       .id = row.integer("id"),
                       .merged_into = action == Action::supplier_merged ? row.text("supplier") : "",
                       .version = row.small("version"),
                       .details = row.text("details"),
                       .place = row.text("place")});
    if (!row.is_null("product"))
      entries.back().stream = {row.text("product"), row.text("supplier"), row.flag("simulated")};
  }
  return entries;
}

}  // namespace

void add_audit(Database& db, const AuditEntry& entry) { insert_entry(db, entry, std::nullopt); }

void add_lot_audit(Database& db, const Lot& lot, AuditEntry entry, const SerialList& serials) {
  entry.stream = lot.stream();
  insert_entry(db, entry, lot.id, serials);
}

std::vector<AuditEntry> load_audit(Database& db, std::optional<std::int64_t> lot_id) {
  return lot_id ? entries_where(db, "lot_id = ?", lot_id) : entries_where(db, "true");
}

std::vector<AuditEntry> load_audit_of(Database& db, Action action) {
  return entries_where(db, "action = ?", name_of(action));
}

std::vector<AuditEntry> load_audit_of(Database& db, Action action, const Lot& lot) {
  return entries_where(db, "action = ? AND lot_id = ?", name_of(action), lot.id);
}

std::vector<AuditEntry> cancellations_of_successors(Database& db, const Lot& lot) {
  return entries_where(db, "action = 'cancelled' AND parent_id = ?", lot.id);
}

std::vector<AuditEntry> load_audit_after(Database& db, std::int64_t id, std::int64_t most) {
  std::vector<AuditEntry> entries =
      entries_where(db, "audit.id IN (SELECT id FROM audit WHERE id > ? ORDER BY id LIMIT ?)", id, most);
  std::ranges::sort(entries, {}, &AuditEntry::id);
  return entries;
}

AuditEntry load_audit_entry(Database& db, std::int64_t id) { return entries_where(db, "audit.id = ?", id).at(0); }

}  // namespace oledqc
