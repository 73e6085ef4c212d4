#include <random>

#include "db/moments.hpp"
#include "support/caps.hpp"
#include "support/shifted_clock.hpp"
#include "support/sql_dump.hpp"
#include "support/synced_benches.hpp"

using namespace oledqc;

namespace {

struct OrderedBenches : SyncedBenches {
  static Arguments serials_in(const Program& station, const std::string& lot) {
    Arguments serials;
    const auto shown = station.json({"lot", "show", lot});
    for (const auto& unit : shown["units"]) serials.push_back(unit["serial"]);
    return serials;
  }

  Caps caps;
};

/// A bench of the property test, with its own clock.
struct WanderingBench : QualityOffice {
  std::chrono::seconds clock_offset{};
  std::set<std::string> shared_lots;
};

/// Tells whether the serials of `part` stand in `whole` in the same order.
bool keeps_order(const Arguments& part, const Arguments& whole) {
  auto next = whole.begin();
  return std::ranges::all_of(
      part, [&](const std::string& serial) { return (next = std::find(next, whole.end(), serial)) != whole.end(); });
}

class Wander {
 public:
  Wander(unsigned seed, const CentralServer& server) : random_(seed), address_(server.address()) {
    for (WanderingBench& bench : benches_) {
      bench.clock_offset = std::chrono::minutes(draw(-120, 120));
      sync(bench);
    }
  }

  void step() {
    WanderingBench& bench = benches_.at(draw(0, 2));
    const int choice = draw(0, 19);
    if (choice < 3) bench.clock_offset += std::chrono::minutes(choice == 0 ? draw(-600'000, 600'000) : draw(-90, 30));
    const ShiftedClock shifted(bench.clock_offset);
    if (choice < 8) return sync(bench);
    // Lots of one supplier are decided at once, so that its severity keeps changing.
    if (choice < 12) return decide_alone(bench);
    const std::string lot = fmt::format("L{}", draw(0, 2));
    if (bench.shared_lots.insert(lot).second) bench.run(QualityOffice::opening(lot, {"--supplier", lot + "'s"}));
    if (choice < 19) return add_modules(bench, lot);
    bench.run({"lot", "close", lot});
  }

  void require_agreement() {
    for (int round = 0; round < 3; ++round) {
      for (WanderingBench& bench : benches_) sync(bench);
    }
    const auto switching = [](const Program& bench) {
      return bench.json({"switching", "show", "--product", "TOX096KSWEG01", "--simulated", "--supplier", "One"});
    };
    std::map<std::string, nlohmann::json> first_seen;
    for (const WanderingBench& bench : benches_) {
      CHECK(switching(bench) == switching(benches_.front()));
      bench.json({"db", "check"});
      for (const std::string& lot : bench.shared_lots) {
        const auto shown = bench.json({"lot", "show", lot});
        const auto& other = first_seen.try_emplace(lot, shown).first->second;
        CAPTURE(lot);
        CHECK(shown["classes"] == other["classes"]);
        CHECK(shown["failed"] == other["failed"]);
        CHECK((shown["status"] == other["status"] || (!shown["conflicts"].empty() && !other["conflicts"].empty())));
        CHECK((shown["status"] == "open" || shown["status"] == shown["outcome"] || !shown["conflicts"].empty()));
        const Arguments serials = OrderedBenches::serials_in(bench, lot);
        for (const Arguments& seen : orders_seen_[lot]) CHECK(keeps_order(seen, serials));
      }
    }
  }

