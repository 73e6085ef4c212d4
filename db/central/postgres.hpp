#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

struct pg_conn;
struct pg_result;

namespace oledqc {

/// The rows of an answer, whose values are text as PostgreSQL writes it.
class Rows {
 public:
  explicit Rows(pg_result* result = nullptr);

  int size() const;
  std::optional<std::string> value(int row, const std::string& column) const;
  std::string text(int row, const std::string& column) const { return value(row, column).value_or(""); }
  std::int64_t integer(int row, const std::string& column) const {
    return std::stoll(value(row, column).value_or("0"));
  }

 private:
  std::shared_ptr<pg_result> result_;
};

/// A connection to the central database. No call waits longer than a minute for a silent server, and no message
/// holds a password. Every call throws BenchError if the server cannot be reached, or refuses.
class Postgres {
 public:
  /// Throws InputError for a malformed address. Once `stop` is true, any wait ends.
  explicit Postgres(const std::string& address, const std::atomic<bool>* stop = nullptr);

  static void check_address(const std::string& address);

  Rows run(const std::string& sql, const std::vector<std::string>& values = {});
  void run_script(const std::string& sql);

  /// `lines` are in COPY's text format.
  void copy(const std::string& table_and_columns, const std::string& lines);

 private:
  void wait(short events);
  void flush();
  Rows collect();
  [[noreturn]] void fail() const;

  std::shared_ptr<pg_conn> connection_;
  const std::atomic<bool>* stop_;
};

/// Writes the texts as one value of type text[].
std::string array_of(const std::vector<std::string>& texts);

/// Writes a field of COPY's text format. It replaces bytes that are not UTF-8, since the server would refuse the
/// record for ever.
std::string copy_text(std::string_view text);
std::string copy_bytes(std::string_view bytes);
std::string bytes_in(const std::string& value);

}  // namespace oledqc
