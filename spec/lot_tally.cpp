#include <algorithm>

#include "spec/standing.hpp"

// What a lot's counts come to. standing.cpp makes the counts.

namespace oledqc {
namespace {

Message reason_of(const ClassTally& counts) {
  const char* name = counts.defect_class == DefectClass::major ? "Major" : "Minor";
  const Message count = counts.plan.aql.counts_defects()
                            ? Message("class_defect_count", name, counts.defectives, counts.inspected)
                            : Message("class_count", name, counts.defectives, counts.inspected);
  if (counts.outcome() == LotStatus::rejected) return Message("class_rejects", count, counts.stage().re);
  if (!counts.in_gap()) return Message("class_accepts", count, counts.stage().ac.value());
  return Message("class_accepts_in_gap", count);
}

}  // namespace

LotStatus ClassTally::outcome() const {
  if (defectives >= stage().re) return LotStatus::rejected;
  const bool accepts = stage_index + 1 == plan.stages.size() || defectives <= stage().ac.value_or(-1);
  return inspected >= sample_size() && accepts ? LotStatus::accepted : LotStatus::open;
}

bool ClassTally::in_gap() const { return outcome() == LotStatus::accepted && defectives > stage().ac; }

const TestedModule* LotTally::find(const std::string& serial) const {
  const auto found = std::ranges::find(modules, serial, &TestedModule::serial);
  return found == modules.end() ? nullptr : &*found;
}

int LotTally::good_modules() const { return static_cast<int>(std::ranges::count_if(modules, &TestedModule::is_good)); }

int LotTally::defective_modules() const {
  return static_cast<int>(std::ranges::count_if(modules, &TestedModule::is_defective));
}

int LotTally::modules_wanted() const {
  int wanted = 0;
  for (const ClassTally& counts : classes) wanted = std::max(wanted, counts.sample_size() - counts.drawn);
  return wanted;
}

int LotTally::checklists_open() const {
  return static_cast<int>(std::ranges::count_if(modules, &TestedModule::awaits_checklist));
}

std::vector<std::string> LotTally::modules_to_retest() const {
  std::vector<std::string> serials;
  // A screening only sorts, so a module that has failed needs no further test.
  for (const TestedModule& module : modules) {
    if (module.is_in_sample && module.awaits == Awaits::test && !(screening && module.is_defective()))
      serials.push_back(module.serial);
  }
  return serials;
}

LotStatus LotTally::outcome() const {
  if (screening) return modules_wanted() + checklists_open() == 0 ? LotStatus::screened : LotStatus::open;
  for (const LotStatus status : {LotStatus::rejected, LotStatus::open}) {
    if (std::ranges::count(classes, status, &ClassTally::outcome) != 0) return status;
  }
  return LotStatus::accepted;
}

std::vector<Message> LotTally::reasons() const {
  const LotStatus status = outcome();
  std::vector<Message> reasons;
  if (status == LotStatus::open) {
    if (modules_wanted() != 0) reasons.push_back(Message("modules_to_inspect", modules_wanted()));
    // A module that was wiped keeps its checklist open, but what it needs is a new picture.
    const auto to_answer = std::ranges::count_if(
        modules, [](const TestedModule& module) { return module.awaits_checklist && module.awaits != Awaits::test; });
    if (to_answer != 0) reasons.push_back(Message("checklists_to_answer", to_answer));
    if (retests_wanted() != 0) reasons.push_back(Message("retests_to_do", retests_wanted()));
    return reasons;
  }
  if (screening) return {Message("screening_done", good_modules(), defective_modules())};
  for (const ClassTally& counts : classes) {
    if (counts.outcome() == status) reasons.push_back(reason_of(counts));
  }
  return reasons;
}

}  // namespace oledqc
