#include "station/cli/context.hpp"

#include <pwd.h>
#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include "db/runs.hpp"
#include "base/files.hpp"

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
  std::error_code ignored;
  if (std::filesystem::equivalent(
          options.out, options.file.empty() ? database_path() : std::filesystem::path(options.file), ignored))
    throw InputError("--out is the database, or the file to be read; give the report another name");
  write_file(options.out, bytes);
  say("Wrote {}", printable(options.out));
}

std::string Context::operator_name() const {
  if (options.operator_name) return checked_label(*options.operator_name, "operator's name");
  const passwd* account = getpwuid(geteuid());
  return account != nullptr ? printable(account->pw_name) : fmt::format("user {}", geteuid());
}

std::filesystem::path Context::database_path() const {
  if (options.db) return *options.db;
  std::filesystem::path data = environment("XDG_DATA_HOME");
  if (!data.is_absolute()) data = std::filesystem::path(environment("HOME")) / ".local/share";
  if (!data.is_absolute()) throw InputError("HOME is not set, so there is no default database; give one with --db");
  return data / "oledqc/oledqc.db";
}

std::unique_ptr<Database> Context::open_database(Database::IfMissing if_missing) const {
  auto db = std::make_unique<Database>(database_path(), if_missing);
  start_logging(db->path() + ".log");
  try {
    if (const int count = mark_interrupted_runs(*db)) {
      complain(fmt::format("{} run(s) were cut off, and are now marked interrupted; test those modules again", count));
    }
  } catch (const BenchError& error) {
    complain(error.what());  // Reading goes on; anything that writes will meet the same fault.
  }
  return db;
}

}  // namespace oledqc
