#include <csignal>

#include "station/workflows/testing/next_load.hpp"
#include "support/real_bench.hpp"
#include "support/trial_sockets.hpp"

using namespace oledqc;

namespace {

std::vector<std::string> outcomes_of(const std::vector<RunResult>& results) {
  std::vector<std::string> outcomes;
  std::ranges::transform(results, std::back_inserter(outcomes),
                         [](const RunResult& result) { return outcome_of(result); });
  return outcomes;
}

std::vector<nlohmann::json> lines_of(const Finished& finished) {
  std::vector<nlohmann::json> lines;
  for (const std::string& line : split(finished.out, '\n')) lines.push_back(nlohmann::json::parse(line));
  return lines;
}

/// A simulated production lot L, and a bench with four sockets.
struct FourUp : Program {
  FourUp() { json({"lot", "open", "L", "--product", small_board, "--size", "40", "--simulated", "--production"}); }

  Arguments load(const Arguments& serials, const Arguments& more = {}) const {
    Arguments arguments{"test", "--lot", "L", "--bench", bench, "--json"};
    for (const std::string& serial : serials) arguments.insert(arguments.end(), {"--serial", serial});
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
  }

  /// Gives each module with the socket of its latest run, like "A1 B3".
  std::string places() const {
    std::vector<std::string> places;
    const auto lot = json({"lot", "show", "L"});
    for (const auto& unit : lot["units"])
      places.push_back(unit["serial"].get<std::string>() + unit["runs"].back()["socket"].dump());
    return joined(places, " ");
  }

  std::string bench = "sim:" + scratch.write("bench.toml", bench_with_sockets(4, Cameras::shared_triggered));
};

}  // namespace

TEST_CASE_METHOD(Program, "four modules on the four-up example take at most 1.3 times the bench time of one") {
  json({"bench", "init", scratch / "four.toml", "--example", "four-up"});
  open_lot("90", board_product);
  Arguments test{"test", "--lot", "L", "--bench", "sim:" + scratch / "four.toml", "--serial", "A"};
  const double one = json(test)["bench_ms"];
  test.insert(test.end(), {"--serial", "B", "--serial", "C", "--serial", "D", "--sim-fault", "3=dead_row", "--json"});
  const Finished four = run(test);
  CHECK(four.status == 1);
  int socket = 0;
  for (const auto& line : lines_of(four)) {
    CHECK(line["socket"] == ++socket);
    CHECK(line["verdict"] == (socket == 3 ? "fail" : "pass"));
    CHECK(line["bench_ms"] <= 1.3 * one);
  }
  CHECK(socket == 4);
}

TEST_CASE("whatever is in one socket spoils no neighbour, and shifts nobody's place") {
  const auto [fault, outcome] = GENERATE(table<const char*, const char*>({{no_module, "error"},
                                                                          {"shorted_supply", "current"},
                                                                          {"short_circuit", "current"},
                                                                          {"sda_short", "interface"},
                                                                          {"sda_held", "interface"},
                                                                          {"open_sda_output", "interface"},
                                                                          {"open_drive_bond", "no_display"},
                                                                          {"mirrored", "wrong_display"}}));
  TrialSockets bench(4, GENERATE(Cameras::shared_triggered, Cameras::own_triggered));
  for (const std::size_t place : {0, 3}) {
    std::vector<std::string> faults{"", "dead_pixel", "", ""};
    std::vector<std::string> wanted{"pass", "darker_pixel", "pass", "pass"};
    faults[place] = fault;
    wanted[place] = outcome;
    CAPTURE(fault, place);
    CHECK(outcomes_of(bench.test(faults)) == wanted);
    CHECK(bench.all_are_off());
  }
}

TEST_CASE("eight sockets under two cameras each get their own verdict") {
  TrialSockets bench(8);
  CHECK(outcomes_of(bench.test({"", "", "", "", "dead_row", no_module, "", "shorted_supply"})) ==
        std::vector<std::string>{"pass", "pass", "pass", "pass", "missing_line", "error", "pass", "current"});
}

TEST_CASE("two sockets whose places in the picture are exchanged get no verdict") {
  TrialSockets bench;
  bench.rig.inject_bench_fault(BenchFault::crossed_sockets);
  const std::vector<RunResult> results = bench.test({"", "", "", "dead_pixel"});
  CHECK(outcomes_of(results) == std::vector<std::string>{"error", "pass", "pass", "error"});
  CHECK_THAT(results.front().reason.english(), has("the camera sees socket 4"));
  CHECK_THAT(bench.test({""}).front().reason.english(), has("row and column"));
}

TEST_CASE("a stop at any moment leaves every socket off, in order, and passes nothing that was not finished") {
  TrialSockets bench;
  bench.models().clock.at(bench.models().clock.now() + 1ms * GENERATE(10, 90, 200, 400, 550),
                          [&] { bench.stop = true; });
  CHECK(outcomes_of(bench.test({"", "", "", ""})) == std::vector<std::string>(4, "error"));
  CHECK(bench.all_are_off());
  CHECK(bench.models().objections.all() == std::set<std::string>{});
}

