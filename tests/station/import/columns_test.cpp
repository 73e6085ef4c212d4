#include "support/sheets.hpp"

using namespace oledqc;

namespace {

struct SheetCase {
  const char *titles, *usual, *odd, *expected;
};

/// Lists the failed modules of a sheet that a dry run takes, like "A7 major spot". For a sheet that it does not take,
/// it gives the message.
std::string failures_in(const Import& records, const std::string& sheet, Arguments more = {}) {
  more.insert(more.begin(), {"lot", "import", "L", records.scratch.write("f", sheet), "--dry-run", "--json"});
  const Finished finished = records.run(more);
  if (finished.status != 0) return finished.err;
  std::vector<std::string> words;
  const auto lot = nlohmann::json::parse(finished.out);
  for (const auto& unit : lot["units"]) {
    if (unit["verdict"] != "pass") words.push_back(unit["serial"]);
    for (const auto& defect : unit["runs"][0]["defects"]) words.insert(words.end(), {defect["class"], defect["code"]});
  }
  return joined(words, " ");
}

std::string with_column(const std::string& title, const std::function<std::string(int)>& value) {
  std::string sheet = "serial,defect," + title + "\n";
  for (int i = 0; i < 20; ++i) sheet += fmt::format("A{},,{}\n", i + 1, value(i));
  return sheet;
}

}  // namespace

TEST_CASE_METHOD(Import, "the usual ways to write a failure are understood") {
  const char* unnamed = "A7 major unspecified";
  for (const auto& [titles, usual, odd, expected] : std::vector<SheetCase>{
           {"Unit ID,Test Result", "P", "F", unnamed},
           {"產品序號,檢驗結果", "合格 OK", "不合格 NG", unnamed},
           {"Barcode,Passed", "1", "0", unnamed},
           {"Barcode,Rejected?", "No", "Yes", unnamed},
           {"SN,OK,NG", "√,", ",√", unnamed},
           {"SN,Visual,Whatever", "OK,✓", "OK,✗", unnamed},
           {"SN,Critical,Major,Minor", "0,0,0", "1,0,0", unnamed},
           {"SN,主要缺陷数,次要缺陷数,判定", "-,-,OK", "-,2,NG", "A7 minor unspecified"},
           {"SN,Defect,Class", "N/A,", "odd smell,Minor", "A7 minor unspecified"},
           {"SN,Defect,Result", "/,OK", "odd smell,NG", unnamed},
           {"SN,Defect,Result", ",OK", "scratch; odd smell,NG", "A7 minor scratch major unspecified"},
           {"SN,Defect,Function", ",OK", "scratch,NG", "A7 minor scratch major unspecified"},
           {"SN,Defect,Result", ",Pass", "spot:0.05,Fail", unnamed},
           {"SN,Defect,Result", ",Pass", "spot:0.05,Pass", ""},
           {"SN,Defect", "no defects", "\"spot 0,3 mm\"", "A7 minor spot"},
           {"SN,Defect", "no scratch", "2 dead pixels near row 5", "A7 major darker_pixel"},
           {"条码,不良现象", "无", "屏幕左上角轻微划痕", "A7 minor scratch"},
           {"条码,不良现象", "无异常", "上电后不亮", "A7 major no_display"},
           {"SN,Dead pixel,Crack", ",", ",√", "A7 minor crack"},
           {"SN,Dead pixel,Crack", "√,√", "×,√", "A7 major darker_pixel"},
           {"SN,Spot (mm)", "0.05", "0.3", "A7 minor spot"},
           {"SN,电流(mA),亮度(cd/m²)", "11.2,140", "11.2,119", "A7 major luminance"},
           {"SN,IDD [µA]", "180", "301", "A7 major current"},
           {"SN,ICC", "11 mA", "\"0,016 A\"", "A7 major current"},
           {"SN,ICC sleep (uA),CIE x", "1,0.29", "1,0.34", "A7 major colour"},
           {"SN,ICC (mA),Result", "11.2,OK", "N/A,OK", ""},
           {"SN,ICC (mA),Result", "11.2,OK", ",OK", ""},
           {"SN,IBAT (mA),Luminance", "25,90", "25,81", ""},
           {"序號,Defect,Severity", ",", "crack,Critical", "A7 minor crack major unspecified"},
           {"SN,Pass,Fail", "X,", ",X", unnamed},
           {"SN,Result", "○", "×", unnamed},
           {"SN,Defect,ICC max (mA),备注", ",15,无", ",15,", ""}}) {
    CAPTURE(titles, usual, odd);
    CHECK(failures_in(*this, sheet_of_twenty(titles, usual, odd)) == expected);
  }
  CHECK(units().empty());
}

