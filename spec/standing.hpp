#pragma once

#include <map>

#include "spec/lot_counts.hpp"

// Where each module stands in its lot. Every screen, report and statistic takes that from here.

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
  std::optional<std::size_t> open_run;  ///< Only this run's checklist may be answered.
  SamplePlace place;
  bool is_in_doubt = false;  ///< The camera has found what may be dust, and nothing has settled that yet.
  Message failed_earlier;    ///< This says why a pass does not make it a good module.

  bool is_decided() const { return standing != Standing::pending && standing != Standing::voided; }
  /// It has failed in this lot, within the sample or beyond it.
  bool is_defective() const { return is_decided() && verdict == Verdict::fail; }
  /// It has passed in this lot, within the sample or beyond it.
  bool is_good() const { return is_decided() && verdict == Verdict::pass; }
  bool passed_on_retest() const { return is_good() && replaced_runs != 0; }
};

/// A lot's counts, with each of its modules.
struct LotTally : LotCounts {
  std::vector<TestedModule> modules;  ///< They are in the order of their first runs.

  /// Takes any spelling of the serial. Returns null if the lot has no run of that module.
  const TestedModule* find(const std::string& serial) const;
  /// These modules have a place in the sample, and must be tested again before they can fill it.
  std::vector<std::string> modules_to_retest() const;
};

/// Lists the modules for which `is_taken_out` holds.
std::vector<std::string> serials_to_take_out(const Lot& lot, const LotTally& tally);

/// For a screening or a resubmission: the name of the earlier lot in which each module has failed, by its serial's key.
using EarlierFailures = std::map<std::string, std::string>;

/// A class's sample is the first n modules to get a verdict, so that none can be left out by not answering its
/// checklist. Each module counts once, in its worst class, and only in production does a retest undo a failure. A
/// camera's mark counts only when an inspector has confirmed it. `runs` are in the order in which they started.
LotTally tally(const Lot& lot, const std::vector<Run>& runs, const EarlierFailures& earlier = {});

// `tally` is made of these steps. db/counts/ takes them one by one, to keep a large lot's counts without all its runs.
/// Gathers the runs into modules, and works out all that each module's own runs say.
std::vector<TestedModule> weigh_modules(const Lot& lot, const std::vector<Run>& runs);
ModuleFacts facts_of(const Lot& lot, const TestedModule& module, const std::vector<Run>& runs);
/// Finds the run by which the module stands in the sample's order, if it has a verdict.
std::optional<std::size_t> placing_run(const TestedModule& module, const std::vector<Run>& runs);
/// Completes the module's standing with what `count_modules` has made of it.
void give_place(TestedModule& module, const SamplePlace& place, const EarlierFailures& earlier);

/// A decided lot keeps the counts that decided it. Under the old rule, a camera's unanswered mark counted as soon as
/// another run of that module was answered, so this closes the checklists of such runs.
std::vector<Run> as_counted_when_decided(const Lot& lot, std::vector<Run> runs);

/// Lists the different defects that count against the module, over all its runs.
std::vector<Defect> sure_defects_of(const TestedModule& module, const std::vector<Run>& runs);

}  // namespace oledqc
