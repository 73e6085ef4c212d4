#include "station/workflows/records/feed.hpp"

#include "db/audit.hpp"
#include "db/changes.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/studies.hpp"
#include "reports/json.hpp"
#include "station/workflows/lots/lot_state.hpp"
#include "station/workflows/lots/release.hpp"

namespace oledqc {
namespace {

/// These decide a lot, or change whether it may be shipped.
constexpr std::array deciding_actions{Action::closed,   Action::rejected,    Action::cancelled, Action::held,
                                      Action::released, Action::disposition, Action::conflict,  Action::certificate};

/// Gives each change its own keys. Use it within one transaction.
class ChangeDescriber {
 public:
  explicit ChangeDescriber(Database& db) : db_(db) {}

  /// It is null for a change of an account, which is not for every reader of the feed.
  Json describe(const Change& change) {
    if (change.record == Record::audit) return of_entry(change);
    if (change.record == Record::calibration) return {{"type", "calibration"}, {"calibration", change.id}};
    if (change.study_id) return {{"type", "study"}, {"study", study_name(db_, *change.study_id)}};
    return of_run(change);
  }

  /// A decision can hold or free an accepted lot that follows from its own. An MES goes by each lot's last decision,
  /// so that lot gets one too. Its cursor lies before the record, which must not be skipped.
  std::vector<Json> consequences_of(const Change& change, const Json& decision) {
    std::vector<Json> consequences;
    for (const Lot& follower : lots_following(db_, counted(change.lot_id.value()).lot())) {
      if (follower.status != LotStatus::accepted) continue;
      consequences.emplace_back(decision).update({{"lot", follower.name},
                                                  {"because_of", decision["lot"]},
                                                  {"now", state_of(counted(follower.id))},
                                                  {"id", change.uid + "-" + digest_of(follower.name).substr(0, 8)},
                                                  {"cursor", cursor_at(db_, change.link - 1)}});
    }
    return consequences;
  }

 private:
  const CountedLot& counted(std::int64_t lot_id) {
    if (!lots_.contains(lot_id)) lots_.try_emplace(lot_id, db_, load_lot_with_id(db_, lot_id));
    return lots_.at(lot_id);
  }

  Json of_run(const Change& change) {
    const CountedLot& lot = counted(change.lot_id.value());
    const Run run =
        load_run(db_, change.id, change.record == Record::result ? Detail::before_review : Detail::findings);
    const bool is_voiding = change.record == Record::voiding;
    Json entry{{"type", is_voiding ? "voiding" : "verdict"},
               {"lot", lot.lot().name},
               {"product", lot.lot().product_id},
               {"run", run.id},
               {"serial", run.start.serial}};
    const Signature signature = is_voiding ? run.voided.value().signature : run.reviewed.value_or(run.start.started);
    entry.update({{"by", signature.by}, {"at", signature.at}});
    if (is_voiding) {
      entry["reason"] = run.voided->reason;
    } else {
      const RunResult& result = run.result.value();
      entry.update({{"verdict", name_of(result.verdict)},
                    {"checklist_open", !result.awaiting.empty()},
                    {"reviewed", run.reviewed.has_value()},
                    {"bench", run.start.bench},
                    {"defects", json_of(result.defects)}});
    }
    const std::vector<TestedModule> modules = load_modules(db_, lot, run.start.serial).modules;
    const auto spelt_alike = std::ranges::find(modules, run.start.serial, &TestedModule::serial);
    const TestedModule& module = spelt_alike == modules.end() ? modules.at(0) : *spelt_alike;
    entry["now"] = {{"standing", name_of(module.standing)},
                    {"awaits", module.awaits ? Json(name_of(*module.awaits)) : Json()},
                    {"is_good", module.is_good() && module.failed_earlier.empty()}};
    return marked(entry, lot.lot().simulated);
  }

  Json of_entry(const Change& change) {
    const AuditEntry found = load_audit_entry(db_, change.id);
    if (found.action == Action::account) return {};
    const bool is_decision = change.lot_id && std::ranges::count(deciding_actions, found.action) != 0;
    Json entry{{"type", is_decision ? "decision" : "audit"}};
    entry.update(json_of(found));
    if (!is_decision) return entry;
    const CountedLot& lot = counted(*change.lot_id);
    entry["lot"] = lot.lot().name;  // A cancelled lot may have another name by now.
    entry["now"] = state_of(lot);
    return entry;
  }

  Json state_of(const CountedLot& lot) {
    const Release release = release_of(db_, lot.lot());
    return {{"status", name_of(lot.lot().status)},
            {"withheld", release.is_withheld() || !release.conflicts().empty()},
            {"passed", lot.counts().good_modules},
            {"failed", lot.counts().defective_modules}};
  }

  Database& db_;
  std::map<std::int64_t, CountedLot> lots_;
};

std::int64_t link_named_by(Database& db, const std::string& cursor) {
  if (cursor == end_of_feed) return last_link(db);
  if (const auto link = link_of_cursor(db, cursor)) return *link;
  const std::size_t dot = cursor.find('.');
  if (dot == std::string::npos || !is_all_digits(cursor.substr(0, dot)))
    throw InputError(Message("not_a_cursor", in_quotes(cursor)));
  throw CursorLost(Message("cursor_lost", in_quotes(cursor)));
}

}  // namespace

FeedPage read_feed(Database& db, const std::string& cursor, std::int64_t most) {
  FeedPage page;
  db.read([&] {
    std::vector<Change> changes = changes_after(db, link_named_by(db, cursor), most + 1);
    page.has_more = std::ssize(changes) > most;
    if (page.has_more) changes.pop_back();
    page.cursor = page.has_more ? changes.back().cursor : cursor_at(db, last_link(db));
    ChangeDescriber describer(db);
    for (const Change& change : changes) {
      Json entry = describer.describe(change);
      if (entry.is_null()) continue;
      entry.update({{"id", change.uid}, {"cursor", change.cursor}});
      if (!change.station.empty()) entry["fetched_from"] = change.station;
      if (entry["type"] == "decision")
        std::ranges::move(describer.consequences_of(change, entry), std::back_inserter(page.changes));
      page.changes.push_back(std::move(entry));
    }
  });
  return page;
}

bool is_for_webhooks(const Json& change) {
  return change["type"] == "verdict" || change["type"] == "voiding" || change["type"] == "decision";
}

void start_telling(Database& db, const std::set<std::string>& addresses) { choose_webhooks(db, addresses); }

std::string told_through(Database& db, const std::string& address) { return webhook_cursor(db, address); }

void note_told_through(Database& db, const std::string& address, const std::string& cursor) {
  set_webhook_cursor(db, address, cursor);
}

}  // namespace oledqc