TEST_CASE("a computer that stalls until the watchdog cuts the power fails no module") {
  TrialSockets bench;
  sim::VirtualClock& clock = bench.models().clock;
  clock.at(clock.now() + 400ms, [&] { clock.sleep_for(600ms); });
  for (const RunResult& result : bench.test({"", "", "", ""})) {
    CHECK(result.verdict == Verdict::error);
    CHECK_THAT(result.reason.english(), has("watchdog"));
  }
}

TEST_CASE("a multiplexer that does not answer is named") {
  TrialSockets bench;
  bench.models().multiplexer->is_fitted = false;
  CHECK_THAT(bench.test({"", ""}).back().reason.english(), has("multiplexer does not answer at 0x70"));
  CHECK(bench.all_are_off());
}

TEST_CASE_METHOD(FourUp, "a load that cannot be right is refused before any power") {
  CHECK_THAT(refusal(load({"A", "B", "C", "D", "E"})), has("more serials than sockets"));
  CHECK_THAT(refusal(load({"A", "B", " a"})), has("both socket 1 and socket 3"));
  CHECK_THAT(refusal(load({"A", "L"})), has("label"));
  CHECK_THAT(refusal(load({"A", "B"}, {"--sim-fault", "5=dead_row"})), has("no socket"));
  CHECK_THAT(refusal(load({"A", "B"}, {"--sim-fault", "3=dead_row"})), has("no --serial"));
  CHECK_THAT(refusal(load({"A", "B"}, {"--sim-fault", "2=no_such_fault"})), has("unknown fault"));
  CHECK_THAT(refusal(load({"A", "B"}, {"--defect", "crack"})), has("which module"));
  CHECK_THAT(refusal({"test", "--lot", "L", "--bench", "sim", "--serial", "A", "--serial", "B"}), has("more serials"));
  CHECK(places().empty());
  for (const char* product : {"SSD1309-128X64-SPI", large_product}) {
    json({"lot", "open", product + 1, "--product", product, "--size", "9", "--simulated"});
    CHECK_THAT(refusal({"test", "--lot", product + 1, "--bench", bench, "--serial", "A"}),
               has("multiplexer") || has("bare glass"));
  }
  json({"lot", "open", "two", "--product", small_board, "--size", "2", "--simulated"});
  CHECK_THAT(refusal({"test", "--lot", "two", "--bench", bench, "--serial", "A", "--serial", "B", "--serial", "C"}),
             has("room for only 2"));
  CHECK(json({"lot", "show", "two"})["units"].empty());
}

TEST_CASE_METHOD(FourUp, "a socket can be left out, and a finding belongs to its own serial") {
  const std::vector<nlohmann::json> lines = lines_of(run(load({"A", "-", "C +crack"})));
  CHECK(places() == "A1 C3");
  CHECK(lines.at(0)["verdict"] == "pass");
  CHECK(lines.at(1)["defects"][0]["code"] == "crack");
}

TEST_CASE_METHOD(FourUp, "a socket that fails more than the others raises an alarm, and has its own yield") {
  nlohmann::json alarms;
  for (int i = 0; i < 4; ++i) {
    CHECK_THAT(alarms.dump(), !has("and the others"));
    const std::string n = std::to_string(i);
    alarms = lines_of(run(load({"A" + n, "B" + n, "C" + n, "D" + n}, {"--sim-fault", "2=open_sda_output"})))
                 .back()["alarms"];
  }
  CHECK_THAT(alarms.dump(), has("socket 2 has passed 0 of its 4 latest tests, and the others 12 of 12"));
  run(load({"B0"}));
  const auto sockets = json({"lot", "show", "L"})["sockets"];
  CHECK(std::tuple(sockets[0]["passed"], sockets[0]["worse_than_others"]) == std::tuple(4, false));
  CHECK(std::tuple(sockets[1]["yield"], sockets[1]["worse_than_others"]) == std::tuple(0, true));
}

TEST_CASE_METHOD(FourUp, "a run of scans fills the sockets, and no slip moves a serial to another") {
  const Finished finished = run({"lot", "run", "L", "--bench", bench},
                                "A\nA\n\nL\nlost\n+start\n+undo\nB\n+SKIP\nD\nE\nX\n+undo\n+start\nF\nG\n");
  CHECK(places() == "A1 B2 D4 E1 F1 G2");
  CHECK_THAT(finished.err, has("socket 2: ") && has("+undo"));
}

