#include "db/serial_index.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "db/database.hpp"
#include "db/spellings.hpp"
#include "spec/labels/identity.hpp"

namespace oledqc {
namespace {

constexpr std::int64_t runs_per_index_row = 512;

std::int64_t last_indexed_run(Database& db) {
  return db.number("SELECT max(last_run) AS n FROM local_serial_index").value_or(0);
}

/// Each key has a line end before and after it.
std::string key_lines(Query serials) {
  std::string lines = "\n";
  while (serials.next()) lines += serial_key(serials.text("serial")) + '\n';
  return lines;
}

std::string key_lines_of_runs(Database& db, std::int64_t after, std::int64_t last) {
  return key_lines(db.query("SELECT serial FROM runs WHERE id > ? AND id <= ? ORDER BY id DESC", after, last));
}

void index_through(Database& db, std::int64_t run_id) {
  for (std::int64_t done = last_indexed_run(db); done + runs_per_index_row <= run_id; done += runs_per_index_row) {
    db.execute("INSERT INTO local_serial_index VALUES (?, ?)", done + runs_per_index_row,
               key_lines_of_runs(db, done, done + runs_per_index_row));
  }
}

/// The serial is empty if no run and no study has that key.
FoundSerial module_with_key(Database& db, const std::string& key) {
  static const std::string sql = fmt::format(
      "SELECT serial, name FROM runs LEFT JOIN lots ON lots.id = lot_id WHERE {0} UNION ALL SELECT serial, NULL FROM "
      "study_modules WHERE {0}",
      has_key("serial", "?1"));
  constexpr std::size_t most_lots = 10;
  FoundSerial found;
  for (Query row = db.query(sql.c_str(), key); found.lots.size() < most_lots && row.next();) {
    if (found.serial.empty()) found.serial = row.text("serial");
    if (!row.is_null("name") && std::ranges::count(found.lots, row.text("name")) == 0)
      found.lots.push_back(row.text("name"));
  }
  return found;
}

}  // namespace

void index_serial_of(Database& db, std::int64_t run_id) {
  if (run_id % runs_per_index_row == 0) index_through(db, run_id);
}

void index_earlier_serials(Database& db) { index_through(db, db.number("SELECT max(id) AS n FROM runs").value_or(0)); }

std::vector<FoundSerial> serials_containing(Database& db, const std::string& part, std::size_t most) {
  if (part.empty() || part.find('\n') != std::string::npos) return {};
  std::vector<std::string> keys;
  if (!module_with_key(db, part).serial.empty()) keys.push_back(part);
  const auto search = [&](const std::string& lines) {
    for (std::size_t at = lines.find(part); at != std::string::npos && keys.size() < most; at = lines.find(part, at)) {
      const std::size_t start = lines.rfind('\n', at) + 1;
      at = lines.find('\n', at);
      if (std::string key = lines.substr(start, at - start); std::ranges::count(keys, key) == 0)
        keys.push_back(std::move(key));
    }
  };
  search(key_lines_of_runs(db, last_indexed_run(db), INT64_MAX));
  for (Query row = db.query("SELECT keys FROM local_serial_index ORDER BY last_run DESC");
       keys.size() < most && row.next();)
    search(row.text("keys"));
  search(key_lines(db.query("SELECT serial FROM study_modules")));
  std::vector<FoundSerial> found(keys.size());
  std::ranges::transform(keys, found.begin(), [&](const std::string& key) { return module_with_key(db, key); });
  return found;
}

}  // namespace oledqc
