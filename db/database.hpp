#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/errors.hpp"
#include "db/run_locks.hpp"

namespace SQLite {
class Database;
class Statement;
}  // namespace SQLite

namespace oledqc {

/// Another program has kept the database locked for longer than this one waits. The same call may work later.
struct DatabaseBusy : BenchError {
  using BenchError::BenchError;
};

struct Blob {
  const std::string& bytes;
};

/// A compiled statement waits here, under its SQL, while no Query uses it.
using IdleStatements = std::multimap<std::string, std::unique_ptr<SQLite::Statement>, std::less<>>;

/// One statement. Values are only ever bound, never written into the SQL.
class Query {
 public:
  Query(SQLite::Database& database, IdleStatements& idle, const std::string& path, const char* sql);
  Query(Query&&) noexcept;
  ~Query();

  /// Steps to the next row, and returns false after the last.
  bool next();

  bool is_null(const char* column) const;
  std::string text(const char* column) const;  ///< This reads a blob too.
  std::int64_t integer(const char* column) const;
  double real(const char* column) const;
  int small(const char* column) const { return static_cast<int>(integer(column)); }
  bool flag(const char* column) const { return integer(column) != 0; }
  std::optional<int> optional_small(const char* column) const {
    return is_null(column) ? std::nullopt : std::optional(small(column));
  }
  std::optional<double> optional_real(const char* column) const {
    return is_null(column) ? std::nullopt : std::optional(real(column));
  }

  /// Returns the names, types and bytes of the row's values that are not null, in a form that no other row has.
  std::string canonical_row() const;

  void bind(const std::string& value);
  void bind(double value);
  void bind(std::int64_t value);
  void bind(Blob value);
  void bind(std::nullopt_t);
  template <std::integral Whole>
  void bind(Whole value) {
    bind(static_cast<std::int64_t>(value));
  }
  template <class Value>
  void bind(const std::optional<Value>& value) {
    value ? bind(*value) : bind(std::nullopt);
  }

 private:
  SQLite::Statement& statement() const { return *entry_.mapped(); }

  IdleStatements::node_type entry_;
  IdleStatements& idle_;
  const std::string& path_;
  int bound_ = 0;
};

/// The records' file: SQLite in WAL mode, with every commit flushed to disk. Only one thread may use it at a time.
/// Throws InputError for a file that is not these records, which is left untouched; DatabaseBusy when the file is
/// locked; and BenchError when the disk is full or the file is read-only.
class Database {
 public:
  enum class IfMissing { refuse, create };
  /// A file that is only to be read stays as it is. If its schema is older, a temporary copy of it is migrated.
  enum class Access { as_allowed, read_only };

  Database(const std::filesystem::path& path, IfMissing if_missing, Access access = Access::as_allowed);
  ~Database();

  const std::string& path() const { return path_; }
  RunLocks& run_locks() { return run_locks_; }

  template <class... Values>
  Query query(const char* sql, const Values&... values) {
    Query statement(*connection_, idle_, path_, sql);
    (statement.bind(values), ...);
    return statement;
  }

  template <class... Values>
  void execute(const char* sql, const Values&... values) {
    query(sql, values...).next();
  }

  /// Returns the first column of the first row, which must be named n.
  template <class... Values>
  std::optional<std::int64_t> number(const char* sql, const Values&... values) {
    Query rows = query(sql, values...);
    return rows.next() && !rows.is_null("n") ? std::optional(rows.integer("n")) : std::nullopt;
  }

  /// Returns the new row's id.
  template <class... Values>
  std::int64_t insert(const char* sql, const Values&... values) {
    execute(sql, values...);
    return number("SELECT last_insert_rowid() AS n").value();
  }

  /// Does all of `work` or none of it, and keeps other writers out meanwhile. The changes are on disk on return,
  /// unless the call is inside another transaction: then it is a part of that one.
  void write(const std::function<void()>& work);

  /// `work` sees the records as they were at one moment.
  void read(const std::function<void()>& work) { transact("BEGIN", work); }

  /// The present transaction has added a record. What follows from the records is brought up to date before the commit.
  void note_new_record() { has_new_records_ = true; }
  bool has_new_records() const { return has_new_records_; }

  /// Calls `action` once the present transaction is committed, and never if it is rolled back. It must not throw.
  void after_commit(std::function<void()> action) { after_commit_.push_back(std::move(action)); }

  /// Copies the records, as they are at one moment, into an empty file. Writers are not held up. `between_steps` may
  /// throw, to give up.
  void copy_into(int descriptor, const std::function<void()>& between_steps);

 private:
  void transact(const char* begin, const std::function<void()>& work);
  void run_script(const std::string& sql);
  int check_identity();
  void connect(bool is_read_only);
  void set_foreign_log_aside();
  void use_write_ahead_log();
  void go_on_in_temporary_copy();
  void migrate();

  std::string path_;
  std::unique_ptr<SQLite::Database> connection_;
  IdleStatements idle_;
  RunLocks run_locks_;
  bool in_transaction_ = false;
  bool has_written_ = false;
  bool has_new_records_ = false;
  std::vector<std::function<void()>> after_commit_;
};

}  // namespace oledqc
