#include "db/database.hpp"
#include "support/program.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

struct Lots : Program {
  /// Returns the severities of major and minor that the lot was opened with.
  std::string inspect(const Arguments& defects, int status, const Arguments& more = {}) {
    const std::string name = "L" + std::to_string(++count);
    import_lot(name, 130, defects, more);
    closed = json({"lot", "close", name}, status);
    return closed["classes"][0]["severity"].get<std::string>() + " " +
           closed["classes"][1]["severity"].get<std::string>();
  }
  std::string accept() { return inspect({}, 0); }
  std::string reject() { return inspect({"missing_line", "no_display"}, 1); }

  static Arguments signed_for(Arguments arguments) {
    arguments.insert(arguments.end(), {"--by", "QE", "--reason", "why"});
    return arguments;
  }
  static Arguments switching(const char* command) {
    return signed_for({"switching", command, "--product", small_product, "--simulated"});
  }

  int count = 0;
  nlohmann::json closed;
};

}  // namespace

TEST_CASE_METHOD(Lots, "two rejections tighten their class, for their supplier and their world only") {
  reject();
  CHECK(reject() == "normal normal");
  CHECK_THAT(closed["switches"].at(0)["change"], has("now tightened") && has("L1 and L2"));
  CHECK(inspect({}, 0, {"--supplier", "Other"}) == "normal normal");
  CHECK(json({"lot", "open", "real", "--product", small_product, "--size", "810"})["classes"][0]["severity"] ==
        "normal");
  for (int i = 0; i < 5; ++i) CHECK(accept() == "tightened normal");
  CHECK(accept() == "normal normal");
}

TEST_CASE_METHOD(Lots, "a discontinued product opens no lot until the corrective action is recorded") {
  CHECK_THAT((reject(), refusal(switching("resume"))), has("not discontinued"));
  import_lot("early", 80, {});
  for (int i = 0; i < 6; ++i) reject();
  CHECK_THAT(refusal({"lot", "close", "early"}), has("discontinued"));
  CHECK(json({"lot", "show", "early"})["status"] == "open");
  CHECK_THAT(refusal({"lot", "open", "X", "--product", small_product, "--size", "810", "--simulated"}),
             has("discontinued") && has("switching resume"));
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1", "--size", "800"})), has("discontinued"));
  CHECK_THAT(run({"switching", "show"}).out, has("DISCONTINUED") && has("up to lot L7"));
  json(switching("resume"));
  json({"lot", "close", "early"});
  CHECK(accept() == "tightened normal");
  CHECK_THAT(run({"audit"}).out, has("QE  QUG-9616TSWCG02  resumed  major  why"));
}

TEST_CASE_METHOD(Lots, "reduced inspection waits for approval, and ends in the gap") {
  for (int i = 0; i < 9; ++i) accept();
  CHECK_THAT(refusal(switching("approve")), has("so far: 9"));
  accept();
  CHECK(accept() == "normal normal");
  json(switching("approve"));
  CHECK(inspect({"darker_pixel"}, 0) == "reduced reduced");
  CHECK(accept() == "normal reduced");
  json(switching("restore"));
  CHECK(accept() == "normal normal");
  CHECK(json({"db", "check"})["ok"] == true);
}

TEST_CASE_METHOD(Lots, "a rejected lot is screened and resubmitted, and counts once") {
  reject();
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1"})), has("not screened"));
  CHECK(json(signed_for({"lot", "screen", "L1"}))["modules_wanted"] == 810);
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1"})), has("still open"));
  std::string table = "serial,defect\n";
  for (int i = 0; i < 810; ++i) table += std::to_string(i) + (i < 7 ? ",no_display\n" : ",\n");
  const std::string file = scratch.write("all.csv", table);
  json({"lot", "import", "L1-S", file});
  CHECK(json({"lot", "close", "L1-S"})["status"] == "screened");
  refusal({"certificate", "L1-S", "--out", scratch / "c.pdf"});
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1", "--size", "810"})), has("only 803") && has("rework"));
  json(signed_for({"lot", "dispose", "L1", "scrap"}));
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1"})), has("was scrapped"));
  json(signed_for({"lot", "dispose", "L1", "rework"}));

  const auto again = json(signed_for({"lot", "resubmit", "L1"}));
  CHECK(std::tuple(again["lot"], again["size"], again["classes"][0]["severity"]) ==
        std::tuple("L1-R", 803, "tightened"));
  CHECK_THAT(refusal(signed_for({"lot", "resubmit", "L1", "--as", "twice"})), has("already"));
  json({"lot", "import", "L1-R", scratch / "results.csv"});
  json({"lot", "close", "L1-R"}, 1);
  json(signed_for({"lot", "dispose", "L1-R", "return"}));
  CHECK(accept() == "normal normal");
  CHECK(json({"audit", "L1"}).back()["action"] == "resubmitted");
  CHECK(json({"search", "m0"})["runs"].size() == 3);
  CHECK_THAT(refusal(signed_for({"lot", "screen", "L2"})), has("is accepted"));
}

