#include "base/files.hpp"
#include "reports/formats/formats.hpp"
#include "spec/product/catalogue.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/deciding_actor.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/office/kept_terms.hpp"
#include "station/workflows/products/revisions.hpp"
#include "station/workflows/records/audit_trail.hpp"

namespace oledqc {
namespace {

Exit announce_issuer(const Context& context, const Issuer& issuer) {
  emit(context, json_of(issuer));
  context.say("{}", issuer.name.empty() ? "No issuer is set." : issuer.name);
  for (const std::string& line : split(issuer.address, '\n')) context.say("  {}", line);
  if (!issuer.place.empty()) context.say("  Place of issue: {}", issuer.place);
  if (!issuer.name.empty()) context.say("  {}", issuer.logo_png.empty() ? "It has no logo." : "It has a logo.");
  return Exit::done;
}

TermsScope scope_in(const Options& options) {
  if (options.customer.has_value() == !options.supplier.empty())
    throw InputError("give either --supplier or --customer, to say whose terms these are");
  const Party party = options.customer ? Party::customer : Party::supplier;
  return {party, checked_label(options.customer.value_or(options.supplier), name_of(party)), options.product};
}

void say_kept_terms(const Context& context, const KeptTerms& kept) {
  const TermsScope& scope = kept.scope;
  context.say("{} {}, {}: {}  ({}: {})", name_of(scope.party), scope.name,
              scope.product.empty() ? "every product" : scope.product, summary_of(kept.terms), kept.ruling.signature.by,
              kept.ruling.reason);
}

}  // namespace

std::string revision_text(const std::optional<Revision>& revision) {
  if (!revision) return "never adopted";
  if (!revision->adopted) return "revision 0, built in";
  return fmt::format("revision {}, adopted by {} on {}", revision->number, revision->adopted->by,
                     local_day(revision->adopted->at));
}

Exit set_company(const Context& context) {
  IssuerChange change = context.options.issuer;
  if (const auto& file = context.options.logo_file) change.logo = read_file(*file, max_logo_bytes);
  const Actor actor = context.actor();
  if (!context.database_if_any())
    changed_issuer({}, change);  // A change that is refused must leave no new database behind.
  return announce_issuer(context, set_issuer(*context.open_database(IfMissing::create), actor, change));
}

Exit show_company(const Context& context) { return announce_issuer(context, issuer_of(*context.open_database())); }

Exit set_terms(const Context& context) {
  const Options& options = context.options;
  const TermsScope scope = scope_in(options);
  const Terms terms = parse_terms(options.terms);
  const Actor actor = deciding_actor(context);
  check_terms(terms);
  const KeptTerms kept = keep_terms(*context.open_database(IfMissing::create), actor, scope, terms, options.reason);
  emit(context, json_of(kept));
  say_kept_terms(context, kept);
  return Exit::done;
}

Exit list_terms(const Context& context) {
  const std::vector<KeptTerms> all = all_kept_terms(*context.open_database());
  emit(context, json_of(all));
  for (const KeptTerms& kept : all) say_kept_terms(context, kept);
  if (all.empty()) context.say("No terms are kept.");
  return Exit::done;
}

Exit drop_terms(const Context& context) {
  remove_terms(*context.open_database(), deciding_actor(context), scope_in(context.options), context.options.reason);
  return list_terms(context);
}

Exit adopt_product(const Context& context) {
  const Options& options = context.options;
  const Product product = load_profile(options.file);
  const Actor actor = deciding_actor(context);
  check_adoptable(product);
  checked_reason(options.reason);
  const Adoption adoption = adopt_profile(*context.open_database(IfMissing::create), actor, product, options.reason);
  Json entry = json_of(adoption.adopted);
  entry["changes"] = Json::array();
  if (adoption.replaced) {
    const Analysis changes = analyse_changes(*adoption.replaced, adoption.adopted, Translator());
    entry["changes"] = changes.json["changes"];
    context.say("{}", trimmed(to_plain_text(changes.document)));
  }
  emit(context, entry);
  context.say("{} is {} {}. Lots that are open keep their criteria.", product.id, adoption.is_new ? "now" : "already",
              revision_text(adoption.adopted.revision));
  return Exit::done;
}

Exit show_revisions(const Context& context) {
  const std::vector<RevisedProduct> revisions = revisions_of(context.database_if_any().get(), context.options.product);
  emit(context, json_of(revisions));
  for (const RevisedProduct& revised : revisions)
    context.say("{}  {}{}", revised.product.id, revision_text(revised.revision),
                revised.reason.empty() ? "" : ": " + revised.reason);
  return Exit::done;
}

Exit show_changes(const Context& context) {
  const Options& options = context.options;
  const auto db = context.database_if_any();
  return present(context, [&](const Translator& tr) {
    return analyse_changes(product_named(db.get(), options.product), product_named(db.get(), options.other_product),
                           tr);
  });
}

}  // namespace oledqc
