#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "spec/record_state.hpp"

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

/// A connection to the central database. No call waits longer than the watch's patience for a silent server, and no
/// message holds a password. Every call throws BenchError if the server cannot be reached, or refuses.
/// No transaction outlasts a call, so a bench that falls silent holds nothing on the server.
class Postgres {
 public:
  /// Throws InputError for a malformed address, and for a database whose encoding cannot hold every character.
  explicit Postgres(const std::string& address, SyncWatch watch = {});
  Postgres(const Postgres&) = delete;
  Postgres& operator=(const Postgres&) = delete;

  static void check_address(const std::string& address);

  /// Names what the next calls wait for.
  void await(Message what) { awaited_ = std::move(what); }

  Rows run(const std::string& sql, const std::vector<std::string>& values = {});
  void run_script(const std::string& sql);

  /// Runs both scripts as one transaction, and the second only when no other station is in its turn. The server starts
  /// when all of it has arrived, and commits without a further word from here. Returns false, with nothing changed, if
  /// another station has just added a row with the same key.
  [[nodiscard]] bool write(const std::string& before_turn, const std::string& in_turn);

  /// Quotes a text for a script.
  std::string literal(const std::string& text) const;

 private:
  void wait(short events);
  void flush();
  Rows collect();
  [[noreturn]] void fail() const;

  std::shared_ptr<pg_conn> connection_;
  SyncWatch watch_;
  Message awaited_;
  Message turn_holder_;     ///< It is set while this station waits for another's turn to end.
  std::string error_code_;  ///< This is the SQLSTATE of the last refusal.
};

/// Collects one value of an array type. It replaces bytes that are not UTF-8, since the server would refuse the record
/// for ever.
class ArrayText {
 public:
  void add(std::string_view text);
  void add_bytes(std::string_view bytes);
  /// The text must be a number, a record's id or NULL.
  void add_plain(std::string_view text) { (elements_ += ',') += text; }

  std::size_t size_in_bytes() const { return elements_.size(); }
  std::string text() const { return "{" + elements_.substr(elements_.empty() ? 0 : 1) + "}"; }

 private:
  std::string elements_;  ///< Each has a comma before it.
};

/// Writes the texts as one value of type text[].
std::string array_of(const std::vector<std::string>& texts);

/// Reads a value of type bytea.
std::string bytes_in(const std::string& value);

std::string computer_name();

}  // namespace oledqc
