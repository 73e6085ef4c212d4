#include "support/studies.hpp"

#include <csignal>
#include <thread>

#include "spec/product/catalogue.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

TEST_CASE_METHOD(Studying, "a guided gauge study keeps its order, and shows nothing until it is complete") {
  open("gauge", {"--modules", "a", "b", "c", "--appraisers", "A", "B"});
  const auto due = show()["due"];
  REQUIRE(due.size() == 12);
  CHECK_FALSE(show().contains("results"));
  CHECK_THAT(refusal(on_bench("measure", {"--operator", "A", "--serial", due[1]["serial"]})), has("random"));
  CHECK_THAT(refusal(on_bench("measure", {"--operator", "C", "--serial", "a"})), has("A, B"));
  CHECK_FALSE(json(on_bench("measure", {"--operator", "A", "--serial", due[0]["serial"]})).contains("result"));
  json(on_bench("run"));
  const auto idd = show()["results"]["idd"];
  CHECK(idd["trials"] == 2);
  CHECK(idd["percent_grr"].get<double>() < 30);
  CHECK(idd["percent_tolerance"].get<double>() < 10);
  CHECK_THAT(refusal(on_bench("run")), has("no module"));
  CHECK(json({"stats", "--simulated"})["modules"] == 0);
  CHECK(json({"search", "a"})["studies"][0] == "S");
  json({"study", "show", "S", "--out", scratch / "s.pdf"});
  json({"db", "check"});
}

TEST_CASE_METHOD(Studying, "an agreement study scores the station and each appraiser") {
  open("agreement", {"--modules", "a=good", "b=missing_line", "c=darker_pixel", "--appraisers", "A", "--trials", "1"});
  const auto due = show()["due"];
  for (const auto& step : due) {
    json(on_bench("measure",
                  {"--operator", "A", "--serial", step["serial"], "--call", step["serial"] == "b" ? "fail" : "pass"}));
  }
  const auto results = show()["results"];
  CHECK(results["camera"]["kappa"].get<double>() == Approx(1));
  CHECK(results["operators"]["A"]["miss_rate"] == 0.5);
  CHECK(results["operators"]["A"]["kappa"].get<double>() == Approx(0.4));
}

TEST_CASE_METHOD(Studying, "a study that could tell nothing is not opened") {
  const auto refused = [&](const std::string& kind, Arguments more) {
    more.insert(more.begin(), {"study", "open", "S", "--product", small_product, "--kind", kind, "--modules"});
    return refusal(more);
  };
  CHECK_THAT(refused("gauge", {"a", "b", "--appraisers", "A"}), has("too few"));
  CHECK_THAT(refused("agreement", {"a=good", "b=good", "--appraisers", "A"}), has("good and bad"));
  CHECK_THAT(refused("reliability", {"a", "--test", "hot"}), has("hot_storage"));
  CHECK_THAT(refused("lifetime", {"a", " a"}), has("twice"));
}

TEST_CASE_METHOD(Studying, "a 240 h test goes on after kill -9, records the gap, and waits for the recovery") {
  open("reliability", {"--modules", "a", "--test", "hot_operation"}, "DE-128X32-SPI");
  const Arguments drive = on_bench("drive", {"--serial", "a"});
  CHECK_THAT(refusal(drive), has("first reading"));
  json(on_bench("run"));
  const auto hours = [&] { return json({"study", "show", "S"})["results"][0]["hours"].get<double>(); };
  {
    Arguments command{program_path(), "--db", db};
    command.insert(command.end(), drive.begin(), drive.end());
    Database records(db, Database::IfMissing::refuse);
    Process driving(command);
    for (int waited = 0; records.number("SELECT count(*) AS n FROM study_events") < 6 * 60 && waited < 100'000;
         ++waited)
      std::this_thread::sleep_for(1ms);
    driving.signal(SIGKILL);
    driving.wait();
  }
  REQUIRE(hours() >= 59);
  REQUIRE(hours() < 240);
  const double before = hours();
  json({"study", "wait", "S", "--hours", "5"});
  CHECK(hours() == before);
  CHECK(json(drive)["hours"] == 240.0);
  const auto events = show()["events"];
  CHECK(events[3]["event"] == "gap");
  CHECK(events[3]["hours"] == 5.0);

  const Arguments retest = on_bench("measure", {"--serial", "a"});
  CHECK_THAT(refusal(retest), has("in the chamber"));
  json({"study", "unload", "S"});
  json({"study", "wait", "S", "--hours", "1.99"});
  CHECK_THAT(refusal(retest), has("recovering"));
  CHECK(show()["verdict"] == "open");
  json({"study", "wait", "S", "--hours", "0.01"});
  CHECK_THAT(refusal(on_bench("measure", {"--serial", "a", "--supply", "pump"})), has("external supply"));
  json(retest);
  CHECK(show()["verdict"] == "pass");
  json({"db", "check"});
}

