#include "support/quality_office.hpp"

using namespace oledqc;

TEST_CASE_METHOD(QualityOffice,
                 "failures beyond the sample stop an acceptance when a lot at the AQL would seldom show them") {
  // At 0.65 %, one in 60 is met in 32 % of lots, two in 5.8 % and three in 0.7 %. At 1 %, two in 20 are met in 1.7 %.
  const auto [modules, failed, defect, status] =
      GENERATE(table<int, std::vector<int>, std::string, int>({{60, {30}, "no_display", 0},
                                                               {60, {30, 60}, "no_display", 0},
                                                               {60, {21, 30, 60}, "no_display", 2},
                                                               {20, {14}, "crack", 0},
                                                               {20, {14, 20}, "crack", 2}}));
  open("L");
  const auto lot = import("L", modules, failed, defect);
  CHECK(lot["failed_beyond_sample"] == failed.size());
  CHECK(lot["take_out"][0] == fmt::format("m{}", failed[0]));
  CHECK(lot["outcome"] == (status == 0 ? "accepted" : "open"));
  CHECK(run({"lot", "close", "L"}).status == status);
  if (status == 0)
    CHECK_THAT(document("certificate", "L"), has("beyond the sample") && has(fmt::format("m{}", failed.back())));
}

TEST_CASE_METHOD(QualityOffice, "a named person decides a lot that its own evidence contradicts") {
  open("L");
  import("L", 60, {21, 22, 23, 24, 25, 26, 27, 28, 29, 30});
  CHECK_THAT(refusal({"lot", "close", "L"}), has("10 more defective in 40") && has("m30") && has("lot reject"));
  CHECK_THAT(refusal({"lot", "close", "L", "--despite-failures"}), has("--"));
  CHECK_THAT(document("report", "L"), has("UNDECIDED") && has("m21, m22"));
  SECTION("accepted") {
    CHECK(correct({"lot", "close", "L", "--despite-failures"}, "one wet tray")["status"] == "accepted");
    CHECK_THAT(document("certificate", "L"), has("Chen") && has("one wet tray") && has("10 more defective") &&
                                                 has("m30") && !has("meets the acceptable"));
    CHECK_THAT(document("certificate", "L", "zh"), !has("despite") && !has("Take out"));
  }
  SECTION("rejected") {
    CHECK(correct({"lot", "reject", "L"})["status"] == "rejected");
    CHECK(run({"lot", "close", "L"}).status == 1);
    decide("M", false);
    CHECK(major_severity() == "tightened");
  }
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "a cancelled lot counts nowhere, and its id can be opened again") {
  open("L", {"--supplier", "Wrong"});
  import("L", 5, {1});
  CHECK(correct({"lot", "cancel", "l"}, "wrong size")["status"] == "cancelled");
  for (const Arguments& command : {Arguments{"lot", "close", "L"},
                                   {"lot", "import", "L", scratch / "sheet.csv"},
                                   signed_for({"lot", "cancel", "L"}),
                                   signed_for({"lot", "reject", "L"}),
                                   {"test", "--lot", "L", "--serial", "x", "--bench", "sim"}})
    CHECK_THAT(refusal(command), has("cancelled"));
  CHECK(json({"stats", "--simulated"})["modules"] == 0);
  CHECK(json({"switching", "show"}).empty());
  CHECK(json({"supplier", "list"}).empty());

  CHECK(open("L")["warnings"].empty());
  CHECK(import("L", 20)["units"][0]["standing"] == "failed_before");
  json({"lot", "close", "L"});
  CHECK_THAT(document("certificate", "L"), has("failed earlier") && has("(m1)"));
  CHECK(json({"lot", "list"})[0]["lot"] == "L (cancelled 1)");
  CHECK(json({"lot", "show", "L (cancelled 1)"})["units"].size() == 5);
  CHECK_THAT(document("report", "L"),
             has("Cancelled lot L") && has("1/5") && has("Chen, typed by Clerk") && has("wrong size"));
  const auto entry = json({"audit", "L"})[0];
  CHECK(Arguments{entry["action"], entry["by"], entry["typed_by"]} == Arguments{"cancelled", "Chen", "Clerk"});
  CHECK_THAT(refusal(signed_for({"lot", "cancel", "L"})), has("only an open lot"));
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "a cancelled resubmission makes room for another") {
  decide("L", false);
  correct({"lot", "resubmit", "L", "--size", "100"});
  correct({"lot", "cancel", "L-R"}, "140 are left");
  CHECK(correct({"lot", "resubmit", "L", "--size", "140"})["lot"] == "L-R");
  CHECK_THAT(document("report", "L"), has("140 are left"));
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "an import that is taken back leaves no trace in the count") {
  open("L");
  import("L", 3);
  import("L", 10, {4});
  CHECK(correct({"lot", "void", "L", "--last-import"})["voided_runs"] == 7);
  CHECK_THAT(refusal(signed_for({"lot", "void", "L", "--last-import"})), has("already"));
  CHECK(json({"lot", "show", "L"})["classes"][0]["inspected"] == 3);
  CHECK(import("L", 10, {4})["imported"] == 7);
  correct({"lot", "void", "L", "--last-import"});
  correct({"lot", "void", "L", "--import", json({"audit", "L"})[1]["id"].dump()});
  import("L", 20, {}, "", "other");
  CHECK(import("L", 4, {4})["classes"][0]["defectives_beyond_sample"] == 1);
  CHECK_THAT(document("report", "L"), has("Took back the import of sheet.csv"));
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "a hold withdraws the certificate until the release, and a rejection for good") {
  decide("L", true);
  const Arguments certificate{"certificate", "L", "--out", scratch / "c.html"};
  CHECK_THAT(refusal(signed_for({"lot", "release", "L"})), has("nobody"));
  for (int round = 0; round < 2; ++round) {
    CHECK(correct({"lot", "hold", "L"}, "a complaint")["withheld"] == true);
    CHECK_THAT(refusal(certificate), has("a complaint"));
    CHECK_THAT(document("report", "L"), has("ON HOLD"));
    CHECK(correct({"lot", "release", "L"})["held"] == false);
    json(certificate);
  }
  decide("M", false);
  CHECK(correct({"lot", "reject", "L"}, "returns from the field")["switches"].size() == 1);
  CHECK(major_severity() == "tightened");
  CHECK_THAT(refusal(certificate), has("rejected"));
  CHECK_THAT(document("report", "L"),
             has("REJECTED") && has("certificate is withdrawn") && has("returns from the field"));
  CHECK_THAT(refusal(signed_for({"lot", "release", "L"})), has("rejected"));
  correct({"lot", "screen", "L"});
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "a study is cancelled, and a reference pair removed") {
  const Arguments opening_study{"study",     "open",          "S",         "--kind", "lifetime",
                                "--product", "TOX096KSWEG01", "--modules", "a",      "--simulated"};
  json(opening_study);
  correct({"study", "cancel", "S"}, "wrong modules");
  CHECK_THAT(refusal({"study", "run", "S", "--bench", "sim"}), has("cancelled"));
  CHECK_THAT(run({"study", "show", "S"}).out, has("CANCELLED") && has("wrong modules"));
  json(opening_study);
  CHECK(json({"study", "show", "S"})["cancelled"].is_null());
  CHECK(json({"study", "show", "S (cancelled 1)"})["cancelled"]["by"] == "Chen");

  open("L");
  for (const char* good : {"first", "g1"})
    json({"reference", "set", "--product", "TOX096KSWEG01", "--good", good, "--bad", "b1", "--defect", "missing_line",
          "--simulated"});
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "G1", "--bench", "sim"}), has("reference"));
  correct({"reference", "remove", "--product", "TOX096KSWEG01", "--simulated"}, "they were lost");
  CHECK(json({"reference", "show", "--simulated"})["pairs"].empty());
  CHECK_THAT(run({"reference", "show", "--simulated"}).out, has("they were lost"));
  test_one("G1");
  CHECK_THAT(json({"audit"}).dump(), has("study_cancelled") && has("reference_removed"));
  CHECK(json({"switching", "show"})[0]["classes"][0]["severity"] == "normal");
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice, "no spelling of a supplier escapes tightened inspection") {
  decide("B1", false, {"--supplier", "Brightway"});
  decide("B2", false, {"--supplier", "Brightway Co., Ltd."});
  for (const char* name : {"BRIGHTWAY", "Ｂｒｉｇｈｔ ｗａｙ", "brightway co ltd"})
    CHECK(open(std::string("lot of ") + name + std::to_string(std::strlen(name)),
               {"--supplier", name})["classes"][0]["severity"] == "tightened");
  for (const char* name : {"Brightway Limited", "Brigthway", "Brightway Electronics"})
    CHECK_THAT(refusal(opening("X", {"--supplier", name})), has("\"Brightway\"") && has("--new-supplier"));
  CHECK(json({"stats", "--simulated"})["by"]["supplier"].size() == 1);
  CHECK_THAT(open("none")["warnings"].dump(), has("names no supplier"));
  CHECK_THAT(open("dash", {"--supplier", "N/A"})["warnings"].dump(), has("names no supplier"));
  CHECK(open("other", {"--supplier", "Northstar"})["warnings"].empty());

  decide("B3", true, {"--supplier", "Brigthway", "--new-supplier"});
  CHECK(major_severity("Brigthway") == "normal");
  CHECK_THAT(open("B4", {"--supplier", "Brigthway"})["warnings"].dump(), has("another spelling"));
  correct({"supplier", "merge", "brigthway", "Brightway"});
  CHECK(major_severity("Brigthway") == "tightened");
  CHECK(json({"stats", "--simulated", "--supplier", "brigthway"})["modules"] == 96);
  correct({"supplier", "unmerge", "Brigthway"});
  CHECK(major_severity("Brigthway") == "normal");
  CHECK_THAT(refusal(signed_for({"supplier", "merge", "Nobody", "Brightway"})), has("Nobody"));
  json({"db", "check"});
}

TEST_CASE_METHOD(QualityOffice,
                 "what a release recorded under two spellings stays apart, and is no way round tightened inspection") {
  const auto released = reference_data("released/2ccbe9e/records.db");
  if (!released) return;
  scratch.write("records.db", contents_of(*released));
  CHECK(json({"lot", "show", "case"})["classes"][0]["inspected"] == 20);
  CHECK(json({"search", "Ab1"})["runs"].size() == 3);
  const auto opened = [&](const std::string& lot) {
    return json({"lot", "open", lot, "--product", "TOX096KSWEG01", "--size", "150", "--supplier",
                 "Acme Ltd"})["classes"][0]["severity"];
  };
  CHECK(opened("N1") == "tightened");
  correct({"supplier", "unmerge", "Acme Ltd"}, "another company");
  CHECK(opened("N2") == "normal");
}
