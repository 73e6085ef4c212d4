#include "db/changes.hpp"

#include <charconv>

namespace oledqc {

std::string cursor_at(Database& db, std::int64_t link) {
  Query row = db.query("SELECT link || '.' || substr(hash, 1, 16) AS cursor FROM ledger WHERE link = ?", link);
  return row.next() ? row.text("cursor") : "0";
}

std::optional<std::int64_t> link_of_cursor(Database& db, const std::string& cursor) {
  std::int64_t link = 0;
  std::from_chars(cursor.data(), cursor.data() + cursor.size(), link);
  return cursor_at(db, link) == cursor ? std::optional(link) : std::nullopt;
}

std::vector<Change> changes_after(Database& db, std::int64_t link, std::int64_t most) {
  constexpr const char* sql = R"(
    SELECT link, uid, record, record_id, station, coalesce(run.lot_id, audit.lot_id) AS lot_id,
      coalesce(run.study_id, event.study_id, CASE record WHEN 'study' THEN record_id END) AS study_id
    FROM record_ids
    LEFT JOIN (SELECT id, lot_id, study_id FROM runs) AS run ON record IN ('result', 'review', 'voiding') AND run.id = record_id
    LEFT JOIN audit ON record = 'audit' AND audit.id = record_id
    LEFT JOIN study_events AS event ON record = 'event' AND event.id = record_id
    WHERE link > ? AND +record IN ('result', 'review', 'voiding', 'audit', 'calibration', 'study', 'event')
    ORDER BY link LIMIT ?)";
  std::vector<Change> changes;
  for (Query row = db.query(sql, link, most); row.next();) {
    changes.push_back({.link = row.integer("link"),
                       .cursor = cursor_at(db, row.integer("link")),
                       .uid = row.text("uid"),
                       .record = parse_named<Record>(row.text("record"), "record"),
                       .id = row.integer("record_id"),
                       .station = row.text("station"),
                       .lot_id = row.optional_small("lot_id"),
                       .study_id = row.optional_small("study_id")});
  }
  return changes;
}

void choose_webhooks(Database& db, const std::set<std::string>& addresses) {
  std::set<std::string> added;
  std::ranges::transform(addresses, std::inserter(added, added.end()), digest_of);
  db.write([&] {
    std::vector<std::string> left_out;
    std::int64_t start = last_link(db);
    for (Query row = db.query("SELECT digest, CAST(cursor AS INTEGER) AS link FROM local_webhooks"); row.next();) {
      if (added.erase(row.text("digest")) != 0) continue;
      left_out.push_back(row.text("digest"));
      start = std::min(start, row.integer("link"));
    }
    // One that is only left out for a while goes on later where it was.
    if (added.empty()) return;
    for (const std::string& digest : left_out) db.execute("DELETE FROM local_webhooks WHERE digest = ?", digest);
    for (const std::string& digest : added)
      db.execute("INSERT INTO local_webhooks VALUES (?, ?)", digest, cursor_at(db, start));
  });
}

std::string webhook_cursor(Database& db, const std::string& address) {
  Query row = db.query("SELECT cursor FROM local_webhooks WHERE digest = ?", digest_of(address));
  if (!row.next()) throw std::logic_error("the webhook was not chosen");
  return row.text("cursor");
}

void set_webhook_cursor(Database& db, const std::string& address, const std::string& cursor) {
  db.write([&] { db.execute("REPLACE INTO local_webhooks VALUES (?, ?)", digest_of(address), cursor); });
}

}  // namespace oledqc
