#include "db/switching.hpp"

#include <set>

#include <nlohmann/json.hpp>

#include "db/audit.hpp"
#include "db/suppliers.hpp"

namespace oledqc {
namespace {

// The history joins what the central database has told of with what it has not heard yet.
constexpr const char* history = R"(
  SELECT * FROM (
    SELECT place, action, done_by, done_at, name, size, class, aql, severity, accepted, in_gap, inspected, defectives,
      standard, points
    FROM local_switching WHERE product = ?1 AND supplier IN (SELECT value FROM json_each(?2)) AND simulated = ?3
    UNION ALL
    SELECT (SELECT place FROM ledger WHERE record = 'audit' AND record_id = audit.id), action,
      done_by, done_at, name, size, coalesce(class, subject), aql, severity, accepted, in_gap,
      inspected, defectives, standard, points
    FROM audit LEFT JOIN lots ON lots.id = audit.lot_id
      LEFT JOIN class_results ON class_results.lot_id = audit.lot_id AND action = 'closed'
    WHERE product = ?1 AND audit.supplier IN (SELECT value FROM json_each(?2)) AND audit.simulated = ?3
      AND (class IS NOT NULL OR (action = 'rejected' AND purpose = 'original')
        OR action IN ('reduced_approved', 'reduced_agreed', 'normal_restored', 'resumed'))
      AND (NOT EXISTS (SELECT 1 FROM local_switching)
        OR NOT EXISTS (SELECT 1 FROM record_ids JOIN local_switching USING (uid) WHERE record = 'audit' AND record_id = audit.id)))
  ORDER BY place)";

/// It names one class of one lot.
using LotClass = std::tuple<std::string, std::int64_t, DefectClass>;

struct SwitchingEvent {
  Action action;
  std::string by;
  LotClass lot_class;
  std::optional<ClassResult> result;
};

std::vector<SwitchingEvent> load_history(Database& db, const Stream& stream, const std::string& names) {
  std::vector<SwitchingEvent> events;
  for (Query row = db.query(history, stream.product, names, stream.simulated); row.next();) {
    SwitchingEvent& event = events.emplace_back(SwitchingEvent{
        .action = parse_named<Action>(row.text("action"), "action"),
        .by = row.text("done_by"),
        .lot_class = {row.text("name"), row.integer("size"), parse_named<DefectClass>(row.text("class"), "class")}});
    const Standard standard =
        row.is_null("standard") ? Standard::mil_105e : parse_named<Standard>(row.text("standard"), "standard");
    // The rules ask nothing of a rejected lot but its name and its standard.
    if (event.action == Action::rejected)
      event.result = {
          .lot = row.text("name"), .aql = Aql::parse("1"), .severity = Severity::normal, .standard = standard};
    if (event.action != Action::closed) continue;
    event.result = {.lot = row.text("name"),
                    .aql = Aql::parse(row.text("aql")),
                    .severity = parse_named<Severity>(row.text("severity"), "severity"),
                    .accepted = row.flag("accepted"),
                    .in_gap = row.flag("in_gap"),
                    .inspected = row.small("inspected"),
                    .defectives = row.small("defectives"),
                    .standard = standard,
                    .points = row.small("points")};
  }
  return events;
}

}  // namespace

SwitchingReader::SwitchingReader(Database& db) : db_(db), suppliers_(load_suppliers(db)) {}

std::string SwitchingReader::names_for(const Stream& stream) {
  const auto [of_product, is_new] = spellings_.try_emplace(stream.product);
  if (is_new) {
    for (Query row = db_.query("SELECT supplier FROM audit WHERE product = ?1 UNION SELECT supplier FROM "
                               "local_switching WHERE product = ?1",
                               stream.product);
         row.next();)
      of_product->second[suppliers_.name_of(row.text("supplier"))].push_back(row.text("supplier"));
  }
  return nlohmann::json(of_product->second[suppliers_.name_of(stream.supplier)]).dump();
}

ClassSwitching SwitchingReader::read(const Stream& stream) {
  ClassSwitching states;
  for (const DefectClass defect_class : defect_classes) states[defect_class];
  const std::vector<SwitchingEvent> events = load_history(db_, stream, names_for(stream));
  // Benches that share a lot may each have closed it, so a result counts once. The acceptance of a lot that a person
  // has rejected does not count at all.
  std::set<std::pair<LotClass, bool>> counted;
  for (const SwitchingEvent& event : events) {
    if (event.action == Action::rejected) counted.emplace(event.lot_class, true);
  }
  for (const SwitchingEvent& event : events) {
    Switching& state = states[std::get<DefectClass>(event.lot_class)];
    if (event.action == Action::reduced_approved) state.approve_reduced(event.by);
    if (event.action == Action::reduced_agreed) state.agree_on_reduced(event.by);
    if (event.action == Action::normal_restored) state.restore_normal(event.by);
    if (event.action == Action::resumed) state.resume(event.by);
    if (event.result && counted.emplace(event.lot_class, event.result->accepted).second) state.add(*event.result);
  }
  return states;
}

ClassSwitching load_switching(Database& db, const Stream& stream) { return SwitchingReader(db).read(stream); }

std::vector<Stream> load_streams(Database& db) {
  const Suppliers suppliers = load_suppliers(db);
  std::map<std::tuple<bool, std::string, std::string>, Stream> sorted;
  for (Query row = db.query("SELECT product, supplier, simulated FROM lots JOIN profiles ON profiles.id = profile_id "
                            "WHERE lots.id NOT IN (SELECT lot_id FROM cancelled_lots) "
                            "UNION SELECT product, supplier, simulated FROM local_switching");
       row.next();) {
    const Stream stream{row.text("product"), suppliers.name_of(row.text("supplier")), row.flag("simulated")};
    sorted.try_emplace({stream.simulated, lower_case(stream.product), lower_case(stream.supplier)}, stream);
  }
  std::vector<Stream> streams;
  streams.reserve(sorted.size());
  for (const auto& [order, stream] : sorted) streams.push_back(stream);
  return streams;
}

}  // namespace oledqc
