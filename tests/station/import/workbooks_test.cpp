#include "station/workflows/tables/number_format.hpp"
#include "support/sheets.hpp"

using namespace oledqc;

namespace {

nlohmann::json book_of(const char* text) { return nlohmann::json::parse(text); }

}  // namespace

TEST_CASE_METHOD(Import, "a workbook is read as it is shown") {
  const std::string ending = GENERATE("xlsx", "xls", "ods");
  CAPTURE(ending);
  const std::string book = workbook(ending, book_of(R"({"rows": [
      ["Lot 7"], [], [null, "Defect", "Serial", "Date", "Passed", "ICC"],
      [null, "Missing Line", {"number": 12, "format": "00000", "shown": "00012"}, {"date": "2026-01-02"}, false, "9 mA"],
      [null, null, "序列号①", null, true, {"number": 9.25, "format": "0.0\" mA\"", "shown": "9.3 mA"}],
      [null, null, {"number": 123456789, "format": "#,##0", "shown": "123,456,789"}, null, true, "9 mA"],
      [null, "spot", "x", null, false, "9 mA"], [null, "OK", "y", null, false, "9 mA"]],
      "merges": [[6, 7, 1, 1]], "hidden": [4], "more": [["Cover"]]})"));
  const auto result = json({"lot", "import", "L", scratch.write("f", book)});
  CHECK(units() == "00012:missing_line 序列号①: 123456789: x:spot y:spot");
  CHECK_THAT(result["notes"].dump(), has("1 hidden row(s) were read like the others: 5") && has("More"));
  const auto run = json({"search", "序列号①"})["runs"][0];
  CHECK(run["inspected_on"] == "2026-01-02");
  CHECK(run["measurements"][0]["value"].get<double>() == Approx(0.00925));
}

