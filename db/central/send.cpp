#include "db/central/send.hpp"

#include <set>

#include <fmt/format.h>

namespace oledqc {
namespace {

constexpr std::size_t batch_records = 2000;
constexpr std::size_t batch_bytes = 8'000'000;
constexpr const char* null_field = "\\N";

struct Outgoing {
  std::int64_t link = 0;
  std::string uid;
  Record record;
  std::int64_t number = 0;
  std::string lot_uid = null_field;          ///< It is set only on what a bench that shares the lot must fetch.
  std::string lot_name;                      ///< It is set only on a lot.
  std::map<std::size_t, std::string> lines;  ///< The key is the table's place in the layout.
};

class BatchReader {
 public:
  BatchReader(Database& db, const Layout& layout) : db_(db), layout_(layout) {
    for (const SyncedTable& table : layout)
      selects_.push_back(fmt::format("SELECT * FROM {} WHERE {} = ?", table.part.table, table.part.key));
  }

  std::vector<Outgoing> batch_after(std::int64_t link) {
    std::vector<Outgoing> batch;
    std::size_t bytes = 0;
    uids_.clear();
    for (Query row = db_.query("SELECT * FROM record_ids WHERE link > ? AND station IS NULL ORDER BY link", link);
         batch.size() < batch_records && bytes < batch_bytes && row.next();) {
      bytes += add(batch, row);
    }
    // The batch also takes the other stations' records that it refers to. A server that has lost those may get them
    // from nowhere else.
    while (!borrowed_.empty()) {
      const auto [record, id] = borrowed_.back();
      borrowed_.pop_back();
      for (Query row =
               db_.query("SELECT * FROM record_ids WHERE record IN (?, ?) AND record_id = ? AND station IS NOT NULL",
                         name_of(record), name_of(record == Record::run ? Record::result : record), id);
           row.next();) {
        add(batch, row);
      }
    }
    std::ranges::sort(batch, {}, &Outgoing::link);
    return batch;
  }

 private:
  /// Adds the row's record to the batch, and returns its size in bytes.
  std::size_t add(std::vector<Outgoing>& batch, const Query& row) {
    Outgoing& outgoing = batch.emplace_back(Outgoing{.link = row.integer("link"),
                                                     .uid = row.text("uid"),
                                                     .record = parse_named<Record>(row.text("record"), "record"),
                                                     .number = row.integer("record_id")});
    uids_[{outgoing.record, outgoing.number}] = outgoing.uid;
    add_lot(outgoing);
    return add_lines(outgoing);
  }

  const std::string& uid_of(Record record, std::int64_t id) {
    std::string& uid = uids_[{record, id}];
    if (!uid.empty()) return uid;
    Query row =
        db_.query("SELECT uid, station FROM record_ids WHERE record = ? AND record_id = ?", name_of(record), id);
    if (!row.next()) throw InputError(Message("record_not_in_chain", name_of(record), id));
    if (!row.is_null("station")) borrowed_.emplace_back(record, id);
    return uid = row.text("uid");
  }

  std::string field(const Query& row, const Column& column) {
    const char* name = column.name.c_str();
    if (row.is_null(name)) return null_field;
    if (column.refers) return uid_of(*column.refers, row.integer(name));
    if (column.type == "REAL") return fmt::to_string(row.real(name));
    return column.type == "BLOB" ? copy_bytes(row.text(name)) : copy_text(row.text(name));
  }

  std::size_t add_lines(Outgoing& outgoing) {
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < layout_.size(); ++i) {
      if (layout_[i].part.record != outgoing.record) continue;
      std::string& lines = outgoing.lines[i];
      for (Query row = db_.query(selects_[i].c_str(), outgoing.number); row.next(); lines += '\n') {
        lines += outgoing.uid;
        for (const Column& column : layout_[i].columns) (lines += '\t') += field(row, column);
      }
      bytes += lines.size();
    }
    return bytes;
  }

  void add_lot(Outgoing& outgoing) {
    std::optional<std::int64_t> lot;
    if (outgoing.record == Record::lot || outgoing.record == Record::decision) lot = outgoing.number;
    if (outgoing.record == Record::audit)
      lot = db_.number("SELECT lot_id AS n FROM audit WHERE id = ?", outgoing.number);
    if (outgoing.record == Record::result || outgoing.record == Record::voiding || outgoing.record == Record::review)
      lot = db_.number("SELECT lot_id AS n FROM runs WHERE id = ?", outgoing.number);
    if (lot) outgoing.lot_uid = uid_of(Record::lot, *lot);
    if (outgoing.record != Record::lot) return;
    if (Query row = db_.query("SELECT name FROM lots WHERE id = ?", outgoing.number); row.next())
      outgoing.lot_name = row.text("name");
  }

  Database& db_;
  const Layout& layout_;
  std::vector<std::string> selects_;
  std::map<std::pair<Record, std::int64_t>, std::string> uids_;
  std::vector<std::pair<Record, std::int64_t>> borrowed_;
};

std::int64_t send_batch(Postgres& central, const Layout& layout, const std::string& station,
                        const std::vector<Outgoing>& batch) {
  std::vector<std::string> uids(batch.size());
  std::ranges::transform(batch, uids.begin(), &Outgoing::uid);
  take_turn(central);
  // The join is lateral, so that each id is looked up in the index however stale the planner's statistics are.
  const Rows found = central.run(
      "SELECT id FROM unnest($1::text[]) AS sent, LATERAL (SELECT id FROM records WHERE id = sent LIMIT 1) AS known",
      {array_of(uids)});
  std::set<std::string> known;
  for (int row = 0; row < found.size(); ++row) known.insert(found.text(row, "id"));

  std::string heads;
  std::vector<std::string> lines(layout.size());
  std::vector<std::string> lots;
  for (const Outgoing& outgoing : batch) {
    if (!outgoing.lot_name.empty()) lots.push_back(outgoing.lot_name);
    if (known.contains(outgoing.uid)) continue;
    heads += fmt::format("{}\t{}\t{}\t{}\t{}\n", outgoing.uid, name_of(outgoing.record), station, outgoing.number,
                         outgoing.lot_uid);
    for (const auto& [table, text] : outgoing.lines) lines[table] += text;
  }
  if (!heads.empty()) central.copy("records (id, kind, station, number, lot_id)", heads);
  for (std::size_t i = 0; i < layout.size(); ++i) {
    if (!lines[i].empty())
      central.copy(fmt::format("{} (record, {})", layout[i].part.table, layout[i].column_list()), lines[i]);
  }
  central.run("INSERT INTO followers SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING", {station, array_of(lots)});
  central.run("UPDATE stations SET last_record = $2, seen_at = now() WHERE id = $1", {station, batch.back().uid});
  central.run_script("COMMIT");
  return std::ssize(batch) - std::ssize(known);
}

}  // namespace

std::int64_t send_records(Database& db, Postgres& central, const Layout& layout, const std::string& station,
                          std::int64_t link) {
  BatchReader reader(db, layout);
  for (std::int64_t sent = 0;;) {
    std::vector<Outgoing> batch;
    db.execute("UPDATE local_sync SET sent_link = ?1 WHERE sent_link <> ?1", link);
    db.read([&] { batch = reader.batch_after(link); });
    if (batch.empty()) return sent;
    sent += send_batch(central, layout, station, batch);
    link = batch.back().link;
  }
}

}  // namespace oledqc
