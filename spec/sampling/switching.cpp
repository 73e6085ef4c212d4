#include "spec/sampling/switching.hpp"

#include <utility>

#include <fmt/format.h>

#include "spec/sampling/tables.hpp"

namespace oledqc {
namespace {

constexpr int rejection_window = 5;
constexpr int lots_to_leave_tightened = 5;
constexpr int rejections_to_discontinue = 5;
constexpr int lots_to_reduce = 10;
constexpr int score_to_reduce = 30;

}  // namespace

int switching_points(const Plan& plan, std::size_t stage_index, int defectives) {
  if (plan.severity != Severity::normal || defectives > plan.stages.at(stage_index).ac.value_or(-1)) return 0;
  if (plan.sampling() == Sampling::twofold) return stage_index == 0 ? 3 : 0;
  if (plan.sampling() == Sampling::multiple) return stage_index < 3 ? 3 : 0;
  if (plan.stages.front().ac < 2) return 2;
  return defectives <= single_table_entry(plan.plan_letter, plan.aql.next_tighter(), Severity::normal).stage.ac ? 3 : 0;
}

void Switching::switch_to(Severity severity, Message reason) {
  ++switches_;
  severity_ = severity;
  reason_ = std::move(reason);
  lots_since_switch_.clear();
  score_ = 0;
}

int Switching::accepted_in_a_row() const {
  return static_cast<int>(std::find_if(lots_since_switch_.rbegin(), lots_since_switch_.rend(),
                                       [](const auto& inspected) { return !inspected.accepted; }) -
                          lots_since_switch_.rbegin());
}

int Switching::rejected_in_last(std::size_t lots) const {
  const auto first = lots_since_switch_.end() - static_cast<std::ptrdiff_t>(std::min(lots, lots_since_switch_.size()));
  return static_cast<int>(
      std::count_if(first, lots_since_switch_.end(), [](const auto& inspected) { return !inspected.accepted; }));
}

void Switching::add(const ClassResult& result) {
  if (!has_levels_and_switching(result.standard)) return;
  const bool ends_reduced = severity_ == Severity::reduced && (!result.accepted || result.in_gap);
  if (severity_ != Severity::reduced || ends_reduced) standard_ = result.standard;
  if (ends_reduced) {
    switch_to(Severity::normal, result.accepted ? Message("reduced_ended_in_gap", result.lot)
                                                : Message("reduced_ended_by_rejection", result.lot));
    return;
  }
  if (discontinued_ || (result.severity != severity_ && result.accepted)) return;
  lots_since_switch_.push_back(result);
  score_ = result.accepted && result.points != 0 ? score_ + result.points : 0;

  if (severity_ == Severity::normal && rejected_in_last(rejection_window) >= 2) {
    const auto earlier = std::find_if(lots_since_switch_.rbegin() + 1, lots_since_switch_.rend(),
                                      [](const auto& inspected) { return !inspected.accepted; });
    switch_to(Severity::tightened, Message("tightened_by_rejections", earlier->lot, result.lot));
  } else if (severity_ == Severity::tightened && accepted_in_a_row() >= lots_to_leave_tightened) {
    switch_to(Severity::normal, Message("tightened_ended", result.lot));
  } else if (severity_ == Severity::tightened &&
             rejected_in_last(lots_since_switch_.size()) >= rejections_to_discontinue) {
    switch_to(Severity::tightened, Message("discontinued_by_rejections", result.lot));
    discontinued_ = true;
  }
}

void Switching::approve_reduced(const std::string& by) {
  if (may_reduce()) switch_to(Severity::reduced, Message("reduced_approved", by));
}

bool Switching::may_reduce_by_agreement() const {
  return severity_ == Severity::normal && traits_of(standard_).may_waive_limit_numbers &&
         accepted_in_a_row() >= lots_to_reduce;
}

void Switching::agree_on_reduced(const std::string& by) {
  if (may_reduce_by_agreement()) switch_to(Severity::reduced, Message("reduced_agreed", by));
}

std::optional<int> Switching::score() const {
  if (severity_ != Severity::normal || scheme_of(standard_) != Scheme::international) return std::nullopt;
  return score_;
}

void Switching::restore_normal(const std::string& by) {
  if (severity_ == Severity::reduced) switch_to(Severity::normal, Message("normal_restored", by));
}

void Switching::resume(const std::string& by) {
  if (!std::exchange(discontinued_, false)) return;
  switch_to(Severity::tightened, Message("inspection_resumed", by));
}

Message Switching::change() const {
  return Message("inspection_is_now", discontinued_ ? "discontinued" : name_of(severity_), reason_);
}

Message Switching::obstacle_to_reduced() const {
  if (score()) return score_ >= score_to_reduce ? Message() : Message("reduced_needs_score", score_);
  const int accepted = accepted_in_a_row();
  if (accepted < lots_to_reduce) {
    return Message("reduced_needs_ten_lots", accepted);
  }
  std::int64_t units = 0;
  int defectives = 0;
  for (int back = 1; back <= accepted; ++back) {
    const ClassResult& inspected = lots_since_switch_[lots_since_switch_.size() - back];
    units += inspected.inspected;
    defectives += inspected.defectives;
    const std::optional<int> limit = limit_number(units, lots_since_switch_.back().aql);
    if (back < lots_to_reduce || !limit) continue;
    if (defectives <= *limit) return {};
    return Message("reduced_over_limit_number", *limit, units, defectives);
  }
  return Message("reduced_needs_more_modules", units);
}

std::vector<Message> Switching::outlook() const {
  if (discontinued_) return {Message("outlook_discontinued")};
  if (severity_ == Severity::reduced) {
    return {scheme_of(standard_) == Scheme::military ? Message("outlook_reduced")
                                                     : Message("outlook_reduced_without_gap")};
  }
  if (severity_ == Severity::tightened) {
    return {Message("outlook_leave_tightened", accepted_in_a_row()),
            Message("outlook_discontinue", rejected_in_last(lots_since_switch_.size()))};
  }
  const int lots_at_risk =
      rejected_in_last(lots_since_switch_.size()) == 0 ? 0 : rejection_window - 1 - accepted_in_a_row();
  return {lots_at_risk > 0 ? Message("outlook_one_more_rejection", lots_at_risk) : Message("outlook_two_rejections"),
          may_reduce() ? Message("outlook_may_reduce") : obstacle_to_reduced()};
}

}  // namespace oledqc
