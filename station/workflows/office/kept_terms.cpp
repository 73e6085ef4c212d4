#include "station/workflows/office/kept_terms.hpp"

#include "db/audit.hpp"
#include "db/suppliers.hpp"
#include "station/workflows/products/revisions.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

KeptTerms kept_terms_in(const AuditEntry& entry) {
  KeptTerms kept = stored_terms(entry.details);
  kept.ruling = {entry.signature, entry.reason.english()};
  return kept;
}

/// Terms follow the company, and not the spelling of its name.
bool is_same_party(const Suppliers& suppliers, const TermsScope& one, const TermsScope& other) {
  if (one.party != other.party || trimmed(other.name).empty()) return false;
  if (joined(folded_words(one.name), "") == joined(folded_words(other.name), "")) return true;
  const bool is_supplier = one.party == Party::supplier;
  if (is_supplier && suppliers.name_of(one.name) == suppliers.name_of(other.name)) return true;
  return likeness_of(one.name, other.name) == Likeness::same_but_legal_form &&
         !(is_supplier && (suppliers.is_parted(one.name) || suppliers.is_parted(other.name)));
}

/// There may be several, if two names that had terms have been merged.
std::vector<KeptTerms> kept_for(Database& db, const TermsScope& scope) {
  std::vector<KeptTerms> all = all_kept_terms(db);
  const Suppliers suppliers = all.empty() ? Suppliers() : load_suppliers(db);
  std::erase_if(all, [&](const KeptTerms& kept) {
    return !is_same_party(suppliers, kept.scope, scope) || lower_case(kept.scope.product) != lower_case(scope.product);
  });
  return all;
}

Terms joint_terms(const std::vector<KeptTerms>& all) {
  Terms terms;
  for (const KeptTerms& kept : all) terms = satisfying_both(terms, kept.terms);
  return terms;
}

/// The terms for the scope's product stand over those for every product.
Terms terms_holding_for(Database& db, const TermsScope& scope) {
  return overlaid(joint_terms(kept_for(db, {scope.party, scope.name})), joint_terms(kept_for(db, scope)));
}

void record_terms(Database& db, const KeptTerms& kept) {
  const TermsScope& scope = kept.scope;
  add_audit(db, {.action = Action::terms_kept,
                 .signature = kept.ruling.signature,
                 .subject = fmt::format("{}{}: {}", scope.name, scope.product.empty() ? "" : " (" + scope.product + ")",
                                        summary_of(kept.terms)),
                 .reason = Message::verbatim(kept.ruling.reason),
                 .version = next_version(load_audit_of(db, Action::terms_kept)),
                 .details = terms_to_store(scope, kept.terms)});
}

bool has_defect_code(const Product& product, const std::string& code) {
  return code == codes::unspecified || product.cosmetic.codes.contains(code) ||
         std::ranges::count(codes::of_the_bench, code) != 0;
}

/// Returns the scope as it is stored. Throws InputError unless its product, and the critical defects, are known.
TermsScope checked_scope(Database& db, const TermsScope& scope, const Terms& terms) {
  std::vector<Product> products;
  for (const RevisedProduct& revised : products_in_force(&db)) products.push_back(revised.product);
  if (!trimmed(scope.product).empty()) products = {product_with_id(db, products, scope.product)};
  for (const std::string& code : terms.critical) {
    if (std::ranges::none_of(products, [&](const Product& product) { return has_defect_code(product, code); }))
      throw InputError(Message("no_product_has_defect", in_quotes(code)));
  }
  return {scope.party, checked_label(scope.name, name_of(scope.party)),
          trimmed(scope.product).empty() ? "" : products.front().id};
}

bool eases(const Terms& own, const Terms& standing) {
  const auto is_looser = [&](const auto& entry) {
    return standing.aql.contains(entry.first) && entry.second.column() > standing.aql.at(entry.first).column();
  };
  return std::ranges::any_of(own.aql, is_looser) ||
         (own.severity == Severity::reduced && standing.severity != Severity::reduced) ||
         (own.severity == Severity::normal && standing.severity == Severity::tightened) ||
         (own.standard && standing.standard && own.standard != standing.standard) ||
         (own.level && own.level < standing.level);
}

}  // namespace

std::vector<KeptTerms> all_kept_terms(Database& db) {
  std::map<std::tuple<Party, std::string, std::string>, std::vector<AuditEntry>> by_scope;
  for (const AuditEntry& entry : load_audit_of(db, Action::terms_kept)) {
    const TermsScope scope = kept_terms_in(entry).scope;
    by_scope[{scope.party, scope.name, scope.product}].push_back(entry);
  }
  std::vector<KeptTerms> all;
  for (const auto& [scope, entries] : by_scope) {
    if (KeptTerms kept = kept_terms_in(latest_version(entries).value()); !kept.terms.empty())
      all.push_back(std::move(kept));
  }
  return all;
}