TEST_CASE_METHOD(Import, "a column that singles a row out stops the import, and is named with that row") {
  for (const auto& [titles, usual, odd, column] :
       std::vector<SheetCase>{{"SN,Defect,Fate", ",Lager", ",Schrott", "Fate"},
                              {"SN,Defect,Flag", ",", ",*", "Flag"},
                              {"SN,Defect,Kratzer", ",", ",√", "Kratzer"},
                              {"SN,Defect,Kratzer", ",OK", ",√", "Kratzer"},
                              {"SN,Defect,Remark", ",-", ",✓", "Remark"},
                              {"SN,Defect,Code", ",0", ",3", "Code"},
                              {"SN,Defect,Tray", ",1", ",9", "Tray"},
                              {"SN,Defect,Rework date", ",", ",2026-03-01", "Rework date"},
                              {"SN,Defect,Vf", ",2.8{}", ",0.4", "Vf"},
                              {"SN,Defect,Strom (mA)", ",1{}e-1", ",15.1", "Strom (mA)"},
                              {"SN,Defect,Place", ",T{}", ",RMA7", "Place"},
                              {"SN,Defect,", ",", ",Remark", "column C"},
                              {"SN,Defect,Remark", ",", "scratch,does not light", "Remark"},
                              {"SN,Result", "Pass", "", "Result"},
                              {"SN,Result", "Pass", "Pass?", "Result"},
                              {"SN,Result", "Pass", "retest", "Result"},
                              {"SN,Result", "OK", "OK*", "Result"},
                              {"SN,Defect,Remark", ",", ",OK?", "Remark"},
                              {"SN,Result", "OK", "有", "Result"},
                              {"SN,Scratch", "√", "○", "Scratch"},
                              {"SN,Defect,Kratzer", ",√", ",○", "Kratzer"},
                              {"SN,Scratch", "√", "", "Scratch"},
                              {"SN,Defect", "", "scratch with a smell", "Defect"},
                              {"SN,Defect", "", "no current", "Defect"},
                              {"SN,Defect,ICC (mA)", ",11.2", ",0", "ICC (mA)"},
                              {"SN,Defect,ICC (mA)", ",11.2", ",OL", "ICC (mA)"},
                              {"SN,Defect,ICC (mA)", ",11.2", ",N/A", "ICC (mA)"},
                              {"SN,Defect,ICC", ",11.2", ",25", "ICC"},
                              {"SN,Defect,Lot", ",L", ",L-hold", "Lot"},
                              {"SN,Defect,Inspector", ",Li", ",NG", "Inspector"},
                              {"SN,Defect,Box", ",B{}", ",red one", "Box"},
                              {"SN,Defect,Test time (s)", ",3.{}", ",timeout", "Test time (s)"},
                              {"SN,Defect,Luminance (≥150)", ",160", ",140", "Luminance (≥150)"},
                              {"SN,Defect,Thickness 1.45±0.1", ",1.4{}", ",1.62", "Thickness 1.45±0.1"}}) {
    CAPTURE(titles, usual, odd);
    const std::string sheet =
        sheet_of_twenty(titles + std::string(std::string_view(titles).ends_with(',') ? ",Tray" : ""), usual, odd);
    CHECK_THAT(refused(sheet), has("row 8") && has(in_quotes(column)));
  }
  for (const char* word : {"NG", "不亮", "on hold"})
    CHECK_THAT(refused(with_column("Whatever", [&](int) { return word; })), has("Whatever"));
  CHECK_THAT(refused(with_column("Function", [](int) { return "X"; })), has("X=pass"));
  CHECK_THAT(refused(with_column("Current (mA)", [](int) { return "22"; })), has("icc=Current"));
  CHECK_THAT(refused("SN,ICC (mA)\nSpec,≤12\nA1,11\nA2,13\n"), has("row 4") && has("own limits"));
  for (const int row : {0, 19})
    CHECK_THAT(refused(with_column("Code", [&](int i) { return i == row ? "2" : "1"; })),
               has(fmt::format("row {}", row + 2)));
  CHECK_THAT(refused(with_column("Code", [](int i) { return i < 15 ? "1" : "2"; })), has("row 17"));
}

