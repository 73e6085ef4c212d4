#include "station/workflows/lots/suppliers.hpp"

#include "db/audit.hpp"
#include "db/suppliers.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

/// Names the suppliers whose lots of the stream's product are on record.
std::vector<std::string> suppliers_of_product(Database& db, const Stream& like) {
  std::vector<std::string> names;
  for (const Stream& stream : known_streams(db)) {
    if (lower_case(stream.product) == lower_case(like.product) && stream.simulated == like.simulated &&
        !names_no_supplier(stream.supplier))
      names.push_back(stream.supplier);
  }
  return names;
}

/// Gives "tightened" or "discontinued" if the stream's inspection is so in any class, and else nothing.
std::string strictness_of(Database& db, const Stream& stream) {
  std::string strictness;
  for (const auto& [defect_class, state] : switching_of(db, stream).classes) {
    if (state.discontinued()) return "discontinued";
    if (state.severity() == Severity::tightened) strictness = name_of(Severity::tightened);
  }
  return strictness;
}

/// Compares a name with all the names of each other supplier, and gives those that it is like.
std::map<std::string, Likeness> suppliers_like(const Suppliers& suppliers, const std::string& name) {
  std::map<std::string, Likeness> alike;
  for (const auto& [supplier, other_names] : suppliers.all()) {
    Likeness likeness = likeness_of(name, supplier);
    for (const std::string& other : other_names) likeness = std::max(likeness, likeness_of(name, other));
    if (likeness != Likeness::none && supplier != suppliers.name_of(name)) alike[supplier] = likeness;
  }
  return alike;
}

void record_merge(Database& db, const Actor& actor, const std::string& name, const std::string& into,
                  const Message& reason) {
  add_audit(db, {.action = Action::supplier_merged,
                 .signature = actor.signature(),
                 .subject = name,
                 .reason = reason,
                 .merged_into = into});
}

void record_parting(Database& db, const Actor& actor, const std::string& name, const Message& reason) {
  add_audit(db, {Action::supplier_parted, actor.signature(), name, reason});
}

/// Earlier releases, and benches that had not synced, may have one supplier on record under two legal forms. Until a
/// person merges or parts the names, their histories stay apart, and each is inspected as strictly as the other.
Severities severities_among(Database& db, const Stream& stream, Standard standard,
                            const std::vector<std::string>& twins) {
  Severities severities = present_severities(db, stream, standard);
  for (const std::string& twin : twins) {
    for (const auto& [defect_class, of_twin] :
         present_severities(db, {stream.product, twin, stream.simulated}, standard)) {
      if (of_twin.severity == Severity::tightened && severities.at(defect_class).severity != Severity::tightened)
        severities[defect_class] = {Severity::tightened, Message("tightened_like_twin", in_quotes(twin))};
    }
  }
  return severities;
}

std::vector<StreamSwitching> switching_of_supplier(Database& db, const std::string& name) {
  const std::string supplier = load_suppliers(db).name_of(name);
  std::vector<StreamSwitching> states;
  for (const Stream& stream : known_streams(db)) {
    if (stream.supplier == supplier) states.push_back(switching_of(db, stream));
  }
  return states;
}

}  // namespace

SupplierTerms admit_supplier(Database& db, const Actor& actor, const LotRequest& request, const Stream& stream) {
  constexpr std::size_t most_suppliers_named = 5;
  const std::vector<std::string> of_product = suppliers_of_product(db, stream);
  std::vector<Message> warnings;
  if (names_no_supplier(stream.supplier) && !of_product.empty()) {
    warnings.push_back(Message("lot_has_no_supplier", stream.product, first_few_of(of_product, most_suppliers_named)));
    if (request.asks_for_supplier) throw InputError(warnings.back());
  }
  const Suppliers suppliers = load_suppliers(db);
  const std::map<std::string, Likeness> alike = suppliers_like(suppliers, stream.supplier);
  const bool is_known = suppliers.knows(stream.supplier);
  if (request.is_new_supplier && !alike.empty() && !suppliers.is_merged(stream.supplier) &&
      !suppliers.is_parted(stream.supplier))
    record_parting(db, actor, stream.supplier, Message("opened_as_new_supplier"));
  if (request.is_new_supplier) return {present_severities(db, stream, request.terms.standard_or_default()), warnings};

  const std::string name = in_quotes(stream.supplier);
  const bool is_new = std::ranges::count(of_product, suppliers.name_of(stream.supplier)) == 0;
  std::vector<std::string> twins;
  for (const auto& [other, likeness] : alike) {
    const std::string strictness = strictness_of(db, {stream.product, other, stream.simulated});
    if (!strictness.empty() && is_new)
      throw InputError(Message("supplier_may_escape", name, in_quotes(other), strictness));
    if (!strictness.empty() || !is_known) warnings.push_back(Message("supplier_is_alike", name, in_quotes(other)));
    if (likeness == Likeness::same_but_legal_form && !suppliers.is_parted(stream.supplier) &&
        !suppliers.is_parted(other))
      twins.push_back(other);
  }
  if (!is_known && twins.size() == 1) {
    record_merge(db, actor, stream.supplier, twins.front(), Message("names_differ_in_legal_form"));
    warnings = {Message("supplier_taken_as", name, in_quotes(twins.front()))};
  }
  return {severities_among(db, stream, request.terms.standard_or_default(), twins), warnings};
}

std::map<std::string, std::vector<std::string>> all_suppliers(Database& db) { return load_suppliers(db).all(); }

std::vector<StreamSwitching> merge_suppliers(Database& db, const Actor& actor, const std::string& name,
                                             const std::string& into, const std::string& reason) {
  require_role(actor, duties::decide_severity);
  const Message why = checked_reason(reason);
  db.write([&] {
    const Suppliers suppliers = load_suppliers(db);
    for (const std::string& typed : {name, into}) {
      if (!suppliers.knows(checked_label(typed, "supplier")))
        throw NotFound(Message("no_such_supplier", in_quotes(typed)));
    }
    if (suppliers.name_of(name) == suppliers.name_of(into))
      throw InputError(Message("suppliers_are_one", in_quotes(name), in_quotes(into)));
    record_merge(db, actor, suppliers.name_of(name), suppliers.name_of(into), why);
  });
  return switching_of_supplier(db, into);
}

std::vector<StreamSwitching> part_supplier(Database& db, const Actor& actor, const std::string& name,
                                           const std::string& reason) {
  require_role(actor, duties::decide_severity);
  const Message why = checked_reason(reason);
  const std::string typed = checked_label(name, "supplier");
  db.write([&] {
    if (!load_suppliers(db).knows(typed)) throw NotFound(Message("no_such_supplier", in_quotes(typed)));
    record_parting(db, actor, typed, why);
  });
  return switching_of_supplier(db, typed);
}

}  // namespace oledqc