bool has_kept_terms(Database& db, const TermsScope& scope) { return !terms_holding_for(db, scope).empty(); }

void check_terms(const Terms& terms) {
  if (terms.empty()) throw InputError(Message("terms_are_empty"));
  constexpr std::int64_t any_size = 1000;
  const Severity severity = terms.severity.value_or(Severity::normal);
  std::vector<std::pair<Aql, Severity>> classes{{Aql::parse("1"), severity}};
  for (const auto& [defect_class, aql] : terms.aql) classes.emplace_back(aql, severity);
  plans_for({.lot_size = any_size,
             .level = terms.level.value_or(InspectionLevel::general2),
             .sampling = terms.sampling.value_or(Sampling::single),
             .standard = terms.standard_or_default()},
            classes);
}

KeptTerms keep_terms(Database& db, const Actor& actor, const TermsScope& scope, const Terms& terms,
                     const std::string& reason) {
  require_role(actor, duties::set_terms);
  check_terms(terms);
  KeptTerms kept{.ruling = {actor.signature(), checked_reason(reason).english()}};
  db.write([&] {
    kept.scope = checked_scope(db, scope, terms);
    const std::vector<KeptTerms> earlier = kept_for(db, kept.scope);
    if (!earlier.empty()) kept.scope = earlier.front().scope;
    kept.terms = overlaid(joint_terms(earlier), terms);
    check_terms(kept.terms);
    for (std::size_t i = 1; i < earlier.size(); ++i) record_terms(db, {earlier[i].scope, {}, kept.ruling});
    record_terms(db, kept);
  });
  return kept;
}

void remove_terms(Database& db, const Actor& actor, const TermsScope& scope, const std::string& reason) {
  require_role(actor, duties::set_terms);
  const Ruling ruling{actor.signature(), checked_reason(reason).english()};
  db.write([&] {
    const std::vector<KeptTerms> all = kept_for(db, scope);
    if (all.empty()) throw NotFound(Message("no_terms_are_kept", in_quotes(scope.name)));
    for (const KeptTerms& kept : all) record_terms(db, {kept.scope, {}, ruling});
  });
}

AgreedTerms agreed_terms(Database& db, const Actor& actor, const LotRequest& request) {
  AgreedTerms agreed;
  std::vector<Terms> of_parties;
  for (const TermsScope& scope : {TermsScope{Party::supplier, request.supplier, request.product.id},
                                  {Party::customer, request.order.customer, request.product.id}}) {
    if (!of_parties.emplace_back(terms_holding_for(db, scope)).empty()) continue;
    for (const KeptTerms& kept : all_kept_terms(db)) {
      if (kept.scope.party != scope.party || likeness_of(kept.scope.name, scope.name) != Likeness::close ||
          !has_kept_terms(db, {scope.party, kept.scope.name, scope.product}))
        continue;
      agreed.warnings.push_back(Message("name_may_miss_terms", in_quotes(scope.name), in_quotes(kept.scope.name)));
      break;
    }
  }
  Terms kept = satisfying_both(of_parties.front(), of_parties.back());
  std::erase_if(kept.critical, [&](const std::string& code) {
    if (has_defect_code(request.product, code)) return false;
    agreed.warnings.push_back(Message("critical_is_not_of_product", code, request.product.id));
    return true;
  });
  if (eases(request.terms, overlaid({.aql = request.product.aql}, kept))) require_role(actor, duties::set_terms);
  agreed.terms = overlaid(kept, request.terms);
  if (!kept.empty() && eases(request.terms, kept)) {
    agreed.eased = kept;
    agreed.warnings.push_back(Message("kept_terms_are_eased", summary_of(kept)));
  }
  for (const auto& [defect_class, aql] : agreed.terms.aql) {
    if (aql.counts_defects())
      agreed.warnings.push_back(Message("aql_counts_defects", name_of(defect_class), aql.text()));
  }
  return agreed;
}

void record_easing(Database& db, const Lot& lot, const AgreedTerms& agreed) {
  if (agreed.eased.empty()) return;
  add_lot_audit(db, lot,
                {.action = Action::terms_eased,
                 .signature = lot.opened,
                 .subject = summary_of(agreed.eased),
                 .details = terms_to_store({}, agreed.eased)});
}

std::string summary_of(const Terms& terms) {
  const WrittenTerms written = written_form(terms);
  std::vector<std::string> parts;
  for (const auto& word : {written.standard, written.level, written.sampling, written.severity}) {
    if (word) parts.push_back(*word);
  }
  parts.insert(parts.end(), written.aqls.begin(), written.aqls.end());
  if (!written.critical.empty()) parts.push_back("critical=" + joined(written.critical, " "));
  return parts.empty() ? "–" : joined(parts);
}

Json json_of(const KeptTerms& kept) {
  Json entry = Json::parse(terms_to_store(kept.scope, kept.terms));
  entry.update(json_of(kept.ruling));
  return entry;
}

}  // namespace oledqc
