#include "station/workflows/import/packing_list.hpp"
#include "support/quality_office.hpp"
#include "support/sheets.hpp"
#include "support/trial_bench.hpp"

using namespace oledqc;

namespace {

std::string packed(const std::string& bytes) {
  std::vector<std::string> ranges;
  for (const SerialRange& range : read_packing_list(bytes, "L", {})) ranges.push_back(range.text());
  return joined(ranges);
}

}  // namespace

TEST_CASE("a packing list gives its serials, however it is laid out") {
  const std::string bytes =
      GENERATE(as<std::string>{}, "serial\nA08\nA09\nA10\nB01\n", "\uFEFFA08\r\nA09\r\n\r\nA10\r\nB01",
               "Packing list;;\nFrom;Acme;\n\nBox;S/N;Qty\n1;A08;1\n1;A09;1\n1;a09;1\n2;A10;1\n2;B01;1\nTotal;4;4\n",
               "Box,SN from,SN to,Qty\n1,A08,A10,3\n2,B01,,1\n",
               "箱号\t起始序列号\t结束序列号\n1\tA08\tA09\n2\tA10\tA10\n3\tB01\tB01\n",
               "No,Serial,No,Serial\n1,A08,2,A09\n3,A10,4,B01\n", "Serial No.,Barcode\n1,A08-A09\n2,A10\n3,B01\n",
               "lot,serial\nK,Z1\nL,A08~A10\n,B01\nM,Z2\n");
  CHECK(packed(bytes) == "A08..A10, B01");
}

TEST_CASE("a packing list that gives no sure serials is refused with the cause") {
  CHECK_THROWS_WITH(packed("box,weight\n1,20\n"), has("column of serials"));
  CHECK_THROWS_WITH(packed(""), has("empty") || has("no serial"));
  CHECK_THROWS_WITH(packed("serial\n2.611E+11\n"), has("lost digits"));
  CHECK_THROWS_WITH(packed("lot,serial\nK,A1\n"), has("only for \"K\""));
  CHECK_THROWS_WITH(packed("from,to\nA01,A10\nA11,B20\n"), has("row 3") && has("do not match"));
}

TEST_CASE_METHOD(QualityOffice, "a module that was never tested is traced to its lot, decision and certificate") {
  open("L", {"--supplier", "North", "--aql", "major=10", "--packing-list",
             scratch.write("list.csv", "SN from,SN to\nm1,m100\nm201,m250\n")});
  import("L", 20, {4});
  const std::string number = json({"lot", "close", "L"})["certificate"];
  const auto traced = json({"search", "]C0Ｍ222", "--out", scratch / "m.html"})["lots"].at(0);
  CHECK(std::tuple(traced["lot"], traced["supplier"], traced["status"], traced["certificate"], traced["tested"]) ==
        std::tuple("L", "North", "accepted", number, false));
  CHECK_THAT(contents_of(scratch / "m.html"), has("North") && has(number) && has("was not tested"));
  CHECK_THAT(document("certificate", "L"), has(number) && has("m1 to m100, m201 to m250 (150 in all)"));
  CHECK(json({"search", "m150"})["lots"].empty());
  CHECK(json({"search", "m4"})["lots"].at(0)["certificate"].is_null());
  correct({"lot", "hold", "L"});
  CHECK(json({"search", "m222"})["lots"].at(0)["certificate"].is_null());

  CHECK_THAT(refusal(signed_for({"lot", "amend", "L", "--serials", "m1..m9000"})), has("must not cover"));
  CHECK_THAT(refusal(signed_for({"lot", "amend", "L", "--serials", "x1..x150"})), has("none of the modules"));
  CHECK(correct({"lot", "amend", "L", "--serials", "m1..m150,m7..m9"})["serials"]["count"] == 150);
  CHECK(json({"search", "m150"})["lots"].size() == 1);
  CHECK(json({"search", "m222"})["lots"].empty());
  CHECK_THAT(open("K", {"--serials", "m140..m200"})["warnings"].dump(),
             has("61 serials") && has("also among the serials"));
  correct({"lot", "cancel", "K"});
  CHECK(json({"search", "m200"})["lots"].empty());
}

