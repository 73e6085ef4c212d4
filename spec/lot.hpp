#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spec/product/product.hpp"
#include "spec/results.hpp"
#include "spec/sampling/plan.hpp"

namespace oledqc {

/// Only a screening ends as `screened`: it sorts modules, and decides nothing.
enum class LotStatus { open, accepted, rejected, screened };
constexpr auto words(LotStatus) { return std::array{"open", "accepted", "rejected", "screened"}; }

/// Only an original inspection counts towards switching.
enum class Purpose { original, screening, resubmission };
constexpr auto words(Purpose) { return std::array{"original", "screening", "resubmission"}; }

/// The lots that share a switching state.
struct Stream {
  std::string product;
  std::string supplier;  ///< Empty if none was given.
  bool simulated = false;
};

/// Who did something, and when (UTC).
struct Signature {
  std::string by;
  std::string at;
};

struct ClassPlan {
  DefectClass defect_class;
  Plan plan;
  std::string severity_reason;
};

/// A lot, with the profile and the plans that were fixed when it was opened.
struct Lot {
  std::int64_t id = 0;
  std::string name;
  std::string product_id;
  std::string profile_text;
  std::int64_t size = 0;
  InspectionLevel level = InspectionLevel::general2;
  bool simulated = false;
  std::vector<ClassPlan> plans;
  Signature opened;
  LotStatus status = LotStatus::open;
  std::optional<Signature> closed;
  std::string supplier;
  Sampling sampling = Sampling::single;  ///< As asked for; a plan may be of a simpler kind.
  std::int64_t sample_seed = 0;
  Purpose purpose = Purpose::original;
  std::string parent;  ///< The rejected lot that this one screens or resubmits.

  Stream stream() const { return {product_id, supplier, simulated}; }
  Product product() const { return parse_profile(profile_text, "the profile of lot " + in_quotes(name)); }
};

/// What is written down before a module gets power.
struct RunStart {
  std::string serial;
  Signature started;
  std::string program_version;
  std::string bench;
  std::string bench_text;  ///< The bench's full description.
  std::optional<Interface> interface;
  std::optional<Supply> supply;
  std::optional<std::int64_t> calibration_id;
  std::string imported_from;  ///< The file's name, for a result that no bench of this station produced.
  std::optional<double>
      exposure_seconds;                ///< In a study: what the module had behind it, unless this is its first reading.
  std::optional<Verdict> call_by_eye;  ///< In an agreement study.
};

struct Voiding {
  Signature signature;
  std::string reason;
};

struct Run {
  std::int64_t id = 0;
  RunStart start;
  std::string calibrated_at;        ///< Empty without a calibration.
  std::optional<RunResult> result;  ///< Absent while the test is under way.
  std::string evidence;             ///< The name of its evidence folder, if it has one.
  std::optional<Voiding> voided;
  std::optional<Signature> reviewed;  ///< Then `result` is the review's, with the camera's overruled marks set aside.
  std::string fetched_from;           ///< The station that made it; empty for this one.

  bool can_be_reviewed() const { return counts() && !reviewed && !result->awaiting.empty(); }

  /// Whether the run says anything about the module.
  bool counts() const {
    return result && !voided && (result->verdict == Verdict::pass || result->verdict == Verdict::fail);
  }
};

/// One module, over all its runs.
struct TestedModule {
  std::string serial;
  Verdict verdict = Verdict::error;         ///< `fail` if any run that counts failed; `error` while none counts.
  std::vector<std::size_t> runs;            ///< Indices into the lot's runs.
  std::optional<std::size_t> deciding_run;  ///< The first failure, or else the first pass.
  std::optional<DefectClass> counted_in;    ///< The class in whose sample it is a defective.
  bool awaits_checklist = false;            ///< It has a place in a sample, and does not count there yet.
};

/// A class's count at the stage that it has reached.
struct ClassTally {
  DefectClass defect_class;
  Plan plan;
  std::size_t stage_index = 0;
  int drawn = 0;       ///< Modules that have a place in the sample.
  int inspected = 0;   ///< Those whose checks of this class are done.
  int defectives = 0;  ///< Or defects, where the AQL counts those.

  const Stage& stage() const { return plan.stages.at(stage_index); }
  int sample_size() const { return plan.modules_through(stage_index); }
  LotStatus outcome() const;
  bool in_gap() const;  ///< Accepted, though with more than Ac.
};

/// Where a lot's inspection stands.
struct LotTally {
  std::vector<TestedModule> modules;  ///< In order of first inspection.
  std::vector<ClassTally> classes;
  bool screening = false;

  int modules_with(Verdict verdict) const;
  int checklists_open() const;
  LotStatus outcome() const;                 ///< `open` while the sample decides nothing.
  int modules_wanted() const;                ///< How many more complete every class's present sample.
  std::vector<std::string> reasons() const;  ///< The outcome, in a sentence for each class that brings it about.
  std::string reason() const { return joined(reasons(), " "); }
};

/// A class's sample is the first n modules to get a verdict, so one cannot be left out by not answering its checklist.
/// Each counts once, in its worst class only,
/// and passing a retest does not undo a failure. `runs` are in the order in which they started.
LotTally tally(const Lot& lot, const std::vector<Run>& runs);

}  // namespace oledqc