TEST_CASE_METHOD(Import, "a column that is harmless by its values is left out, and the output says so") {
  const std::vector<std::function<std::string(int)>> columns{
      [](int) { return "SSD1306 0.96"; },
      [](int i) { return std::to_string(101 + i); },
      [](int i) { return fmt::format("2026/3/{} 8:{:02}", 1 + i / 19, i); },
      [](int i) { return i == 3 ? "王芳" : "Li Wei"; },
      [](int i) { return fmt::format("T{}", 1 + i / 6); },
      [](int i) { return fmt::format("M{}", 1 + i % 3); },
      [](int i) { return i < 8 ? "early" : "late"; },
      [](int i) { return fmt::format("{}{}", static_cast<char>('A' + i / 5), 1 + i % 5); },
      [](int i) { return fmt::format("{:.2f}", 2.8 + 0.01 * (i * 7 % 5)); }};
  for (const auto& value : columns) {
    CAPTURE(value(0));
    const Finished finished =
        run({"lot", "import", "L", scratch.write("f", with_column("Whatever", value)), "--dry-run"});
    CHECK(finished.err.empty());
    CHECK_THAT(finished.out, has("Column \"Whatever\": left out") && has("would be imported: 20"));
  }
  CHECK(failures_in(*this, sheet_of_twenty("SN,Defect,Photo", ",", "crack,IMG_7.jpg")) == "A7 minor crack");
}

TEST_CASE_METHOD(Import, "a question is answered by an option, and a kept answer is asked for no more") {
  const std::string sheet = sheet_of_twenty("Kennung,Defect,Fate,Flag", ",Lager,", ",Schrott,*");
  CHECK_THAT(refused(sheet), has("--column serial=TITLE"));
  CHECK_THAT(refused(sheet, {"--column", "serial=Kenung"}), has("serial"));
  CHECK_THAT(refused(sheet, {"--column", "colour of box=Fate"}), has("no column can be"));
  CHECK_THAT(refused(sheet, {"--column", "serial=kennung", "--ignore", "Fat"}), has("no column \"Fat\""));
  CHECK_THAT(refused(sheet, {"--column", "serial=kennung"}), has("\"Fate\"") && has("\"Flag\""));
  CHECK(failures_in(*this, sheet, {"--column", "serial=Kennung", "--ignore", "Fate", "--ignore", "flag"}).empty());
  CHECK(failures_in(*this, sheet, {"--column", "serial=Kennung", "--column", "defect=Flag"}) == "A7 major unspecified");
  imported(sheet, {"--column", "serial=Kennung", "--word", "Lager=pass", "--word", "Schrott=crack", "--ignore", "Flag",
                   "--remember"});
  CHECK_THAT(json({"audit", "L"}).back()["reason"], has("--ignore \"Flag\""));

  CHECK(failures_in(*this, "Flag,Kennung,Defect,Fate\n*,B1,,Lager\n,B2,,Schrott\n") == "A7 minor crack B2 minor crack");
  CHECK_THAT(failures_in(*this, "Flag,Kennung,Defect,Fate\nNG,B1,,Lager\n"), has("row 2") && has("was to be left out"));
  json({"lot", "import", "L", scratch.write("f", sheet), "--forget", "--column", "serial=Kennung", "--ignore", "Fate",
        "--ignore", "Flag"});
  CHECK_THAT(failures_in(*this, sheet), has("--column serial=TITLE"));
  json({"db", "check"});
}

TEST_CASE_METHOD(Import, "the options that a question gives fail its odd rows, and no others") {
  for (const auto& [usual, odd] :
       {std::pair("", "*"), {"Yes", "No"}, {"No", "Yes"}, {"1", "4"}, {"0", "4"}, {"Lager", "Schrott"}}) {
    const std::string sheet = sheet_of_twenty("SN,Major,Gut", std::string("0,") + usual, std::string("0,") + odd);
    const std::string question = refused(sheet);
    const std::size_t start = question.find("--column");
    const Arguments options =
        split(with_each_replaced(question.substr(start, question.find(',', start) - start), "\"", ""), ' ');
    CHECK(failures_in(*this, sheet, options) == "A7 major unspecified");
  }
  const std::string inverted = sheet_of_twenty("SN,Major,Gut", "0,Yes", "0,No");
  CHECK_THAT(refused(inverted, {"--column", "defect=Gut"}), has("--word"));
  CHECK(failures_in(*this, sheet_of_twenty("SN,Major,Bin", "0,1", "1,1"),
                    {"--column", "result=Bin", "--word", "1=pass"}) == "A7 major unspecified");
}

