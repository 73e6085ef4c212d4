#include "station/workflows/process_watch.hpp"

#include "base/timestamp.hpp"
#include "db/studies.hpp"
#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

const Arguments pair{"reference", "set",   "--product", small_product, "--good",
                     "G",         "--bad", "B",         "--defect",    "darker_pixel"};

Arguments with(Arguments first, const Arguments& more) {
  first.insert(first.end(), more.begin(), more.end());
  return first;
}

}  // namespace

TEST_CASE_METHOD(Program, "a slow rise in ICC raises an alarm before any module fails") {
  open_lot("810", "ZJY091-2832TSWFG02");
  const Finished finished = run({"lot", "run", "L", "--bench", "sim", "--sim-bench-fault", "rising_icc"});
  CHECK(finished.status == 0);
  CHECK_THAT(finished.err, has("alarm: icc has drifted") && !has("alarm: idd"));

  json({"lot", "close", "L"});
  const auto measurements = json({"stats", "--simulated"})["measurements"];
  const auto icc = *std::ranges::find_if(measurements, [](const auto& own) { return own["name"] == "icc"; });
  CHECK(icc["count"] == 80);
  CHECK(icc["cp"].is_null());
  CHECK(icc["cpk"] > icc["ppk"]);
  CHECK(icc["xbar"]["points"].size() == 16);
  CHECK_FALSE(icc["xbar"]["points"].back()["rules"].empty());
  Database records(db, Database::IfMissing::refuse);
  const Translator chinese(Language::zh);
  analyse_process(records, {.simulated = true}, chinese);
  CHECK(chinese.missing() == std::set<std::string>{});
}

TEST_CASE_METHOD(Program, "a speck on the lens is called a bench problem") {
  open_lot();
  const Arguments speck{"--sim-bench-fault", "lens_speck"};
  test_one("1", speck, 1);
  CHECK(test_one("2", speck, 1)["alarms"].empty());
  const auto alarm = test_one("3", speck, 1)["alarms"].at(0);
  CHECK(alarm["kind"] == "bench");
  CHECK_THAT(alarm["text"], has("clean the lens"));
  CHECK(test_one("4")["alarms"].empty());
}

TEST_CASE_METHOD(Program, "a dimmed camera locks the bench at the next reference check, until one passes") {
  const Arguments check{"reference", "check", "--product", small_product, "--bench", "sim"};
  const Arguments dim{"--sim-bench-fault", "dim_camera"};
  open_lot();
  json(with(pair, {"--simulated"}));
  CHECK_THAT(test_one("1", {}, 3)["reason"], has("check is due"));
  json(check);
  test_one("1", dim);
  CHECK_THAT(json(with(check, dim), 3)["remark"], has("the camera sees 8"));
  CHECK_THAT(test_one("2", {}, 3)["reason"], has("locked") && has("failed"));
  const auto shown = json({"reference", "show", "--bench", "sim"});
  CHECK_THAT(shown["locks"][small_product], has("locked"));
  CHECK(shown["unproven"][0]["lots"][0]["lot"] == "L");
  Database records(db, Database::IfMissing::refuse);
  const Translator chinese(Language::zh);
  reference_analysis(reference_standing(records, true, describe_bench("sim")), chinese);
  CHECK(chinese.missing() == std::set<std::string>{});

  CHECK_THAT(refusal({"study", "measure", "reference pair 1", "--bench", "sim", "--serial", "B"}),
             has("begins with the good"));
  CHECK_THAT(json(with(check, {"--sim-fault", "mild_pixel"}), 3)["remark"],
             has("misses the bad module's darker_pixel"));
  json(check);
  test_one("2");
  CHECK(json({"lot", "show", "L"})["units"].size() == 2);
  CHECK(json({"stats", "--simulated"})["modules"] == 2);
}

TEST_CASE_METHOD(RealBench, "only a bench file that asks for it locks the bench") {
  json(pair);
  seat();
  test_on_bench(0);
  edit_file("[camera]", "[checks]\nreference_every = \"8 h\"\n[camera]");
  Database records(db, Database::IfMissing::refuse);
  const auto pass_check = [&](double hours_ago) {
    add_event(records, reference_pair(records, small_product, false),
              {StudyEventKind::check_passed, {"A", utc_after(utc_now(), -3600 * hours_ago)}, "B", config.name});
  };
  pass_check(8.1);
  CHECK_THAT(test_on_bench(3)["reason"], has("check is due"));
  pass_check(7.9);
  test_on_bench(0);
  edit_file("[checks]", "[checks]\ncalibration_valid = \"90 d\"");
  CHECK_THAT(test_on_bench(3)["reason"], has("calibration"));
  CHECK(lock_reason(records, load_bench_file(file), small_product, utc_days_ago(89)).empty());
  CHECK_FALSE(lock_reason(records, load_bench_file(file), small_product, utc_days_ago(91)).empty());
}

TEST_CASE_METHOD(Program, "statistics count each module's first verdict, the same before and after its lot is closed") {
  import_lot("A", 80, {"missing_line", "missing_line", "current"}, {"--supplier", "North"});
  import_lot("B", 80, {}, {"--supplier", "South"});
  open_lot();
  test_one("1", {"--sim-fault", "dead_pixel", "--operator", "night"}, 1);
  test_one("1");
  const auto before = json({"stats", "--simulated"});
  CHECK(before["modules"] == 161);
  CHECK(before["failed"] == 4);
  CHECK(before["pareto"][0] == nlohmann::json{{"code", "missing_line"}, {"modules", 2}});
  CHECK_THAT(before["defect_map"]["points"].dump(), has("1"));
  CHECK_THAT(before["p_chart"]["message"], has("too few"));
  CHECK_THAT(before["measurements"][0]["message"], has("too few"));
  json({"lot", "close", "A"}, 1);
  json({"lot", "close", "B"});
  CHECK(json({"stats", "--simulated"}) == before);
  CHECK(json({"stats", "--simulated", "--supplier", "north"})["first_pass_yield"] == 77.0 / 80);
  CHECK(json({"stats", "--simulated", "--tested-by", "night"})["modules"] == 1);
  CHECK(json({"stats", "--simulated", "--bench", "import"})["modules"] == 160);
  CHECK(json({"stats", "--simulated", "--to", "2020-01-01"})["first_pass_yield"].is_null());
  CHECK(json({"stats"})["modules"] == 0);
  CHECK_THAT(refusal({"stats", "--from", "2026-02-30"}), has("no day"));
}
