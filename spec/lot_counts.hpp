#pragma once

#include "spec/lot.hpp"
#include "spec/yields.hpp"

// A lot is counted here, and nowhere else.
namespace oledqc {

/// What must be done before all is known about a module.
enum class Awaits { test, checklist };
constexpr auto words(Awaits) { return std::array{"test", "checklist"}; }

/// What a module's own runs say, as far as its lot's counts ask. Most modules of a lot have the same facts.
struct ModuleFacts {
  bool has_verdict = false;
  bool is_under_way = false;
  bool is_good = false;
  bool is_defective = false;
  bool passed_on_retest = false;
  bool is_in_doubt = false;
  bool awaits_test = false;
  bool awaits_checklist = false;
  bool has_open_checklist = false;  ///< That stays so while a module that was wiped awaits its next picture.
  bool is_major_defective = false;
  bool is_critical_defective = false;
  bool has_critical_mark = false;      ///< The camera has found it, and nobody has answered yet.
  bool was_timed = false;              ///< A bench has given it a verdict.
  std::array<bool, 3> is_inspected{};  ///< It says for each class whether all its checks are done.
  std::array<int, 3> defects{};
  std::vector<SocketYield> sockets;

  std::strong_ordering operator<=>(const ModuleFacts&) const = default;
};

/// Where a module counts, which depends on the modules before it.
struct SamplePlace {
  std::optional<DefectClass> counted_in;  ///< It is a defective in the sample of this class.
  bool is_in_sample = false;
  bool has_failed_beyond_sample = false;  ///< Its worst defect is of a class whose sample was full.
  bool awaits_checklist = false;  ///< It has a place in a sample, and counts there only when its checklist is closed.
};

/// So many modules that have the same facts, and follow each other in the sample's order.
struct ModuleGroup {
  const ModuleFacts* facts = nullptr;
  int modules = 1;
  SamplePlace place;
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
struct LotCounts {
  std::vector<ClassTally> classes;
  bool screening = false;  ///< The lot sorts its modules, as a production lot does too.
  std::optional<ProductionFigures> production;
  std::vector<SocketYield> sockets;
  int good_modules = 0;
  int defective_modules = 0;
  int failed_beyond_sample = 0;
  int checklists_open = 0;
  int checklists_to_answer = 0;  ///< This leaves out the modules that were wiped, which need a new picture.
  int retests_wanted = 0;

  /// So many more modules complete every class's present sample.
  int modules_wanted() const;
  /// So many tests are still to be made, of new modules and of those that need another.
  int modules_to_test() const { return modules_wanted() + retests_wanted; }
  /// Gives what the plan makes of the sample alone. It is `open` while the sample decides nothing.
  LotStatus outcome() const;
  /// The sample accepts the lot, and the failures beyond it speak against that. Only a person can decide such a lot.
  bool is_contradicted() const;
  /// Says what was found beyond the sample, in a sentence for each class that has a failure there.
  std::vector<Message> beyond_sample_notes() const;
  /// Explains the outcome, in a sentence for each class that brings it about.
  std::vector<Message> reasons() const;

  /// Tells whether such a module has a place in the sample, and must be tested again before it can fill it.
  bool wants_retest(const SamplePlace& place, bool awaits_test, bool is_defective) const {
    // A screening only sorts, so a module that has failed needs no further test.
    return place.is_in_sample && awaits_test && !(screening && is_defective);
  }
};

/// Counts the groups, which are in the sample's order, and gives each its place. Of the modules that have a verdict,
/// the first `modules_to_order` must each be a group of its own. The rest may come in any groups and any order.
LotCounts count_modules(const Lot& lot, std::vector<ModuleGroup>& groups, const WorkingTime& working_time);

/// Gives the end of the last sample that does not hold all of so many modules with a verdict.
int modules_to_order(const Lot& lot, int with_verdict);

/// Explains where the lot stands: a person's ruling, if there is one, and what the modules say.
std::vector<Message> reasons_for(const Lot& lot, const LotCounts& counts);

/// A module that has failed must be taken out, if the lot is accepted or any module has failed beyond the sample. Then
/// the counts of the sample would not lead anyone to it. An accepted lot must also go without its modules in doubt.
bool is_taken_out(const Lot& lot, const LotCounts& counts, bool is_defective, bool is_in_doubt);

}  // namespace oledqc
