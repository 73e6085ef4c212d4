#include "db/summaries.hpp"

#include <ranges>

#include "base/timestamp.hpp"
#include "db/lots.hpp"
#include "db/runs.hpp"
#include "db/suppliers.hpp"

namespace oledqc {
namespace {

std::vector<Slice> recorded_slices(Database& db, const Lot& lot, Detail detail = Detail::readings) {
  const std::vector<Run> runs = load_runs(db, lot, Detail::verdicts);
  return slices_of(lot, runs, [&](const Visit<Run>& visit) { visit_in_detail(db, runs, detail, visit); });
}

void store(Database& db, std::int64_t lot, int number, const Slice& slice) {
  db.execute("INSERT INTO local_slices VALUES (?, ?, ?, ?, ?, ?, ?, ?)", lot, number, slice.bench, slice.by, slice.day,
             slice.first_at, slice.modules, slice.failed);
  int position = 0;
  for (const auto& [limits, sums, values] : slice.series) {
    db.execute("INSERT INTO local_series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", lot, number, ++position,
               limits.name, limits.unit, limits.min, limits.max, sums.count, sums.mean, sums.squares,
               sums.moving_range_sum, sums.subgroup_mean_sum, sums.subgroup_range_sum);
  }
  for (const DefectPlace& place : slice.defects) {
    db.execute("INSERT INTO local_places VALUES (?, ?, ?, ?, ?, ?, ?)", lot, number, ++position, place.code,
               place.first_of_its_code, place.x, place.y);
  }
}

Series series_from(const Query& row) {
  const std::int64_t count = row.integer("count");
  return {.limits = {.name = row.text("name"),
                     .unit = row.text("unit"),
                     .min = row.optional_real("min"),
                     .max = row.optional_real("max")},
          .sums = {.count = count,
                   .mean = row.real("mean"),
                   .squares = row.real("squares"),
                   .moving_ranges = count - 1,
                   .moving_range_sum = row.real("moving_range_sum"),
                   .subgroups = count / subgroup_size,
                   .subgroup_mean_sum = row.real("subgroup_mean_sum"),
                   .subgroup_range_sum = row.real("subgroup_range_sum")}};
}

/// A slice goes by the name that its supplier has today.
class SliceChooser {
 public:
  SliceChooser(Database& db, ProcessFilter filter) : suppliers_(load_suppliers(db)), filter_(std::move(filter)) {
    filter_.supplier = suppliers_.name_of(filter_.supplier);
  }

  bool names_and_admits(Slice& slice) const {
    slice.supplier = suppliers_.name_of(slice.supplier);
    return filter_.admits(slice);
  }

