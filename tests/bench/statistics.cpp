#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "bench/factory.hpp"
#include "db/backups.hpp"
#include "support/process.hpp"

namespace oledqc {

bool bench_statistics(int runs) {
  const Scratch scratch;
  Database db(scratch / "records.db", Database::IfMissing::create);
  fill_with_a_year(db, runs, "bench");
  bool met = true;
  fmt::print("SIMULATED: a year of {} runs, in lots of {}; whole processes\n\n| command | ms |\n|---|--:|\n", runs,
             sample_of_a_box);
  for (const auto& [title, more] : std::vector<std::pair<const char*, Arguments>>{
           {"`stats` as JSON", {"stats", "--json"}},
           {"`stats` as HTML, with its charts", {"stats", "--out", scratch / "stats.html"}},
           {"`stats` as PDF", {"stats", "--out", scratch / "stats.pdf"}},
           {"`stats` of one supplier", {"stats", "--json", "--supplier", "North"}},
           {"`scorecard` as JSON", {"scorecard", "--json"}},
           {"`scorecard` as PDF", {"scorecard", "--out", scratch / "scorecard.pdf"}},
           {"`scorecard` as XLSX", {"scorecard", "--out", scratch / "scorecard.xlsx"}}}) {
    Arguments command{program_path(), "--db", db.path()};
    command.insert(command.end(), more.begin(), more.end());
    command.emplace_back("--simulated");
    const double ms = median_ms(command);
    fmt::print("| {} | {:.0f} |\n", title, ms);
    met = met && ms < 1000;
  }
  if (const char* keep = std::getenv("OLEDQC_KEEP")) back_up(db, keep, std::atomic<bool>());
  return met;
}

}  // namespace oledqc
