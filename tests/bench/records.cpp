#include <ctime>

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "bench/benchmarks.hpp"
#include "bench/factory.hpp"
#include "db/runs.hpp"
#include "spec/product/catalogue.hpp"
#include "station/workflows/lots/lots.hpp"
#include "support/killed_runs.hpp"
#include "support/process.hpp"
#include "support/trial_bench.hpp"

namespace oledqc {

bool bench_kills(int kills, int sockets) {
  const KilledRuns outcome = kill_lot_runs(kills, 810, sockets);
  fmt::print("SIMULATED: {} kills over {} lots; {} verdicts shown, {} runs interrupted; {} problems\n{}\n",
             outcome.kills, outcome.lots, outcome.verdicts_shown, outcome.interrupted, outcome.problems.size(),
             joined(outcome.problems, "\n"));
  return outcome.problems.empty();
}

bool bench_records(int runs) {
  constexpr int sample = sample_of_a_box;
  const Scratch scratch;
  Database db(scratch / "records.db", Database::IfMissing::create);
  fill_with_a_year(db, runs, "bench");
  Run run = typical_run();
  const Lot lot = start_lot(db, {.name = "bench"},
                            {.name = "last", .product = load_product(small_product), .size = 810, .simulated = true})
                      .lot;
  const std::clock_t before = std::clock();
  for (int i = 0; i < sample; ++i) {
    run.start.serial = fmt::format("S{:08}", i * 7919);
    RunUnderWay(db, lot, run.start).finish(*run.result);
  }
  const double save_ms = 1000.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / sample;
  const double start_ms = median_ms({program_path(), "--version"});
  const double show_ms = median_ms({program_path(), "--db", db.path(), "--json", "lot", "show", "bench-7"}) - start_ms;
  const double search_ms =
      median_ms({program_path(), "--db", db.path(), "--json", "search", run.start.serial}) - start_ms;
  // A part that nothing has is the worst case, since every serial is then read.
  double part_ms = 0;
  for (const char* part : {"0004711", "s00", "nor", "zzz"})
    part_ms = std::max(part_ms, median_ms({program_path(), "--db", db.path(), "--json", "search", part}));
  fmt::print("With {} runs stored, in {} MB\n\n| | ms |\n|---|--:|\n", runs,
             std::filesystem::file_size(db.path()) / 1'000'000);
  fmt::print(
      "| saving a run, CPU | {:.2f} |\n| process start | {:.1f} |\n| `lot show`, beyond that | {:.1f} |\n| `search`, "
      "beyond that | {:.1f} |\n| `search` for a part, the slowest of four, with the start | {:.1f} |\n\n",
      save_ms, start_ms, show_ms, search_ms, part_ms);
  return save_ms < 10 && show_ms < 100 && search_ms < 100 && part_ms < 100;
}

}  // namespace oledqc
