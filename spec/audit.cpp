#include "spec/audit.hpp"

namespace oledqc {

std::optional<AuditEntry> latest_version(const std::vector<AuditEntry>& entries) {
  if (entries.empty()) return std::nullopt;
  return std::ranges::max(entries, {}, [](const AuditEntry& entry) {
    return std::tie(entry.version, entry.signature.at, entry.details, entry.subject);
  });
}

int next_version(const std::vector<AuditEntry>& entries) {
  return entries.empty() ? 1 : latest_version(entries)->version + 1;
}

std::vector<AuditEntry> entries_of(const std::vector<AuditEntry>& trail, Action action) {
  std::vector<AuditEntry> entries;
  std::ranges::copy_if(trail, std::back_inserter(entries),
                       [&](const AuditEntry& entry) { return entry.action == action; });
  return entries;
}

std::optional<AuditEntry> latest_disposition(const std::vector<AuditEntry>& trail) {
  const std::vector<AuditEntry> dispositions = entries_of(trail, Action::disposition);
  if (dispositions.empty()) return std::nullopt;
  return dispositions.back();
}

std::vector<AuditEntry> unsettled(const std::vector<AuditEntry>& trail) {
  std::vector<AuditEntry> open;
  for (const AuditEntry& entry : trail) {
    const auto settles_it = [&](const AuditEntry& other) {
      return other.action == Action::settled && other.subject == entry.subject;
    };
    if (entry.action == Action::conflict && std::ranges::none_of(trail, settles_it) &&
        std::ranges::count(open, entry.subject, &AuditEntry::subject) == 0) {
      open.push_back(entry);
    }
  }
  return open;
}

bool is_withheld(const std::vector<AuditEntry>& trail) {
  const std::vector<AuditEntry> settlements = entries_of(trail, Action::certificate);
  return !settlements.empty() && settlements.back().subject == name_of(Settlement::withhold);
}

std::string evidence_subject(const LotTally& tally) {
  return fmt::format("{}/{}", tally.defective_modules, tally.defective_modules + tally.good_modules);
}

int failures_known_to(const AuditEntry& ruling) { return std::atoi(ruling.subject.c_str()); }

int holds_in(const std::vector<AuditEntry>& trail) {
  return static_cast<int>(std::ranges::count(trail, Action::held, &AuditEntry::action));
}

std::vector<AuditEntry> standing_holds(const std::vector<AuditEntry>& trail) {
  std::map<int, std::vector<AuditEntry>> holds;
  int lifted = 0;
  for (const AuditEntry& entry : trail) {
    if (entry.action == Action::held) holds[std::atoi(entry.subject.c_str())].push_back(entry);
    if (entry.action == Action::released) lifted = std::max(lifted, std::atoi(entry.subject.c_str()));
  }
  return holds_in(trail) > lifted ? holds.rbegin()->second : std::vector<AuditEntry>();
}

}  // namespace oledqc
