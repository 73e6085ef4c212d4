#include <algorithm>

#include "spec/lot_counts.hpp"
#include "spec/sampling/risk.hpp"

// What a lot's counts come to. lot_counts.cpp makes the counts.

namespace oledqc {
namespace {

constexpr double least_credible_chance = 0.05;

const char* title_of(DefectClass defect_class) {
  return std::array{"Major", "Minor", "Critical"}.at(static_cast<std::size_t>(defect_class));
}

Message reason_of(const ClassTally& counts) {
  const char* name = title_of(counts.defect_class);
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

double ClassTally::chance_of_all_found() const {
  return chance_at_aql(plan.aql, defectives + defectives_beyond, inspected + inspected_beyond);
}

bool ClassTally::is_contradicted() const {
  return outcome() == LotStatus::accepted && defectives_beyond != 0 && chance_of_all_found() < least_credible_chance;
}

bool is_taken_out(const Lot& lot, const LotCounts& counts, bool is_defective, bool is_in_doubt) {
  return lot.status == LotStatus::accepted ? is_defective || is_in_doubt
                                           : is_defective && counts.failed_beyond_sample != 0;
}

bool LotCounts::is_contradicted() const {
  return outcome() == LotStatus::accepted && std::ranges::any_of(classes, &ClassTally::is_contradicted);
}

std::vector<Message> LotCounts::beyond_sample_notes() const {
  constexpr double least_shown_percent = 0.1;
  std::vector<Message> notes;
  for (const ClassTally& counts : classes) {
    if (counts.defectives_beyond == 0) continue;
    notes.push_back(Message("class_beyond_sample", title_of(counts.defect_class), counts.defectives_beyond,
                            counts.inspected_beyond));
    if (!counts.is_contradicted()) continue;
    const double percent = 100 * counts.chance_of_all_found();
    notes.push_back(Message("class_is_contradicted", counts.defectives + counts.defectives_beyond,
                            counts.inspected + counts.inspected_beyond,
                            percent < least_shown_percent ? "< 0.1" : with_decimals(percent, 1)));
  }
  return notes;
}

int LotCounts::modules_wanted() const {
  int wanted = 0;
  for (const ClassTally& counts : classes) wanted = std::max(wanted, counts.sample_size() - counts.drawn);
  return wanted;
}

LotStatus LotCounts::outcome() const {
  if (screening) return modules_wanted() + checklists_open == 0 ? LotStatus::screened : LotStatus::open;
  for (const LotStatus status : {LotStatus::rejected, LotStatus::open}) {
    if (std::ranges::count(classes, status, &ClassTally::outcome) != 0) return status;
  }
  return LotStatus::accepted;
}

std::vector<Message> LotCounts::reasons() const {
  const LotStatus status = outcome();
  std::vector<Message> reasons;
  if (status == LotStatus::open) {
    if (modules_wanted() != 0) reasons.push_back(Message("modules_to_inspect", modules_wanted()));
    if (checklists_to_answer != 0) reasons.push_back(Message("checklists_to_answer", checklists_to_answer));
    if (retests_wanted != 0) reasons.push_back(Message("retests_to_do", retests_wanted));
    return reasons;
  }
  if (screening) return {Message("screening_done", good_modules, defective_modules)};
  for (const ClassTally& counts : classes) {
    if (counts.outcome() == status) reasons.push_back(reason_of(counts));
  }
  return reasons;
}

std::vector<Message> reasons_for(const Lot& lot, const LotCounts& counts) {
  if (lot.status == LotStatus::cancelled)
    return {Message("lot_was_cancelled", lot.ruling->signature.by, lot.ruling->reason)};
  std::vector<Message> reasons;
  if (lot.ruling && lot.status == LotStatus::rejected)
    reasons.push_back(Message("lot_rejected_by", lot.ruling->signature.by, lot.ruling->reason));
  if (lot.ruling && lot.status == LotStatus::accepted)
    reasons.push_back(Message("lot_accepted_despite", lot.ruling->signature.by, lot.ruling->reason));
  if (lot.ruling && lot.status == LotStatus::screened) {
    reasons.push_back(Message("lot_closed_short", lot.ruling->signature.by,
                              counts.good_modules + counts.defective_modules, lot.size, lot.ruling->reason));
  }
  if (!lot.closed || counts.outcome() != LotStatus::open || !lot.ruling)
    std::ranges::move(counts.reasons(), std::back_inserter(reasons));
  std::ranges::move(counts.beyond_sample_notes(), std::back_inserter(reasons));
  if (!lot.closed && counts.is_contradicted()) reasons.push_back(Message("person_must_decide"));
  return reasons;
}

}  // namespace oledqc
