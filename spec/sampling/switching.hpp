#pragma once

#include "spec/results.hpp"
#include "spec/sampling/plan.hpp"

namespace oledqc {

/// What one class made of a lot on its first inspection.
struct ClassResult {
  std::string lot;
  Aql aql;
  Severity severity;
  bool accepted = false;
  bool in_gap = false;  ///< The lot was accepted on reduced inspection with more than Ac.
  int inspected = 0;
  int defectives = 0;
  Standard standard = Standard::mil_105e;
  int points = 0;  ///< The lot adds so many to the switching score. Without any it sets the score back to 0.
};

/// Gives what a lot on normal inspection earns for the switching score of ISO 2859-1. The plan has decided it at the
/// stage `stage_index`.
int switching_points(const Plan& plan, std::size_t stage_index, int defectives);

/// A change of state that a lot brought about.
struct Switch {
  DefectClass defect_class;
  Message change;
};

/// The switching rules for one class of one product, fed with its history in order. All standards share that history,
/// so that choosing another is no way out of tightened inspection. The latest lot's standard leads to reduced
/// inspection.
class Switching {
 public:
  /// A lot that was opened under another severity than the present one counts only against the product.
  void add(const ClassResult& result);

  // These are people's decisions. Each does nothing in a state that it does not apply to.
  void approve_reduced(const std::string& by);
  /// The supplier and the customer have agreed to do without the limit numbers.
  void agree_on_reduced(const std::string& by);
  void restore_normal(const std::string& by);
  void resume(const std::string& by);

  Severity severity() const { return severity_; }
  /// Reduced inspection holds only for lots of the scheme under which it was approved.
  bool holds_for(Standard standard) const {
    return severity_ != Severity::reduced || scheme_of(standard) == scheme_of(standard_);
  }
  Standard standard() const { return standard_; }
  /// Only normal inspection under ISO 2859-1 or GB/T 2828.1 has a switching score.
  std::optional<int> score() const;
  bool discontinued() const { return discontinued_; }
  bool may_reduce() const { return severity_ == Severity::normal && obstacle_to_reduced().empty(); }
  bool may_reduce_by_agreement() const;

  /// Counts the changes of state so far, so that a caller can tell whether a lot brought one about.
  int switches() const { return switches_; }
  /// Says what the state has become, and why.
  Message change() const;
  /// Says in a sentence why the state is what it is.
  const Message& reason() const { return reason_; }

  /// Says what would change the state, in a sentence each.
  std::vector<Message> outlook() const;

 private:
  void switch_to(Severity severity, Message reason);
  Message obstacle_to_reduced() const;
  int accepted_in_a_row() const;
  int rejected_in_last(std::size_t lots) const;

  Severity severity_ = Severity::normal;
  Standard standard_ = Standard::mil_105e;
  int score_ = 0;
  bool discontinued_ = false;
  Message reason_{"starts_on_normal"};
  int switches_ = 0;
  std::vector<ClassResult> lots_since_switch_;  ///< These are the lots since the last switch.
};

}  // namespace oledqc
