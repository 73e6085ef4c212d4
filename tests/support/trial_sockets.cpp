#include "support/trial_sockets.hpp"

#include "fixtures/setup/bench_file.hpp"
#include "spec/product/catalogue.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/sequence/conclusion.hpp"

namespace oledqc {
namespace {

std::vector<TestSetup> setups_for(const BenchConfig& config, const std::string& product) {
  std::vector<TestSetup> setups;
  while (std::ssize(setups) < config.socket_count()) setups.push_back(setup_for(config, load_product(product), {}, {}));
  return setups;
}

/// Returns what is wrong after a load in which a transfer has failed.
std::string problem_after_failure(TrialSockets& bench, const std::vector<RunResult>& results, bool for_good) {
  if (std::ranges::count(results, Verdict::fail, &RunResult::verdict) != 0) return "a good module failed";
  if (std::ranges::count(results, Verdict::error, &RunResult::verdict) == 0) return "nothing noticed it";
  if (for_good) bench.models().clock.sleep_for(700ms);  // Only the watchdog is left.
  if (!bench.all_are_off()) return "a socket has power";
  std::set<std::string> objections = bench.models().objections.all();
  // A board has one supply, so a watchdog cannot switch its display off first.
  if (for_good) objections.erase("the time from display off to power off is too short");
  // The transfer that breaks off leaves its branch in mid-byte, from where SCL and SDA rise together.
  objections.erase("I2C data set-up is too short");
  if (!objections.empty()) return *objections.begin();
  if (for_good) return {};
  const std::vector<RunResult> again = bench.test({"", "", "", ""});
  return std::ranges::count(again, Verdict::pass, &RunResult::verdict) == 4 ? "" : "the next load did not pass";
}

}  // namespace

std::string bench_with_sockets(int sockets, Cameras cameras) {
  const std::string example = example_bench_file(ExampleBench::four_up);
  std::string text = example.substr(0, example.find("[camera]"));
  const std::string settings =
      cameras == Cameras::shared_webcam
          ? R"(, driver = "v4l2", width = 1920, height = 1080, encoding = "srgb", gain = 0, focus = 150)"
          : R"(, driver = "usb3vision", encoding = "linear", max_boost = 4)";
  const int per_camera = cameras == Cameras::own_triggered ? 1 : 4;
  for (int i = 0; i < sockets; ++i) {
    text += fmt::format(
        "[[socket]]\nvin_enable = \"ACBUS{}#\"\nrow = {}\ncolumn = {}\ncamera = {{ device = \"camera-{}\"{} }}\n", i,
        i / 2 % 2, i % 2 + i / 4 * 2, i / per_camera, i % per_camera == 0 ? settings : "");
  }
  return text;
}

TrialSockets::TrialSockets(int sockets, Cameras cameras, const std::string& product)
    : config(
          adapted_to(sim::simulated_config(parse_bench_file(bench_with_sockets(sockets, cameras), "the trial's bench")),
                     load_product(product))),
      setups(setups_for(config, product)),
      rig(config, setups.front()) {
  for (int socket = 1; socket <= sockets; ++socket) rig.sockets().at(socket).stop_when(stop);
}

std::vector<RunResult> TrialSockets::test(const std::vector<std::string>& faults) {
  std::map<int, const TestSetup*> load;
  for (int socket = 1; socket <= std::ssize(faults); ++socket) {
    rig.seat(++seed, faults[socket - 1], {}, socket);
    load[socket] = &setups.at(socket - 1);
  }
  std::vector<RunResult> results;
  for (const auto& [socket, seen] : observe_load(rig.sockets(), load))
    results.push_back(conclude(seen, rig.sockets().at(socket), *load.at(socket)));
  return results;
}

bool TrialSockets::all_are_off() {
  return std::ranges::all_of(models().fixtures,
                             [](const auto& entry) { return entry.second.rails() == sim::RailVolts{}; });
}

FailedTransfers fail_transfers_of_a_load(bool for_good, int stride) {
  const std::vector<std::string> all_good(4);
  TrialSockets sound;
  const int before = sound.models().usb_faults.transfers;
  sound.test(all_good);
  FailedTransfers outcome{.transfers = sound.models().usb_faults.transfers - before};
  for (int transfer = 0; transfer < outcome.transfers; transfer += stride, ++outcome.tried) {
    TrialSockets bench;
    bench.models().usb_faults.fail_at = before + transfer;
    bench.models().usb_faults.for_good = for_good;
    if (const std::string problem = problem_after_failure(bench, bench.test(all_good), for_good); !problem.empty())
      outcome.problems.push_back(fmt::format("transfer {}: {}", transfer, problem));
  }
  return outcome;
}

}  // namespace oledqc
