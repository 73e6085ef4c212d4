#include <iconv.h>

#include "support/program.hpp"

using namespace oledqc;

namespace {

std::string encoded(std::string text, const char* encoding) {
  std::string bytes(text.size() * 2 + 2, '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t in_left = text.size();
  std::size_t out_left = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  REQUIRE(in_left == 0);
  return bytes.substr(0, bytes.size() - out_left);
}

struct Import : Program {
  Import() { open_lot(); }

  /// Lists the lot's modules with their defects, like "a:spot b:".
  std::string units() const {
    std::vector<std::string> all;
    const auto lot = json({"lot", "show", "L"});
    for (const auto& unit : lot["units"]) {
      all.push_back(unit["serial"].get<std::string>() + ":");
      for (const auto& defect : unit["runs"][0]["defects"]) all.back() += defect["code"].get<std::string>();
    }
    return joined(all, " ");
  }

  std::string imported(const std::string& bytes) const {
    json({"lot", "import", "L", scratch.write("f", bytes)});
    return units();
  }

  std::string refused(const std::string& bytes) const {
    std::string message = refusal({"lot", "import", "L", scratch.write("f", bytes)});
    CHECK(units().empty());
    return message;
  }

  /// Has openpyxl write a workbook. In the Python, `s` is the first sheet of the book `b`.
  std::string workbook(const std::string& python) const {
    const Finished finished = Process({"/usr/bin/python3", "-c",
                                       "import openpyxl, sys, datetime\nb = openpyxl.Workbook(); s = b.active\n" +
                                           python + "\nb.save(sys.argv[1])",
                                       scratch / "w.xlsx"})
                                  .wait();
    REQUIRE(finished.err.empty());
    return contents_of(scratch / "w.xlsx");
  }
};

}  // namespace

TEST_CASE_METHOD(Import, "a table is read however it is laid out") {
  const std::string table = GENERATE(
      as<std::string>{}, "serial,defect\n00012,missing_line\nb,\n", "\uFEFFSerial;Defect\r\n00012;Missing Line\r\nb;",
      "DEFECT\tnote\tSerial No.\rMISSING-LINE\tx, y\t00012\r\r\t\t\r\t\tb\r",
      "sep=;\nLot 7, inspected by eye\n\n\"serial\";\"defect\"\n=\"00012\";\" missing_line \"\nb\n;\n",
      "serial, defect,\n00012, \"missing_line\",\nserial,defect\n00012,\nb,OK\n", "序列号,缺陷\n00012,缺线\nb,\n");
  CHECK(imported(table) == "00012:missing_line b:");
}

TEST_CASE_METHOD(Import, "a table is read in each encoding") {
  const auto [encoding, serial] = GENERATE(table<const char*, std::string>({{"UTF-16", "序列号①"},
                                                                            {"UTF-16BE", "序列号①"},
                                                                            {"UTF-16LE", "ü"},
                                                                            {"GBK", "序列号①"},
                                                                            {"GBK", "批次7"},
                                                                            {"GBK", "样品-甲"},
                                                                            {"BIG5", "序號1"},
                                                                            {"BIG5", "批次7"},
                                                                            {"BIG5", "模組A"},
                                                                            {"CP1252", "Prüfling-1"},
                                                                            {"CP1252", "Größe"},
                                                                            {"CP1252", "N°12"},
                                                                            {"CP1252", "Série"}}));
  CAPTURE(encoding);
  CHECK(imported(encoded("serial,defect\r\n" + serial + ",spot\r\n", encoding)) == serial + ":spot");
}

TEST_CASE_METHOD(Import, "an encoding in doubt matters only in a serial") {
  SECTION("elsewhere") { CHECK(imported(encoded("Протокол\nserial,defect\na,\n", "CP1251")) == "a:"); }
  SECTION("there") {
    const std::string bytes = encoded("serial,defect\na,\n阿埃,\n", "GBK");
    CHECK_THAT(refused(bytes), has("row 3") && has("--encoding"));
    json({"lot", "import", "L", scratch / "f", "--encoding", "GBK"});
    CHECK(units() == "a: 阿埃:");
  }
}

TEST_CASE_METHOD(Import, "what is unknown or ambiguous is refused with its row, and adds nothing") {
  CHECK_THAT(refused("serial,defect\na,\n\nb,smell\n"), has("row 4") && has("\"smell\"") && has("missing_line"));
  CHECK_THAT(refused("serial,defect\na,\n,spot\n"), has("row 3") && has("serial is empty"));
  CHECK_THAT(refused("serial,defect\na,,spot\n"), has("row 2") && has("without a title"));
  CHECK_THAT(refused("serial,defect\na;spot\n"), has("row 2") && has("separator"));
  CHECK_THAT(refused("serial,defect\na,spot?\n"), has("row 2"));
  CHECK_THAT(refused("serial,defect,result\na,,NG\n"), has("row 2") && has("no defect is named"));
  CHECK_THAT(refused("serial,defect,Defect\na,,spot\n"), has("row 1") && has("two columns"));
  CHECK_THAT(refused("serial,defect\n1.23457E+11,\n"), has("row 2") && has("shortened"));
  CHECK_THAT(refused("serial,defect\na,\nTotal,\n"), has("row 3") && has("total"));
  CHECK_THAT(refused("serial,defect\n\"a,\nb,spot\n"), has("row 2") && has("quotation mark"));
  CHECK_THAT(refused("serial,defect\na,\nInspector: QE\n"), has("row 3") && has("remark"));
  CHECK_THAT(refused("serial,defect\na,\n-----\n"), has("row 3") && has("remark"));
  CHECK_THAT(refused("A1,spot\nserial,defect\nA2,\n"), has("row 1") && has("above the header"));
  CHECK_THAT(refused("serial\na\n"), has("serial and defect"));
  CHECK_THAT(refused("serial,defect\n"), has("no results"));
  CHECK_THAT(refused("PK\3\4 and no more"), has("XLSX"));
}

TEST_CASE_METHOD(Import, "a failure that stands outside the defects' column is refused, not passed") {
  for (const char* table :
       {"serial,defect,Status\na,,FAIL\n", "serial,result,defect,verdict\na,NG,,\n", "serial,defect,备考\na,,不合格\n"})
    CHECK_THAT(refused(table), has("row 2") && has("no defect is named"));
  for (const char* table : {"serial,defect,defect 2\na,spot,Missing Line\n", ",serial,defect\nspot:0.4,a,\n",
                            "serial,defect,note\na,,\"x\nb,spot\nc,,\"\n"})
    CHECK_THAT(refused(table), has("row 2") && has("defects' column"));
  for (const char* row : {"a;Missing Line", "a;spot:0.4;", "a Missing Line"})
    CHECK_THAT(refused(std::string("serial,defect\n") + row), has("separator"));
  CHECK_THAT(refused("serial,defect,note\na,,\"\nb,,x\nc,,\"\n"), has("row 2") && has("quotation mark"));
  CHECK_THAT(
      refused(workbook("s.append(['serial', 'defect']); s.append(['S1']); b.create_sheet().append(['S2', 'spot'])")),
      has("without a header"));
  CHECK(imported("serial,defect,inspector,note\na,,Ng,\"a spot check,\nagain\"\nb,缺線,Ng,Missing Line\n") ==
        "a: b:missing_line");
}

TEST_CASE_METHOD(Import, "what stands under a table is no module") {
  std::string table = "Lot 7 by eye\nserial,defect\n";
  for (int i = 0; i < 10; ++i) table += std::to_string(i) + ",\n";
  for (const char* footer : {"Total 10", "Subtotal", "Inspector:Li", "检验员 李", "Page 1 of 2", "\nLi Wei",
                             "\n2026-03-01", "#REF!", "1.23457e+11"})
    CHECK_THAT(refused(table + footer), has("row 1"));
  CHECK_THAT(imported(table + "a b,\nc,\n" + table + "\u200B9,\n"), Catch::Matchers::EndsWith("8: 9: a b: c:"));
}

TEST_CASE_METHOD(Import, "a corrected file undoes no failure, and says so") {
  imported("serial,defect\na,spot\n");
  CHECK_THAT(run({"lot", "import", "L", scratch.write("f", "serial,defect\na,\n")}).err,
             has("1 module(s)") && has("stay defectives"));
}

TEST_CASE_METHOD(Import, "importing again adds only what is new") {
  imported("serial,defect\na,spot\nb,\na,chip\n");
  CHECK(json({"lot", "import", "L", scratch / "f"})["imported"] == 0);
  CHECK(imported("defect;serial\nchip, spot;a\n;b\n;c\n") == "a:chipspot b: c:");
  CHECK(json({"search", "a"})["runs"].size() == 1);
  CHECK(json({"audit", "L"}).size() == 3);
}

TEST_CASE_METHOD(Import, "a lot takes no more modules than it has") {
  json({"lot", "open", "two", "--product", "QUG-9616TSWCG02", "--size", "2"});
  json({"lot", "import", "two", scratch.write("1", "serial,defect\na,\n")});
  CHECK_THAT(refusal({"lot", "import", "two", scratch.write("2", "serial,defect\nb,\nc,\n")}), has("makes 3 modules"));
  CHECK(json({"lot", "show", "two"})["units"].size() == 1);
}

TEST_CASE_METHOD(Import, "a workbook is read as it is shown") {
  CHECK(imported(workbook(R"(
s.append(['Cover']); s = b.create_sheet('Results')
for row in [['Lot 7'], [], [None, 'Defect', 'Serial', 'Date'], [None, 'Missing Line', 12, datetime.date(2026, 1, 2)],
            [None, None, '序列号①'], [None, None, 123456789012], [None, 'spot', 'x'], [None, None, 'y']]: s.append(row)
s['C4'].number_format = '00000'; s.merge_cells('B7:B8'))")) ==
        "00012:missing_line 序列号①: 123456789012: x:spot y:spot");
}

TEST_CASE_METHOD(Import, "a workbook that hides what was typed is refused") {
  const std::string header = "s.append(['serial', 'defect'])\n";
  CHECK_THAT(refused(workbook(header + "s.append([datetime.date(2026, 1, 2)])")), has("row 2") && has("date"));
  CHECK_THAT(refused(workbook(header + "s.append([12345678901234567])")), has("row 2") && has("last digits"));
  CHECK_THAT(refused(workbook(header + "s.append(['a', '=C2'])")), has("row 2") && has("never calculated"));
  CHECK_THAT(refused(workbook(header + "s.append(['a']); b.copy_worksheet(s)")), has("--sheet"));
  json({"lot", "import", "L", scratch / "f", "--sheet", "Sheet"});
}

TEST_CASE_METHOD(Import, "a file past the limits is refused") {
  std::string rows = "serial,defect\n";
  for (int i = 0; i <= 1'000'000; ++i) rows += "a\n";
  CHECK_THAT(refused(rows), has("1000000 rows"));
  CHECK_THAT(refused(workbook("for i in range(1700): s.append([str(i) + 'x' * 30000])")), has("50 MB"));
}
