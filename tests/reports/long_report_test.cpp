#include <filesystem>

#include "support/caps.hpp"
#include "support/large_lot.hpp"
#include "support/quality_office.hpp"

using namespace oledqc;

namespace {

nlohmann::json read_by_openpyxl(const std::string& file, const std::string& expression) {
  return nlohmann::json::parse(output_of(
      {"/usr/bin/python3", "-c",
       "import json, sys, openpyxl\nbook = openpyxl.load_workbook(sys.argv[1])\nprint(json.dumps(" + expression + "))",
       file}));
}

}  // namespace

TEST_CASE_METHOD(Program, "a long report is whole in every format, in less memory than its lot's runs would take") {
  // The released program needs over 100 MiB for such a lot.
  constexpr int size = can_cap_memory ? 10'000 : 1'100;
  constexpr int most_mebibytes = 88;
  {
    Database records(db, Database::IfMissing::create);
    add_large_lot(records, "L", size, Purpose::production);
  }
  const auto report = [&](const std::string& ending) {
    const Finished finished =
        run_capped(most_mebibytes, {"--db", db, "report", "L", "--out", scratch / ("r." + ending)});
    INFO(finished.err);
    REQUIRE(finished.status == 0);
    return scratch / ("r." + ending);
  };
  const std::string last = fmt::format("L-{:08}", size - 10);
  const std::size_t failed = json({"lot", "list"})[0]["failed"];
  REQUIRE(failed > 0);
  CHECK_THAT(contents_of(report("html")), has("<li>" + last) && has("</html>"));
  CHECK_THAT(pdf_text(report("pdf")), has(last) && has("Quality engineer, date"));
  CHECK(split(output_of({"pdfimages", "-list", scratch / "r.pdf"}), '\n').size() == 2 + failed);
  CHECK_THAT(split(contents_of(report("csv")), '\n').back(), has(last) && has("SIMULATED"));
  CHECK(output_of({"/usr/bin/python3", "-c",
                   "import json, sys\nr = json.load(open(sys.argv[1]))\nprint(len(r['units']), len(r['runs']), "
                   "len(r['measurements'][0]['values']), sum('picture_jpeg_base64' in run for run in r['runs']))",
                   report("json")}) == fmt::format("{0} {0} {0} {1}\n", size - 10, failed));
  CHECK(read_by_openpyxl(report("xlsx"), "[book.worksheets[1].max_row, list(book.worksheets[1].values)[-1][0]]") ==
        nlohmann::json{size - 9, last});
}

TEST_CASE_METHOD(QualityOffice, "a report that a limit on the file size cuts short is refused, and the old one stays") {
  json({"lot", "open", "L", "--product", "TOX096KSWEG01", "--size", "1200", "--simulated", "--production"});
  import("L", GENERATE(600, 1200), {7});
  // While this is open, the program need not make the files beside the database, which the limit would hit first.
  Database records(db, Database::IfMissing::refuse);
  for (const char* ending : {"xlsx", "csv", "html", "json", "pdf"}) {
    const std::string file = scratch.write(std::string("report.") + ending, "old");
    // A workbook is packed, so this limit holds the file itself, and not its largest part.
    const std::string limit = ending == std::string("xlsx") ? "--fsize=100000" : "--fsize=20000";
    const Finished finished = run_capped(200, {"--db", db, "report", "L", "--out", file}, {limit});
    CAPTURE(ending, finished.err);
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, has("could not be written whole") || has("File too large"));
    CHECK(contents_of(file) == "old");
  }
  for (const auto& file : std::filesystem::directory_iterator(scratch / ""))
    CHECK(file.path().extension() != ".partial");
}

TEST_CASE_METHOD(QualityOffice, "a character that XML and PDF cannot hold spoils no report") {
  const Caps caps;
  const std::string odd = GENERATE("\uFFFE", "\uFFFF", "\uFDD0", "\U0001FFFE");
  open("L" + odd, {"--supplier", "S" + odd});
  import("L" + odd, 2, {1}, "no_display", "a" + odd);
  json({"report", "L" + odd, "--out", scratch / "r.xlsx"});
  CHECK(read_by_openpyxl(scratch / "r.xlsx", "book.worksheets[1]['A2'].value") == "a\uFFFD1");
  json({"stats", "--simulated", "--out", scratch / "s.xlsx"});
  CHECK(read_by_openpyxl(scratch / "s.xlsx", "len(book.worksheets) > 0") == true);
  json({"report", "L" + odd, "--out", scratch / "r.pdf"});
  CHECK_THAT(pdf_text(scratch / "r.pdf"), has("a\uFFFD2") && has("Quality engineer, date"));
}