TEST_CASE_METHOD(Studying, "a storage test counts time in the chamber, and a failure stands") {
  open("reliability", {"--modules", "a", "b", "c", "--test", "cold_storage"}, "DE-128X32-SPI");
  json(on_bench("measure", {"--serial", "c", "--sim-fault", "dead_pixel"}), 1);
  json(on_bench("run"));
  CHECK(json({"study", "load", "S"})["modules"].size() == 2);
  json({"study", "wait", "S", "--hours", "239"});
  json({"study", "unload", "S", "--serial", "a"});
  json({"study", "wait", "S", "--hours", "3"});
  CHECK_THAT(refusal(on_bench("measure", {"--serial", "a"})), has("239 h of its 240 h"));
  CHECK(json(on_bench("measure", {"--serial", "a", "--early"}))["remark"] == "awaits exposure");
  json({"study", "unload", "S"});
  json({"study", "wait", "S", "--hours", "2"});
  CHECK_THAT(json(on_bench("measure", {"--serial", "b", "--sim-fault", "dim_panel"}), 1)["remark"],
             has("luminance is at 45 %"));
  CHECK_THAT(refusal(on_bench("measure", {"--serial", "b"})), has("its result already"));
  CHECK(show()["verdict"] == "fail");
}

TEST_CASE("each datasheet's criteria judge the retest") {
  const auto failures = [](const char* product, const char* test, double luminance, double icc,
                           const char* code = nullptr) {
    const RunResult first{.measurements = {{"luminance", 100, "cd/m2"}, {"icc", 0.008, "A"}}};
    RunResult retest{.measurements = {{"luminance", luminance, "cd/m2"}, {"icc", icc, "A"}}};
    if (code != nullptr) retest.defects = {{code}};
    return failures_after({.product = load_product(product), .test_id = test}, first, retest).size();
  };
  const char* de = "DE-128X32-SPI";
  CHECK(failures(de, "cold_storage", 50.1, 0.01199, codes::current) == 0);
  CHECK(failures(de, "cold_storage", 50, 0.00401) == 1);
  CHECK(failures(de, "cold_storage", 99, 0.01201) == 1);
  CHECK(failures(de, "cold_storage", 99, 0.00399) == 1);
  CHECK(failures(de, "cold_storage", 99, 0.008, codes::bubble) == 1);
  CHECK(failures(de, "hot_storage", 99, 0.008, codes::bubble) == 0);
  CHECK(failures(large_product, "hot_storage", 40, 0.003, codes::bubble) == 0);
  CHECK(failures(large_product, "hot_storage", 99, 0.008, codes::missing_line) == 1);
  CHECK(failures(large_product, "hot_storage", 99, 0.008, codes::current) == 1);
}

TEST_CASE_METHOD(Studying, "a lifetime test finds the simulated panel's half life") {
  open("lifetime", {"--modules", "a"});
  json(on_bench("run"));
  CHECK_THAT(show()["results"][0]["message"], has("too few"));
  json(on_bench("drive", {"--serial", "a", "--hours", "192"}));
  const auto shown = show();
  CHECK(shown["runs"].size() == 9);
  CHECK(shown["results"][0]["interval_hours"][0] < 13300);
  CHECK(shown["results"][0]["interval_hours"][1] > 13300);
  CHECK_THAT(shown["results"][0]["message"], has("rough"));
  CHECK(shown["datasheet"][0]["hours"] == 10000);
}

TEST_CASE_METHOD(Studying, "contrast is a lower bound where the instrument's floor is reached") {
  open("contrast", {"--modules", "a"}, "DE-128X32-SPI");
  json(on_bench("run"));
  json(on_bench("measure", {"--serial", "a", "--sim-fault", "no_glow"}));
  const auto shown = show();
  CHECK(shown["results"][0]["lower_bound"] == false);
  CHECK(shown["results"][0]["verdict"] == "fail");
  CHECK(shown["results"][1]["lower_bound"] == true);
  CHECK(shown["results"][1]["contrast"].get<double>() == Approx(12500).epsilon(0.25));
}

TEST_CASE_METHOD(RealBench, "the real drivers hold a powered test, and an empty socket earns no hours") {
  json({"study", "open", "S", "--kind", "reliability", "--product", small_product, "--modules", "a", "--test",
        "hot_operation"});
  const Arguments drive{"study", "drive", "S", "--bench", file, "--serial", "a", "--hours", "0.005"};
  seat();
  CHECK(run({"study", "run", "S", "--bench", file}, "wrong\na\n").status == 0);
  const Duration began = models.clock.now();
  CHECK(json(drive)["hours"] == 0.005);
  CHECK(models.clock.now() - began >= 18s);
  CHECK(models.objections.all().empty());
  models.seat({}, Interface::i2c);
  CHECK_THAT(refusal(drive, 3), has("does not light"));
  CHECK(rails_are_off());
  CHECK(json({"study", "show", "S"})["results"][0]["hours"] == 0.005);
  CHECK_THAT(refusal({"study", "wait", "S", "--hours", "1"}), has("only a simulated"));
}
