#include "db/central/send.hpp"

#include <ranges>

#include <fmt/format.h>

namespace oledqc {
namespace {

constexpr std::size_t batch_records = 2000;
constexpr std::size_t batch_bytes = 8'000'000;
constexpr const char* null_field = "NULL";

struct Outgoing {
  std::int64_t link = 0;
  std::string uid;
  Record record;
  std::int64_t number = 0;
  std::string moment;
  std::string lot_uid = null_field;  ///< It is set only on what a bench that shares the lot must fetch.
  std::string lot_name;              ///< It is set only on a lot.
};

/// A table's rows travel as an array for each column. The first array has the ids of their records.
using Arrays = std::vector<ArrayText>;

struct Batch {
  std::vector<Outgoing> records;
  std::vector<Arrays> tables;  ///< They are in the layout's order.

  std::size_t size_in_bytes() const {
    std::size_t bytes = 0;
    for (const ArrayText& array : std::views::join(tables)) bytes += array.size_in_bytes();
    return bytes;
  }
};

class BatchReader {
 public:
  BatchReader(Database& db, const Layout& layout) : db_(db), layout_(layout) {
    for (const SyncedTable& table : layout)
      selects_.push_back(fmt::format("SELECT * FROM {} WHERE {} = ?", table.part.table, table.part.key));
  }

