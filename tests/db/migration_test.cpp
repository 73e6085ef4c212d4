#include "db/audit.hpp"
#include "db/check.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/summaries.hpp"
#include "station/workflows/lots/release.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"
#include "support/sql_dump.hpp"

using namespace oledqc;

namespace {

struct Schema5 {
  Message reason_for(const std::string& lot, Action action) {
    const std::vector<AuditEntry> trail = load_audit(db, load_lot(db, lot).id);
    const auto entry = std::ranges::find(trail, action, &AuditEntry::action);
    REQUIRE(entry != trail.end());
    return entry->reason;
  }

  static std::string in_both_languages(const Message& message) {
    return message.english() + " | " + message.in(Language::zh);
  }

  Scratch scratch;
  Database db{restore_dump("schema-5.sql", scratch / "records.db"), Database::IfMissing::refuse};
};

}  // namespace

TEST_CASE_METHOD(Schema5, "records of schema 5 keep their hashes, and their summaries are made anew") {
  const CheckResult checked = check_records(db);
  CHECK(checked.problems == std::vector<std::string>{});
  CHECK(checked.seal.hash == "9a41c6587e4922ce0ee8ff018ca415175df14c8ddd1a0d9a6243a586bf2ad8cd");
  CHECK(db.number("SELECT count(*) AS n FROM local_slices") == 0);
  CHECK_FALSE(load_slices(db, {.simulated = true}, 0).empty());
  CHECK(db.number("SELECT count(*) AS n FROM local_summarised") == 2);
  CHECK(check_records(db).problems == std::vector<std::string>{});
}

TEST_CASE_METHOD(Schema5, "the English of schema 5 is read in both languages") {
  CHECK(in_both_languages(load_run(db, 1).result->defects.at(0).detail) ==
        "at 0 % of normal brightness | 亮度为正常值的 0 %");
  const Defect mark = load_run(db, 3).result->marks.at(0);
  CHECK(in_both_languages(mark.detail) == "Φ 0.369 mm, which is too large | Φ 0.369 mm，超出允许尺寸");
  CHECK(in_both_languages(mark.set_aside) == "no mark — a reflection | 并非缺陷：a reflection");
  CHECK(reason_for("B", Action::overruled) == mark.set_aside);
  CHECK(load_run(db, 7).result->reason == Message("program_ended_during_test"));
  CHECK(in_both_languages(load_lot(db, "C").plans.at(0).severity_reason) ==
        "Lots A and B were rejected within five lots. | 连续五批中有两批被拒收：A 和 B。");
}

TEST_CASE_METHOD(Schema5, "a user's reason stays as it was typed, though it reads like a message") {
  const Message typed = Message::verbatim("Inspection starts on normal.");
  CHECK(reason_for("A", Action::voided) == typed);
  add_lot_audit(db, load_lot(db, "C"),
                {.action = Action::settled, .signature = {"QE", "2027-01-01T00:00:00Z"}, .reason = typed});
  CHECK(reason_for("C", Action::settled) == typed);
}

TEST_CASE_METHOD(Schema5, "a resubmission of a lot that was scrapped under schema 5 is held") {
  CHECK(hold_on(db, load_lot(db, "A-R")).code() == "follows_scrapped_lot");
}
