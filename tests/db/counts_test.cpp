#include <random>

#include "base/timestamp.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/reviews.hpp"
#include "db/runs.hpp"
#include "station/workflows/lots/lot_json.hpp"
#include "station/workflows/lots/owed.hpp"
#include "support/caps.hpp"
#include "support/large_lot.hpp"
#include "support/quality_office.hpp"

using namespace oledqc;

namespace {

/// Adds any kind of record to a lot, also those that no workflow would let follow each other.
class RandomShift {
 public:
  RandomShift(Database& db, Lot lot, unsigned seed) : db_(db), lot_(std::move(lot)), random_(seed) {}

  void add_record() {
    const std::vector<Run> runs = load_runs(db_, lot_, Detail::verdicts);
    const Run* earlier = runs.empty() ? nullptr : &runs[random_() % runs.size()];
    const Signature signature{"Chen", utc_now()};
    if (earlier != nullptr && earlier->is_unanswered() && one_in(2)) {
      add_review(db_, earlier->id, any_result(false), signature);
    } else if (earlier != nullptr && earlier->counts() && one_in(15)) {
      add_voiding(db_, earlier->id, {signature, "a slip", one_in(2)});
    } else {
      const std::string serial =
          earlier != nullptr && one_in(5) ? lower_case(earlier->start.serial) : fmt::format("M{}", runs.size());
      add_finished_run(db_, lot_,
                       {.start = {.serial = serial,
                                  .started = {"Li", utc_after(utc_now(), 7.0 * static_cast<double>(runs.size()))},
                                  .bench = one_in(4) ? "left" : "right",
                                  .interface = Interface::i2c,
                                  .supply = Supply::external,
                                  .socket = 1 + static_cast<int>(random_() % 2)},
                        .result = any_result(true)});
    }
  }

 private:
  bool one_in(unsigned chances) { return random_() % chances == 0; }

  RunResult any_result(bool is_of_bench) {
    RunResult result{.verdict = Verdict::pass, .bench_ms = 1500, .by_camera = {codes::spot}};
    if (is_of_bench && one_in(12)) return {.verdict = Verdict::error, .bench_ms = 100};
    if (one_in(30)) result.defects.push_back({.code = codes::no_display});
    for (const char* code : {codes::spot, codes::scratch}) {
      if (one_in(20)) result.defects.push_back({.code = code, .defect_class = DefectClass::minor});
    }
    if (!result.defects.empty()) result.verdict = Verdict::fail;
    if (is_of_bench && one_in(10)) result.awaiting = {DefectClass::minor};
    if (!result.awaiting.empty() && one_in(4)) result.doubt = CameraDoubt::dust;
    result.incomplete = is_of_bench && !result.defects.empty() && one_in(5);
    return result;
  }

  Database& db_;
  Lot lot_;
  std::mt19937 random_;
};

std::string text_of(const LongJson& lot) {
  return bytes_of([&](const Sink& sink) { write_json(lot, JsonLayout::indented, sink); });
}

void require_counts_of_all_runs(Database& db, const Lot& lot) {
  LotState whole = load_lot_state(db, lot);
  const LotPage page = load_lot_page(db, lot, 0, 1000);
  std::ranges::stable_partition(whole.tally.modules, std::not_fn(&TestedModule::is_good));
  Json summary = summary_json(load_lot_state(db, lot));
  REQUIRE(text_of(with_units(summary_json(page.summary), page.modules, page.runs)) ==
          text_of(with_units(summary, whole.tally.modules, whole.runs)));
}

/// Counts the steps of SQLite's machine, which do not depend on how busy the computer is.
std::int64_t steps_of(Database& db, const std::function<void()>& work) {
  const auto steps = [&] { return db.number("SELECT sum(nstep) AS n FROM sqlite_stmt WHERE NOT busy").value_or(0); };
  const std::int64_t before = steps();
  work();
  return steps() - before;
}

}  // namespace

TEST_CASE_METHOD(QualityOffice, "the kept counts and standings equal those of all the lot's runs, after any records") {
  const Arguments terms =
      GENERATE(Arguments{}, Arguments{"--sampling", "multiple", "--aql", "major=4", "--aql", "minor=10"},
               Arguments{"--sampling", "double", "--aql", "minor=25", "--critical", "spot"}, Arguments{"--inspect-all"},
               Arguments{"--production", "--stop-after", "2"});
  CAPTURE(terms);
  open("L", terms);
  Database records(db, Database::IfMissing::refuse);
  const Lot lot = load_lot(records, "L");
  RandomShift shift(records, lot, terms.size());
  // The last records bring more modules than the lot's size, as several benches may.
  for (int batch = 1; batch <= 22; ++batch) {
    records.write([&] {
      for (int record = 0; record < batch; ++record) shift.add_record();
      if (batch % 2 == 0) require_counts_of_all_runs(records, lot);
    });
    require_counts_of_all_runs(records, lot);
  }
  json({"db", "check"});
  records.execute("UPDATE local_kinds SET modules = modules + 1");
  CHECK_THAT(run({"db", "check"}).out, has("the counts of lot \"L\" are not those of its records"));
}

TEST_CASE("what follows a verdict takes about as many steps in a lot of any size") {
  const Caps caps;
  const Purpose purpose = GENERATE(Purpose::production, Purpose::original);
  const Scratch scratch;
  Database db(scratch / "records.db", Database::IfMissing::create);
  // Both sizes have the same sample.
  const auto steps_in_lot_of = [&](int size) {
    const Lot lot = add_large_lot(db, fmt::format("L{}", size), size, purpose);
    RunStart start = typical_run().start;
    return steps_of(db, [&] {
      start.serial = next_module_number(db, lot);
      RunUnderWay(db, lot, start).finish(*typical_run().result);
      load_lot_summary(db, lot);
      load_module(db, lot, start.serial);
      checklists_owed(db, lot, 24);
      latest_load(db, lot, start.bench);
    });
  };
  const std::int64_t in_small = steps_in_lot_of(1201);
  CHECK(in_small > 0);
  CHECK(steps_in_lot_of(3200) < in_small * 11 / 10);
}
