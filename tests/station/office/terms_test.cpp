#include "support/quality_office.hpp"

using namespace oledqc;

namespace {

/// Gives each class of a lot like "major 0.65 normal 0/20".
std::string classes_text(const nlohmann::json& lot) {
  std::vector<std::string> classes;
  for (const auto& counts : lot["classes"]) {
    classes.push_back(fmt::format("{} {} {} {}/{}", counts["name"].get<std::string>(), counts["aql"].get<double>(),
                                  counts["severity"].get<std::string>(), counts["defectives"].get<int>(),
                                  counts["sample_size"].get<int>()));
  }
  return joined(classes);
}

}  // namespace

TEST_CASE_METHOD(QualityOffice, "a lot keeps its order's terms, and its papers name them") {
  open("L", {"--standard", "GB-2828.1", "--aql", "Major = 0,4", "--critical", "crack,chip", "--severity", "tightened",
             "--customer", "Beta <b>", "--po", "PO-7", "--date-code", "2611"});
  const auto lot = json({"lot", "show", "L"});
  CHECK(classes_text(lot) == "major 0.4 tightened 0/50, minor 1 tightened 0/20, critical 0 normal 0/50");
  CHECK(lot["standard"] == "gb-2828.1");
  import("L", 50);
  json({"lot", "close", "L"});
  for (const char* kind : {"report", "certificate"}) {
    for (const char* language : {"en", "zh"})
      CHECK_THAT(document(kind, "L", language),
                 has("GB/T 2828.1-2012") && !has("105E") && has("Beta &lt;b&gt;") && has("PO-7") && has("2611"));
  }
}

TEST_CASE_METHOD(QualityOffice, "terms that cannot be met are refused, and leave no records") {
  const auto [options, cause] =
      GENERATE(table<Arguments, std::string>({{{"--standard", "iso-9001"}, "iso-2859-1"},
                                              {{"--aql", "major=0.5"}, "no AQL"},
                                              {{"--aql", "0.65"}, "major=0.4"},
                                              {{"--aql", "critical=0"}, "--critical"},
                                              {{"--aql", "major=0.4", "--aql", "major=1"}, "two AQLs"},
                                              {{"--standard", "c0", "--aql", "minor=25"}, "ends at 10"},
                                              {{"--standard", "c0", "--severity", "tightened"}, "no tightened"},
                                              {{"--standard", "iso-2859-1", "--sampling", "double"}, "no table"},
                                              {{"--critical", "krack"}, "krack"},
                                              {{"--production", "--critical", "crack"}, "no sampling plan"},
                                              {{"--serials", "A001..B150"}, "do not match"}}));
  CHECK_THAT(refusal(opening("L", options)), has(cause));
  CHECK_FALSE(std::filesystem::exists(db));
}

TEST_CASE_METHOD(QualityOffice,
                 "one critical defective rejects the lot, also beyond the sample, and counts towards tightening") {
  for (const int place : {3, 40}) {
    const std::string lot = fmt::format("L{}", place);
    open(lot, {"--critical", "scratch", "--aql", "minor=10"});
    CHECK(classes_text(import(lot, 40, {place}, "scratch")) ==
          "major 0.65 normal 0/20, minor 10 normal 0/20, critical 0 normal 1/20");
    json({"lot", "close", lot}, 1);
  }
  CHECK(major_severity() == "tightened");
  CHECK(correct({"lot", "resubmit", "L3", "--size", "149"})["critical"] == nlohmann::json{"scratch"});
  CHECK(correct({"lot", "screen", "L40"})["classes"].size() == 2);
}

TEST_CASE_METHOD(QualityOffice, "a sheet's count of defects counts in full under an order's AQL above 10") {
  CHECK_THAT(open("L", {"--aql", "minor=25"})["warnings"][0], has("decimal point"));
  CHECK(json({"lot", "import", "L",
              scratch.write("s.csv", "serial,major,minor\na1,0,0\na2,0,3\n")})["classes"][1]["defectives"] == 3);
}

TEST_CASE_METHOD(QualityOffice, "what a sheet calls critical rejects a lot that has that class") {
  open("L", {"--critical", "crack", "--aql", "major=10"});
  const auto lot =
      json({"lot", "import", "L", scratch.write("s.csv", "serial,critical,major,minor\na1,0,0,0\na2,1,0,0\n")});
  CHECK(classes_text(lot) == "major 10 normal 0/20, minor 1 normal 0/13, critical 0 normal 1/20");
  json({"lot", "close", "L"}, 1);
}