TEST_CASE_METHOD(Import, "readings, the inspector and the date go on record, and other lots' rows stay out") {
  const std::string sheet =
      "Inspector: Li Wei\nLot No.,SN,Date,ICC "
      "(mA),Result\nK9,x1,1.3.2026,9,NG\n,x2,,9,OK\n,x3,,9,OK\nl,a,2.3.2026,11.5,OK\n,b,,12,OK\n";
  CHECK_THAT(json({"lot", "import", "L", scratch.write("f", sheet)})["warnings"].dump(), has("3 row(s) of lot"));
  CHECK(units() == "a: b:");
  const auto found = json({"search", "b"})["runs"][0];
  CHECK(found["inspected_by"] == "Li Wei");
  CHECK(found["inspected_on"] == "2.3.2026");
  CHECK(found["measurements"] ==
        nlohmann::json::parse(R"([{"name": "icc", "value": 0.012, "unit": "A", "min": null, "max": 0.015}])"));
  json({"report", "L", "--out", scratch / "r.html"});
  CHECK_THAT(contents_of(scratch / "r.html"), has("Li Wei") && has("2.3.2026") && has("11.5 mA"));
  CHECK_THAT(failures_in(*this, "Lot,SN,Defect\nK9,c,\n"), has("names the lot \"K9\"") && has("--ignore"));
}

TEST_CASE_METHOD(Import, "grr gives one result for the long table, the wide tables and the form") {
  const auto grr = [&](const std::string& sheet) { return json({"grr", scratch.write("g", sheet)})["variance"]; };
  const auto expected =
      grr("part,operator,value\n1,A,1\n1,A,1.2\n2,A,2\n2,A,2.1\n1,B,1.3\n1,B,1.4\n2,B,2.5\n2,B,2.2\n");
  for (const char* sheet :
       {"Part,Appraiser,Trial 1,Trial 2,Average\n1,A,1,1.2,1.1\n,B,1.3,1.4,1.35\n2,A,2,2.1,2.05\n,B,2.5,2.2,2.35\n",
        "零件;操作员;第1次;第2次\n1;甲;1;1,2\n2;甲;2;2,1\n1;乙;1,3;1,4\n2;乙;2,5;2,2\n",
        "零件号,操作员A,,操作员B,\n,第一次,第二次,第一次,第二次\n1,1,1.2,1.3,1.4\n2,2,2.1,2.5,2.2\n",
        "Appraiser,Run,1,2\nA,1,1,2\n,2,1.2,2.1\n,Ra,0.2,0.1\nB,1,1.3,2.5\n,2,1.4,2.2\n,Rb,0.1,0.3\n",
        "Part,Operator,Trial 1,Trial 2\n,,mA,mA\np1,Zoë,1,1.2\nP1,B,1.3,1.4\n2,ZOE\u0308,2,2.1\n2,Ｂ,2.5,2.2\n",
        "Part,A1,A2,B1,B2\n1,1,1.2,1.3,1.4\n2,2,2.1,2.5,2.2\n",
        "Part,Anna,,Bo,\n,Trial 1,Trial 2,Trial 1,Trial 2\n1,1,1.2,1.3,1.4\n2,2,2.1,2.5,2.2\n",
        "Gauge "
        "study\n\nAppraiser,Trial,1,2,3\nA,1,1,2,\n,2,1.2,2.1,\n,3,,,\n,Range,0.2,0.1,\nB,1,1.3,2.5,\n,2,1.4,2.2,\n",
        "Appraiser/Trial #,PART,,AVERAGE\n,1,2,\nA 1,1,2,1.5\n2,1.2,2.1,1.65\nAverage,1.1,2.05,\nB "
        "1,1.3,2.5,1.9\n2,1.4,2.2,1.8\n"}) {
    CAPTURE(sheet);
    const auto variances = grr(sheet);
    for (const char* source : {"repeatability", "reproducibility", "part"})
      CHECK(variances[source].get<double>() == Approx(expected[source].get<double>()));
  }
  // Each part's readings lie 0.1 from their mean, and the two means 1 apart.
  const auto alone = grr("part,value\n1,0.9\n1,1.1\n2,1.9\n2,2.1\n");
  CHECK(alone["repeatability"].get<double>() == Approx(0.02));
  CHECK(alone["part"].get<double>() == Approx((1 - 0.02) / 2));
  CHECK_THAT(refusal({"grr", scratch.write("g", "part,Prüfer,value\n1,A,1\n1,B,2\n2,A,3\n2,B,5\n")}), has("Prüfer"));
}
