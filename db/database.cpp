#include "db/database.hpp"

#include <cstdio>
#include <utility>
#include <vector>

#include <SQLiteCpp/Backup.h>
#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>
#include <sqlite3.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "db/central/contradictions.hpp"
#include "db/clock_steps.hpp"
#include "db/counts/recount.hpp"
#include "db/ledger.hpp"
#include "db/serial_index.hpp"
#include "db/snapshot.hpp"
#include "db/spellings.hpp"

namespace oledqc {
namespace {

namespace fs = std::filesystem;

constexpr int application_id = 0x4F4C5143;  // "OLQC"
constexpr int busy_timeout_ms = 5000;
constexpr std::uintmax_t smallest_database_bytes = 512;

const std::vector<std::string>& migrations() {
  static const std::vector<std::string> scripts{
#include "migrations.inc"
  };
  return scripts;
}

[[noreturn]] void refuse_foreign(const std::string& path) {
  throw InputError(fmt::format("{} is not an oledqc database; give another file with --db", printable(path)));
}

/// Runs `work`, and turns SQLite's failures into ours, with a remedy.
template <class Work>
auto translated(const std::string& path, const Work& work) {
  try {
    return work();
  } catch (const SQLite::Exception& error) {
    const std::string file = printable(path);
    const std::string cause = printable(error.what());
    switch (error.getErrorCode() & 0xFF) {
      case SQLITE_NOTADB:
        refuse_foreign(path);
      case SQLITE_CORRUPT:
      case SQLITE_ERROR:
        throw InputError(Message("database_damaged", file, cause));
      case SQLITE_CANTOPEN:
        throw InputError(Message("database_cannot_be_opened", file, cause));
      case SQLITE_NOMEM:
        throw std::bad_alloc();
      case SQLITE_BUSY:
      case SQLITE_LOCKED:
        throw DatabaseBusy(Message("database_locked", file, cause));
      default:
        throw BenchError(Message("database_not_writable", file, cause));
    }
  }
}

/// Gives a file one name however it is reached, so that every process finds the same locks and evidence.
std::string real_path(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : real;
}

/// The URI tells SQLite that nobody changes the file, so that it makes no file beside it.
std::string immutable_uri(const std::string& path) {
  std::string uri = "file:";
  for (const char c : path)
    uri += c == '%' || c == '?' || c == '#' ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
  return uri + "?immutable=1";
}

bool can_be_written(const fs::path& path) {
  return ::access(path.c_str(), W_OK) == 0 && ::access(path.parent_path().c_str(), W_OK) == 0;
}

/// The C library prints the number, since the hash chain depends on every character, and fmt 10 writes zero otherwise
/// than fmt 9.
std::string exact_text(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%a", value);
  return text.data();
}

}  // namespace

Query::Query(SQLite::Database& database, IdleStatements& idle, const std::string& path, const char* sql)
    : idle_(idle), path_(path) {
  auto found = idle.find(std::string_view(sql));
  if (found == idle.end()) {
    found = idle.emplace(sql, translated(path, [&] { return std::make_unique<SQLite::Statement>(database, sql); }));
  }
  entry_ = idle.extract(found);
}
Query::Query(Query&&) noexcept = default;

Query::~Query() {
  if (entry_.empty()) return;
  statement().tryReset();
  idle_.insert(std::move(entry_));
}

std::string Query::canonical_row() const {
  std::string row;
  for (int i = 0; i < statement().getColumnCount(); ++i) {
    const SQLite::Column column = statement().getColumn(i);
    if (column.isNull()) continue;  // A migration can then add a column, and the old rows keep their hashes.
    const int type = column.getType();
    const std::string value = column.isFloat() ? exact_text(column.getDouble()) : column.getString();
    fmt::format_to(std::back_inserter(row), "{}:{}:{}:{}", column.getName(), type, value.size(), value);
  }
  return row + "\n";
}

bool Query::next() {
  return translated(path_, [&] { return statement().executeStep(); });
}

bool Query::is_null(const char* column) const { return statement().getColumn(column).isNull(); }
std::string Query::text(const char* column) const { return statement().getColumn(column).getString(); }
std::int64_t Query::integer(const char* column) const { return statement().getColumn(column).getInt64(); }
double Query::real(const char* column) const { return statement().getColumn(column).getDouble(); }

void Query::bind(const std::string& value) { statement().bind(++bound_, value); }
void Query::bind(double value) { statement().bind(++bound_, value); }
void Query::bind(std::int64_t value) { statement().bind(++bound_, value); }
void Query::bind(Blob value) { statement().bind(++bound_, value.bytes.data(), static_cast<int>(value.bytes.size())); }
void Query::bind(std::nullopt_t) { statement().bind(++bound_); }

Database::Database(const fs::path& path, IfMissing if_missing, Access access)
    : path_(real_path(path)), run_locks_(path_ + ".locks") {
  std::error_code ignored;
  const bool exists = fs::exists(path_, ignored);
  if (path.empty() || (exists && !fs::is_regular_file(path_, ignored))) refuse_foreign(path);
  // SQLite would take a file of one byte for an empty database, and overwrite it.
  const auto size = exists ? fs::file_size(path_, ignored) : 0;
  if (size > 0 && size < smallest_database_bytes) refuse_foreign(path_);
  if (size == 0 && if_missing == IfMissing::refuse) {
    throw InputError(
        fmt::format("there are no records in {}; check --db, or start with `oledqc lot open`", printable(path_)));
  }
  if (!exists) make_folder(fs::path(path_).parent_path());
  const bool is_read_only = access == Access::read_only || (exists && !can_be_written(path_));
  connect(is_read_only);
  int version = 0;
  read([&] { version = check_identity(); });
  const bool is_older = version < std::ssize(migrations());
  if (is_older && is_read_only) go_on_in_temporary_copy();
  run_script("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA recursive_triggers = ON");
  if (is_older) migrate();
  if (is_read_only) run_script("PRAGMA query_only = ON");
}

void Database::connect(bool is_read_only) {
  std::error_code ignored;
  const bool has_log = fs::exists(path_ + "-wal", ignored);
  const int flags =
      is_read_only ? SQLite::OPEN_READONLY | SQLite::OPEN_URI : SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE;
  connection_ = translated(path_, [&] {
    return std::make_unique<SQLite::Database>(is_read_only && !has_log ? immutable_uri(path_) : path_, flags,
                                              busy_timeout_ms);
  });
  if (has_log && !is_read_only) set_foreign_log_aside();
}

/// A backup has no write-ahead log. So one that lies beside it is that of a crashed database over which the backup was
/// copied, and SQLite would mix the two.
void Database::set_foreign_log_aside() {
  // The header is read through SQLite's own descriptor, since closing another would drop this process's locks.
  sqlite3_file* file = nullptr;
  sqlite3_file_control(connection_->getHandle(), "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  char format = 0;
  if (file == nullptr || file->pMethods == nullptr ||
      file->pMethods->xRead(file, &format, 1, format_offset) != SQLITE_OK || format != rollback_format)
    return;
  set_aside(path_ + "-wal");
  std::error_code ignored;
  fs::remove(path_ + "-shm", ignored);
}

void Database::go_on_in_temporary_copy() {
  translated(path_, [&] {
    auto copy = std::make_unique<SQLite::Database>("", SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE);
    const int status = SQLite::Backup(*copy, *connection_).executeStep();
    if (status != SQLITE_DONE) throw SQLite::Exception("it is busy", status);
    idle_.clear();
    connection_ = std::move(copy);
  });
}

Database::~Database() = default;

int Database::check_identity() {
  const auto version = number("SELECT user_version AS n FROM pragma_user_version").value_or(0);
  const bool empty = number("SELECT count(*) AS n FROM sqlite_schema") == 0 && version == 0;
  if (!empty && number("SELECT application_id AS n FROM pragma_application_id") != application_id)
    refuse_foreign(path_);
  if (version > std::ssize(migrations())) {
    throw InputError(fmt::format("{} has schema version {}, and this program knows {}; update oledqc", printable(path_),
                                 version, migrations().size()));
  }
  return static_cast<int>(version);
}

void Database::use_write_ahead_log() {
  // Changing the journal mode does not wait for a busy file by itself.
  for (int waited_ms = 0;
       connection_->tryExec("PRAGMA journal_mode = WAL") == SQLITE_BUSY && waited_ms < busy_timeout_ms;) {
    waited_ms += sqlite3_sleep(10);
  }
}

void Database::write(const std::function<void()>& work) {
  // A new file and a backup have no log yet. Merely reading a backup must not change it.
  if (!in_transaction_ && !std::exchange(has_written_, true)) use_write_ahead_log();
  transact("BEGIN IMMEDIATE", work);
}

void Database::migrate() {
  constexpr int first_schema_with_spellings = 7;
  constexpr int first_schema_with_moments = 11;
  write([&] {
    // The version is read again, since another process may have got here first.
    const int found = check_identity();
    for (std::size_t i = found; i < migrations().size(); ++i) run_script(migrations()[i]);
    if (found < first_schema_with_spellings) note_earlier_spellings(*this);
    index_earlier_serials(*this);
    if (found == 1) seal_unsealed_records(*this);
    count_new_records(*this);
    if (found < first_schema_with_moments) check_shared_lots(*this);
    std::string triggers;
    for (Query tables = query("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' "
                              "AND name NOT GLOB 'local_*' AND name NOT IN ('runs_under_way', 'accounts', 'tokens')");
         tables.next();) {
      for (const char* change : {"update", "delete"}) {
        triggers += fmt::format(
            "CREATE TRIGGER IF NOT EXISTS {0}_no_{1} BEFORE {1} ON {0} "
            "BEGIN SELECT RAISE(ABORT, 'records are appended, never changed'); END;",
            tables.text("name"), change);
      }
    }
    run_script(fmt::format("{} PRAGMA application_id = {}; PRAGMA user_version = {}", triggers, application_id,
                           migrations().size()));
  });
}

void Database::copy_into(int descriptor, const std::function<void()>& between_steps) {
  read([&] {
    check_identity();  // The first reading fixes the moment.
    const int status = write_snapshot(connection_->getHandle(), descriptor, between_steps);
    if (status != SQLITE_OK) throw BenchError(Message("records_not_copied", sqlite3_errstr(status)));
  });
}

void Database::run_script(const std::string& sql) {
  translated(path_, [&] { return connection_->exec(sql); });
}

void Database::transact(const char* begin, const std::function<void()>& work) {
  if (in_transaction_) {
    work();
    return;
  }
  run_script(begin);
  in_transaction_ = true;
  try {
    work();
    if (has_new_records_) {
      note_clock(*this);
      count_new_records(*this);
    }
    run_script("COMMIT");
    in_transaction_ = has_new_records_ = false;
  } catch (...) {
    connection_->tryExec("ROLLBACK");
    in_transaction_ = has_new_records_ = false;
    after_commit_.clear();
    throw;
  }
  for (const auto& action : std::exchange(after_commit_, {})) action();
}

}  // namespace oledqc
