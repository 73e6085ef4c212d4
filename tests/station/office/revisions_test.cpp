#include "support/quality_office.hpp"
#include "support/synced_benches.hpp"

using namespace oledqc;

TEST_CASE_METHOD(QualityOffice, "a changed copy of a profile says on every paper that it was never adopted") {
  const auto lot = json({"lot", "open", "L", "--product", profile_with("40 mA"), "--size", "150", "--simulated"});
  CHECK(lot["revision"].is_null());
  CHECK_THAT(lot["warnings"][0], has("never adopted"));
  import("L", 20);
  json({"lot", "close", "L"});
  correct({"product", "adopt", profile_with("40 mA")});
  for (const char* kind : {"report", "certificate"}) CHECK_THAT(document(kind, "L"), has("never adopted"));
  json({"label", "L", "--out", scratch / "l.zpl"});
  CHECK_THAT(contents_of(scratch / "l.zpl"), has("never adopted"));
}

TEST_CASE_METHOD(QualityOffice, "an adopted profile is chosen by its id, and papers give its revision and approver") {
  CHECK(open("before")["revision"] == 0);
  const auto adopted = correct({"product", "adopt", profile_with("40 mA")}, "ECN 7");
  CHECK(adopted["changes"] ==
        nlohmann::json::parse(R"([{"key": "supply.external.max_current", "before": "15 mA", "after": "40 mA"}])"));
  // As Windows saves it, with a comment more.
  const std::string same = scratch.write(
      "same.toml", "\uFEFF# mine\r\n" + with_each_replaced(contents_of(profile_with("40 mA")), "\n", "\r\n"));
  CHECK(correct({"product", "adopt", same})["revision"] == 1);
  CHECK(json({"product", "show", "tox096ksweg01"})["supplies"]["external"]["max_current"] == 0.04);
  decide("L", true);
  CHECK_THAT(document("certificate", "L"), has("Revision 1, approved by Chen") && !has("never adopted"));

  CHECK(correct({"product", "adopt", profile_with("30 mA")})["revision"] == 2);
  CHECK(json({"lot", "show", "L"})["revision"] == 1);
  CHECK(json({"lot", "show", "before"})["revision"] == 0);
  CHECK_THAT(json({"lot", "open", "old", "--product", same, "--size", "9"})["warnings"][0],
             has("revision 2 has replaced it"));
  CHECK_THAT(document("report", "old"), has("revision 2 had already replaced"));
  CHECK_THAT(document("report", "L"), !has("already replaced"));
  CHECK(json({"product", "history", "TOX096KSWEG01"})[1]["adoption_reason"] == "ECN 7");
  CHECK(json({"product", "diff", "TOX096KSWEG01@1", "TOX096KSWEG01"})["changes"][0]["after"] == "30 mA");
  CHECK_THAT(refusal({"product", "diff", "TOX096KSWEG01@3", same}), has("no revision"));
}

TEST_CASE_METHOD(QualityOffice, "a new product is listed once it is adopted, and a bad profile makes no records") {
  CHECK_THAT(refusal(signed_for({"product", "adopt", profile_with("40 V")})), has("max_current"));
  const std::size_t built_in = json({"product", "list"}).size();
  CHECK_FALSE(std::filesystem::exists(db));
  json({"product", "new", scratch / "MINE.toml", "--from", "TSO12864-07"});
  correct({"product", "adopt", scratch / "MINE.toml"});
  std::filesystem::remove(scratch / "MINE.toml");
  const auto listed = json({"product", "list"});
  REQUIRE(listed.size() == built_in + 1);
  CHECK(std::tuple(listed.back()["id"], listed.back()["revision"]) == std::tuple("MINE", 1));
  CHECK(json({"lot", "open", "L", "--product", "mine", "--size", "9"})["adopted_by"] == "Chen");
}

TEST_CASE_METHOD(SyncedBenches,
                 "revisions, terms, the issuer, serials and the switching score reach the other benches") {
  office.correct({"product", "adopt", office.profile_with("40 mA")});
  office.correct({"terms", "set", "--supplier", "North", "--standard", "iso-2859-1", "--critical", "crack"});
  office.json({"company", "set", "--name", "Example Ltd"});
  sync(office);
  sync_all();
  a.decide("L", true, {"--supplier", "North", "--serials", "m1..m150"});
  a.correct({"lot", "amend", "L", "--po", "PO-9"});
  sync_all();
  CHECK(b.json({"switching", "show"})[0]["classes"][0]["switching_score"] == 2);
  CHECK(b.json({"company", "show"})["name"] == "Example Ltd");
  const auto traced = office.json({"search", "M99"})["lots"].at(0);
  CHECK(traced["certificate"] == a.json({"lot", "show", "L"})["certificate"]);
  CHECK_THAT(office.document("certificate", "L"),
             has("ISO 2859-1:1999") && has("Revision 1, approved by Chen") && has("PO-9") && has("Crack"));

  // Two benches that have not synced each adopt a revision 2.
  a.correct({"product", "adopt", a.profile_with("30 mA")});
  b.correct({"product", "adopt", b.profile_with("35 mA")});
  sync_all();
  for (const QualityOffice* station : {&a, &b})
    CHECK_THAT(station->refusal(QualityOffice::opening("M")), has("two benches"));
  office.correct({"product", "adopt", office.profile_with("35 mA")});
  sync(office);
  sync_all();
  CHECK(a.open("M")["revision"] == 3);
  for (const QualityOffice* station : {&a, &b, &office}) CHECK(station->json({"db", "check"})["ok"] == true);
}