TEST_CASE_METHOD(Lots, "a module that passes after it failed in the rejected lot or its screening is named") {
  open_lot("5");
  json({"lot", "import", "L", scratch.write("a.csv", "serial,defect\na,current\n#1,current\n")});
  json({"lot", "close", "L"}, 1);
  json(signed_for({"lot", "screen", "L"}));
  json({"lot", "import", "L-S", scratch.write("b.csv", "serial,defect\na,\nb,current\nc,\nd,\n#1,\n")});
  json({"lot", "close", "L-S"});
  json(signed_for({"lot", "resubmit", "L"}));
  const auto alarms_of = [&](const std::string& serial) {
    return json({"test", "--lot", "L-R", "--serial", serial, "--bench", "sim"})["alarms"].dump();
  };
  CHECK_THAT(alarms_of("a"), has("a failed in lot L;"));
  CHECK_THAT(alarms_of("b"), has("b failed in lot L-S;"));
  CHECK(alarms_of("c") == "[]");
  CHECK(alarms_of("#1") == "[]");
  json({"lot", "close", "L-R"});
  json({"certificate", "L-R", "--out", scratch / "c.html"});
  CHECK_THAT(contents_of(scratch / "c.html"), has("unless they were reworked: 2 (a, b)."));
  json({"report", "L-S", "--out", scratch / "s.json"});
  CHECK(nlohmann::json::parse(contents_of(scratch / "s.json"))["failed_earlier"] == nlohmann::json{"a"});
}

TEST_CASE_METHOD(Lots, "the resubmission of a lot that is then scrapped says so, and gets no certificate") {
  reject();
  json(signed_for({"lot", "resubmit", "L1", "--size", "1"}));
  json({"lot", "import", "L1-R", scratch.write("good.csv", "serial,defect\ngood,\n")});
  CHECK(json({"lot", "close", "L1-R"})["withheld"] == false);
  json(signed_for({"lot", "dispose", "L1", "scrap"}));
  CHECK_THAT(refusal({"certificate", "L1-R", "--out", scratch / "c.html"}), has("was scrapped"));
  CHECK_THAT(run({"lot", "show", "L1-R"}).out, has("WITHHELD") && has("was scrapped"));
  CHECK(json({"lot", "show", "L1-R"})["withheld"] == true);
  json({"report", "L1-R", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("was scrapped"));
}

TEST_CASE_METHOD(Lots, "lot show and search give a standing that the runs do not make plain") {
  open_lot();
  json({"lot", "import", "L", scratch.write("1.csv", "serial,defect\ngood,\nbad,current\nagain,current\nwrong,\n")});
  json({"lot", "import", "L", scratch.write("2.csv", "serial,defect\nagain,\n")});
  json(signed_for({"lot", "void", "L", "--run", "4"}));
  CHECK_THAT(run({"lot", "show", "L"}).out, has("module again: failed before") && has("module wrong: voided") &&
                                                !has("module good") && !has("module bad"));
  CHECK(json({"search", "again"})["runs"][0]["standing"] == "failed_before");
}

TEST_CASE_METHOD(Lots, "a retest that passes says that the module stays a defective") {
  open_lot();
  test_one("a", {"--sim-fault", "dead_row"}, 1);
  CHECK(test_one("a")["alarms"].at(0)["text"] == "a failed in run 1, and stays a defective");
}

TEST_CASE_METHOD(Lots, "a reference module is tested in no lot") {
  open_lot();
  json({"reference", "set", "--product", small_product, "--good", "G", "--bad", "B", "--defect", "missing_line",
        "--simulated"});
  json({"reference", "check", "--product", small_product, "--bench", "sim"});
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "B", "--bench", "sim"}), has("is a reference module"));
}

TEST_CASE_METHOD(Lots, "an accepted lot names the failures beyond its sample") {
  import_lot("L", 80, {});
  test_one("late", {"--sim-fault", "dead_row"}, 1);
  CHECK_THAT(run({"lot", "close", "L"}).out, has("accepted") && has("taken out of the lot: 1."));
}

TEST_CASE_METHOD(Lots, "db check finds a statistic that was edited") {
  reject();
  CHECK_THAT(refusal({"stats", "--product", "nope"}), has("no product"));
  Database(db, Database::IfMissing::refuse).execute("UPDATE local_slices SET failed = 0");
  CHECK_THAT(json({"db", "check"}, 1)["problems"].at(0), has("statistics of lot \"L1\""));
}

TEST_CASE_METHOD(Lots, "no output takes a database's place") {
  open_lot();
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "a", "--bench", "sim", "--trace", db}), has("is a database"));
  CHECK(json({"lot", "show", "L"})["units"].empty());
}

TEST_CASE_METHOD(Lots, "lot run goes on to the stage that decides") {
  json({"lot", "open", "L", "--product", small_product, "--size", "810", "--simulated", "--sampling", "multiple"});
  CHECK(json({"lot", "run", "L", "--bench", "sim"})["serial"] == "SIM-0060");
  const auto lot = json({"lot", "close", "L"});
  CHECK(lot["classes"][0]["inspected"] == 60);
  CHECK(lot["classes"][0]["stage"] == 3);
}

TEST_CASE_METHOD(Lots, "the draw is the recorded seed's") {
  import_lot("L", 1, {}, {"--seed", "5"});
  const auto draw = json({"lot", "draw", "L"});
  CHECK(draw["seed"] == 5);
  CHECK(draw["picks"].size() == 80);
  CHECK(draw["picks"][79]["tray"] <= 9);
  CHECK(draw == json({"lot", "draw", "L"}));
}
