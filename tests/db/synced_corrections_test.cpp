// Corrections, and ids in other spellings, as they travel between benches.
#include "db/central/layout.hpp"
#include "db/central/sync.hpp"
#include "db/runs.hpp"
#include "db/spellings.hpp"
#include "support/synced_benches.hpp"

using namespace oledqc;

TEST_CASE_METHOD(SyncedBenches, "each correction reaches the other bench, the office and the central views") {
  const auto central = [&](const std::string& sql) {
    const Rows rows =
        Postgres(server.address()).run("SELECT concat_ws(' ', " + sql + ") AS line FROM lot_results ORDER BY lot");
    std::vector<std::string> lines(rows.size());
    for (int i = 0; i < rows.size(); ++i) lines[i] = rows.text(i, "line");
    return joined(lines);
  };
  for (const char* lot : {"cancelled", "held", "rejected", "retaken", "despite"}) {
    a.open(lot, {"--supplier", "North"});
    a.import(lot, 30, lot == std::string("despite") ? std::vector{28, 29, 30} : std::vector<int>());
  }
  for (const char* lot : {"held", "rejected"}) a.json({"lot", "close", lot});
  sync(a);
  sync(b, {"--lot", "Cancelled", "--lot", "held", "--lot", "rejected", "--lot", "retaken", "--lot", "despite"});
  b.decide("elsewhere", false, {"--supplier", "Nord"});
  b.correct({"lot", "cancel", "cancelled"});
  b.open("cancelled", {"--supplier", "Nord"});
  b.correct({"lot", "hold", "held"});
  b.correct({"lot", "reject", "rejected"});
  b.correct({"lot", "void", "retaken", "--last-import"});
  b.correct({"lot", "close", "despite", "--despite-failures"});
  b.correct({"supplier", "merge", "Nord", "North"});
  b.json({"study", "open", "S", "--kind", "lifetime", "--product", large_product, "--modules", "x", "--simulated"});
  b.correct({"study", "cancel", "S"});
  b.json({"study", "open", "S", "--kind", "lifetime", "--product", large_product, "--modules", "y", "--simulated"});
  b.json({"reference", "set", "--product", large_product, "--good", "g", "--bad", "b", "--defect", "missing_line"});
  b.correct({"reference", "remove", "--product", large_product});
  sync_all();

  for (const QualityOffice* station : {&a, &b, &office}) {
    CHECK(station->json({"lot", "show", "cancelled (cancelled 1)"})["status"] == "cancelled");
    CHECK(station->json({"lot", "show", "cancelled"})["supplier"] == "Nord");
    CHECK(station->json({"lot", "show", "held"})["held"] == true);
    CHECK(station->json({"lot", "show", "rejected"})["status"] == "rejected");
    CHECK(station->json({"lot", "show", "retaken"})["passed"] == 0);
    CHECK(station->json({"lot", "show", "despite"})["ruling"]["by"] == "Chen");
    CHECK(station->major_severity("North") == "tightened");
    CHECK(sync(*station, station == &office ? Arguments{"--office"} : Arguments{})["conflicts"].empty());
    station->json({"db", "check"});
  }
  CHECK(office.json({"study", "show", "S (cancelled 1)"})["cancelled"]["by"] == "Chen");
  CHECK(office.json({"study", "show", "S"})["modules"][0] == "y");
  CHECK(office.json({"reference", "show"})["pairs"].empty());
  CHECK(central("lot, status, withheld") ==
        "cancelled open f, despite accepted f, elsewhere rejected f, held accepted t, rejected rejected f, retaken "
        "open f");
  CHECK(Postgres(server.address()).run("SELECT FROM module_results WHERE voided").size() == 60);
  CHECK(
      Postgres(server.address()).run("SELECT FROM audit_trail WHERE typed_by = 'Clerk' AND done_by = 'Chen'").size() ==
      9);
  a.correct({"lot", "release", "held"});
  sync_all();
  CHECK(b.json({"lot", "show", "held"})["held"] == false);
  CHECK_THAT(central("lot, withheld"), has("held f"));
}

TEST_CASE_METHOD(SyncedBenches, "failures that a decision or a cancellation did not know of raise a conflict") {
  a.open("Lot 1");
  b.open("LOT1");
  a.import("Lot 1", 20);
  sync_all();
  b.import("LOT1", 21, {}, "", "M");
  b.import("LOT1", 5, {1, 2, 3, 4, 5}, "no_display", "late");
  SECTION("accepted") { a.json({"lot", "close", "Lot 1"}); }
  SECTION("cancelled") { a.correct({"lot", "cancel", "Lot 1"}); }
  sync_all();
  const auto lot = a.json({"lot", "show", "Lot 1"});
  CHECK(lot["units"].size() == 26);
  CHECK_FALSE(lot["conflicts"].empty());
  if (lot["status"] == "cancelled") {
    a.decide("Lot 1", true);
    CHECK(sync(a)["conflicts"][0]["lot"] == "Lot 1 (cancelled 1)");
  }
  CHECK_THAT(a.refusal({"certificate", "Lot 1", "--out", a.scratch / "c.pdf"}), has("conflict"));
}

TEST_CASE_METHOD(SyncedBenches, "two lots that a release told apart by their spelling stay two at the office") {
  Database db(a.db, Database::IfMissing::create);
  a.open("Other");
  for (const char* name : {"ab1", "AB1"}) {
    db.write([&] {
      const auto id = db.insert(
          "INSERT INTO lots (name, profile_id, size, level, simulated, opened_by, opened_at) VALUES (?, 1, 150, 'II', "
          "1, 'op', '2026-01-01T00:00:00Z')",
          std::string(name));
      db.execute(
          "INSERT INTO plan_stages SELECT ?, class, stage, aql, severity, code_letter, plan_letter, inspect_all, "
          "sample_size, ac, re, severity_reason, NULL FROM plan_stages WHERE lot_id = 1",
          id);
      note_lot_id(db, name);
      seal(db, Record::lot, id);
    });
    a.import(name, 20, name[0] == 'a' ? std::vector{1} : std::vector<int>());
    a.run({"lot", "close", name});
  }
  sync_all();
  CHECK(office.json({"lot", "show", "ab1"})["status"] == "rejected");
  CHECK(office.json({"lot", "show", "AB1"})["status"] == "accepted");
  CHECK_THAT(office.refusal({"lot", "show", "Ab1"}), has("exactly"));
  CHECK(sync(a)["conflicts"].empty());
}
