#pragma once

#include <map>

#include "spec/lot.hpp"
#include "spec/yields.hpp"

// Where each module stands in its lot, and where the lot stands. `tally` alone works that out, and every screen, report
// and statistic takes it from there.

namespace oledqc {

enum class Standing {
  pending,  ///< Nothing is decided: the module awaits a test or its checklist.
  passed,
  failed,
  failed_before,  ///< It passed last time, but has failed in this lot, or in the lot that this one follows.
  voided,         ///< Its verdicts were all taken back.
  beyond_sample   ///< It passed or failed, as its verdict says, but the sample was full.
};
constexpr auto words(Standing) {
  return std::array{"pending", "passed", "failed", "failed_before", "voided", "beyond_sample"};
}

/// What must be done before all is known about a module.
enum class Awaits { test, checklist };
constexpr auto words(Awaits) { return std::array{"test", "checklist"}; }

/// One module, over all its runs. Runs are given by their indices among the lot's runs.
struct TestedModule {
  std::string serial;  ///< This is the first spelling that the lot met.
  Standing standing = Standing::pending;
  /// A module that has failed may still await a test, which could find a worse defect.
  std::optional<Awaits> awaits;
  /// This is the deciding run's verdict, or `error` without one. While the module is pending it is not final.
  Verdict verdict = Verdict::error;
  std::vector<std::size_t> runs;
  /// In a production lot, a retest that passes replaces the failures before it. So many of `runs` then count no more.
  std::size_t replaced_runs = 0;
  /// This is its first sure failure, or else the run that leaves it pending, or else its first pass.
  std::optional<std::size_t> deciding_run;
  std::optional<std::size_t> open_run;    ///< Only this run's checklist may be answered.
  std::optional<DefectClass> counted_in;  ///< It is a defective in the sample of this class.
  bool is_in_sample = false;
  bool has_failed_beyond_sample = false;  ///< Its worst defect is of a class whose sample was full.
  bool awaits_checklist = false;  ///< It has a place in a sample, and counts there only when its checklist is closed.
  bool is_in_doubt = false;       ///< The camera has found what may be dust, and nothing has settled that yet.
  Message failed_earlier;         ///< This says why a pass does not make it a good module.

  bool is_decided() const { return standing != Standing::pending && standing != Standing::voided; }
  /// It has failed in this lot, within the sample or beyond it.
  bool is_defective() const { return is_decided() && verdict == Verdict::fail; }
  /// It has passed in this lot, within the sample or beyond it.
  bool is_good() const { return is_decided() && verdict == Verdict::pass; }
  bool passed_on_retest() const { return is_good() && replaced_runs != 0; }
};

/// A class's count at the stage that it has reached.
struct ClassTally {
  DefectClass defect_class;
  Plan plan;
  std::size_t stage_index = 0;
  int drawn = 0;             ///< So many modules have a place in the sample.
  int inspected = 0;         ///< So many of those have had all their checks of this class.
  int defectives = 0;        ///< Where the AQL counts defects, this does too.
  int inspected_beyond = 0;  ///< So many more were inspected for this class after its sample was full.
  int defectives_beyond = 0;

  const Stage& stage() const { return plan.stages.at(stage_index); }
  int sample_size() const { return plan.modules_through(stage_index); }
  /// One critical defective rejects the lot wherever it is found, so that class has nothing beyond its sample.
  bool is_critical() const { return defect_class == DefectClass::critical; }
  LotStatus outcome() const;
  /// The class is accepted, though with more than Ac.
  bool in_gap() const;
  /// Gives the chance that a lot at the AQL shows as many defectives as were found, within the sample and beyond it.
  double chance_of_all_found() const;
  /// The sample accepts the class, but all that was inspected would be met in under 5 % of lots at the AQL.
  bool is_contradicted() const;
};

/// Where a lot's inspection stands.
struct LotTally {
  std::vector<TestedModule> modules;  ///< They are in the order of their first runs.
  std::vector<ClassTally> classes;
  bool screening = false;  ///< The lot sorts its modules, as a production lot does too.
  std::optional<ProductionFigures> production;
  std::vector<SocketYield> sockets;

  /// Takes any spelling of the serial. Returns null if the lot has no run of that module.
  const TestedModule* find(const std::string& serial) const;
  int good_modules() const;
  int defective_modules() const;
  /// So many more modules complete every class's present sample.
  int modules_wanted() const;
  int checklists_open() const;
  /// These modules have a place in the sample, and must be tested again before they can fill it.
  std::vector<std::string> modules_to_retest() const;
  int retests_wanted() const { return static_cast<int>(modules_to_retest().size()); }
  /// So many tests are still to be made, of new modules and of those that need another.
  int modules_to_test() const { return modules_wanted() + retests_wanted(); }
  int failed_beyond_sample() const;
  /// Gives what the plan makes of the sample alone. It is `open` while the sample decides nothing.
  LotStatus outcome() const;
  /// The sample accepts the lot, and the failures beyond it speak against that. Only a person can decide such a lot.
  bool is_contradicted() const;
  /// Says what was found beyond the sample, in a sentence for each class that has a failure there.
  std::vector<Message> beyond_sample_notes() const;
  /// Explains the outcome, in a sentence for each class that brings it about.
  std::vector<Message> reasons() const;
};

/// Explains where the lot stands: a person's ruling, if there is one, and what the modules say.
std::vector<Message> reasons_for(const Lot& lot, const LotTally& tally);

/// Lists every module that has failed, if the lot is accepted or any of them failed beyond the sample. Then the counts
/// of the sample would not lead anyone to them. An accepted lot must also go without its modules that are in doubt.
std::vector<std::string> serials_to_take_out(const Lot& lot, const LotTally& tally);

/// For a screening or a resubmission: the name of the earlier lot in which each module has failed, by its serial's key.
using EarlierFailures = std::map<std::string, std::string>;

/// A class's sample is the first n modules to get a verdict, so that none can be left out by not answering its
/// checklist. Each module counts once, in its worst class, and only in production does a retest undo a failure. A
/// camera's mark counts only when an inspector has confirmed it. `runs` are in the order in which they started.
LotTally tally(const Lot& lot, const std::vector<Run>& runs, const EarlierFailures& earlier = {});

/// A decided lot keeps the counts that decided it. Under the old rule, a camera's unanswered mark counted as soon as
/// another run of that module was answered, so this closes the checklists of such runs.
std::vector<Run> as_counted_when_decided(const Lot& lot, std::vector<Run> runs);

/// Lists the different defects that count against the module, over all its runs.
std::vector<Defect> sure_defects_of(const TestedModule& module, const std::vector<Run>& runs);

}  // namespace oledqc
