#include "station/workflows/lots/lots.hpp"

#include <random>

#include <spdlog/spdlog.h>

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/switching.hpp"
#include "db/upkeep.hpp"
#include "base/timestamp.hpp"

namespace oledqc {
namespace {

using Severities = std::map<DefectClass, std::pair<Severity, std::string>>;

Severities for_every_class(Severity severity, const std::string& reason) {
  return {{DefectClass::major, {severity, reason}}, {DefectClass::minor, {severity, reason}}};
}

Lot plan_lot_on(const Severities& severities, const LotRequest& request) {
  Lot lot{.name = checked_label(request.name, "lot id"),
          .product_id = request.product.id,
          .profile_text = request.product.profile_text,
          .size = request.size,
          .level = request.level.value_or(request.product.level),
          .simulated = request.simulated,
          .opened = {request.opened_by, utc_now()},
          .supplier = trimmed(request.supplier).empty() ? "" : checked_label(request.supplier, "supplier"),
          .sampling = request.sampling,
          .sample_seed = request.sample_seed.value_or(std::random_device{}())};
  std::vector<std::pair<Aql, Severity>> classes;
  classes.reserve(defect_classes.size());
  for (const DefectClass own : defect_classes)
    classes.emplace_back(request.product.aql.at(own), severities.at(own).first);
  for (const Plan& plan :
       plans_for({lot.size, lot.level, lot.sampling, request.shared_sample, request.inspect_all}, classes)) {
    const DefectClass own = defect_classes.at(lot.plans.size());
    lot.plans.push_back({own, plan, severities.at(own).second});
  }
  return lot;
}

void refuse_if_discontinued(const ClassSwitching& states, const std::string& product) {
  for (const auto& [defect_class, state] : states) {
    if (!state.discontinued()) continue;
    throw InputError(fmt::format(
        "inspection of {} is discontinued for the {} class. {} A quality engineer must record the corrective action, "
        "under Severity or with `oledqc switching resume`",
        in_quotes(product), name_of(defect_class), state.reason()));
  }
}

Severities present_severities(Database& db, const Stream& stream) {
  const ClassSwitching states = load_switching(db, stream);
  refuse_if_discontinued(states, stream.product);
  Severities severities;
  for (const auto& [defect_class, state] : states) severities[defect_class] = {state.severity(), state.reason()};
  return severities;
}

Lot add_and_log(Database& db, const Lot& planned) {
  Lot lot = add_lot(db, planned);
  spdlog::info("{}lot {} opened", lot.simulated ? "SIMULATED " : "", in_quotes(lot.name));
  return lot;
}

/// A screening's name stands for the lot that it screens.
Lot rejected_lot(Database& db, const std::string& name) {
  Lot lot = load_lot(db, name);
  if (lot.purpose == Purpose::screening) lot = load_lot(db, lot.parent);
  if (lot.status == LotStatus::rejected) return lot;
  throw InputError(fmt::format("the lot {} is {}, and this is for a rejected lot; check its id", in_quotes(lot.name),
                               name_of(lot.status)));
}

std::optional<Lot> made_from(Database& db, const Lot& lot, Purpose purpose) {
  const std::vector<Lot> lots = lots_made_from(db, lot);
  const auto found = std::ranges::find(lots, purpose, &Lot::purpose);
  return found == lots.end() ? std::nullopt : std::optional(*found);
}

/// The latest.
std::optional<Disposition> disposition_of(Database& db, const Lot& lot) {
  std::optional<Disposition> latest;
  for (const AuditEntry& entry : load_audit(db, lot.id)) {
    if (entry.action == Action::disposition) latest = parse_named<Disposition>(entry.subject, "disposition");
  }
  return latest;
}

LotRequest request_like(const Lot& lot, const std::string& name, const Decision& decision) {
  return {name, lot.product(), lot.size, lot.level, lot.simulated, decision.signature.by, lot.supplier, lot.sampling};
}

Lot add_successor(Database& db, const Lot& rejected, Lot lot, Purpose purpose, const Decision& decision) {
  for (const Purpose earlier : {Purpose::resubmission, purpose}) {
    if (const auto other = made_from(db, rejected, earlier)) {
      throw InputError(fmt::format("the lot {} has its {} already; go on with lot {}", in_quotes(rejected.name),
                                   name_of(earlier), in_quotes(other->name)));
    }
  }
  if (disposition_of(db, rejected) == Disposition::scrapped) {
    throw InputError(fmt::format("the lot {} was scrapped; if it was not, record another disposition first",
                                 in_quotes(rejected.name)));
  }
  lot.purpose = purpose;
  lot.parent = rejected.name;
  add_audit(db, {purpose == Purpose::screening ? Action::screening : Action::resubmitted, decision.signature, lot.name,
                 decision.reason, rejected.name, rejected.stream()});
  return add_and_log(db, lot);
}

std::int64_t size_after_screening(Database& db, const Lot& rejected, std::optional<std::int64_t> given) {
  const std::optional<Lot> screening = made_from(db, rejected, Purpose::screening);
  if (screening && !screening->closed) {
    throw InputError(
        fmt::format("the screening {} is still open; finish it, and close it", in_quotes(screening->name)));
  }
  if (given > rejected.size)
    throw InputError(fmt::format("the lot has only {} modules; correct the size", rejected.size));
  if (screening) {
    const int passed = tally(*screening, load_runs(db, *screening, Detail::verdicts)).modules_with(Verdict::pass);
    if (given > passed && disposition_of(db, rejected) != Disposition::rework) {
      throw InputError(
          fmt::format("only {} modules passed the screening; leave --size out, or record the others' rework with "
                      "`oledqc lot dispose`",
                      passed));
    }
    return given.value_or(passed);
  }
  if (given) return *given;
  throw InputError(
      fmt::format("the lot {} was not screened here; start with `oledqc lot screen`, or give the --size that a "
                  "screening elsewhere left",
                  in_quotes(rejected.name)));
}

/// The rejected lot, or its screening.
std::optional<std::string> failed_earlier_in(Database& db, const Lot& lot, const std::string& serial) {
  // Each lot numbers its modules afresh.
  if (lot.parent.empty() || is_module_number(serial.substr(0, serial.find(" @")))) return std::nullopt;
  for (const Lot& earlier : lots_with_serial(db, serial)) {
    const bool is_its_screening = earlier.purpose == Purpose::screening && earlier.parent == lot.parent;
    if (earlier.id == lot.id || (earlier.name != lot.parent && !is_its_screening)) continue;
    if (tally(earlier, load_runs_of(db, earlier, serial)).modules_with(Verdict::fail) != 0) return earlier.name;
  }
  return std::nullopt;
}

}  // namespace

Lot plan_lot(const LotRequest& request) {
  return plan_lot_on(for_every_class(Severity::normal, Switching().reason()), request);
}

Lot start_lot(Database& db, const LotRequest& request) {
  Lot lot = plan_lot(request);
  db.write([&] { lot = add_and_log(db, plan_lot_on(present_severities(db, lot.stream()), request)); });
  return lot;
}

Decision::Decision(const std::string& by, const std::string& why)
    : signature{checked_label(by, "name"), utc_now()}, reason(checked_label(why, "reason", 2000)) {}

void dispose_of_lot(Database& db, const std::string& rejected, Disposition disposition, const Decision& decision) {
  const Lot lot = rejected_lot(db, rejected);
  add_audit(db,
            {Action::disposition, decision.signature, name_of(disposition), decision.reason, lot.name, lot.stream()});
}

Lot start_screening(Database& db, const std::string& rejected, const std::optional<std::string>& name,
                    const Decision& decision) {
  Lot lot = rejected_lot(db, rejected);
  LotRequest request = request_like(lot, name.value_or(lot.name + "-S"), decision);
  request.inspect_all = true;
  Lot screening = plan_lot_on(for_every_class(Severity::normal, "A screening tests every module."), request);
  for (ClassPlan& own : screening.plans)
    own.plan.stages = {{own.plan.most_modules(), std::nullopt, own.plan.most_modules() + 1}};
  db.write([&] { lot = add_successor(db, lot, screening, Purpose::screening, decision); });
  return lot;
}

Lot resubmit_lot(Database& db, const std::string& rejected, const Resubmission& request, const Decision& decision) {
  if (request.severity == Severity::reduced)
    throw InputError("a resubmitted lot is never on reduced inspection; choose normal or tightened");
  Lot lot = rejected_lot(db, rejected);
  db.write([&] {
    Severities severities = present_severities(db, lot.stream());
    for (auto& [defect_class, own] : severities) {
      // Resubmitting must not be a way round tightened inspection.
      if (own.first != Severity::tightened)
        own = {request.severity, fmt::format("Chosen for the resubmission by {}.", decision.signature.by)};
    }
    LotRequest again = request_like(lot, request.name.value_or(lot.name + "-R"), decision);
    again.size = size_after_screening(db, lot, request.size);
    lot = add_successor(db, lot, plan_lot_on(severities, again), Purpose::resubmission, decision);
  });
  return lot;
}

std::string earlier_failure(Database& db, const Lot& lot, const std::string& serial) {
  const std::vector<Run> runs = load_runs_of(db, lot, serial);
  if (const LotTally own = tally(lot, runs); own.modules_with(Verdict::fail) != 0)
    return fmt::format("{} failed in run {}, and stays a defective", serial,
                       runs[own.modules[0].deciding_run.value()].id);
  const std::optional<std::string> earlier = failed_earlier_in(db, lot, serial);
  return earlier ? fmt::format("{} failed in lot {}; take it out unless it was reworked", serial, *earlier) : "";
}

ClosedLot finish_lot(Database& db, const std::string& name, const std::string& by) {
  ClosedLot closed{load_lot(db, name)};
  if (closed.lot.closed) return closed;
  const Signature signature{by, utc_now()};
  db.write([&] {
    const ClassSwitching before = load_switching(db, closed.lot.stream());
    closed.lot = close_lot(db, name, signature);
    if (closed.lot.status == LotStatus::accepted) refuse_if_discontinued(before, closed.lot.product_id);
    for (const auto& [defect_class, state] : load_switching(db, closed.lot.stream())) {
      if (state.reason() == before.at(defect_class).reason()) continue;
      closed.switches.push_back(
          {defect_class,
           fmt::format("Inspection is now {}. {}", state.discontinued() ? "discontinued" : name_of(state.severity()),
                       state.reason())});
    }
  });
  spdlog::info("{}lot {} is {}", closed.lot.simulated ? "SIMULATED " : "", in_quotes(name), name_of(closed.lot.status));
  try {
    prune_pictures(db, signature);
  } catch (const BenchError& error) {
    spdlog::warn("no pictures were pruned: {}", error.what());  // The decision stands, and must be shown.
  }
  return closed;
}

LotReport load_report(Database& db, const std::string& lot_name) {
  LotReport report;
  db.read([&] {
    const Lot lot = load_lot(db, lot_name);
    report = make_lot_report(lot, load_runs(db, lot));
    for (const Run& run : report.runs) {
      if (!run.counts() || run.result->verdict != Verdict::fail) continue;
      if (std::string jpeg = load_picture(db, run.id); !jpeg.empty()) report.pictures[run.id] = std::move(jpeg);
    }
    for (const TestedModule& module : report.standing.modules) {
      if (module.verdict == Verdict::pass && failed_earlier_in(db, lot, module.serial))
        report.failed_earlier.push_back(module.serial);
    }
    if (!lot.parent.empty()) {
      report.audit = load_audit(db, load_lot(db, lot.parent).id);
      std::erase_if(report.audit, [&](const AuditEntry& entry) { return entry.subject != lot.name; });
    }
    std::ranges::move(load_audit(db, lot.id), std::back_inserter(report.audit));
    const Seal seal = last_seal(db);
    std::tie(report.seal_link, report.seal_hash) = std::pair(seal.link, seal.hash);
  });
  return report;
}

}  // namespace oledqc
