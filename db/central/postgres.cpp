#include "db/central/postgres.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <libpq-fe.h>
#include <poll.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

std::string first_line(const char* message) {
  const std::string_view text(message);
  return printable(text.substr(0, text.find('\n')));
}

/// If a password has a bare @ or /, part of it lands in the port, host or name, and libpq's errors would quote it.
bool is_misread(std::string_view key, std::string_view value) {
  if (key == "port") return value.find_first_not_of("0123456789,") != std::string_view::npos;
  return (key == "host" || key == "dbname") && value.find('@', 1) != std::string_view::npos;
}

}  // namespace

Rows::Rows(pg_result* result) : result_(result, PQclear) {}

int Rows::size() const { return PQntuples(result_.get()); }

std::optional<std::string> Rows::value(int row, const std::string& column) const {
  for (int number = 0; number < PQnfields(result_.get()); ++number) {
    if (column == PQfname(result_.get(), number) && PQgetisnull(result_.get(), row, number) == 0)
      return PQgetvalue(result_.get(), row, number);
  }
  return std::nullopt;
}

void Postgres::check_address(const std::string& address) {
  const std::unique_ptr<PQconninfoOption, void (*)(PQconninfoOption*)> parts(PQconninfoParse(address.c_str(), nullptr),
                                                                             PQconninfoFree);
  bool sound = parts && !trimmed(address).empty();
  for (const PQconninfoOption* part = parts.get(); sound && part->keyword != nullptr; ++part)
    sound = part->val == nullptr || !is_misread(part->keyword, part->val);
  if (sound) return;
  throw InputError(
      "that is no address of a database; write it like postgresql://USER@HOST/DATABASE, and keep the password in "
      "~/.pgpass");
}

Postgres::Postgres(const std::string& address, const std::atomic<bool>* stop) : stop_(stop) {
  check_address(address);
  // The address overrides what stands before it.
  const std::array<const char*, 6> keys{"connect_timeout", "tcp_user_timeout", "fallback_application_name", "dbname",
                                        "client_encoding"};
  const std::array<const char*, 6> values{"5", "20000", "oledqc", address.c_str(), "UTF8"};
  connection_ = {PQconnectdbParams(keys.data(), values.data(), 1), PQfinish};
  if (PQstatus(connection_.get()) != CONNECTION_OK || PQsetnonblocking(connection_.get(), 1) != 0) fail();
  PQsetNoticeProcessor(connection_.get(), [](void*, const char*) {}, nullptr);
  // A bench whose cable is pulled must not keep its turn at writing.
  run_script(
      "SET idle_in_transaction_session_timeout = '30s'; SET statement_timeout = '55s'; SET extra_float_digits = 3; "
      "SET bytea_output = hex; SET synchronous_commit = on; SET default_transaction_isolation = 'read committed'; SET "
      "jit = off");
}

void Postgres::fail() const {
  throw BenchError(Message("central_failed", first_line(PQerrorMessage(connection_.get()))));
}

void Postgres::wait(short events) {
  constexpr int slice_ms = 100;
  constexpr int slices = 60'000 / slice_ms;
  pollfd socket{PQsocket(connection_.get()), events};
  if (socket.fd < 0) fail();
  for (int slice = 0; (stop_ != nullptr && *stop_) || ::poll(&socket, 1, slice_ms) <= 0; ++slice) {
    if (slice == slices || (stop_ != nullptr && *stop_)) throw BenchError(Message("central_is_silent"));
  }
  if (PQconsumeInput(connection_.get()) == 0) fail();
}

void Postgres::flush() {
  for (int left = 0; (left = PQflush(connection_.get())) != 0;) left < 0 ? fail() : wait(POLLIN | POLLOUT);
}

Rows Postgres::collect() {
  flush();
  for (Rows last;;) {
    while (PQisBusy(connection_.get()) != 0) wait(POLLIN);
    PGresult* result = PQgetResult(connection_.get());
    if (result == nullptr) return last;
    last = Rows(result);
    if (PQresultStatus(result) == PGRES_COPY_IN) return last;
    if (PQresultStatus(result) == PGRES_FATAL_ERROR) fail();
  }
}

Rows Postgres::run(const std::string& sql, const std::vector<std::string>& values) {
  std::vector<const char*> texts(values.size());
  std::ranges::transform(values, texts.begin(), &std::string::c_str);
  if (PQsendQueryParams(connection_.get(), sql.c_str(), static_cast<int>(texts.size()), nullptr, texts.data(), nullptr,
                        nullptr, 0) == 0)
    fail();
  return collect();
}

void Postgres::run_script(const std::string& sql) {
  if (PQsendQuery(connection_.get(), sql.c_str()) == 0) fail();
  collect();
}

void Postgres::copy(const std::string& table_and_columns, const std::string& lines) {
  run_script("COPY " + table_and_columns + " FROM STDIN");
  if (PQputCopyData(connection_.get(), lines.data(), static_cast<int>(lines.size())) != 1) fail();
  flush();
  if (PQputCopyEnd(connection_.get(), nullptr) != 1) fail();
  collect();
}

std::string array_of(const std::vector<std::string>& texts) {
  std::vector<std::string> quoted;
  for (const std::string& text : texts) {
    std::string& element = quoted.emplace_back("\"");
    for (const char c : text) element += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    element += '"';
  }
  return "{" + joined(quoted, ",") + "}";
}

std::string copy_text(std::string_view text) {
  constexpr std::string_view special = "\\\n\r\t";
  std::string field;
  while (!text.empty()) {
    const std::size_t length = text[0] == 0 ? 0 : character_length(text);
    if (const std::size_t which = special.find(text[0]); which != std::string_view::npos) {
      field += {'\\', "\\nrt"[which]};
    } else {
      field += length == 0 ? "\uFFFD" : text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(1, length));
  }
  return field;
}

std::string copy_bytes(std::string_view bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string field = "\\\\x";
  for (const unsigned char byte : bytes) field += {digits[byte >> 4U], digits[byte & 15U]};
  return field;
}

std::string bytes_in(const std::string& value) {
  std::size_t size = 0;
  const std::unique_ptr<unsigned char, void (*)(void*)> bytes(
      PQunescapeBytea(reinterpret_cast<const unsigned char*>(value.c_str()), &size), PQfreemem);
  if (!bytes) throw std::bad_alloc();
  return {reinterpret_cast<const char*>(bytes.get()), size};
}

}  // namespace oledqc
