#include "station/workflows/studies/reference_checks.hpp"

#include <ranges>

#include "base/timestamp.hpp"
#include "db/audit.hpp"
#include "db/calibrations.hpp"
#include "db/studies.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/records/audit_trail.hpp"
#include "station/workflows/studies/studies.hpp"

namespace oledqc {
namespace {

constexpr double longest_check_seconds = 3600;
constexpr Seconds simulated_shift{8 * 3600};

Message problem_of(const StudyRecord& pair, const Run& run) {
  const auto setting = [](const RunStart& start) {
    return std::tie(start.serial, start.bench, start.calibration_id, start.interface, start.supply);
  };
  const auto baseline = std::ranges::find_if(pair.runs, [&](const Run& other) {
    return other.counts() && other.result->verdict == Verdict::pass && setting(other.start) == setting(run.start);
  });
  return reference_problem(pair.study.module(run.start.serial), run.result.value(),
                           baseline == pair.runs.end() ? nullptr : &*baseline->result);
}

bool is_older(const std::string& moment, Seconds age) {
  if (moment.empty()) return true;
  // One that lies in the future was made by a wrong clock, and would never expire.
  const double seconds = seconds_between(moment, utc_now());
  return seconds > age.value || seconds < -longest_check_seconds;
}

bool awaits_bad_module(const StudyRecord& pair, const std::string& bench) {
  const auto last =
      std::find_if(pair.runs.rbegin(), pair.runs.rend(), [&](const Run& run) { return run.start.bench == bench; });
  return last != pair.runs.rend() && last->start.serial == pair.study.modules.front().serial && last->counts() &&
         !is_older(last->start.started.at, {longest_check_seconds}) && problem_of(pair, *last).empty();
}

/// `checks` are one bench's, oldest first.
std::vector<UnverifiedPeriod> unverified_periods_of(const std::string& bench,
                                                    const std::vector<ReferenceCheck>& checks) {
  std::vector<UnverifiedPeriod> periods{{bench}};
  for (const ReferenceCheck& check : checks) {
    UnverifiedPeriod& last = periods.back();
    if (!check.passed) {
      if (last.problem.empty()) last.problem = check.problem;
    } else if (last.problem.empty()) {
      last.from = check.signature.at;
    } else {
      last.to = check.signature.at;
      periods.push_back({bench, check.signature.at});
    }
  }
  std::ranges::reverse(periods);
  return periods;
}

}  // namespace

std::vector<std::string> reference_defects(const Product& product, const std::optional<BenchConfig>& bench) {
  std::vector<std::string> defects(codes::of_the_bench.begin(), codes::of_the_bench.end());
  if (bench && !bench->colorimeter) std::erase(defects, codes::colour);
  for (const char* code : {codes::spot, codes::scratch, codes::bubble, codes::chip}) {
    if (product.cosmetic.tables.contains(code) && (!bench || bench->has(Line::light))) defects.emplace_back(code);
  }
  return defects;
}

Study set_reference_pair(Database& db, const Actor& actor, const PairRequest& request) {
  require_role(actor, duties::plan_studies);
  Study pair = checked_study({.name = "reference",
                              .kind = StudyKind::reference,
                              .product = request.product,
                              .simulated = request.simulated,
                              .opened = actor.signature(),
                              .modules = {{request.good, known_good}, {request.bad, request.defect}}});
  if (const auto defects = reference_defects(request.product, request.bench);
      std::ranges::count(defects, request.defect) == 0)
    throw InputError(Message("reference_defect_unseen", request.defect, joined(defects)));
  db.write([&] {
    pair.name = fmt::format("reference pair {}", count_studies(db) + 1);
    pair = add_study(db, pair);
  });
  return pair;
}

Study remove_reference_pair(Database& db, const Actor& actor, const std::string& product, bool simulated,
                            const std::string& reason) {
  require_role(actor, duties::plan_studies);
  const Message why = checked_reason(reason);
  Study pair;
  db.write([&] {
    pair = reference_pair(db, product, simulated);
    const std::string serials = pair.modules.at(0).serial + ", " + pair.modules.at(1).serial;
    record_withdrawal(db, pair, {Action::reference_removed, actor.signature(), serials, why});
    pair = load_study(db, pair.name);
  });
  return pair;
}

Study reference_pair(Database& db, const std::string& product, bool simulated) {
  for (const Study& pair : reference_pairs(db, simulated)) {
    if (pair.product.id == product) return pair;
  }
  throw InputError(simulated ? Message("no_simulated_reference_modules", in_quotes(product))
                             : Message("no_reference_modules", in_quotes(product)));
}

Study reference_pair_with(Database& db, const std::string& serial, const BenchConfig& bench) {
  std::vector<Study> pairs = reference_pairs(db, bench.simulated);
  std::erase_if(pairs, [&](const Study& pair) { return !pair.has_module(serial); });
  if (pairs.empty()) throw InputError(Message("is_no_reference_module", in_quotes(serial)));
  if (pairs.size() == 1) return pairs.front();
  std::vector<std::string> products(pairs.size());
  std::ranges::transform(pairs, products.begin(), [](const Study& pair) { return pair.product.id; });
  std::erase_if(pairs, [&](const Study& pair) {
    return pair.module(serial).is_good() || !awaits_bad_module(load_record(db, pair), bench.name);
  });
  if (pairs.size() == 1) return pairs.front();
  throw InputError(Message("which_reference_product", in_quotes(serial), joined(products)));
}

void refuse_reference_module(Database& db, const Lot& lot, const std::string& serial) {
  if (!has_reference_pair(db, lot.product_id, lot.simulated)) return;
  if (!reference_pair(db, lot.product_id, lot.simulated).has_module(serial)) return;
  throw InputError(Message("is_reference_module", in_quotes(serial)));
}

void require_good_one_first(const StudyRecord& pair, const StudyModule& module, const std::string& bench) {
  if (!module.is_good() && !awaits_bad_module(pair, bench))
    throw InputError(Message("good_module_first", in_quotes(pair.study.modules.front().serial)));
}

Message record_check(Database& db, const StudyRecord& pair, std::int64_t run_id) {
  const Run& run = *std::ranges::find(pair.runs, run_id, &Run::id);
  const RunStart& start = run.start;
  Message problem = problem_of(pair, run);
  if (problem.empty() && pair.study.module(start.serial).is_good()) return problem;
  add_event(db, pair.study,
            {.what = problem.empty() ? StudyEventKind::check_passed : StudyEventKind::check_failed,
             .signature = {start.started.by, utc_now()},
             .serial = start.serial,
             .bench = start.bench,
             .detail = problem});
  return problem;
}

Message lock_reason(Database& db, const BenchConfig& bench, const std::string& product,
                    std::optional<std::string> calibrated_at) {
  if (!calibrated_at) calibrated_at = last_calibrated_at(db, bench.name, bench.simulated);
  if (bench.calibration_valid && is_older(*calibrated_at, *bench.calibration_valid))
    return Message("locked_for_calibration");
  std::optional<Seconds> every = bench.reference_every;
  // The simulated bench has no file, and asks for checks once it has something to check with.
  if (bench.simulated && has_reference_pair(db, product, true)) every = simulated_shift;
  if (!every) return {};
  const std::vector<ReferenceCheck> of_product = latest_checks(db, {bench.simulated, bench.name, product});
  for (const auto& latest : {latest_checks(db, {bench.simulated, bench.name}), of_product}) {
    if (latest.empty() || latest.front().passed) continue;
    return Message("locked_by_failed_check", latest.front().problem);
  }
  if (!of_product.empty() && !is_older(of_product.front().signature.at, *every)) return {};
  return Message("locked_for_check");
}

ReferenceStanding reference_standing(Database& db, bool simulated, const std::optional<BenchConfig>& bench) {
  constexpr std::size_t most_listed = 50;
  ReferenceStanding standing{simulated};
  db.read([&] {
    for (const Study& pair : reference_pairs(db, simulated)) {
      standing.pairs.push_back(load_record(db, pair));
      if (bench && awaits_bad_module(standing.pairs.back(), bench->name)) standing.awaiting_bad.insert(pair.product.id);
      if (bench) standing.locks[pair.product.id] = lock_reason(db, *bench, pair.product.id);
    }
    standing.removals = load_audit_of(db, Action::reference_removed);
    std::erase_if(standing.removals,
                  [&](const AuditEntry& entry) { return entry.stream.value().simulated != simulated; });
    standing.checks = latest_checks(db, {.simulated = simulated, .most = -1});
    std::map<std::string, std::vector<ReferenceCheck>> by_bench;
    for (const ReferenceCheck& check : std::views::reverse(standing.checks)) by_bench[check.bench].push_back(check);
    for (const auto& [name, checks] : by_bench) {
      std::vector<UnverifiedPeriod> periods = unverified_periods_of(name, checks);
      periods.resize(std::min(periods.size(), most_listed));
      for (UnverifiedPeriod& period : periods) {
        period.lots = lots_tested(db, name, simulated, period.from, period.to);
        standing.unverified_periods.push_back(period);
      }
    }
  });
  standing.checks.resize(std::min(standing.checks.size(), most_listed));
  return standing;
}

}  // namespace oledqc