 private:
  int draw(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  void sync(const WanderingBench& bench) const {
    const ShiftedClock shifted(bench.clock_offset);
    bench.json({"sync", "--to", address_});
  }

  void decide_alone(const WanderingBench& bench) {
    const std::string lot = fmt::format("D{}", ++names_);
    if (bench.run(QualityOffice::opening(lot, {"--supplier", "One"})).status != 0) return;  // It is discontinued.
    bench.import(lot, 32, draw(0, 3) == 0 ? std::vector{1} : std::vector<int>(), "no_display", lot + "-");
    bench.run({"lot", "close", lot});
  }

  /// What a bench shows after it has added modules is an order that no later sync may change.
  void add_modules(WanderingBench& bench, const std::string& lot) {
    const auto before = bench.json({"lot", "show", lot});
    if (before["status"] != "open" || before["units"].size() > 100) return;
    Arguments expected = OrderedBenches::serials_in(bench, lot);
    const int modules = draw(1, 9);
    const std::string prefix = fmt::format("n{}-", ++names_);
    bench.import(lot, modules, draw(0, 4) == 0 ? std::vector{modules} : std::vector<int>(), "no_display", prefix);
    for (int number = 1; number <= modules; ++number) expected.push_back(prefix + std::to_string(number));
    REQUIRE(OrderedBenches::serials_in(bench, lot) == expected);
    orders_seen_[lot].push_back(expected);
  }

  std::mt19937 random_;
  std::string address_;
  std::array<WanderingBench, 3> benches_;
  std::map<std::string, std::vector<Arguments>> orders_seen_;
  int names_ = 0;
};

}  // namespace

TEST_CASE_METHOD(OrderedBenches, "a failure stays in the sample when a second bench joins, whatever the clock did") {
  a.open("L");
  a.json({"test", "--lot", "L", "--serial", "bad", "--bench", "sim", "--sim-fault", "dead_row"}, 1);
  const ShiftedClock shifted(GENERATE(0s, -3600s));
  a.import("L", 20);
  sync(a);
  sync(b, {"--lot", "L"});
  b.import("L", 1, {}, "", "b");
  sync_all();
  for (const Program* station : {&a, &b, &office}) {
    const Arguments serials = serials_in(*station, "L");
    CHECK(serials.front() == "bad");
    CHECK(serials.back() == "b1");
  }
  CHECK(a.json({"lot", "close", "L"}, 1)["status"] == "rejected");
}

TEST_CASE_METHOD(OrderedBenches, "what a bench has seen comes before what it then does, though its clock is behind") {
  a.open("L");
  a.import("L", 1, {1}, "no_display", "bad");
  sync(a);
  const ShiftedClock shifted(-24h);
  CHECK_THAT(b.run({"sync", "--to", server.address(), "--lot", "L"}).err, has("set the one that is wrong"));
  b.import("L", 20);
  CHECK(b.json({"lot", "close", "L"}, 1)["units"][0]["serial"] == "bad1");
}

TEST_CASE_METHOD(OrderedBenches, "between benches that have not heard of each other the clocks decide") {
  for (const QualityOffice* bench : {&a, &b}) bench->open("L");
  {
    const ShiftedClock shifted(1h);
    a.import("L", 1, {}, "", "later");
  }
  b.import("L", 1, {}, "", "earlier");
  sync_all();
  for (const Program* station : {&a, &b, &office}) CHECK(serials_in(*station, "L") == Arguments{"earlier1", "later1"});
}

TEST_CASE_METHOD(OrderedBenches, "the clocks still decide after a third bench's clock was a year ahead") {
  {
    const ShiftedClock shifted(std::chrono::days(365));
    office.decide("X", false);
  }
  sync(office);
  sync(a);
  a.open("L");
  sync(a);
  sync(b, {"--lot", "L"});
  a.open("M");
  a.import("M", 20, {}, "", "busy");
  a.import("L", 1, {1}, "no_display", "bad");
  b.import("L", 20);
  sync_all();
  CHECK(a.json({"lot", "close", "L"}, 1)["units"][0]["serial"] == "bad1");
}

TEST_CASE_METHOD(OrderedBenches, "a failure that a restored bench had lost stays first, or there is a conflict") {
  a.open("L");
  a.import("L", 1, {}, "", "early");
  if (GENERATE(false, true)) sync(a);
  a.json({"db", "backup", b.db});
  a.import("L", 1, {1}, "no_display", "bad");
  sync(a);
  const bool is_clock_behind = GENERATE(false, true);
  CAPTURE(is_clock_behind);
  const ShiftedClock shifted(is_clock_behind ? -3600s : 0s);
  b.import("L", 20);
  sync(b);
  const auto shown = b.json({"lot", "show", "L"});
  CHECK(shown["outcome"] == (is_clock_behind ? "accepted" : "rejected"));
  CHECK(shown["conflicts"].size() == (is_clock_behind ? 1 : 0));
}

TEST_CASE("a moment is later than the one before, and stays short, whatever the clock does") {
  std::mt19937 random(1);
  std::string latest;
  for (int step = 0; step < 2000; ++step) {
    // The clock first stands still, and then jumps about.
    const std::string next = moment_after(latest, step < 100 ? 500 : static_cast<std::int64_t>(random() % 1000) + step);
    REQUIRE(next > latest);
    REQUIRE(next.size() < 120);
    latest = next;
  }
}

TEST_CASE_METHOD(OrderedBenches, "inspection stays tightened after a sync, though the clock was set back") {
  for (const char* lot : {"G1", "G2", "G3", "G4"}) a.decide(lot, true);
  a.decide("R1", false);
  const ShiftedClock shifted(-1h);
  a.decide("R2", false);
  CHECK(a.major_severity() == "tightened");
  sync_all();
  for (const QualityOffice* station : {&a, &b, &office}) CHECK(station->major_severity() == "tightened");
}

TEST_CASE_METHOD(OrderedBenches, "the last settlement holds on every station and in the view, whatever the clock did") {
  for (const QualityOffice* bench : {&a, &b}) bench->decide("L", bench == &a);
  sync_all();
  a.correct({"lot", "settle", "L", "release"});
  const ShiftedClock shifted(-1h);
  a.correct({"lot", "settle", "L", "withhold"});
  sync_all();
  for (const Program* station : {&a, &b, &office}) CHECK(station->json({"lot", "show", "L"})["withheld"] == true);
  CHECK(server.ask("SELECT withheld FROM lot_results") == "true");
}

TEST_CASE_METHOD(QualityOffice, "a clock that goes back is warned of for an hour, and stays in the audit trail") {
  open("L");
  const auto warning = [&](std::chrono::seconds offset, const Arguments& command) {
    const ShiftedClock shifted(offset);
    return run(command).err;
  };
  CHECK(warning(-1s, {"lot", "show", "L"}).empty());
  CHECK_THAT(warning(-3h, {"lot", "show", "L"}), has("the clock has gone back"));
  CHECK_THAT(warning(-3h, opening("M")), has("the clock has gone back"));
  CHECK_THAT(warning(-150min, {"lot", "show", "L"}), has("the clock has gone back"));
  CHECK(warning(-110min, {"lot", "show", "L"}).empty());
  CHECK(warning(1s, {"lot", "show", "L"}).empty());
  const auto trail = json({"audit"});
  CHECK(std::ranges::count_if(trail, [](const auto& entry) { return entry["action"] == "clock_set_back"; }) == 1);
  json({"audit", "--lang", "zh", "--out", scratch / "audit.html"});
  CHECK_THAT(contents_of(scratch / "audit.html"), has("倒退"));
}

TEST_CASE("three benches with wandering clocks end in agreement, and none has its order changed") {
  const Caps caps;
  const CentralServer server;
  const char* chosen = std::getenv("OLEDQC_WANDERS");
  for (int seed = 1; seed <= (chosen != nullptr ? std::stoi(chosen) : 3); ++seed) {
    CAPTURE(seed);
    Postgres(server.address()).run_script("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
    Wander wander(seed, server);
    for (int step = 0; step < 70; ++step) wander.step();
    wander.require_agreement();
  }
}

// Bench A failed a module in each of the lots L and M, and imported 20 good ones with its clock an hour behind. It also
// rejected two lots of supplier S, with its clock set back between them, and then failed a module of lot N. Bench B
// added a module to L, M and N. A then accepted M on the wrong sample, and added two modules to N that it never sent.
TEST_CASE_METHOD(OrderedBenches, "benches and a central database of release 2ccbe9e are migrated to one order") {
  restore_dump("released-bench-a.sql", a.db);
  restore_dump("released-bench-b.sql", b.db);
  Postgres(server.address()).run_script(contents_of(project_file("tests/db/released-central.sql")));
  const std::string runs_before = server.ask("SELECT count(*) FROM module_results");
  CHECK(a.major_severity("S") == "tightened");
  CHECK(a.json({"lot", "show", "L"})["outcome"] == "rejected");
  CHECK_THAT(a.refusal({"certificate", "M", "--out", a.scratch / "c.html"}), has("conflict"));
  // Bench B does not have the record that shows how far A's clock had got.
  CHECK(serials_in(b, "N") == Arguments{"bad1", "b1"});

  sync_all();
  sync(b);
  for (const QualityOffice* station : {&a, &b, &office}) {
    CHECK(station->major_severity("S") == "tightened");
    CHECK(station->json({"lot", "show", "L"})["outcome"] == "rejected");
    CHECK(station->json({"lot", "show", "M"})["conflicts"].at(0)["subject"] == "sample 1/20");
    CHECK(serials_in(*station, "N") == Arguments{"b1", "bad1", "m1", "m2"});
    station->json({"db", "check"});
  }
  CHECK(std::stoi(server.ask("SELECT count(*) FROM module_results")) == std::stoi(runs_before) + 2);
  CHECK(server.ask("SELECT lot FROM lot_results WHERE in_conflict") == "M");
}
