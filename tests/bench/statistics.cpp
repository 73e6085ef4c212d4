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
  const Arguments stats{program_path(), "--db", db.path(), "stats", "--simulated"};
  bool met = true;
  fmt::print("SIMULATED: a year of {} runs, in lots of {}; whole processes\n\n| `stats` | ms |\n|---|--:|\n", runs,
             sample_of_a_box);
  for (const auto& [title, more] :
       std::vector<std::pair<const char*, Arguments>>{{"as JSON", {"--json"}},
                                                      {"as HTML, with its charts", {"--out", scratch / "stats.html"}},
                                                      {"as PDF", {"--out", scratch / "stats.pdf"}},
                                                      {"of one supplier", {"--json", "--supplier", "North"}}}) {
    Arguments command = stats;
    command.insert(command.end(), more.begin(), more.end());
    const double ms = median_ms(command);
    fmt::print("| {} | {:.0f} |\n", title, ms);
    met = met && ms < 1000;
  }
  if (const char* keep = std::getenv("OLEDQC_KEEP")) back_up(db, keep, std::atomic<bool>());
  return met;
}

}  // namespace oledqc
