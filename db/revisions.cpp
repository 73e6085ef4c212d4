#include "db/revisions.hpp"

#include "db/audit.hpp"
#include "db/ledger.hpp"
#include "spec/product/catalogue.hpp"
#include "spec/product/changes.hpp"

namespace oledqc {

std::vector<AuditEntry> load_adoptions(Database& db, const std::string& product) {
  std::vector<AuditEntry> adoptions = load_audit_of(db, Action::profile_adopted);
  std::erase_if(adoptions,
                [&](const AuditEntry& entry) { return lower_case(entry.subject) != lower_case(trimmed(product)); });
  std::ranges::sort(adoptions, {},
                    [](const AuditEntry& entry) { return std::tie(entry.version, entry.signature.at, entry.details); });
  return adoptions;
}

bool is_built_in_profile(const std::string& product, const std::string& text) {
  // The digests of the five profiles of the first release start with these.
  constexpr auto released = std::to_array<std::string_view>(
      {"cbd55f69f7371aa9ba5172aaa96d5aaf", "78d047a365311e22534164a000cdd2b1", "38083f506630f208d5b9e4c61f8bc6e4",
       "2813c094e6f0710d679a29ed7149d351", "2029689f41504844dd6dc1140cc92d3e"});
  if (std::ranges::count(released, digest_of(text).substr(0, released.front().size())) != 0) return true;
  const Product* built_in = find_built_in(product);
  return built_in != nullptr &&
         (built_in->profile_text == text || changes_between(built_in->profile_text, text).empty());
}

std::optional<Revision> revision_of(Database& db, const Product& product) {
  std::optional<Revision> revision;
  if (is_built_in_profile(product.id, product.profile_text)) revision.emplace();
  for (const AuditEntry& adoption : load_adoptions(db, product.id)) {
    if (changes_between(adoption.details, product.profile_text).empty())
      revision = {adoption.version, adoption.signature};
  }
  return revision;
}

}  // namespace oledqc
