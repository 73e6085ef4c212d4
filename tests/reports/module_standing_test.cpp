#include "reports/formats/formats.hpp"
#include "reports/json.hpp"
#include "reports/lot_document.hpp"
#include "reports/papers/lot_papers.hpp"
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
  static Document document_of(const LotReport& report) {
    const Translator chinese(Language::zh);
    lot_document(report, chinese);
    CHECK(chinese.missing() == std::set<std::string>{});
    return lot_document(report, Translator());
  }

  /// Returns the section's HTML, which is empty if the report has no such section.
  std::string section(const std::string& title) const {
    Document document = document_of(report());
    std::erase_if(document.sections, [&](const Section& other) { return other.title != title; });
    return to_html_sections(document);
  }

  std::vector<std::string> roll() const {
    const Document document = document_of(report());
    const auto modules = std::ranges::find(document.sections, "Modules inspected", &Section::title);
    std::vector<std::string> entries;
    for (const auto& [serial, cell] : std::get<Roll>(modules->blocks.at(0)))
      entries.push_back(serial + " " + cell.text);
    return entries;
  }

  std::string unit_summary(std::size_t index) const {
    const Json unit = json_of(report())["units"].at(index);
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
  CHECK_THAT(to_csv(document_of(report())), has("dust") && !has("error"));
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
  const Json json = json_of(report());
  CHECK(json["defects_by_kind"].empty());
  CHECK(json["units"][0]["runs"][0]["unconfirmed_marks"].size() == 1);
  CHECK_THAT(to_csv(document_of(report())),
             has(R"("not confirmed","no","no inspector has checked this mark; Spot",,"QE")"));
}

TEST_CASE_METHOD(ReportedLot, "a test that broke off after a finding is reported so") {
  add_run("A", {.reason = Message("test_stopped"), .defects = {{.code = codes::crack}}, .incomplete = true});
  add_run("B", {.defects = {{.code = codes::spot, .defect_class = DefectClass::minor}}, .incomplete = true});
  CHECK_THAT(section("Defective modules"), has("Crack") && has("a major defective. Its test broke off"));
  CHECK_THAT(section("Retests and runs that do not count"),
             has("the test broke off after a finding; the test was stopped"));
  CHECK_THAT(section(""), has("must be tested again: 1 (B)"));
  const Json json = json_of(report());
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
  CHECK(to_pdf(document_of(report())).starts_with("%PDF"));
}

TEST_CASE_METHOD(ReportedLot, "a certificate warns of a mark that nobody has checked") {
  accept();
  add_unconfirmed_spot("D");
  CHECK_THAT(to_html(certificate_document(report(), Translator())),
             has("no inspector has checked: 1 (D)") && !has("Modules that failed"));
}

TEST_CASE_METHOD(ReportedLot, "a hold is a red caution in the report, and refuses the certificate") {
  accept();
  LotReport held = report();
  CHECK_NOTHROW(certificate_document(held, Translator()));
  held.hold = Message::verbatim("the lot K was scrapped");
  CHECK_THAT(to_html(document_of(held)), has(R"(<p class="bad">On hold: the lot K was scrapped</p>)"));
  CHECK(json_of(held)["hold"].get<std::string>() == "the lot K was scrapped");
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
