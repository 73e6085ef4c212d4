#include <random>

#include "db/database.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/records/records.hpp"
#include "station/workflows/testing/testing_session.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

enum class Trouble { lid_opened, transfer_fails, cable_pulled, stopped, write_fails, write_fails_for_good };
constexpr auto words(Trouble) {
  return std::array{"lid_opened", "transfer_fails", "cable_pulled", "stopped", "write_fails", "write_fails_for_good"};
}

struct BadModule {
  std::string fault;    ///< The bench is to find this one.
  std::string finding;  ///< The inspector enters this one.
  /// When a test has begun this step, the bench knows of the fault.
  std::optional<Step> known_from;
};

const std::array bad_modules{BadModule{.finding = "crack"}, BadModule{.finding = "missing_line"},
                             BadModule{.fault = "sleep_current", .known_from = Step::lighting},
                             BadModule{.fault = "darker_pixel", .known_from = Step::power_down}};

/// The real drivers, the workflow and the records, with one trouble that strikes at a chosen moment.
struct TroubledStation : RealBench {
  TroubledStation() : RealBench({.edits = {{"start = ", "# start = "}}, .optics = {.scale = 4.5, .srgb = true}}) {
    json({"lot", "open", "BIG", "--product", small_product, "--size", "10000"});
    records = open_records(db, IfMissing::refuse);
    other_program = open_records(db, IfMissing::refuse);
    session.emplace(*records,
                    BenchAccess{.choice = {.bench = file},
                                .clock = models.clock,
                                .stop = stop,
                                .on_progress = [this](Step step, const Picture&, double) { reach(step); },
                                .on_unsaved = [this](const Message&, bool) { return keeps_trying(); }},
                    lot_named(*records, "BIG"));
    usb.after_each_transfer = [this] {
      if (transfers_left && --*transfers_left == 0) strike();
    };
  }

  void reach(Step step) {
    latest_step = step;
    if (step == strikes_at) strike();
  }

  void strike() {
    if (std::exchange(has_struck, true)) return;
    step_when_struck = latest_step;
    models.fixture.state.lid_closed = trouble != Trouble::lid_opened;
    stop = trouble == Trouble::stopped;
    if (trouble == Trouble::transfer_fails || trouble == Trouble::cable_pulled) {
      models.usb_faults.fail_at = models.usb_faults.transfers;
      models.usb_faults.for_good = trouble == Trouble::cable_pulled;
    } else if (trouble == Trouble::write_fails || trouble == Trouble::write_fails_for_good) {
      other_program->execute("CREATE TRIGGER broken BEFORE INSERT ON results BEGIN SELECT RAISE(ABORT, 'disk'); END");
    }
  }

  bool keeps_trying() {
    if (trouble == Trouble::write_fails) mend();
    return trouble == Trouble::write_fails;
  }

  void mend() {
    other_program->execute("DROP TRIGGER IF EXISTS broken");
    models.fixture.state.lid_closed = true;
    models.usb_faults.fail_at.reset();
    models.usb_faults.for_good = false;
    stop = false;
  }

  TestOutcome test_module(const std::string& serial, const std::string& finding) {
    return session->test({"operator"},
                         {.scan = {serial, {finding.empty() ? all_fine : finding}}, .may_be_retest = true});
  }

  /// Tests the bad module in trouble, and then a good one under its serial, which is the worst that can follow.
  void check_evidence_outlives_trouble(const BadModule& bad) {
    const std::string serial = fmt::format("M{}", ++modules);
    CAPTURE(serial, name_of(trouble), bad.fault, bad.finding);
    std::tie(has_struck, latest_step, step_when_struck) = std::tuple(false, std::nullopt, std::nullopt);
    seat(bad.fault);
    try {
      const TestOutcome outcome = test_module(serial, bad.finding);
      CHECK(outcome.run.result.verdict != Verdict::pass);
    } catch (const BenchError& error) {
      CHECK(error.message().code() == "result_kept_aside");
    }
    REQUIRE(has_struck);
    mend();
    models.clock.sleep_for(1s);  // The watchdog has then powered down whatever a pulled cable left on.
    recover_from_crash(*records);
    const LotTally counts = load_lot_state(*records, session->lot()).tally;
    const TestedModule* module = counts.find(serial);
    CHECK((module == nullptr || !module->is_good()));

    const bool bench_finished = trouble == Trouble::write_fails || trouble == Trouble::write_fails_for_good;
    const bool is_known = !bad.known_from || bench_finished || step_when_struck >= bad.known_from;
    if (!is_known) return;
    seat();
    const TestOutcome retest = test_module(serial, "");
    CAPTURE(retest.run.result.reason.english());
    REQUIRE(retest.run.result.verdict == Verdict::pass);
    CHECK(retest.module->standing == Standing::failed_before);
    CHECK(retest.module->place.counted_in);
  }