TEST_CASE_METHOD(FourUp, "a second scan shifts no load, and loses no finding") {
  const auto scans = [&](const std::string& text) {
    return run({"lot", "run", "L", "--bench", bench, "--sim-fault", "4=empty_socket"},
               with_each_replaced(text, ",", "\n"));
  };
  CHECK_THAT(scans("A +crack,A +ok,A,B,C,D,D,E").err, has("last scan of the load before"));
  CHECK(places() == "A1 B2 C3 D4");
  CHECK(json({"lot", "show", "L"})["units"][0]["standing"] == "failed");
  CHECK_THAT(scans("E,B,F,+again,+strat,G,+skip").err, has("has a verdict") && has("no command"));
  CHECK(places() == "A1 B2 C3 D4 E1");
  CHECK_THAT(refusal({"test", "--lot", "L", "--bench", "sim", "--serial", "+undo"}), has("no serial"));
}

TEST_CASE("a scan too many holds the load") {
  NextLoad load(2);
  for (const char* serial : {"A", "B"}) load.add({{{serial}}});
  CHECK_THROWS_WITH(load.add({{{"C"}}}), has("was not taken"));
  CHECK_THROWS_WITH(load.take(), has("was not taken"));
  load.obey(ScanCommand::undo);
  CHECK(load.take().size() == 2);
}

TEST_CASE_METHOD(FourUp, "the doctor examines each socket, or the one that is named") {
  const auto all =
      json({"doctor", "--bench", bench, "--product", small_board, "--sim-fault", "3=dead_row"}, 3)["checks"];
  std::set<int> at_fault;
  for (const auto& check : all) {
    if (check["status"] == "fault") at_fault.insert(check["socket"].get<int>());
  }
  CHECK(at_fault == std::set{3});
  CHECK(all.back()["socket"] == 4);
  CHECK(json({"doctor", "--bench", bench, "--product", small_board, "--socket", "2", "--test-load", "220"})["checks"]
            .back()["socket"] == 2);
  CHECK_THAT(refusal({"doctor", "--bench", bench, "--socket", "5"}), has("no socket"));
}

TEST_CASE("a bench file on which sockets could spoil each other is refused, with the cause") {
  const auto [old, with, cause] = GENERATE(table<const char*, const char*, const char*>(
      {{"ACBUS1#", "ACBUS0#", "socket 1 has that pin"},
       {"ACBUS1#", "ACBUS1", "unsafe"},
       {"branch = 3", "branch = 0", "socket 1 has it"},
       {"row = 1\ncolumn = 1", "row = 0\ncolumn = 1", "socket 2 lies"},
       {"multiplexer_reset =", "# ", "multiplexer_reset"},
       {"watchdog_kick =", "light =", "cannot share"},
       {"\nmonitor =", "\n#", "monitor"},
       {"branch = 3", R"(view = { left = "60 %", top = "0 %", width = "50 %", height = "50 %" })", "at most 100 %"},
       {"branch = 3", R"(camera = { device = "/dev/video0", gain = 9 })", "described already"}}));
  CHECK_THROWS_WITH(parse_bench_file(replaced(example_bench_file(ExampleBench::four_up), old, with), "b.toml"),
                    has(cause));
}

TEST_CASE("four sockets are tested through libftdi and V4L2, and a signal marks every run") {
  RealBench bench({.example = ExampleBench::four_up,
                   .product = small_board,
                   .optics = {.scale = 5, .lit_level = 10, .srgb = true}});
  for (int socket = 1; socket <= 3; ++socket) {
    sim::ModuleBuild build = sim::good_module(bench.product, socket);
    build.resets_at_power_up = true;
    if (socket == 2) sim::inject_fault(build, "dead_column", 1);
    bench.models.seat(build, Interface::i2c, socket);
  }
  const Arguments three{"test",     "--lot", "L",        "--bench", bench.file, "--json",
                        "--serial", "A",     "--serial", "B",       "--serial", "C"};
  const auto verdicts = [&] {
    std::string all;
    for (const auto& line : lines_of(bench.run(three)))
      all += line["verdict"].get<std::string>() + (line["run"].is_null() ? "? " : " ");
    return all;
  };
  CHECK(verdicts() == "pass fail pass ");
  bench.usb.after_each_transfer = [&] {
    if (bench.models.fixtures.at(3).amps(Rail::vin) > 2e-3) std::raise(SIGTERM);
  };
  CHECK(verdicts() == "error error error ");
  for (const auto& [socket, fixture] : bench.models.fixtures) CHECK(fixture.rails() == sim::RailVolts{});
}

TEST_CASE("a command's code is read with a scanner's prefix, and in any case") {
  CHECK(command_in(GENERATE("+start", "+START", "]C0+START", " ＋Start\r")) == ScanCommand::start);
  CHECK_FALSE(command_in("start"));
}

TEST_CASE_METHOD(Program, "the manual's wiring table and picture are those of the four-up example") {
  json({"bench", "init", scratch / "four.toml", "--example", "four-up"});
  CHECK_THAT(contents_of(project_file("docs/sockets.md")), has(run({"bench", "wiring", scratch / "four.toml"}).out));
  json({"bench", "wiring", scratch / "four.toml", "--out", scratch / "wiring.svg"});
  CHECK(contents_of(scratch / "wiring.svg") == contents_of(project_file("docs/images/four-up-wiring.svg")));
}
