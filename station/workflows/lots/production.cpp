#include "station/workflows/lots/production.hpp"

#include <spdlog/spdlog.h>

#include "db/audit.hpp"
#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "fixtures/bench_config.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/lot_serials.hpp"
#include "station/workflows/lots/severity.hpp"
#include "station/workflows/office/kept_terms.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

/// Gives the serial of the module whose failure has stopped the line.
std::optional<std::string> stopping_serial(Database& db, const Lot& lot) {
  if (!lot.stop_after || lot.closed) return std::nullopt;
  // Nothing is tested after a stop but the rest of that load. An inspector may fail the load before it as well.
  const std::vector<Run> runs = latest_first_verdicts(db, lot, *lot.stop_after + 2 * most_sockets);
  const Run* last = end_of_failures_in_a_row(runs, *lot.stop_after);
  return last != nullptr ? std::optional(last->start.serial) : std::nullopt;
}

std::vector<std::string> serials_that_passed(Database& db, const Lot& outgoing_sample) {
  std::vector<std::string> serials;
  for (const TestedModule& module : load_lot_state(db, load_lot(db, outgoing_sample.parent)).tally.modules) {
    if (module.is_good()) serials.push_back(module.serial);
  }
  return serials;
}

}  // namespace

void require_production(const Lot& lot) {
  if (lot.purpose != Purpose::production) throw InputError(Message("lot_is_no_production", in_quotes(lot.name)));
}

Message line_stop_of(Database& db, const Lot& lot) {
  const auto serial = stopping_serial(db, lot);
  return serial ? Message("line_is_stopped", *lot.stop_after, in_quotes(*serial)) : Message();
}

void require_line_running(Database& db, const Lot& lot) {
  if (const Message stop = line_stop_of(db, lot); !stop.empty()) throw InputError(stop);
}

LotState resume_line(Database& db, const Actor& actor, const std::string& name, const std::string& reason) {
  require_role(actor, duties::resume_line);
  const Message why = checked_reason(reason);
  const Lot lot = open_lot_named(db, name);
  require_production(lot);
  db.write([&] {
    const auto serial = stopping_serial(db, lot);
    if (!serial) throw InputError(Message("line_is_running", in_quotes(lot.name)));
    add_lot_audit(db, lot, {Action::line_resumed, actor.signature(), *serial, why});
  });
  return load_lot_state(db, lot);
}

LotState start_outgoing_sample(Database& db, const Actor& actor, const std::string& name, LotRequest plan) {
  require_role(actor, duties::open_and_close_lots);
  const Lot production = lot_named(db, name);
  require_production(production);
  if (production.status != LotStatus::screened)
    throw InputError(Message("production_is_not_closed", in_quotes(production.name), name_of(production.status)));
  if (plan.name.empty()) plan.name = production.name + "-Q";
  plan.product = production.product();
  plan.simulated = production.simulated;
  plan.supplier = production.supplier;
  plan.order = production.order;
  Lot sample;
  db.write([&] {
    // A second sample would be a way round the rejection of the first.
    if (const std::vector<Lot> others = lots_made_from(db, production); !others.empty())
      throw InputError(Message("production_has_sample", in_quotes(production.name), in_quotes(others.front().name)));
    plan.size = load_lot_summary(db, production).counts.good_modules;
    if (plan.size < 2) throw InputError(Message("too_few_passed", in_quotes(production.name), plan.size));
    const AgreedTerms agreed = agreed_terms(db, actor, plan);
    plan.terms = agreed.terms;
    const Severities severities = present_severities(db, production.stream(), plan.terms.standard_or_default());
    sample = plan_lot(plan, as_ordered(severities, plan.terms), actor.signature());
    sample.parent = production.name;
    add_lot_audit(db, production, {.action = Action::sampled, .signature = sample.opened, .subject = sample.name});
    sample = add_lot(db, sample);
    record_easing(db, sample, agreed);
  });
  spdlog::info("{}lot {} opened", sample.simulated ? "SIMULATED " : "", in_quotes(sample.name));
  return load_lot_state(db, sample);
}

void require_passed_in_production(Database& db, const Lot& lot, const std::string& serial) {
  if (!lot.is_outgoing_sample()) return;
  const Lot production = load_lot(db, lot.parent);
  // A module without a serial cannot be traced, and gets a new number in each lot.
  if (is_module_number(serial) ? next_module_number(db, production) == "#1"
                               : !load_module(db, production, serial).is_good())
    throw InputError(Message("module_has_not_passed", in_quotes(serial), in_quotes(lot.parent)));
}

std::vector<Pick> draw_from(Database& db, const Lot& lot, const Packing& packing) {
  std::vector<Pick> picks = draw_sample(lot, packing);
  if (!lot.is_outgoing_sample()) return picks;
  const std::vector<std::string> serials = serials_that_passed(db, lot);
  for (Pick& pick : picks) {
    // Another bench may have reported a failure since the sample was opened.
    if (pick.position <= std::ssize(serials)) pick.serial = serials[pick.position - 1];
  }
  return picks;
}

std::vector<std::string> serials_to_draw(Database& db, const Lot& lot) {
  std::vector<std::string> serials;
  if (!lot.is_outgoing_sample()) {
    int wanted = 0;
    for (const ClassPlan& planned : lot.plans) wanted = std::max(wanted, planned.plan.most_modules());
    for (const SerialRange& range : serial_list_of(db, lot)) {
      for (std::int64_t i = 0; i < range.size() && std::ssize(serials) < wanted; ++i)
        serials.push_back(range.key_at(i));
    }
    return serials;
  }
  std::ranges::transform(draw_from(db, lot, {}), std::back_inserter(serials), &Pick::serial);
  std::erase(serials, "");
  return serials.empty() ? serials_that_passed(db, lot) : serials;
}

}  // namespace oledqc
