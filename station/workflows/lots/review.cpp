#include "station/workflows/lots/review.hpp"

#include "db/audit.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/reviews.hpp"
#include "db/runs.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/owed.hpp"

namespace oledqc {
namespace {

/// Lists the runs whose checklists may be answered, of one module or of all. An answer for all is no opinion on any one
/// mark, so it leaves out the modules that are in doubt.
std::vector<std::int64_t> open_runs_in(Database& db, const Lot& lot, const std::optional<std::string>& serial = {}) {
  const std::vector<Run> runs = serial ? load_runs_of(db, lot, *serial) : load_runs(db, lot, Detail::verdicts);
  std::vector<std::int64_t> ids;
  for (const TestedModule& module : weigh_modules(lot, runs)) {
    if (module.open_run && (serial || !module.is_in_doubt)) ids.push_back(runs[*module.open_run].id);
  }
  return ids;
}

bool is_open_run(Database& db, const Lot& lot, std::int64_t run_id) {
  const std::vector<Run> runs = load_runs_with_ids(db, lot, {run_id});
  return !runs.empty() && open_runs_in(db, lot, runs.front().start.serial) == std::vector{run_id};
}

[[noreturn]] void refuse_without_checklist(Database& db, const Lot& lot, bool is_for_one_module) {
  constexpr std::size_t most_serials = 10;
  std::vector<std::string> in_doubt;
  if (!is_for_one_module) in_doubt = CountedLot(db, lot).serials_where(&ModuleFacts::is_in_doubt);
  if (in_doubt.empty()) throw InputError("no such module awaits its checklist; see `oledqc lot show`");
  throw InputError(Message("doubts_need_own_answer", first_few_of(in_doubt, most_serials)));
}

/// Call it in a transaction.
void record_answers(Database& db, const Actor& actor, const Lot& lot, const Product& product, std::int64_t run_id,
                    const Answers& answers) {
  const Signature signature = actor.signature();
  const RunResult result = reviewed(load_run(db, run_id).result.value(), answers, product);
  add_review(db, run_id, result, signature);
  for (const Defect& mark : result.marks) {
    if (std::ranges::count(answers.overrulings, mark.size.number, &Overruling::mark) == 0) continue;
    add_lot_audit(db, lot,
                  {.action = Action::overruled,
                   .signature = signature,
                   .subject = std::to_string(run_id),
                   .reason = mark.set_aside});
  }
}

ReviewedRun reviewed_run(Database& db, const CountedLot& counted, std::int64_t run_id) {
  const Run run = load_run(db, run_id);
  const TestedModule module = load_modules(db, counted, run.start.serial).modules.at(0);
  return {.run = run, .module = module, .failed_earlier = module.failed_earlier};
}

/// What was seen on one module must never be recorded for others.
void check_answer_fits(const Answers& answers, bool is_for_one_module) {
  const bool is_empty = answers.findings.empty() && answers.overrulings.empty();
  const bool is_all_fine = answers.findings == std::vector<std::string>{all_fine} && answers.overrulings.empty();
  if (is_empty || (!is_for_one_module && !is_all_fine))
    throw InputError("give --all-fine, or one module's --serial and what was seen on it");
}

}  // namespace

ReviewedRun review_run(Database& db, const Actor& actor, const Lot& lot, std::int64_t run_id, const Answers& answers) {
  require_role(actor, duties::test_modules);
  ReviewedRun result;
  db.write([&] {
    require_open(db, lot);
    if (!is_open_run(db, lot, run_id)) {
      throw InputError(Message("no_checklist_to_answer", run_id, in_quotes(lot.name)));
    }
    record_answers(db, actor, lot, lot.product(), run_id, answers);
    result = reviewed_run(db, CountedLot(db, lot), run_id);
  });
  return result;
}

std::vector<ReviewedRun> review_latest_load(Database& db, const Actor& actor, const Lot& lot, const std::string& bench,
                                            const std::optional<std::string>& serial, const Answers& answers) {
  check_answer_fits(answers, serial.has_value());
  std::vector<ReviewedRun> results;
  db.write([&] {
    for (const PresentOutcome& outcome : latest_load(db, lot, bench)) {
      if (serial && serial_key(*serial) != serial_key(outcome.run.serial)) continue;
      if (!outcome.run.result.doubt && outcome.module->awaits == Awaits::checklist &&
          is_open_run(db, lot, outcome.run.id))
        results.push_back(review_run(db, actor, lot, outcome.run.id, answers));
    }
  });
  return results;
}

std::vector<ReviewedRun> review_modules(Database& db, const Actor& actor, const Lot& lot,
                                        const std::optional<std::string>& serial, const Answers& answers) {
  require_role(actor, duties::test_modules);
  check_answer_fits(answers, serial.has_value());
  const Product product = lot.product();
  const auto checked_serial = serial ? std::optional(serial_in(*serial, product)) : std::nullopt;
  std::vector<ReviewedRun> results;
  db.write([&] {
    require_open(db, lot);
    std::vector<std::int64_t> open = open_runs_in(db, lot, checked_serial);
    if (open.empty()) refuse_without_checklist(db, lot, serial.has_value());
    std::vector<std::int64_t> answered;
    while (!open.empty()) {
      for (const std::int64_t run_id : open) record_answers(db, actor, lot, product, run_id, answers);
      answered.insert(answered.end(), open.begin(), open.end());
      // A module may have a later run with a question of its own, which "all is fine with all" answers too.
      open = serial ? std::vector<std::int64_t>() : open_runs_in(db, lot);
    }
    const CountedLot counted(db, lot);
    for (const std::int64_t run_id : answered) results.push_back(reviewed_run(db, counted, run_id));
  });
  return results;
}

}  // namespace oledqc
