#include "reports/formats/formats.hpp"
#include "reports/json.hpp"
#include "reports/lot_document.hpp"
#include "reports/papers/lot_papers.hpp"
#include "reports/report_file.hpp"
#include "spec/product/catalogue.hpp"
#include "spec/verdict.hpp"
#include "support/catch.hpp"

namespace oledqc {
namespace {

/// A lot whose sample is three modules, with runs that the test makes up.
struct ReportedLot {
  ReportedLot() {
    const Product product = built_in_products().front();
    lot = {.name = "L", .product_id = product.id, .profile_text = product.profile_text, .size = 3, .opened = signature};
    for (const DefectClass defect_class : defect_classes) {
      const Plan plan = plans_for({.lot_size = 3}, {{Aql::parse("0.65"), Severity::normal}}).at(0);
      lot.plans.push_back({defect_class, plan, Message("starts_on_normal")});
    }
  }

  Run& add_run(const std::string& serial, RunResult result = {}) {
    set_verdict(result);
    runs.push_back({.id = std::ssize(runs) + 1,
                    .start = {.serial = serial,
                              .started = signature,
                              .bench = "b",
                              .interface = Interface::i2c,
                              .supply = Supply::external},
                    .result = result});
    return runs.back();
  }

  void add_unconfirmed_spot(const std::string& serial) {
    add_run(serial,
            {.defects = {{.code = codes::spot, .defect_class = DefectClass::minor}}, .awaiting = {DefectClass::minor}});
  }

  void accept() {
    for (const char* serial : {"A", "B", "C"}) add_run(serial);
    lot.status = LotStatus::accepted;
    lot.closed = signature;
  }

  LotReport report() const { return make_lot_report(lot, runs, tally(lot, runs, earlier)); }

  /// The report is also written in Chinese, which must lack nothing.
  static std::string written(const LotReport& report, ReportFormat format) {
    const Translator chinese(Language::zh);
    for (const ReportFormat whole : {ReportFormat::html, ReportFormat::csv})
      rendered(lot_document(report, chinese), whole);
    CHECK(chinese.missing() == std::set<std::string>{});
    return bytes_of([&](const Sink& sink) { write_report(report, format, Language::en, sink); });
  }

  /// Returns the section's HTML, which is empty if the report has no such section.
  std::string section(const std::string& title) const {
    const std::string html = written(report(), ReportFormat::html);
    const std::size_t start = html.find("<h2>" + title + "</h2>");
    return start == std::string::npos ? "" : html.substr(start, html.find("<h2>", start + 1) - start);
  }

  std::vector<std::string> roll() const {
    std::vector<std::string> entries;
    std::get<Roll>(modules_section(report(), Translator()).blocks.at(0)).entries([&](const RollEntry& entry) {
      entries.push_back(entry.name + " " + entry.cell.text);
    });
    return entries;
  }

  std::string unit_summary(std::size_t index) const {
    const Json unit = Json::parse(written(report(), ReportFormat::json))["units"].at(index);
    return Json{unit["verdict"], unit["standing"], unit["awaits"]}.dump();
  }

