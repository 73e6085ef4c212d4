#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/sequence.hpp"
#include "spec/audit.hpp"
#include "spec/calibration.hpp"
#include "spec/issuer.hpp"
#include "spec/labels/serial_range.hpp"
#include "spec/sampling/risk.hpp"

namespace oledqc {

/// One quantity over the lot: a reading for each module, from the run that decided it.
struct MeasurementSummary {
  Measurement limits;          ///< Only its name, unit and limits are used.
  std::vector<double> values;  ///< They ascend. Readings that were over range are only counted.
  int over_range = 0;
  int outside = 0;

  double mean() const;
};

struct NearMiss {
  std::string serial;
  std::int64_t run = 0;
  Measurement margin;
};

struct DefectKind {
  std::string code;
  DefectClass defect_class;
  int modules = 0;
};

/// Reads what a report does not hold of its runs, since a large lot has too much of it.
struct RunReader {
  /// Visits the same runs again, with their checklists and marks, and with their readings if those are wanted.
  std::function<void(const std::vector<Run>& runs, bool with_readings, const Visit<Run>& visit)> in_detail =
      [](const std::vector<Run>& runs, bool, const Visit<Run>& visit) { items_of(runs)(visit); };
  std::function<std::string(std::int64_t run)> picture;  ///< It gives a JPEG.
};

/// Everything that a lot's report says, in whatever format.
struct LotReport {
  Lot lot;
  Product product;
  std::vector<Run> runs;  ///< They need have only what the standing depends on.
  LotTally standing;
  RunReader reader;
  std::set<std::int64_t> pictured;          ///< These runs have failed, and have their pictures.
  std::vector<Measurement> first_readings;  ///< Each quantity's first reading stands here, in the order of the runs.
  std::vector<MeasurementSummary> measurements;
  std::vector<MeasurementSummary> conditions;
  std::vector<MeasurementSummary> margins;  ///< Modules with a major defect are left out.
  std::vector<NearMiss> near_misses;        ///< The nearest comes first.
  std::map<std::string, int> not_measured;  ///< It counts, for each check, the modules that did not have it.
  std::vector<DefectKind> defects_by_kind;  ///< The most frequent kind comes first.
  std::map<DefectClass, Risk> risks;        ///< A plan that inspects every module has no risk.
  /// These serials pass here, after failing in the rejected lot or in its screening.
  std::vector<std::string> failed_earlier;
  /// If it is not empty, it says why the lot must not be released, and the lot gets no certificate.
  Message hold;
  std::vector<AuditEntry> audit;
  Issuer issuer;
  SerialList serials;                 ///< It is empty unless the lot's serials are known.
  std::vector<std::string> unlisted;  ///< These modules were tested, and are not among those serials.
  std::vector<std::string>
      failed_elsewhere;            ///< These of its serials have failed in another lot, and have no verdict here.
  std::optional<int> replaced_by;  ///< This revision had replaced the lot's own before the lot was opened.
  std::map<std::int64_t, ReferenceMeter> meters;  ///< Each stands under the id of its calibration.
  std::int64_t seal_link = 0;                     ///< The last link of the records' hash chain.
  std::string seal_hash;
  std::string written_at;

  void visit_findings(const Visit<Run>& visit) const { reader.in_detail(runs, false, visit); }
  void visit_readings(const Visit<Run>& visit) const { reader.in_detail(runs, true, visit); }
};

/// `standing` must be the tally of these runs. The caller adds what does not follow from them.
LotReport make_lot_report(Lot lot, std::vector<Run> runs, LotTally standing, RunReader reader = {});

}  // namespace oledqc
