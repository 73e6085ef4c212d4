#include "station/cli/context.hpp"

#include <iostream>

#include <poll.h>
#include <pwd.h>
#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include "base/files.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/products/revisions.hpp"
#include "station/workflows/products/wiring_check.hpp"

namespace oledqc {
namespace {

void start_logging(const std::string& file) {
  constexpr std::size_t file_bytes = std::size_t{5} << 20U;
  constexpr std::size_t older_files = 3;
  try {
    auto logger = std::make_shared<spdlog::logger>(
        "oledqc", std::make_shared<spdlog::sinks::rotating_file_sink_mt>(file, file_bytes, older_files));
    logger->set_pattern("%Y-%m-%dT%H:%M:%S.%eZ %P %l %v", spdlog::pattern_time_type::utc);
    logger->flush_on(spdlog::level::info);
    logger->set_error_handler([](const std::string&) {});
    spdlog::set_default_logger(logger);
  } catch (const spdlog::spdlog_ex&) {
    stop_logging();  // Records in a read-only place can still be read.
  }
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

void stop_logging() { spdlog::set_default_logger(std::make_shared<spdlog::logger>("silent")); }

Exit exit_for(Verdict verdict) {
  if (verdict == Verdict::pass) return Exit::done;
  return verdict == Verdict::fail ? Exit::failed : Exit::bench_fault;
}

void Context::complain(std::string_view problem) const {
  err << "oledqc: " << printable(problem) << '\n' << std::flush;
  spdlog::error("{}", printable(problem));
}

void Context::write_out(std::string_view bytes) const {
  write_out([&](const Sink& sink) { sink(bytes); });
}

void Context::write_out(const Contents& contents) const {
  std::error_code ignored;
  if (std::filesystem::equivalent(
          options.out, options.file.empty() ? database_path() : std::filesystem::path(options.file), ignored))
    throw InputError("--out is the database, or the file to be read; give the report another name");
  write_file(options.out, contents);
  say("Wrote {}", printable(options.out));
}

void Context::refuse_existing(const std::string& file) {
  std::error_code ignored;
  if (std::filesystem::exists(file, ignored))
    throw InputError(fmt::format("{} exists already; remove it, or give another name", printable(file)));
}

void Context::warn_of_simulation(const Product& product) const {
  if (const Message caveat = simulation_caveat(options, product); !caveat.empty())
    complain("warning: " + caveat.english());
}

Actor Context::actor() const {
  if (options.operator_name) return Actor::with_every_role(checked_label(*options.operator_name, "operator's name"));
  const passwd* account = getpwuid(geteuid());
  return Actor::with_every_role(account != nullptr ? printable(account->pw_name) : fmt::format("user {}", geteuid()));
}

std::filesystem::path Context::database_path() const {
  if (options.db) return *options.db;
  std::filesystem::path data = environment("XDG_DATA_HOME");
  if (!data.is_absolute()) data = std::filesystem::path(environment("HOME")) / ".local/share";
  if (!data.is_absolute()) throw InputError("HOME is not set, so there is no default database; give one with --db");
  return data / "oledqc/oledqc.db";
}

std::shared_ptr<Database> Context::open_database(IfMissing if_missing) const {
  std::shared_ptr<Database> db = open_records(database_path(), if_missing);
  start_logging(path_of(*db) + ".log");
  for (const Message& news : recover_from_crash(*db)) complain(news.english());
  if (const Message warning = clock_warning(*db); !warning.empty()) complain("warning: " + warning.english());
  return db;
}

std::shared_ptr<Database> Context::database_if_any() const {
  try {
    return open_records(database_path(), IfMissing::refuse);
  } catch (const InputError&) {
    return nullptr;  // A command that needs the records will say what is wrong with them.
  }
}

Product Context::product(const std::string& name) const { return product_named(database_if_any().get(), name).product; }

BenchAccess Context::bench_access() const {
  // A script must not hang on a full disk, and the result is kept beside the database then.
  const auto on_unsaved = [this](const Message& notice, bool is_locked) {
    const bool waits = is_locked && !StopOnSignal::flag();
    if (waits) complain(notice.english());
    return waits;
  };
  return {.choice = options, .clock = clock, .stop = StopOnSignal::flag(), .on_unsaved = on_unsaved};
}

bool Context::reads_from_terminal() const { return &in == &std::cin && isatty(STDIN_FILENO) != 0; }

bool Context::has_piped_input() const {
  constexpr int patience_ms = 3000;
  pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
  if (reads_from_terminal()) return false;
  if (&in == &std::cin && poll(&input, 1, patience_ms) <= 0) {
    complain("warning: nothing came from standard input, so the serials are made up; give --sim-scans to wait for it");
    return false;
  }
  return in.peek() != std::char_traits<char>::eof();
}

}  // namespace oledqc
