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
};

/// A change of state that a lot brought about.
struct Switch {
  DefectClass defect_class;
  Message change;
};

/// MIL-STD-105E's switching rules for one class of one product, fed with its history in order.
class Switching {
 public:
  /// A lot that was opened under another severity than the present one counts only against the product.
  void add(const ClassResult& result);

  // These are people's decisions. Each does nothing in a state that it does not apply to.
  void approve_reduced(const std::string& by);
  void restore_normal(const std::string& by);
  void resume(const std::string& by);

  Severity severity() const { return severity_; }
  bool discontinued() const { return discontinued_; }
  bool may_reduce() const { return severity_ == Severity::normal && obstacle_to_reduced().empty(); }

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
  bool discontinued_ = false;
  Message reason_{"starts_on_normal"};
  int switches_ = 0;
  std::vector<ClassResult> lots_since_switch_;  ///< These are the lots since the last switch.
};

}  // namespace oledqc