  std::shared_ptr<Database> records, other_program;
  std::atomic<bool> stop = false;
  std::optional<TestingSession> session;
  Trouble trouble = Trouble::stopped;
  std::optional<Step> strikes_at, latest_step, step_when_struck;
  std::optional<int> transfers_left;
  bool has_struck = false;
  int modules = 0;
};

}  // namespace

TEST_CASE_METHOD(TroubledStation, "a bad module never ends up clean, whatever goes wrong at each step of its test") {
  trouble = static_cast<Trouble>(GENERATE(range(0, 6)));
  for (const Step step : {Step::power_up, Step::sleep_currents, Step::lighting, Step::patterns, Step::power_down}) {
    CAPTURE(step);
    strikes_at = step;
    // The inspector's two findings take turns, and so do the bench's two faults, to keep the test quick.
    check_evidence_outlives_trouble(bad_modules.at(static_cast<std::size_t>(trouble) % 2));
    check_evidence_outlives_trouble(bad_modules.at(step == Step::power_down || step == Step::power_up ? 3 : 2));
  }
  CHECK(json({"db", "check"})["ok"] == true);
}

TEST_CASE_METHOD(TroubledStation, "a bad module never ends up clean, whatever goes wrong at a random USB transfer") {
  std::mt19937 random(13);
  constexpr int fewest_transfers_in_a_test = 100;
  for (int trial = 0; trial < 40; ++trial) {
    trouble = static_cast<Trouble>(random() % words(Trouble{}).size());
    transfers_left = 1 + static_cast<int>(random() % fewest_transfers_in_a_test);
    CAPTURE(trial, *transfers_left);
    check_evidence_outlives_trouble(bad_modules.at(random() % bad_modules.size()));
  }
}

TEST_CASE_METHOD(TroubledStation, "a finding is recorded although the bench will not open") {
  usb.permitted = false;
  CHECK(test_module("A", "").run.id == 0);
  const TestOutcome cracked = test_module("B", "crack");
  CHECK(cracked.module->standing == Standing::failed);
  CHECK(cracked.module->awaits == Awaits::test);
  usb.permitted = true;
  CHECK_FALSE(test_module("B", "").module->awaits);
}

TEST_CASE_METHOD(RealBench, "a lot run goes on when the adapter has been pulled and put back") {
  edit_file("start = ", "# start = ");
  bool was_pulled = false;
  usb.after_each_transfer = [&] {
    if (rails_are_off() || std::exchange(was_pulled, true)) return;
    usb.release_pins();  // A chip that comes back has left MPSSE mode, and answers only when it is opened anew.
  };
  CHECK(run({"lot", "run", "L", "--bench", file}, "A +ok\nA +ok\nB +ok\nC +ok\n").status == 3);
  CHECK(json({"lot", "close", "L"})["status"] == "accepted");
}

TEST_CASE("a solder bridge on SDA is the module's when the bus is stuck with it twice, and free in between") {
  Program program;
  const std::string bench = program.scratch / "breakout.toml";
  program.json({"bench", "init", bench, "--example", "breakout"});  // It cannot switch the module off.
  program.open_lot("810", board_product);
  const auto test = [&](const std::string& serial, Arguments more, int status) {
    more.insert(more.begin(), {"test", "--lot", "L", "--serial", serial, "--bench", "sim:" + bench});
    return program.json(more, status);
  };
  for (int time = 0; time < 2; ++time) CHECK(test("X", {"--sim-fault", "sda_short"}, 3)["standing"] == "pending");
  test("Y", {}, 0);
  CHECK(test("X", {"--sim-fault", "sda_short"}, 1)["defects"][0]["code"] == "interface");
  CHECK(test("Z", {"--sim-fault", "sda_short", "--defect", "interface"}, 1)["standing"] == "failed");
  CHECK(program.json({"lot", "show", "L"})["classes"][0]["defectives"] == 2);
}

TEST_CASE_METHOD(TroubledStation, "a finding that cannot even begin its run is said to be lost") {
  other_program->execute("CREATE TRIGGER broken BEFORE INSERT ON runs BEGIN SELECT RAISE(ABORT, 'disk'); END");
  CHECK_THROWS_WITH(test_module("A", "crack"), has("was not recorded") && has("enter it again"));
  CHECK(rails_are_off());
}