TEST_CASE_METHOD(QualityOffice,
                 "neither terms nor another standard end tightened inspection, and c=0 lots do not switch") {
  for (const char* lot : {"Z1", "Z2"}) decide(lot, false, {"--standard", "c0"});
  CHECK(major_severity() == "normal");
  for (const char* lot : {"E1", "E2"}) decide(lot, false);
  const auto lot = open("I", {"--standard", "iso-2859-1", "--severity", "reduced"});
  CHECK(classes_text(lot) == "major 0.65 tightened 0/32, minor 1 reduced 0/5");
  CHECK_THAT(lot["warnings"][0], has("cannot end"));
  const auto zero = open("Z3", {"--standard", "c0"});
  CHECK_THAT(zero["warnings"][0], has("cannot be tightened"));
  CHECK(classes_text(zero) == "major 0.65 normal 0/20, minor 1 normal 0/13");
  CHECK(correct({"lot", "resubmit", "Z1", "--size", "149"})["standard"] == "c0");
}

TEST_CASE_METHOD(QualityOffice, "a switching score of 30 leads to ISO's reduced plans, and to no other standard's") {
  const Arguments iso{"--standard", "iso-2859-1"};
  const Arguments approval{"switching", "approve", "--product", "TOX096KSWEG01", "--simulated"};
  for (int lot = 1; lot <= 14; ++lot) decide(fmt::format("L{}", lot), true, iso);
  CHECK_THAT(refusal(signed_for(approval)), has("switching score of 30; so far: 28"));
  decide("L15", true, iso);
  CHECK(json({"switching", "show"})[0]["classes"][0]["switching_score"] == 30);
  correct(approval);
  CHECK(classes_text(open("I", iso)) == "major 0.65 reduced 0/8, minor 1 reduced 0/5");
  CHECK(classes_text(open("M")) == "major 0.65 normal 0/20, minor 1 normal 0/13");
}

TEST_CASE_METHOD(QualityOffice, "kept terms follow the company, and the stricter of two parties' holds") {
  correct({"terms", "set", "--supplier", "Acme Displays Co., Ltd.", "--standard", "iso-2859-1", "--aql", "major=0.4"});
  correct({"terms", "set", "--supplier", "ACME displays", "--critical", "crack"});
  correct({"terms", "set", "--customer", "Beta", "--aql", "major=1.0,minor=2.5"});
  correct({"terms", "set", "--customer", "Beta", "--product", "TSO12864-07", "--aql", "minor=10"});
  CHECK(json({"terms", "list"}).size() == 3);
  const auto lot = open("A", {"--supplier", "acme displays", "--customer", "BETA"});
  CHECK(lot["standard"] == "iso-2859-1");
  CHECK(classes_text(lot) == "major 0.4 normal 0/32, minor 2.5 normal 0/20, critical 0 normal 0/32");
  CHECK(open("B", {"--supplier", "Acme Displays", "--aql", "major=0.25"})["classes"][0]["aql"] == 0.25);
  CHECK_THAT(open("E", {"--supplier", "Acme Displays", "--aql", "major=4"})["warnings"].dump(),
             has("easier than the kept"));
  CHECK_THAT(document("report", "E"), has("kept ones, which were: ISO 2859-1:1999; major AQL 0.40; Crack is critical"));
  CHECK_THAT(document("report", "B"), !has("kept ones"));
  CHECK_THAT(open("C", {"--supplier", "Acme Dispalys"})["warnings"].dump(), has("kept terms"));

  CHECK_THAT(refusal(signed_for({"terms", "set", "--supplier", "Acme Displays", "--sampling", "double"})),
             has("no table"));
  CHECK_THAT(refusal(signed_for({"terms", "set", "--customer", "Beta", "--critical", "krack"})), has("krack"));
  CHECK_THAT(refusal(signed_for({"terms", "set", "--aql", "major=1"})), has("--supplier or --customer"));
  correct({"terms", "remove", "--supplier", "Acme Displays"});
  CHECK(open("D", {"--supplier", "Acme Displays"})["standard"] == "mil-105e");
  CHECK(json({"lot", "show", "A"})["standard"] == "iso-2859-1");
}

TEST_CASE_METHOD(QualityOffice, "a lot's label gives its order, and a named person corrects that after closing") {
  const auto lot = open(
      "[)>\x1E"
      "06\x1D"
      "1TL9\x1D"
      "10D2611\x1D"
      "KPO-1\x1E\x04");
  CHECK(std::tuple(lot["lot"], lot["po"], lot["date_code"]) == std::tuple("L9", "PO-1", "2611"));
  import("L9", 20);
  const auto number = json({"lot", "close", "L9"})["certificate"];
  CHECK_THAT(refusal(signed_for({"lot", "amend", "L9", "--po", "PO-1"})), has("change nothing"));
  CHECK(correct({"lot", "amend", "L9", "--po", "PO-2"})["certificate"] == number);
  CHECK_THAT(document("certificate", "L9"), has("PO-2") && has("2611") && !has("PO-1"));
  CHECK_THAT(document("report", "L9"), has("Corrected the order"));
  CHECK(json({"lot", "list", "--po", "po-2"}).size() == 1);
  CHECK(json({"db", "check"})["ok"] == true);
}