  Batch batch_after(std::int64_t link) {
    Batch batch;
    for (const SyncedTable& table : layout_) batch.tables.emplace_back(1 + table.columns.size());
    uids_.clear();
    for (Query row = db_.query("SELECT * FROM record_ids WHERE link > ? AND station IS NULL ORDER BY link", link);
         batch.records.size() < batch_records && batch.size_in_bytes() < batch_bytes && row.next();) {
      add(batch, row);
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
    std::ranges::sort(batch.records, {}, &Outgoing::link);
    return batch;
  }

 private:
  void add(Batch& batch, const Query& row) {
    Outgoing& outgoing =
        batch.records.emplace_back(Outgoing{.link = row.integer("link"),
                                            .uid = row.text("uid"),
                                            .record = parse_named<Record>(row.text("record"), "record"),
                                            .number = row.integer("record_id"),
                                            .moment = row.text("moment")});
    uids_[{outgoing.record, outgoing.number}] = outgoing.uid;
    add_lot(outgoing);
    for (std::size_t i = 0; i < layout_.size(); ++i) {
      if (layout_[i].part.record == outgoing.record) add_rows(outgoing, i, batch.tables[i]);
    }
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

  void add_field(const Query& row, const Column& column, ArrayText& array) {
    const char* name = column.name.c_str();
    if (row.is_null(name)) return array.add_plain(null_field);
    if (column.refers) return array.add_plain(uid_of(*column.refers, row.integer(name)));
    if (column.type == "REAL") return array.add_plain(fmt::to_string(row.real(name)));
    if (column.type == "INTEGER") return array.add_plain(fmt::to_string(row.integer(name)));
    column.type == "BLOB" ? array.add_bytes(row.text(name)) : array.add(row.text(name));
  }

  void add_rows(const Outgoing& outgoing, std::size_t table, Arrays& arrays) {
    for (Query row = db_.query(selects_[table].c_str(), outgoing.number); row.next();) {
      auto array = arrays.begin();
      array->add_plain(outgoing.uid);
      for (const Column& column : layout_[table].columns) add_field(row, column, *++array);
    }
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

/// Adds the rows whose first column is not among the `known` ids.
std::string insertion(const Postgres& central, const char* table, const std::vector<Column>& columns,
                      const Arrays& arrays, const std::vector<std::string>& known) {
  std::vector<std::string> names;
  std::vector<std::string> values;
  for (const Column& column : columns) {
    values.push_back(
        fmt::format("unnest({}::{}[])", central.literal(arrays.at(names.size()).text()), column.central_type()));
    names.push_back('"' + column.name + '"');
  }
  return fmt::format("INSERT INTO {0} ({1}) SELECT * FROM (SELECT {2}) AS sent ({1}) WHERE {3} <> ALL ({4}::text[]);",
                     table, joined(names), joined(values), names.front(), central.literal(array_of(known)));
}

std::string insertion_of_heads(const Postgres& central, const std::string& station, const Batch& batch,
                               const std::vector<std::string>& known) {
  const std::vector<Column> columns{{"id", "TEXT"},        {"kind", "TEXT"},   {"station", "TEXT"},
                                    {"number", "INTEGER"}, {"lot_id", "TEXT"}, {"moment", "TEXT"}};
  Arrays arrays(columns.size());
  for (const Outgoing& outgoing : batch.records) {
    auto array = arrays.begin();
    for (const std::string& field : {outgoing.uid, name_of(outgoing.record), station, std::to_string(outgoing.number),
                                     outgoing.lot_uid, outgoing.moment})
      (array++)->add_plain(field);
  }
  return insertion(central, "records", columns, arrays, known);
}

std::vector<std::string> known_among(Postgres& central, const Batch& batch) {
  ArrayText uids;
  for (const Outgoing& outgoing : batch.records) uids.add(outgoing.uid);
  // The join is lateral, so that each id is looked up in the index however stale the planner's statistics are.
  const Rows found = central.run(
      "SELECT id FROM unnest($1::text[]) AS sent, LATERAL (SELECT id FROM records WHERE id = sent LIMIT 1) AS known",
      {uids.text()});
  std::vector<std::string> known;
  known.reserve(found.size());
  for (int row = 0; row < found.size(); ++row) known.push_back(found.text(row, "id"));
  return known;
}

/// Only the heads need the turn, which gives them their order of arrival. So stations store their rows side by side.
std::int64_t send_batch(Postgres& central, const Layout& layout, const std::string& station, const Batch& batch) {
  std::vector<std::string> lots;
  for (const Outgoing& outgoing : batch.records) {
    if (!outgoing.lot_name.empty()) lots.push_back(outgoing.lot_name);
  }
  const std::string progress = following(central, station, lots) +
                               fmt::format("UPDATE stations SET last_record = {}, seen_at = now() WHERE id = {};",
                                           central.literal(batch.records.back().uid), central.literal(station));
  central.await(Message("awaited_storing", batch.records.size()));
  std::vector<std::string> known;
  repeat_until_written([&] {
    known = known_among(central, batch);
    std::string rows;
    for (std::size_t i = 0; i < layout.size(); ++i) {
      if (batch.tables[i].front().size_in_bytes() == 0) continue;
      std::vector<Column> columns{{"record", "TEXT"}};
      std::ranges::copy(layout[i].columns, std::back_inserter(columns));
      rows += insertion(central, layout[i].part.table, columns, batch.tables[i], known);
    }
    return central.write(rows, insertion_of_heads(central, station, batch, known) + progress);
  });
  return std::ssize(batch.records) - std::ssize(known);
}

}  // namespace

std::string following(const Postgres& central, const std::string& station, const std::vector<std::string>& lots) {
  return fmt::format("INSERT INTO followers SELECT {}, unnest({}::text[]) ON CONFLICT DO NOTHING;",
                     central.literal(station), central.literal(array_of(lots)));
}

std::int64_t send_records(Database& db, Postgres& central, const Layout& layout, const std::string& station,
                          std::int64_t link) {
  BatchReader reader(db, layout);
  for (std::int64_t sent = 0;;) {
    Batch batch;
    db.execute("UPDATE local_sync SET sent_link = ?1 WHERE sent_link <> ?1", link);
    db.read([&] { batch = reader.batch_after(link); });
    if (batch.records.empty()) return sent;
    sent += send_batch(central, layout, station, batch);
    link = batch.records.back().link;
  }
}

}  // namespace oledqc