  const Signature signature{"QE", "2026-03-01T08:15:00Z"};
  Lot lot;
  std::vector<Run> runs;
  EarlierFailures earlier;
};

}  // namespace

TEST_CASE_METHOD(ReportedLot, "a module whose only run was voided is reported as voided") {
  add_run("A", {.defects = {{.code = codes::current}}}).voided = {signature, "dust"};
  CHECK(roll() == std::vector<std::string>{"A voided"});
  CHECK(unit_summary(0) == R"(["voided","voided",null])");
  CHECK_THAT(section("Defective modules"), has("None."));
  CHECK_THAT(written(report(), ReportFormat::csv), has("dust") && !has("error"));
}

TEST_CASE_METHOD(ReportedLot, "a pending module is reported with what it awaits") {
  add_run("A", {.awaiting = {DefectClass::minor}});
  add_run("B", {.reason = Message("test_stopped"), .incomplete = true});
  CHECK(roll() == std::vector<std::string>{"A pending", "B pending a test"});
  CHECK(unit_summary(0) == R"(["pass","pending","checklist"])");
  CHECK(unit_summary(1) == R"(["error","pending","test"])");
}

TEST_CASE_METHOD(ReportedLot, "a mark that nobody confirmed is shown apart from the defects") {
  add_unconfirmed_spot("A");
  CHECK(roll() == std::vector<std::string>{"A pending"});
  CHECK_THAT(section("Defective modules"), has("None.") && !has("spot"));
  CHECK_THAT(section("Marks that await an inspector, and do not count yet"), has("Spot"));
  const Json json = Json::parse(written(report(), ReportFormat::json));
  CHECK(json["defects_by_kind"].empty());
  CHECK(json["units"][0]["runs"][0]["unconfirmed_marks"].size() == 1);
  CHECK_THAT(written(report(), ReportFormat::csv),
             has(R"("not confirmed","no","no inspector has checked this mark; Spot",,"QE")"));
}

TEST_CASE_METHOD(ReportedLot, "a test that broke off after a finding is reported so") {
  add_run("A", {.reason = Message("test_stopped"), .defects = {{.code = codes::crack}}, .incomplete = true});
  add_run("B", {.defects = {{.code = codes::spot, .defect_class = DefectClass::minor}}, .incomplete = true});
  CHECK_THAT(section("Defective modules"), has("Crack") && has("a major defective. Its test broke off"));
  CHECK_THAT(section("Retests and runs that do not count"),
             has("the test broke off after a finding; the test was stopped"));
  CHECK_THAT(written(report(), ReportFormat::html), has("must be tested again: 1 (B)"));
  const Json json = Json::parse(written(report(), ReportFormat::json));
  CHECK(json["retests_wanted"].get<int>() == 1);
  CHECK(json["runs"][0]["incomplete"].get<bool>());
}

TEST_CASE_METHOD(ReportedLot, "a report names earlier failures, and modules beyond the sample") {
  earlier = {{"B", "K"}};
  add_run("A", {.defects = {{.code = codes::current}}});
  for (const char* serial : {"A", "B", "C", "D"}) add_run(serial);
  add_run("E", {.defects = {{.code = codes::current}}});
  CHECK(roll() == std::vector<std::string>{"A failed before", "B failed before", "C pass", "D pass, beyond the sample",
                                           "E fail, beyond the sample"});
  CHECK(report().failed_earlier == std::vector<std::string>{"B"});
  CHECK(report().defects_by_kind.at(0).modules == 2);
  CHECK(written(report(), ReportFormat::pdf).starts_with("%PDF"));
}

TEST_CASE_METHOD(ReportedLot, "a certificate warns of a mark that nobody has checked") {
  accept();
  add_unconfirmed_spot("D");
  CHECK_THAT(rendered(certificate_document(report(), Translator()), ReportFormat::html),
             has("no inspector has checked: 1 (D)") && !has("Modules that failed"));
}

TEST_CASE_METHOD(ReportedLot, "a hold is a red caution in the report, and refuses the certificate") {
  accept();
  LotReport held = report();
  CHECK_NOTHROW(certificate_document(held, Translator()));
  held.hold = Message::verbatim("the lot K was scrapped");
  CHECK_THAT(written(held, ReportFormat::html), has(R"(<p class="bad">On hold: the lot K was scrapped</p>)"));
  CHECK(Json::parse(written(held, ReportFormat::json))["hold"].get<std::string>() == "the lot K was scrapped");
  CHECK_THROWS_WITH(certificate_document(held, Translator()), "the lot K was scrapped");
}

TEST_CASE("JSON gives a message in English, and in its coded form") {
  Json entry;
  put_message(entry, "none", Message());
  put_messages(entry, "no_list", {});
  CHECK(entry.dump() == R"({"none":"","no_list":[]})");
  put_message(entry, "reason", Message("label_is_empty", "serial"));
  put_messages(entry, "warnings", {Message::verbatim("a")});
  CHECK(entry["reason"].get<std::string>() == "the serial is empty; give one");
  CHECK(entry["warnings"].dump() == R"(["a"])");
  CHECK(entry["messages"].dump() == R"({"reason":{"code":"label_is_empty","arguments":["serial"]},"warnings":["a"]})");
}

}  // namespace oledqc
