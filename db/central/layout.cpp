#include "db/central/layout.hpp"

#include <fmt/format.h>

namespace oledqc {
namespace {

std::optional<Record> referred_by(const std::string& column, Record record) {
  static const std::map<std::string, Record> records{
      {"profile_id", Record::profile}, {"bench_id", Record::bench}, {"calibration_id", Record::calibration},
      {"lot_id", Record::lot},         {"parent_id", Record::lot},  {"run_id", Record::run},
      {"study_id", Record::study},     {"audit_id", Record::audit}};
  if (column == "id") return record;
  return records.contains(column) ? std::optional(records.at(column)) : std::nullopt;
}

std::string definition_of(const SyncedTable& table) {
  const char* name = table.part.table;
  const bool is_head = std::string_view(table.part.key) == "id";
  std::string sql = fmt::format(
      "CREATE TABLE IF NOT EXISTS {0} (record text COLLATE \"C\" NOT NULL); CREATE {1} INDEX IF NOT EXISTS "
      "{0}_by_record ON {0} (record);",
      name, is_head ? "UNIQUE" : "");
  for (const Column& column : table.columns)
    sql += fmt::format("ALTER TABLE {} ADD COLUMN IF NOT EXISTS \"{}\" {}{};", name, column.name, column.central_type(),
                       column.refers ? " COLLATE \"C\"" : "");
  return sql;
}

std::int64_t central_version(Postgres& central) {
  // This does not use to_regclass, which may answer from a cache that is older than another station's turn.
  if (central.run("SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'oledqc_schema'").size() ==
      0)
    return 0;
  return central.run("SELECT max(version) AS n FROM oledqc_schema").integer(0, "n");
}

void require_no_namesakes(Postgres& central, const Layout& layout) {
  std::vector<std::string> names{"stations", "records", "followers"};
  for (const SyncedTable& table : layout) names.emplace_back(table.part.table);
  const Rows taken = central.run(
      "SELECT tablename FROM pg_tables WHERE schemaname = current_schema() AND tablename = ANY($1)", {array_of(names)});
  // Another station may have created the schema a moment ago.
  if (taken.size() == 0 || central_version(central) != 0) return;
  throw InputError(Message("central_has_foreign_table", in_quotes(taken.text(0, "tablename"))));
}

}  // namespace

std::string Column::central_type() const {
  static const std::map<std::string, std::string> types{
      {"INTEGER", "bigint"}, {"REAL", "double precision"}, {"TEXT", "text"}, {"BLOB", "bytea"}};
  return refers ? "text" : types.at(type);
}

Layout layout_of(Database& db) {
  std::vector<RecordPart> parts(record_parts().begin(), record_parts().end());
  parts.push_back({.record = Record::result, .table = "pictures", .key = "run_id", .order = "run_id"});
  Layout layout;
  for (const RecordPart& part : parts) {
    layout.push_back({part});
    for (Query row = db.query("SELECT name, type FROM pragma_table_info(?)", std::string(part.table)); row.next();)
      layout.back().columns.push_back({row.text("name"), row.text("type"), referred_by(row.text("name"), part.record)});
  }
  return layout;
}

bool has_own_id(Record record) {
  return std::string_view(std::ranges::find(record_parts(), record, &RecordPart::record)->key) == "id";
}

void repeat_until_written(const std::function<bool()>& attempt) {
  constexpr int most_attempts = 10;
  for (int attempts = 1; !attempt(); ++attempts) {
    if (attempts == most_attempts) throw BenchError(Message("central_is_contended"));
  }
}

void prepare_central(Postgres& central, Database& db, const Layout& layout) {
  static const std::vector<std::string> rest{
#include "central_schema.inc"
  };
  const std::int64_t version = db.number("SELECT user_version AS n FROM pragma_user_version").value();
  central.await(Message("awaited_schema"));
  repeat_until_written([&] {
    const std::int64_t found = central_version(central);
    if (found == version) return true;
    if (found > version) throw InputError(Message("central_is_newer", found, version));
    if (found == 0) require_no_namesakes(central, layout);
    // The key refuses this row if another station has got as far, or further, in the meantime.
    std::string script = fmt::format(
        "SET LOCAL statement_timeout = 0; CREATE TABLE IF NOT EXISTS oledqc_schema (version bigint PRIMARY KEY); "
        "INSERT INTO oledqc_schema SELECT greatest({}, max(version)) FROM oledqc_schema;",
        version);
    for (const SyncedTable& table : layout) script += definition_of(table);
    return central.write("", script + rest.front());
  });
}

std::optional<std::int64_t> local_id(Database& db, const std::string& uid) {
  return db.number(
      "SELECT record_id AS n FROM origins WHERE uid = ?1 UNION ALL "
      "SELECT record_id FROM record_ids WHERE link = CAST(?1 AS INTEGER) AND uid = ?1",
      uid);
}

}  // namespace oledqc