TEST_CASE_METHOD(Import, "a header of two rows names each column") {
  const std::string ending = GENERATE("xlsx", "xls", "ods");
  CAPTURE(ending);
  CHECK(imported(workbook(ending, book_of(R"({"rows": [
      ["S/N", "Defects", null, "Result"], [null, "Major", "Minor", null], ["a", 0, 0, "OK"], ["b", 0, 1, "NG"]],
      "merges": [[0, 1, 0, 0], [0, 0, 1, 2], [0, 1, 3, 3]]})"))) == "a: b:unspecified");
  CHECK(json({"lot", "show", "L"})["classes"][1]["defectives"] == 1);
}

TEST_CASE_METHOD(Import, "a workbook that hides what was typed is refused") {
  const std::string ending = GENERATE("xlsx", "xls", "ods");
  CAPTURE(ending);
  const auto with_row = [&](const char* row) {
    return refused(workbook(ending, {{"rows", {Arguments{"serial", "defect", "flag"}, book_of(row)}}}));
  };
  CHECK_THAT(with_row(R"([{"date": "2026-01-02"}])"), has("row 2") && has("date"));
  CHECK_THAT(with_row("[12345678901234567]"), has("row 2") && has("last digits"));
  for (const char* row :
       {R"([{"formula": "1+1"}])", R"(["a", {"formula": "1+1"}])", R"(["a", null, {"formula": "1+1"}])"})
    CHECK_THAT(with_row(row), has("row 2") && has("never calculated"));
  CHECK_THAT(
      refused(workbook(ending, book_of(R"({"rows": [["serial", "defect"], ["S1"]], "more": [["S2", "spot"]]})"))),
      has("without a header"));
  const std::string two_tables =
      workbook(ending, book_of(R"({"rows": [["serial", "defect"], ["a"]], "more": [["serial", "defect"], ["b"]]})"));
  CHECK_THAT(refused(two_tables), has("--sheet"));
  CHECK_THAT(refused(two_tables.substr(0, two_tables.size() / 2)), has("no whole"));
  CHECK(imported(two_tables, {"--sheet", "more"}) == "b:");
}

TEST_CASE_METHOD(Import, "a row that is marked in red, struck out or listed on another sheet is asked about") {
  const std::string ending = GENERATE("xlsx", "xls", "ods");
  CAPTURE(ending);
  nlohmann::json book =
      book_of(R"({"rows": [["serial", "defect"], ["A001"], ["A002"], ["A003"]], "more": [["see me", "A002"]]})");
  CHECK_THAT(refused(workbook(ending, book)), has("singles out 1") && has("A002"));
  book.erase("more");
  for (const char* look : {"red", "struck", "comment"}) {
    if (ending == "xls" && look == std::string("comment")) continue;  // xlwt writes none.
    book["rows"][2][0] = {{"text", "A002"}, {"look", look}};
    CHECK_THAT(refused(workbook(ending, book)), has("row 3") && has("in column A"));
  }
  CHECK(imported(workbook(ending, book), {"--column", "defect=colours and comments"}) ==
        "A001: A002:unspecified A003:");
}

TEST_CASE_METHOD(Import, "an XLS workbook's strings are read across its records") {
  std::vector<Arguments> rows{{"serial", "defect"}};
  std::vector<std::string> expected;
  for (int i = 0; i < 140; ++i) {
    const std::string serial = fmt::format("{}{}-{}", i % 3 == 0 ? "模块" : "ü", std::string(150, 'm'), i);
    rows.push_back(Arguments{serial});
    expected.push_back(serial + ":");
  }
  CHECK(imported(workbook("xls", {{"rows", rows}})) == joined(expected, " "));
}

TEST_CASE("a number keeps its value under any format, and gains only zeros and words") {
  const auto [format, value, text] =
      GENERATE(table<const char*, double, const char*>({{"General", 0.25, "0.25"},
                                                        {"0_ ", 7, "7"},
                                                        {"00000", 12, "00012"},
                                                        {"\"SN\"0000", 12, "SN0012"},
                                                        {"000\\-000", 1002, "001-002"},
                                                        {"0.00_);[Red]\\(0.00\\)", -1.234, "-1.234"},
                                                        {"#,##0", 1234567, "1234567"},
                                                        {"0%", 0.05, "0.05"},
                                                        {"0.00E+00", 1500, "1500"},
                                                        {"[$-409]0.0\" mA\"", 11.25, "11.25 mA"},
                                                        {"\"NG\";;\"OK\"", 1, "NG"},
                                                        {"\"NG\";;\"OK\"", 0, "OK"},
                                                        {"0;-0;\"-\"", 0, "0"},
                                                        {"yyyy\"年\"m\"月\"d\"日\"", 46082, "2026-03-01"},
                                                        {"h:mm", 0.5, "12:00:00"}}));
  CAPTURE(format);
  const GridCell cell = NumberFormat(format).cell_for(value, false);
  CHECK(cell.text == text);
  CHECK(cell.number == value);
}

TEST_CASE_METHOD(Import, "each reference workbook gives the result in its README") {
  const auto folder = reference_data("paperwork/workbooks");
  if (!folder) return;
  CHECK_THAT(refused(contents_of(*folder / "formula_serial.xlsx")), has("never calculated"));
  CHECK_THAT(refusal({"grr", *folder / "grr_one_formula.xlsx"}), has("never calculated"));
  for (const char* name : {"grr_plain.xlsx", "grr_red_format.xlsx", "grr_plural_titles.csv"})
    CHECK(json({"grr", *folder / name})["percent_grr"].get<double>() == Approx(8.92).margin(0.005));
  CHECK(json({"grr", *folder / "grr_one_operator.csv"})["variance"]["reproducibility"] == 0.0);
  SECTION("merged") {
    CHECK(imported(contents_of(*folder / "merged_leftover.xlsx")) == "A1:missing_line A2:missing_line");
  }
  SECTION("backslashes") { CHECK(imported(contents_of(*folder / "backslash_names.xlsx")) == "A1:"); }
  SECTION("no xl folder") { CHECK(imported(contents_of(*folder / "../parts_at_root.xlsx")) == "A1:scratch"); }
}

TEST_CASE("each reference sheet is decided as its case says") {
  const auto cases = reference_data("paperwork/cases.json");
  if (!cases) return;
  for (const auto& [name, wanted] :
       nlohmann::json::parse(contents_of(*cases)).get<std::map<std::string, std::string>>()) {
    const Import records;
    const bool is_imported = records.run({"lot", "import", "L", cases->parent_path() / name}).status == 0;
    const int status = is_imported ? records.run({"lot", "close", "L"}).status : 2;
    CAPTURE(name, wanted, status);
    CHECK((wanted == "not accepted" ? status == 1 || status == 2 : status == (wanted == "accepted" ? 0 : 1)));
  }
}
