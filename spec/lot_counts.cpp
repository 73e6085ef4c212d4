#include "spec/lot_counts.hpp"

namespace oledqc {
namespace {

bool is_inspected(const ModuleFacts& facts, DefectClass defect_class) {
  return facts.is_inspected.at(static_cast<std::size_t>(defect_class));
}

int defects_of(const ModuleFacts& facts, DefectClass defect_class) {
  return facts.defects.at(static_cast<std::size_t>(defect_class));
}

int as_defectives(const ClassTally& counts, int defects) {
  return counts.plan.aql.counts_defects() ? defects : std::min(defects, 1);
}

/// A module whose checks are not done cannot speak for the lot, but what was found on it speaks against it.
void count_beyond_sample(ClassTally& counts, ModuleGroup& group) {
  const ModuleFacts& facts = *group.facts;
  const bool has_worse =
      facts.is_critical_defective || (counts.defect_class == DefectClass::minor && facts.is_major_defective);
  const int defects = has_worse ? 0 : defects_of(facts, counts.defect_class);
  if (defects != 0 || is_inspected(facts, counts.defect_class)) counts.inspected_beyond += group.modules;
  counts.defectives_beyond += group.modules * as_defectives(counts, defects);
  if (defects != 0) group.place.has_failed_beyond_sample = true;
}

ClassTally count_class(const ClassPlan& planned, std::vector<ModuleGroup>& groups) {
  ClassTally counts{planned.defect_class, planned.plan};
  for (ModuleGroup& group : groups) {
    auto& [facts, modules, place] = group;
    if (!facts->has_verdict) continue;
    if (counts.drawn == counts.sample_size()) {
      count_beyond_sample(counts, group);
      continue;
    }
    counts.drawn += modules;
    place.is_in_sample = true;
    if (!is_inspected(*facts, counts.defect_class)) {
      place.awaits_checklist = facts->has_open_checklist;
      continue;
    }
    const int defects = place.counted_in ? 0 : defects_of(*facts, counts.defect_class);
    if (defects != 0) place.counted_in = counts.defect_class;
    counts.defectives += modules * as_defectives(counts, defects);
    counts.inspected += modules;
    if (counts.inspected == counts.sample_size() && counts.outcome() == LotStatus::open) ++counts.stage_index;
  }
  return counts;
}

/// The critical class has the largest of the other classes' samples, and its defectives count wherever they are.
/// So a camera's mark of that kind beyond the sample joins the sample, and must be answered.
ClassTally count_critical(const ClassPlan& planned, const std::vector<ClassTally>& others,
                          std::vector<ModuleGroup>& groups) {
  ClassTally counts{planned.defect_class, planned.plan};
  counts.plan.stages.front().sample_size = std::ranges::max(others, {}, &ClassTally::sample_size).sample_size();
  for (auto& [facts, modules, place] : groups) {
    if (!facts->has_verdict) continue;
    const bool is_defective = facts->is_critical_defective;
    if (counts.drawn == counts.sample_size() && !is_defective && facts->has_critical_mark) {
      counts.plan.stages.front().sample_size += modules;
      place.is_in_sample = true;
    }
    const bool is_drawn = counts.drawn < counts.sample_size();
    if (is_drawn) counts.drawn += modules;
    if (is_defective) counts.defectives += modules;
    if (is_defective || (is_drawn && is_inspected(*facts, counts.defect_class))) {
      counts.inspected += modules;
    } else if (is_drawn) {
      place.awaits_checklist = facts->has_open_checklist;
    }
  }
  return counts;
}

}  // namespace

int modules_to_order(const Lot& lot, int with_verdict) {
  int most = 0;
  for (const ClassPlan& planned : lot.plans) {
    for (std::size_t stage = 0; stage < planned.plan.stages.size(); ++stage) {
      if (const int end = planned.plan.modules_through(stage); end < with_verdict) most = std::max(most, end);
    }
  }
  return most;
}

LotCounts count_modules(const Lot& lot, std::vector<ModuleGroup>& groups, const WorkingTime& working_time) {
  LotCounts counts{.screening = lot.sorts_modules()};
  for (ModuleGroup& group : groups) {
    if (group.facts->is_critical_defective) group.place.counted_in = DefectClass::critical;
  }
  for (const ClassPlan& planned : lot.plans) {
    counts.classes.push_back(planned.defect_class == DefectClass::critical
                                 ? count_critical(planned, counts.classes, groups)
                                 : count_class(planned, groups));
  }
  int passed_on_retest = 0;
  int timed = 0;
  for (const auto& [facts, modules, place] : groups) {
    if (facts->is_good) counts.good_modules += modules;
    if (facts->is_defective) counts.defective_modules += modules;
    if (facts->passed_on_retest) passed_on_retest += modules;
    if (facts->was_timed) timed += modules;
    if (place.has_failed_beyond_sample) counts.failed_beyond_sample += modules;
    if (place.awaits_checklist) counts.checklists_open += modules;
    if (place.awaits_checklist && !facts->awaits_test) counts.checklists_to_answer += modules;
    if (counts.wants_retest(place, facts->awaits_test, facts->is_defective)) counts.retests_wanted += modules;
    for (const SocketYield& part : facts->sockets) add_yield(counts.sockets, part, modules);
  }
  if (lot.purpose == Purpose::production) {
    counts.production = {.passed = counts.good_modules,
                         .failed = counts.defective_modules,
                         .passed_on_retest = passed_on_retest,
                         .modules_per_hour = working_time.modules_per_hour(timed)};
  }
  return counts;
}

}  // namespace oledqc
