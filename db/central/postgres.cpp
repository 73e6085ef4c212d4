#include "db/central/postgres.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>
#include <libpq-fe.h>
#include <poll.h>
#include <unistd.h>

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

/// Released programs take this lock too.
constexpr int turn_lock = 1330401603;
constexpr std::string_view turn_notice = "OQ001";

/// Takes the lock, and first tells who has it if that means waiting.
std::string taking_of_turn() {
  return fmt::format(R"(DO $$ DECLARE holder record; BEGIN
      IF pg_try_advisory_xact_lock({0}) THEN RETURN; END IF;
      FOR holder IN SELECT pid, concat_ws(', ', nullif(application_name, ''), host(client_addr), usename) AS name
          FROM pg_locks JOIN pg_stat_activity USING (pid)
          WHERE locktype = 'advisory' AND objid = {0} AND granted AND datname = current_database() LOOP
        RAISE NOTICE USING ERRCODE = '{1}', MESSAGE = holder.name, DETAIL = holder.pid;
      END LOOP;
      PERFORM pg_advisory_xact_lock({0});
    END $$;)",
                     turn_lock, turn_notice);
}

std::string field_in(const PGresult* result, int field) {
  const char* value = PQresultErrorField(result, field);
  return value != nullptr ? printable(value) : "";
}

/// SQL_ASCII stores any bytes as they come.
void require_unicode(const PGconn* connection) {
  const char* stated = PQparameterStatus(connection, "server_encoding");
  const std::string encoding = stated != nullptr ? stated : "UTF8";
  if (encoding != "UTF8" && encoding != "SQL_ASCII") throw InputError(Message("central_encoding", printable(encoding)));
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

Postgres::Postgres(const std::string& address, SyncWatch watch)
    : watch_(std::move(watch)), awaited_(Message("awaited_answer")) {
  check_address(address);
  const std::string program = "oledqc on " + computer_name();
  // The address overrides what stands before it.
  const std::array<const char*, 6> keys{"connect_timeout", "tcp_user_timeout", "fallback_application_name", "dbname",
                                        "client_encoding"};
  const std::array<const char*, 6> values{"5", "20000", program.c_str(), address.c_str(), "UTF8"};
  connection_ = {PQconnectdbParams(keys.data(), values.data(), 1), PQfinish};
  if (PQstatus(connection_.get()) != CONNECTION_OK || PQsetnonblocking(connection_.get(), 1) != 0) fail();
  require_unicode(connection_.get());
  const auto on_notice = [](void* holder, const PGresult* notice) {
    if (field_in(notice, PG_DIAG_SQLSTATE) != turn_notice) return;
    *static_cast<Message*>(holder) =
        Message("awaited_turn", field_in(notice, PG_DIAG_MESSAGE_PRIMARY), field_in(notice, PG_DIAG_MESSAGE_DETAIL));
  };
  PQsetNoticeReceiver(connection_.get(), on_notice, &turn_holder_);
  // A pooler may drop these settings, so nothing that is written depends on them. The keepalives free the server of a
  // connection whose cable was pulled.
  run_script(
      "SET statement_timeout = '55s'; SET extra_float_digits = 3; SET jit = off; SET tcp_keepalives_idle = 20; "
      "SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3; SET tcp_user_timeout = 50000");
}

void Postgres::fail() const {
  constexpr std::string_view lock_not_available = "55P03";
  if (error_code_ == lock_not_available)
    throw BenchError(Message("central_is_locked", turn_holder_.empty() ? awaited_ : turn_holder_));
  throw BenchError(Message("central_failed", first_line(PQerrorMessage(connection_.get()))));
}

void Postgres::wait(short events) {
  using Steady = std::chrono::steady_clock;
  constexpr int slice_ms = 100;
  constexpr int tellings_per_patience = 16;
  pollfd socket{PQsocket(connection_.get()), events};
  if (socket.fd < 0) fail();
  const Steady::time_point began = Steady::now();
  const auto is_stopped = [&] { return watch_.stop != nullptr && *watch_.stop; };
  for (bool has_told = false; is_stopped() || ::poll(&socket, 1, slice_ms) <= 0;) {
    const Message& what = turn_holder_.empty() ? awaited_ : turn_holder_;
    const Steady::duration waited = Steady::now() - began;
    if (waited > watch_.patience || is_stopped()) throw BenchError(Message("central_gave_no_answer", what));
    if (waited > watch_.patience / tellings_per_patience && watch_.on_wait && !std::exchange(has_told, true))
      watch_.on_wait(Message("central_is_awaited", what));
  }
  if (PQconsumeInput(connection_.get()) == 0) fail();
}

void Postgres::flush() {
  for (int left = 0; (left = PQflush(connection_.get())) != 0;) left < 0 ? fail() : wait(POLLIN | POLLOUT);
}

Rows Postgres::collect() {
  error_code_.clear();
  turn_holder_ = {};
  flush();
  Rows last;
  bool has_failed = false;
  while (true) {
    while (PQisBusy(connection_.get()) != 0) wait(POLLIN);
    PGresult* result = PQgetResult(connection_.get());
    if (result == nullptr) break;
    last = Rows(result);
    if (PQresultStatus(result) != PGRES_FATAL_ERROR) continue;
    has_failed = true;
    error_code_ = field_in(result, PG_DIAG_SQLSTATE);
  }
  if (has_failed) fail();
  return last;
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

bool Postgres::write(const std::string& before_turn, const std::string& in_turn) {
  // The server gives up first, and can then say why.
  const std::string settings = fmt::format(
      "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on; "
      "SET LOCAL client_min_messages = notice; SET LOCAL lock_timeout = {};",
      (watch_.patience * 4 / 5).count());
  try {
    run_script(settings + before_turn + taking_of_turn() + in_turn);
    return true;
  } catch (const BenchError&) {
    constexpr std::string_view unique_violation = "23505";
    constexpr std::string_view deadlock = "40P01";
    if (error_code_ != unique_violation && error_code_ != deadlock) throw;
    return false;
  }
}

std::string Postgres::literal(const std::string& text) const {
  const std::unique_ptr<char, void (*)(void*)> quoted(PQescapeLiteral(connection_.get(), text.data(), text.size()),
                                                      PQfreemem);
  if (!quoted) fail();
  return quoted.get();
}

void ArrayText::add(std::string_view text) {
  elements_ += ",\"";
  while (!text.empty()) {
    const std::size_t length = text[0] == 0 ? 0 : character_length(text);
    if (text[0] == '"' || text[0] == '\\') elements_ += '\\';
    elements_ += length == 0 ? "\uFFFD" : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(1, length));
  }
  elements_ += '"';
}

void ArrayText::add_bytes(std::string_view bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  elements_ += R"(,"\\x)";
  for (const unsigned char byte : bytes) elements_ += {digits[byte >> 4U], digits[byte & 15U]};
  elements_ += '"';
}

std::string array_of(const std::vector<std::string>& texts) {
  ArrayText array;
  for (const std::string& text : texts) array.add(text);
  return array.text();
}

std::string computer_name() {
  std::array<char, 64> host{};
  gethostname(host.data(), host.size() - 1);
  return printable(host.data());
}

std::string bytes_in(const std::string& value) {
  std::size_t size = 0;
  const std::unique_ptr<unsigned char, void (*)(void*)> bytes(
      PQunescapeBytea(reinterpret_cast<const unsigned char*>(value.c_str()), &size), PQfreemem);
  if (!bytes) throw std::bad_alloc();
  return {reinterpret_cast<const char*>(bytes.get()), size};
}

}  // namespace oledqc