 private:
  Suppliers suppliers_;
  ProcessFilter filter_;
};

std::vector<Slice> stored_slices(Database& db, const ProcessFilter& filter) {
  const SliceChooser chooser(db, filter);
  std::vector<Slice> slices;
  std::map<std::pair<std::int64_t, std::int64_t>, std::size_t> position;
  const auto key_of = [](const Query& row) { return std::pair(row.integer("lot_id"), row.integer("slice")); };
  for (Query row =
           db.query("SELECT local_slices.*, name, product, supplier FROM local_slices JOIN local_summarised "
                    "USING (lot_id) JOIN lots ON lots.id = lot_id JOIN profiles ON profiles.id = profile_id "
                    "WHERE simulated = ? AND lot_id NOT IN (SELECT lot_id FROM cancelled_lots) ORDER BY lot_id, slice",
                    filter.simulated);
       row.next();) {
    Slice slice{.lot = row.text("name"),
                .product = row.text("product"),
                .supplier = row.text("supplier"),
                .bench = row.text("bench"),
                .by = row.text("operator"),
                .day = row.text("day"),
                .first_at = row.text("first_at"),
                .modules = row.small("modules"),
                .failed = row.small("failed")};
    if (!chooser.names_and_admits(slice)) continue;
    position[key_of(row)] = slices.size();
    slices.push_back(std::move(slice));
  }
  if (slices.empty()) return slices;
  const auto add_rows = [&](const char* sql, const auto& add) {
    for (Query row = db.query(sql, position.begin()->first.first, position.rbegin()->first.first); row.next();) {
      if (const auto found = position.find(key_of(row)); found != position.end()) add(slices[found->second], row);
    }
  };
  add_rows("SELECT * FROM local_series WHERE lot_id BETWEEN ? AND ?",
           [](Slice& slice, const Query& row) { slice.series.push_back(series_from(row)); });
  add_rows("SELECT * FROM local_places WHERE lot_id BETWEEN ? AND ?", [](Slice& slice, const Query& row) {
    slice.defects.push_back({.code = row.text("code"),
                             .first_of_its_code = row.flag("first_of_its_code"),
                             .x = row.optional_real("x"),
                             .y = row.optional_real("y")});
  });
  return slices;
}

std::vector<Lot> unsummarised_lots(Database& db, bool simulated) {
  std::vector<Lot> lots;
  for (Query row = db.query("SELECT id FROM lots WHERE parent_id IS NULL AND simulated = ? AND id NOT IN "
                            "(SELECT lot_id FROM local_summarised UNION ALL SELECT lot_id FROM cancelled_lots)",
                            simulated);
       row.next();) {
    lots.push_back(load_lot_with_id(db, row.integer("id")));
  }
  return lots;
}

void summarise_closed_lots(Database& db, bool simulated) {
  try {
    for (const Lot& lot : unsummarised_lots(db, simulated)) {
      if (lot.closed) summarise(db, lot);
    }
  } catch (const BenchError&) {  // NOLINT(bugprone-empty-catch): records that take no writing are read the slow way.
  }
}

std::map<std::int64_t, Delivery> deliveries_by_lot(Database& db, bool simulated) {
  const Suppliers suppliers = load_suppliers(db);
  std::map<std::string, std::string> names;
  std::map<std::int64_t, Delivery> deliveries;
  for (Query row = db.query("SELECT lots.id, product, supplier, opened_at, size, CASE WHEN lots.id IN (SELECT lot_id "
                            "FROM audit WHERE action = "
                            "'rejected') THEN 'rejected' ELSE coalesce(status, 'open') END AS status FROM lots JOIN "
                            "profiles ON profiles.id = "
                            "profile_id LEFT JOIN decisions ON lot_id = lots.id WHERE simulated = ? AND purpose = "
                            "'original' AND parent_id "
                            "IS NULL AND lots.id NOT IN (SELECT lot_id FROM cancelled_lots)",
                            simulated);
       row.next();) {
    const auto [name, is_new] = names.try_emplace(row.text("supplier"));
    if (is_new && !names_no_supplier(name->first)) name->second = suppliers.name_of(name->first);
    deliveries[row.integer("id")] = {.stream = {row.text("product"), name->second, simulated},
                                     .day = local_day(row.text("opened_at")),
                                     .size = row.integer("size"),
                                     .status = parse_named<LotStatus>(row.text("status"), "status")};
  }
  return deliveries;
}

void add_latest_values(Database& db, std::vector<Slice>& slices, int latest_modules) {
  std::map<std::string, int> modules;
  for (Slice& slice : std::views::reverse(slices)) {
    if (slice.series.empty() || modules[slice.product] >= latest_modules) continue;
    modules[slice.product] += slice.modules;
    if (!slice.series.front().values.empty()) continue;
    const Lot lot = load_lot(db, slice.lot);
    for (Slice& whole : recorded_slices(db, lot)) {
      if (std::tie(whole.bench, whole.by, whole.first_at) == std::tie(slice.bench, slice.by, slice.first_at))
        slice.series = std::move(whole.series);
    }
  }
}

/// Summaries are compared by their totals, since the slices themselves depend on the time zone.
using Totals = std::map<std::string, double>;

void add_to(Totals& totals, const Slice& slice) {
  const std::string who = slice.bench + "\n" + slice.by + "\n";
  totals[who + "modules"] += slice.modules;
  totals[who + "failed"] += slice.failed;
  for (const DefectPlace& place : slice.defects) totals["defect " + place.code] += place.first_of_its_code ? 2 : 1;
  for (const auto& [limits, sums, values] : slice.series) {
    const auto count = static_cast<double>(sums.count);
    totals["sum " + limits.name] += count * sums.mean;
    totals["squares " + limits.name] += sums.squares + count * sums.mean * sums.mean;
  }
}

bool are_alike(const Totals& one, const Totals& other) {
  // Sums that were added up in another order differ by their rounding.
  constexpr double relative_rounding = 1e-9;
  constexpr double rounding_at_zero = 1e-18;
  return std::ranges::equal(one, other, [](const auto& a, const auto& b) {
    return a.first == b.first &&
           std::abs(a.second - b.second) <= relative_rounding * std::abs(b.second) + rounding_at_zero;
  });
}

}  // namespace

std::vector<std::string> lots_with_false_summaries(Database& db) {
  std::map<std::string, Totals> stored;
  for (const bool simulated : {false, true}) {
    for (const Slice& slice : stored_slices(db, {.simulated = simulated})) add_to(stored[slice.lot], slice);
  }
  std::vector<std::string> names;
  for (Query row = db.query("SELECT lot_id FROM local_summarised EXCEPT SELECT lot_id FROM cancelled_lots");
       row.next();) {
    const Lot lot = load_lot_with_id(db, row.integer("lot_id"));
    Totals recorded;
    for (const Slice& slice : recorded_slices(db, lot)) add_to(recorded, slice);
    if (!are_alike(stored[lot.name], recorded)) names.push_back(lot.name);
  }
  return names;
}

void summarise(Database& db, const Lot& lot) {
  if (!lot.parent.empty()) return;  // Its modules have been counted in the lot that it follows.
  db.write([&] {
    for (const char* sql : {"DELETE FROM local_slices WHERE lot_id = ?", "DELETE FROM local_series WHERE lot_id = ?",
                            "DELETE FROM local_places WHERE lot_id = ?", "REPLACE INTO local_summarised VALUES (?)"}) {
      db.execute(sql, lot.id);
    }
    int number = 0;
    for (const Slice& slice : recorded_slices(db, lot)) store(db, lot.id, ++number, slice);
  });
}

std::vector<Slice> load_slices(Database& db, const ProcessFilter& filter, int latest_modules) {
  summarise_closed_lots(db, filter.simulated);
  std::vector<Slice> slices;
  db.read([&] {
    slices = stored_slices(db, filter);
    const SliceChooser chooser(db, filter);
    for (const Lot& lot : unsummarised_lots(db, filter.simulated)) {
      for (Slice& slice : recorded_slices(db, lot)) {
        if (chooser.names_and_admits(slice)) slices.push_back(std::move(slice));
      }
    }
    std::ranges::stable_sort(slices, {}, &Slice::first_at);
    add_latest_values(db, slices, latest_modules);
  });
  return slices;
}

std::vector<Delivery> load_deliveries(Database& db, bool simulated) {
  summarise_closed_lots(db, simulated);
  std::map<std::int64_t, Delivery> by_lot;
  const auto add_modules = [&](std::int64_t lot, int modules, int failed) {
    if (!by_lot.contains(lot)) return;
    by_lot[lot].inspected += modules;
    by_lot[lot].defectives += failed;
  };
  const auto add_defect = [&](std::int64_t lot, const std::string& code) {
    if (by_lot.contains(lot)) ++by_lot[lot].modules_by_defect[code];
  };
  db.read([&] {
    by_lot = deliveries_by_lot(db, simulated);
    for (Query row = db.query("SELECT lot_id, modules, failed FROM local_slices JOIN local_summarised USING (lot_id)");
         row.next();)
      add_modules(row.integer("lot_id"), row.small("modules"), row.small("failed"));
    for (Query row = db.query(
             "SELECT lot_id, code FROM local_places JOIN local_summarised USING (lot_id) WHERE first_of_its_code");
         row.next();)
      add_defect(row.integer("lot_id"), row.text("code"));
    for (const Lot& lot : unsummarised_lots(db, simulated)) {
      if (!by_lot.contains(lot.id)) continue;
      for (const Slice& slice : recorded_slices(db, lot, Detail::verdicts)) {
        add_modules(lot.id, slice.modules, slice.failed);
        for (const DefectPlace& place : slice.defects) {
          if (place.first_of_its_code) add_defect(lot.id, place.code);
        }
      }
    }
  });
  std::vector<Delivery> deliveries;
  deliveries.reserve(by_lot.size());
  for (auto& [id, delivery] : by_lot) deliveries.push_back(std::move(delivery));
  return deliveries;
}

}  // namespace oledqc
