#include "support/killed_runs.hpp"

#include <csignal>
#include <random>

#include <nlohmann/json.hpp>

#include "support/process.hpp"
#include "support/trial_sockets.hpp"

namespace oledqc {
namespace {

using nlohmann::json;

struct Station {
  Station(int lot_size, int sockets, int own_seed)
      : bench(sockets == 1
                  ? "sim"
                  : "sim:" + scratch.write("bench.toml", bench_with_sockets(sockets, Cameras::shared_triggered))),
        seed(std::to_string(own_seed)) {
    call({"lot", "open", "L", "--product", sockets == 1 ? small_product : small_board, "--size",
          std::to_string(lot_size), "--simulated"});
  }
  Arguments command(Arguments arguments) const {
    arguments.insert(arguments.begin(), {program_path(), "--json", "--db", scratch / "records.db"});
    return arguments;
  }
  Finished call(const Arguments& arguments) const { return Process(command(arguments)).wait(); }
  Arguments run() const {
    return {"lot", "run", "L", "--bench", bench, "--sim-seed", seed, "--sim-defect-rate", "0.1"};
  }

  /// Finishes the lot.
  std::string decision() const {
    call(run());
    json lot = json::parse(call({"lot", "close", "L"}).out);
    for (json& unit : lot["units"]) unit.erase("runs");
    return json{lot["status"], lot["classes"], lot["units"]}.dump();
  }

  Scratch scratch;
  std::string bench;
  std::string seed;
};

/// Returns whether the sample is complete.
bool kill_once(const Station& station, Duration after, KilledRuns& outcome) {
  Process process(station.command(station.run()));
  SystemClock().sleep_for(after);
  process.signal(SIGKILL);
  const Finished killed = process.wait();
  outcome.kills += killed.status == 128 + SIGKILL ? 1 : 0;
  if (const Finished check = station.call({"db", "check"}); check.status != 0)
    outcome.problems.push_back(check.out + check.err);
  const json lot = json::parse(station.call({"lot", "show", "L"}).out);
  for (const std::string& line : split(killed.out, '\n')) {
    const json shown = json::parse(line);
    ++outcome.verdicts_shown;
    const auto is_it = [&](const json& unit) {
      return unit["serial"] == shown["serial"] && unit["verdict"] == shown["verdict"];
    };
    if (std::none_of(lot["units"].begin(), lot["units"].end(), is_it)) outcome.problems.push_back("lost: " + line);
  }
  for (const json& unit : lot["units"]) {
    if (unit["runs"].back()["verdict"].is_null()) outcome.problems.push_back("not marked: " + unit.dump());
  }
  return lot["modules_wanted"] == 0;
}

}  // namespace

KilledRuns kill_lot_runs(int kills, int lot_size, int sockets) {
  KilledRuns outcome;
  std::mt19937 random(105);
  while (outcome.kills < kills) {
    const Station in_peace(lot_size, sockets, ++outcome.lots);
    const double whole_ms = in_peace.call(in_peace.run()).wall_ms;
    const Station station(lot_size, sockets, outcome.lots);
    for (bool complete = false; !complete && outcome.kills < kills;) {
      complete =
          kill_once(station, to_duration({std::uniform_real_distribution(0.0, whole_ms / 4000)(random)}), outcome);
    }
    if (station.decision() != in_peace.decision())
      outcome.problems.push_back("another decision, with seed " + station.seed);
    const json lot = json::parse(station.call({"lot", "show", "L"}).out);
    for (const json& unit : lot["units"]) outcome.interrupted += static_cast<int>(unit["runs"].size()) - 1;
  }
  return outcome;
}

}  // namespace oledqc
