#include "station/workflows/lots/lot_state.hpp"

#include <ranges>

#include "db/counts/counted_lot.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/suppliers.hpp"
#include "spec/labels/identity.hpp"
#include "station/workflows/lots/production.hpp"

namespace oledqc {
namespace {

/// Each lot numbers its modules afresh, so a number names no module of another lot. Sync adds " @station" to one.
bool is_numbered_module(const std::string& serial) { return is_module_number(serial.substr(0, serial.find(" @"))); }

LotSummary summary_of(Database& db, const CountedLot& counted) {
  return {counted.lot(), counted.counts(), counted.serials_to_take_out(), line_stop_of(db, counted.lot())};
}

}  // namespace

EarlierFailures earlier_failures(Database& db, const Lot& lot, const std::optional<std::string>& serial) {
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
    for (const std::string& failed : defective_serials(db, earlier, serial)) {
      if (!is_numbered_module(failed)) failures.emplace(serial_key(failed), earlier.name);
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

LotSummary load_lot_summary(Database& db, const Lot& lot) {
  LotSummary summary;
  db.read([&] { summary = summary_of(db, CountedLot(db, lot)); });
  return summary;
}

LotSummary summary_of(const LotState& state) {
  const LotCounts& counts = state.tally;
  return {state.lot, counts, serials_to_take_out(state.lot, state.tally), state.line_stop};
}

int modules_in(Database& db, const Lot& lot) {
  int modules = 0;
  db.read([&] { modules = CountedLot(db, lot).modules(); });
  return modules;
}

LotPage load_lot_page(Database& db, const Lot& lot, std::int64_t offset, std::int64_t most) {
  LotPage page;
  db.read([&] {
    const CountedLot counted(db, lot);
    const EarlierFailures earlier = earlier_failures(db, lot);
    const std::vector<std::string> serials = counted.page_of_serials(offset, most, earlier);
    SomeModules some = counted.load(serials, earlier);
    page = {.summary = summary_of(db, counted), .modules_in_all = counted.modules(), .runs = std::move(some.runs)};
    for (const std::string& serial : serials)
      page.modules.push_back(*std::ranges::find(some.modules, serial, &TestedModule::serial));
  });
  return page;
}

SomeModules load_modules(Database& db, const CountedLot& counted, const std::string& serial) {
  return counted.load({serial}, earlier_failures(db, counted.lot(), serial));
}

TestedModule load_module(Database& db, const Lot& lot, const std::string& serial) {
  std::vector<TestedModule> found;
  db.read([&] { found = load_modules(db, CountedLot(db, lot), serial).modules; });
  if (found.empty()) return {.serial = serial, .awaits = Awaits::test};
  const auto spelt_alike = std::ranges::find(found, serial, &TestedModule::serial);
  return spelt_alike == found.end() ? found.front() : *spelt_alike;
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
