#include "db/central/sync.hpp"

#include <list>

#include <fmt/format.h>

#include "bench/benchmarks.hpp"
#include "bench/factory.hpp"
#include "fixtures/clock.hpp"
#include "support/central_server.hpp"

namespace oledqc {
namespace {

constexpr int benches = 50;

/// Syncs all benches at once, each in a process of its own, into an empty database. Returns the seconds.
double time_sync(int runs) {
  const CentralServer server;
  const Scratch scratch;
  const auto file = [&](int bench) { return scratch / fmt::format("{}.db", bench); };
  for (int bench = 0; bench < benches; ++bench) {
    Database db(file(bench), Database::IfMissing::create);
    fill_with_a_year(db, runs / benches, fmt::format("bench{}", bench));
  }
  const SystemClock clock;
  const Duration began = clock.now();
  std::list<Process> syncs;
  for (int bench = 0; bench < benches; ++bench)
    syncs.emplace_back(Arguments{program_path(), "--db", file(bench), "sync", "--to", server.address()});
  for (Process& process : syncs) {
    if (const Finished finished = process.wait(); finished.status != 0) throw std::runtime_error(finished.err);
  }
  const double seconds = to_ms(clock.now() - began) / 1000;
  const int arrived = std::stoi(server.ask("SELECT count(*) FROM results"));
  if (arrived < runs) throw std::runtime_error("runs are missing at the centre");
  fmt::print("| {} | {:.1f} | {:.0f} |\n", arrived, seconds, arrived / seconds);
  std::fflush(stdout);
  return seconds;
}

}  // namespace

bool bench_sync(int runs) {
  fmt::print(
      "SIMULATED: {} benches at once, and PostgreSQL on the same machine\n\n| runs | s | runs a second "
      "|\n|--:|--:|--:|\n",
      benches);
  const double few = time_sync(runs);
  const double many = time_sync(10 * runs);
  fmt::print("\nTen times the runs take {:.1f} times as long.\n", many / few);
  return runs / few >= 4000 && many / few <= 11;
}

}  // namespace oledqc
