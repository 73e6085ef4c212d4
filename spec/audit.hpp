#pragma once

#include "spec/standing.hpp"

namespace oledqc {

enum class Action {
  opened,
  imported,
  voided,
  overruled,
  closed,
  disposition,
  screening,
  resubmitted,
  reduced_approved,
  normal_restored,
  resumed,
  retention,
  pruned,
  account,
  conflict,
  settled,
  certificate,
  cancelled,
  import_voided,
  rejected,
  accepted_despite,
  held,
  released,
  study_cancelled,
  reference_removed,
  supplier_merged,
  supplier_parted,
  layout_kept,
  limits_adopted,
  line_resumed,
  closed_short,
  sampled,
  reduced_agreed,
  profile_adopted,
  terms_kept,
  issuer_set,
  amended,
  serials_listed,
  notified,
  terms_eased,
  clock_set_back
};
constexpr auto words(Action) {
  return std::array{"opened",
                    "imported",
                    "voided",
                    "overruled",
                    "closed",
                    "disposition",
                    "screening",
                    "resubmitted",
                    "reduced_approved",
                    "normal_restored",
                    "resumed",
                    "retention",
                    "pruned",
                    "account",
                    "conflict",
                    "settled",
                    "certificate",
                    "cancelled",
                    "import_voided",
                    "rejected",
                    "accepted_despite",
                    "held",
                    "released",
                    "study_cancelled",
                    "reference_removed",
                    "supplier_merged",
                    "supplier_parted",
                    "layout_kept",
                    "limits_adopted",
                    "line_resumed",
                    "closed_short",
                    "sampled",
                    "reduced_agreed",
                    "profile_adopted",
                    "terms_kept",
                    "issuer_set",
                    "amended",
                    "serials_listed",
                    "notified",
                    "terms_eased",
                    "clock_set_back"};
}

/// What becomes of a rejected lot.
enum class Disposition { returned, scrapped, rework, concession };
constexpr auto words(Disposition) { return std::array{"return", "scrap", "rework", "concession"}; }

/// Whether a lot may have its certificate, once its conflicts are settled.
enum class Settlement { release, withhold };
constexpr auto words(Settlement) { return std::array{"release", "withhold"}; }

/// One line of the audit trail: who did what, when and why.
struct AuditEntry {
  Action action;
  Signature signature;
  std::string subject;  ///< It names the run, class, file, disposition or setting; see docs/records.md.
  Message reason;
  std::string lot;               ///< It is empty unless the entry concerns a lot.
  std::optional<Stream> stream;  ///< It is absent unless the entry concerns a product.
  std::int64_t id = 0;
  std::string merged_into;  ///< The supplier in `subject` was merged into this one.
  /// Some entries set what a later one may replace, such as a product's profile. Their versions count from 1.
  int version = 0;
  std::string details;  ///< This is what such an entry sets.
  std::string place;    ///< Every station sorts the entries alike by this.
};

/// Finds the entry that is in force among those that replace each other. Every bench finds the same one, in whatever
/// order the entries have reached it.
std::optional<AuditEntry> latest_version(const std::vector<AuditEntry>& entries);
int next_version(const std::vector<AuditEntry>& entries);

std::vector<AuditEntry> entries_of(const std::vector<AuditEntry>& trail, Action action);

/// The disposition that was last recorded in a lot's trail, if there is one.
std::optional<AuditEntry> latest_disposition(const std::vector<AuditEntry>& trail);

/// Lists the conflicts in one lot's trail that nobody has settled, one for each subject.
std::vector<AuditEntry> unsettled(const std::vector<AuditEntry>& trail);

/// The latest settlement decides whether a lot is withheld.
bool is_withheld(const std::vector<AuditEntry>& trail);

/// Gives the subject of a ruling that was made on the lot's evidence, like "10/60" for ten failed modules among sixty.
/// A failure that arrives later from another bench can then be told from those that the person knew.
std::string evidence_subject(const LotTally& tally);
int failures_known_to(const AuditEntry& ruling);

/// Each hold has its number as its subject, and a release the number of the holds that it lifts. So a release lifts no
/// hold that it has not heard of, whatever the clocks say.
int holds_in(const std::vector<AuditEntry>& trail);
/// Returns the latest hold, unless all were lifted. Two benches may each have made that one.
std::vector<AuditEntry> standing_holds(const std::vector<AuditEntry>& trail);

}  // namespace oledqc
