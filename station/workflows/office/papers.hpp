#pragma once

#include "reports/analyses/analysis.hpp"
#include "reports/papers/lot_papers.hpp"
#include "station/workflows/actor.hpp"

// These workflows gather the records for a paper. Each throws InputError for a request that is wrong.
namespace oledqc {

class Database;

/// Puts the issuer on an analysis.
Analysis issued_by_company(Database& db, Analysis analysis);

/// Makes the lot's report of the records as they are at one moment, without ever holding all of it.
Contents report_file(Database& db, const std::string& lot, ReportFormat format, Language language);

Contents certificate_file(Database& db, const std::string& lot, const CertificateDetails& details, ReportFormat format,
                          Language language);

struct NoticeRequest {
  std::optional<std::string> reply_by;  ///< Without it an earlier notice's day stands, or else it is in two weeks.
  std::optional<std::string> remark;
};

/// Records that a rejected lot's notice is issued, unless it has been so already. `deliver` is called before that is
/// committed, so that a notice which cannot be written is not on record either. Returns the JSON of the notice.
Json issue_notice(Database& db, const Actor& actor, const std::string& lot, const NoticeRequest& request,
                  const std::function<void()>& deliver);

/// Throws NotFound if the notice has not been issued.
Contents notice_file(Database& db, const std::string& lot, ReportFormat format, Language language);

enum class LabelFormat { pdf, zpl };
constexpr auto words(LabelFormat) { return std::array{"pdf", "zpl"}; }

struct LabelRequest {
  LabelFormat format = LabelFormat::pdf;
  std::optional<std::int64_t> quantity;
  int dots_per_inch = 203;
};
std::string label_file(Database& db, const std::string& lot, const LabelRequest& request, Language language);

struct ScorecardRequest {
  Period period;
  std::string supplier;  ///< Without one the scorecard has them all.
  bool simulated = false;
};
Analysis analyse_suppliers(Database& db, const ScorecardRequest& request, const Translator& tr);

/// Without a lot's name it is the whole trail.
Analysis analyse_audit(Database& db, const std::string& lot, const Period& period, const Translator& tr);

/// Without a bench's name they are those of all benches.
Analysis analyse_calibrations(Database& db, const std::string& bench, bool simulated, const Translator& tr);

}  // namespace oledqc
