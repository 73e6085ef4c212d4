#include "station/workflows/products/revisions.hpp"

#include "db/audit.hpp"
#include "db/revisions.hpp"
#include "reports/papers/auditors_papers.hpp"
#include "spec/product/catalogue.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

RevisedProduct adopted_in(const AuditEntry& entry) {
  return {parse_profile(entry.details, fmt::format("revision {} of {}", entry.version, entry.subject)),
          Revision{entry.version, entry.signature}, entry.reason.english()};
}

std::vector<RevisedProduct> known_revisions(Database* db, const std::string& id) {
  std::vector<RevisedProduct> revisions;
  if (const Product* built_in = find_built_in(id)) revisions.push_back({*built_in, Revision{}});
  if (db != nullptr) std::ranges::transform(load_adoptions(*db, id), std::back_inserter(revisions), adopted_in);
  return revisions;
}

bool have_same_values(const Product& one, const Product& other) {
  return changes_between(one.profile_text, other.profile_text).empty();
}

/// Benches that had not synced may each have given the latest number to another profile.
bool is_latest_disputed(const std::vector<RevisedProduct>& revisions) {
  return std::ranges::any_of(revisions, [&](const RevisedProduct& other) {
    return &other != &revisions.back() && other.revision->number == revisions.back().revision->number &&
           !have_same_values(other.product, revisions.back().product);
  });
}

RevisedProduct latest_of(const std::vector<RevisedProduct>& revisions) {
  if (is_latest_disputed(revisions))
    throw InputError(Message("revision_is_disputed", revisions.back().revision->number, revisions.back().product.id));
  return revisions.back();
}

std::string revision_title(const RevisedProduct& revised, const Translator& tr) {
  return revised.revision ? tr("{}, revision {}", revised.product.id, revised.revision->number)
                          : tr("{}, never adopted", revised.product.id);
}

}  // namespace

std::vector<RevisedProduct> products_in_force(Database* db) {
  std::vector<std::string> ids;
  for (const Product& built_in : built_in_products()) ids.push_back(lower_case(built_in.id));
  std::set<std::string> adopted;
  for (const AuditEntry& entry :
       db != nullptr ? load_audit_of(*db, Action::profile_adopted) : std::vector<AuditEntry>()) {
    if (adopted.insert(lower_case(entry.subject)).second && find_built_in(entry.subject) == nullptr)
      ids.push_back(lower_case(entry.subject));
  }
  std::vector<RevisedProduct> products;
  products.reserve(ids.size());
  for (const std::string& id : ids) products.push_back(known_revisions(adopted.contains(id) ? db : nullptr, id).back());
  return products;
}

RevisedProduct product_named(Database* db, const std::string& name) {
  if (const std::vector<RevisedProduct> revisions = known_revisions(db, name); !revisions.empty())
    return latest_of(revisions);
  if (std::error_code ignored; std::filesystem::exists(name, ignored)) {
    Product product = load_profile(name);
    std::optional<Revision> revision;
    if (db != nullptr) revision = revision_of(*db, product);
    if (db == nullptr && is_built_in_profile(product.id, product.profile_text)) revision.emplace();
    return {std::move(product), revision};
  }
  if (const std::size_t at = name.rfind('@'); at != std::string::npos)
    return numbered_revision(db, name.substr(0, at), name.substr(at + 1));
  std::vector<std::string> ids;
  for (const RevisedProduct& known : products_in_force(db)) ids.push_back(known.product.id);
  throw InputError(
      fmt::format("unknown product {}; give a profile's file, or one of {}", in_quotes(name), joined(ids)));
}

std::vector<RevisedProduct> products_on_offer(Database& db, const std::vector<Product>& offered) {
  std::vector<RevisedProduct> products;
  products.reserve(offered.size());
  for (const Product& product : offered) {
    products.push_back({product});
    if (is_built_in_profile(product.id, product.profile_text)) products.back().revision.emplace();
  }
  for (RevisedProduct& revised : products_in_force(&db)) {
    if (!revised.revision->adopted) continue;
    const auto place = std::ranges::find(products, lower_case(revised.product.id),
                                         [](const RevisedProduct& one) { return lower_case(one.product.id); });
    (place == products.end() ? products.emplace_back() : *place) = std::move(revised);
  }
  return products;
}

Product product_with_id(Database& db, const std::vector<Product>& offered, const std::string& id) {
  if (!load_adoptions(db, id).empty()) return latest_of(known_revisions(&db, id)).product;
  std::vector<std::string> ids;
  for (const Product& product : offered) {
    if (lower_case(product.id) == lower_case(trimmed(id))) return product;
    ids.push_back(product.id);
  }
  throw InputError(Message("unknown_product", in_quotes(id), joined(ids)));
}

std::vector<RevisedProduct> revisions_of(Database* db, const std::string& id) {
  std::vector<RevisedProduct> revisions = known_revisions(db, id);
  if (revisions.empty()) throw NotFound(Message("product_has_no_revision", in_quotes(id)));
  return revisions;
}

RevisedProduct numbered_revision(Database* db, const std::string& id, const std::string& number) {
  std::vector<RevisedProduct> revisions = revisions_of(db, id);
  std::erase_if(revisions, [&](const RevisedProduct& one) { return std::to_string(one.revision->number) != number; });
  if (revisions.empty()) throw NotFound(Message("no_such_revision", in_quotes(id + "@" + number)));
  return latest_of(revisions);
}

void check_adoptable(const Product& product) {
  if (product.has_simulated_limits) throw InputError(Message("simulated_limits_are_not_adopted", product.id));
}

Adoption adopt_profile(Database& db, const Actor& actor, const Product& product, const std::string& reason) {
  require_role(actor, duties::adopt_limits);
  check_adoptable(product);
  AuditEntry entry{.action = Action::profile_adopted,
                   .signature = actor.signature(),
                   .subject = product.id,
                   .reason = checked_reason(reason),
                   .details = product.profile_text};
  Adoption adoption;
  db.write([&] {
    const std::vector<RevisedProduct> earlier = known_revisions(&db, product.id);
    if (!earlier.empty() && earlier.front().product.id != product.id)
      throw InputError(Message("id_is_spelt_otherwise", in_quotes(product.id), earlier.front().product.id));
    if (!earlier.empty() && earlier.back().revision->adopted && !is_latest_disputed(earlier) &&
        have_same_values(earlier.back().product, product)) {
      adoption = {.adopted = earlier.back(), .is_new = false};
      return;
    }
    entry.version = next_version(load_adoptions(db, product.id));
    add_audit(db, entry);
    adoption.adopted = adopted_in(entry);
    if (!earlier.empty()) adoption.replaced = earlier.back();
  });
  return adoption;
}

Message caution_on_revision(Database& db, const Lot& lot) {
  if (!lot.revision) return Message("criteria_were_never_adopted", lot.product_id);
  const int latest = next_version(load_adoptions(db, lot.product_id)) - 1;
  return lot.revision->number < latest ? Message("revision_is_replaced", lot.revision->number, lot.product_id, latest)
                                       : Message();
}

Analysis analyse_changes(const RevisedProduct& earlier, const RevisedProduct& later, const Translator& tr) {
  return changes_analysis(revision_title(earlier, tr), revision_title(later, tr),
                          changes_between(earlier.product.profile_text, later.product.profile_text), tr);
}

Json json_of(const RevisedProduct& revised) {
  Json entry = json_of(revised.product);
  entry.update(revision_json(revised.revision));
  entry["adoption_reason"] = revised.reason;
  return entry;
}

}  // namespace oledqc