TEST_CASE_METHOD(QualityOffice, "a module is traced into a resubmission, unless it had failed") {
  decide("L", false, {"--serials", "m1..m150"});
  correct({"lot", "resubmit", "L", "--size", "149"});
  const auto lots = json({"search", "m99"})["lots"];
  REQUIRE(lots.size() == 2);
  CHECK(std::tuple(lots[0]["listed"], lots[1]["lot"], lots[1]["listed"]) == std::tuple(true, "L-R", false));
  CHECK(json({"search", "m1"})["lots"].size() == 1);
  CHECK_THAT(refusal({"lot", "import", "L-R", scratch.write("s.csv", "serial,defect\nx1,\n")}),
             has("not among the serials"));
}

TEST_CASE_METHOD(QualityOffice, "a module that has failed is covered by no other lot's certificate") {
  decide("first", false, {"--serials", "m1..m150"});
  const bool is_resubmitted = GENERATE(true, false);
  if (is_resubmitted) {
    correct({"lot", "resubmit", "first", "--size", "149", "--as", "again"});
  } else {
    CHECK_THAT(open("again", {"--serials", "M1..M150"})["warnings"].dump(), has("have failed in another lot"));
  }
  import("again", 9, {}, "", "m10");
  for (const char* prefix : {"m4", "m5", "m6"}) import("again", 9, {}, "", prefix);
  json({"lot", "close", "again"});
  correct({"lot", "amend", "first", "--po", "PO-3"});
  CHECK_THAT(document("certificate", "again"),
             has("does not cover: 1 (m1)") && (is_resubmitted ? has("PO-3") : has("150 modules")));
  const auto history = json({"search", "m1"});
  for (const auto& traced : history["lots"]) CHECK(traced["certificate"].is_null());
  CHECK(json({"search", "m2"})["lots"].back()["certificate"].is_string());
}

TEST_CASE_METHOD(Import, "a packing list may have a sheet for each carton") {
  const std::string book = workbook("xlsx", nlohmann::json::parse(R"({"rows": [["S/N"], ["A08"], ["A09"]],
      "more": [["Carton 2"], ["S/N"], ["A10"], [{"date": "2026-01-02"}], ["B01"]]})"));
  CHECK(packed(book) == "A08..A10, B01");
}

TEST_CASE_METHOD(Program, "a serial that the lot does not list is asked about, and the report names it") {
  json({"lot", "open", "L", "--product", small_product, "--size", "4", "--simulated", "--serials", "A1..A4"});
  CHECK_THAT(refusal({"test", "--lot", "L", "--serial", "B1", "--bench", "sim"}),
             has("not among the serials") && has("--unlisted"));
  const std::string sheet = scratch.write("s.csv", "serial,defect\nB1,\n");
  CHECK_THAT(refusal({"lot", "import", "L", sheet}), has("B1") && has("--unlisted"));
  CHECK(json({"lot", "show", "L"})["units"].empty());
  json({"lot", "import", "L", sheet, "--unlisted"});
  CHECK(run({"lot", "run", "L", "--bench", "sim"}, "B2\na1\n+again\nB3 +fingerprint\n+again\nA2\n").status == 1);
  const auto report = [&] {
    json({"report", "L", "--out", scratch / "r.json"});
    return nlohmann::json::parse(contents_of(scratch / "r.json"));
  }();
  CHECK(report["units"].size() == 4);
  CHECK(report["unlisted"] == nlohmann::json{"B1", "B3"});
  CHECK(report["units"][2]["verdict"] == "fail");
}

TEST_CASE_METHOD(Program, "a bench may keep a small picture of a module that passes") {
  const std::string file = scratch / "bench.toml";
  json({"bench", "init", file, "--example", "reference"});
  open_lot("9", "TOX096KSWEG01");
  json({"test", "--lot", "L", "--serial", "A1", "--bench", "sim:" + file});
  scratch.write("bench.toml", contents_of(file) + "\n[evidence]\npicture_of_passed = true\n");
  CHECK_FALSE(json({"test", "--lot", "L", "--serial", "A2", "--bench", "sim:" + file}).contains("evidence"));
  CHECK(json({"search", "A1"})["runs"][0]["has_picture"] == false);
  CHECK(json({"search", "A2", "--out", scratch / "m.html"})["runs"][0]["has_picture"] == true);
  CHECK_THAT(contents_of(scratch / "m.html"), has("data:image/jpeg"));
  CHECK(contents_of(scratch / "m.html").size() < 50'000);
  CHECK(json({"db", "check"})["ok"] == true);
}
