#include "station/workflows/lots/lot_state.hpp"

#include <ranges>

#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/suppliers.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/production.hpp"

namespace oledqc {
namespace {

/// Each lot numbers its modules afresh, so a number names no module of another lot. Sync adds " @station" to one.
bool is_numbered_module(const std::string& serial) { return is_module_number(serial.substr(0, serial.find(" @"))); }

}  // namespace

EarlierFailures earlier_failures(Database& db, const Lot& lot) {
  std::vector<Lot> earlier_lots;
  if (!lot.parent.empty()) {
    earlier_lots = {load_lot(db, lot.parent)};
    for (Lot& successor : lots_made_from(db, earlier_lots.front())) {
      if (successor.purpose == Purpose::screening && successor.id != lot.id)
        earlier_lots.push_back(std::move(successor));
    }
  }
  // A lot that was cancelled for a wrong size still had the same modules.
  std::ranges::move(earlier_openings_of(db, lot), std::back_inserter(earlier_lots));
  EarlierFailures failures;
  for (const Lot& earlier : earlier_lots) {
    // A screening may have thousands of modules, of which only a few have failed.
    const LotTally failing = tally(earlier, load_runs_of_failing_modules(db, earlier));
    for (const TestedModule& module : failing.modules) {
      if (module.is_defective() && !is_numbered_module(module.serial))
        failures.emplace(serial_key(module.serial), earlier.name);
    }
  }
  return failures;
}

LotState load_lot_state(Database& db, const Lot& lot) {
  LotState state{.lot = lot};
  db.read([&] {
    state.runs = load_runs(db, lot, Detail::verdicts);
    state.tally = tally(lot, state.runs, earlier_failures(db, lot));
    state.line_stop = line_stop_of(db, lot);
  });
  return state;
}

TestedModule load_module(Database& db, const Lot& lot, const std::string& serial) {
  // In such a lot every module has a place, so the others, which may be tens of thousands, need not be read.
  const LotTally counts = lot.sorts_modules() ? tally(lot, load_runs_of(db, lot, serial), earlier_failures(db, lot))
                                              : load_lot_state(db, lot).tally;
  const TestedModule* module = counts.find(serial);
  return module != nullptr ? *module : TestedModule{.serial = serial, .awaits = Awaits::test};
}

Lot lot_named(Database& db, const std::string& name) {
  if (auto lot = find_lot(db, name)) return *lot;
  throw NotFound(Message("no_such_lot", in_quotes(name)));
}

Lot open_lot_named(Database& db, const std::string& name) {
  Lot lot = lot_named(db, name);
  require_open(db, lot);
  return lot;
}

bool lot_exists(Database& db, const std::string& name) { return find_lot(db, name).has_value(); }

std::vector<Lot> lots_where(Database& db, const LotFilter& filter) {
  filter.opened.check();
  const auto fits = [](const std::string& wanted, const std::string& found) {
    return trimmed(wanted).empty() || folded_words(wanted) == folded_words(found);
  };
  const Suppliers suppliers = filter.supplier.empty() ? Suppliers() : load_suppliers(db);
  const std::string supplier = suppliers.name_of(filter.supplier);
  const std::int64_t end = filter.before.empty() ? INT64_MAX : load_lot(db, filter.before).id;
  const bool has_period = !filter.opened.from.empty() || !filter.opened.to.empty();
  const std::vector<LotHead> heads = load_lot_heads(db);
  std::vector<Lot> lots;
  for (const LotHead& head : std::views::reverse(heads)) {
    if (lots.size() == filter.most) break;
    if (head.id >= end || (filter.status == LotStatus::open && !head.is_open) || !fits(filter.product, head.product) ||
        (!supplier.empty() && !fits(supplier, suppliers.name_of(head.supplier))) ||
        (has_period && !filter.opened.holds(local_day(head.opened_at))))
      continue;
    Lot lot = load_lot_with_id(db, head.id);
    if (filter.status.value_or(lot.status) == lot.status && fits(filter.customer, lot.order.customer) &&
        fits(filter.order_number, lot.order.number))
      lots.push_back(std::move(lot));
  }
  return lots;
}

}  // namespace oledqc
