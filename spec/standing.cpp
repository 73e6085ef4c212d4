#include "spec/standing.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <unordered_map>

#include "spec/labels/identity.hpp"
#include "spec/retests.hpp"

namespace oledqc {
namespace {

/// A newer picture takes the place of an unanswered run only if the camera looked for the same kinds of mark again.
bool replaces(const Run& later, const Run& unanswered) {
  if (!later.counts() || later.result->incomplete) return false;
  const auto was_looked_for = [&](const std::string& code) {
    return std::ranges::count(later.result->by_camera, code) != 0;
  };
  // A run in doubt may also have dim pixels, and lines of a kind that the camera rejects but cannot vouch for.
  if (unanswered.result->doubt) return std::ranges::all_of(unanswered.result->by_camera, was_looked_for);
  return std::ranges::all_of(unanswered.result->defects, was_looked_for, &Defect::code);
}

bool has_critical_finding(const Lot& lot, const Run& run) {
  return std::ranges::any_of(run.result->defects,
                             [&](const Defect& defect) { return lot.class_of(defect) == DefectClass::critical; });
}

/// Answers questions about the runs of one module.
class History {
 public:
  History(const TestedModule& module, const std::vector<Run>& runs)
      : indices_(std::span(module.runs).subspan(module.replaced_runs)), runs_(runs) {}

  template <class Predicate>
  std::optional<std::size_t> first(const Predicate& holds) const {
    const auto found =
        std::ranges::find_if(indices_, [&](std::size_t index) { return std::invoke(holds, runs_[index]); });
    return found == indices_.end() ? std::nullopt : std::optional(*found);
  }

  /// A major defective counts in no other class, so nothing more needs to be known about it.
  bool is_major_defective() const {
    return first([](const Run& run) { return run.has_failed() && run.result->has_major_defect(); }).has_value();
  }

  bool is_critical_defective(const Lot& lot) const {
    return first([&](const Run& run) { return run.has_failed() && has_critical_finding(lot, run); }).has_value();
  }

  /// Finds the oldest unanswered run that no later one has replaced.
  std::optional<std::size_t> open_run() const {
    for (auto index = indices_.begin(); index != indices_.end(); ++index) {
      const auto replaces_it = [&](std::size_t later) { return replaces(runs_[later], runs_[*index]); };
      if (runs_[*index].is_unanswered() && std::none_of(index + 1, indices_.end(), replaces_it)) return *index;
    }
    return std::nullopt;
  }

  bool has_unconfirmed_mark() const {
    const auto open = open_run();
    return open && !runs_[*open].result->defects.empty();
  }

  /// Tells whether all the module's checks of that class are done.
  bool is_inspected(DefectClass defect_class) const {
    if (is_major_defective()) return true;
    const auto covers_class = [&](const Run& run) {
      // A critical defect may be of any kind.
      if (defect_class == DefectClass::critical)
        return run.counts() && run.result->awaiting.empty() && !run.result->incomplete;
      // A test that broke off after a minor finding may have missed a major defect.
      return run.counts() && std::ranges::count(run.result->awaiting, defect_class) == 0 &&
             !(run.result->incomplete && defect_class == DefectClass::major);
    };
    return !has_unconfirmed_mark() && first(covers_class);
  }

  bool is_fully_inspected() const {
    return std::ranges::all_of(defect_classes, [&](DefectClass defect_class) { return is_inspected(defect_class); });
  }

  /// Takes the most that any one run found, so that a retest does not count a defect again.
  int defect_count(DefectClass defect_class) const {
    std::ptrdiff_t most = 0;
    for (const std::size_t index : indices_) {
      if (!runs_[index].has_failed()) continue;
      most = std::max(most, std::ranges::count(runs_[index].result->defects, defect_class, &Defect::defect_class));
    }
    return static_cast<int>(most);
  }

  /// Returns null if none of its runs counts.
  const Run* latest_that_counts() const {
    const auto found =
        std::find_if(indices_.rbegin(), indices_.rend(), [&](std::size_t index) { return runs_[index].counts(); });
    return found == indices_.rend() ? nullptr : &runs_[*found];
  }

 private:
  std::span<const std::size_t> indices_;
  const std::vector<Run>& runs_;
};

/// Counts the runs up to the module's last failure, if the tests since then have replaced every failure.
std::size_t runs_before_retest(const TestedModule& module, const std::vector<Run>& runs) {
  const auto has_failed = [&](std::size_t index) { return runs[index].has_failed(); };
  const auto retests = std::find_if(module.runs.rbegin(), module.runs.rend(), has_failed).base();
  const auto stands = [&](std::size_t index) {
    return has_failed(index) && std::none_of(retests, module.runs.end(), [&](std::size_t later) {
             return retest_replaces(runs[later], runs[index]);
           });
  };
  return std::any_of(module.runs.begin(), retests, stands) ? 0 : retests - module.runs.begin();
}

/// Works out all that the module's own runs say. Its place in the sample comes later.
void weigh_runs(TestedModule& module, const std::vector<Run>& runs) {
  const History history(module, runs);
  const Run* latest = history.latest_that_counts();
  if (latest == nullptr) {
    module.standing = runs[module.runs.back()].voided ? Standing::voided : Standing::pending;
    if (module.standing == Standing::pending) module.awaits = Awaits::test;
    return;
  }
  module.open_run = history.open_run();
  if (!history.is_fully_inspected()) {
    const RunResult* open = module.open_run ? &*runs[*module.open_run].result : nullptr;
    module.awaits = open != nullptr && !open->wants_wiping() ? Awaits::checklist : Awaits::test;
    module.is_in_doubt = open != nullptr && open->doubt;
  }

  if (const auto failure = history.first(&Run::has_failed)) {
    module.deciding_run = failure;
    module.standing = latest->has_failed() ? Standing::failed : Standing::failed_before;
    if (!latest->has_failed()) module.failed_earlier = Message("failed_in_run", module.serial, runs[*failure].id);
  } else if (module.awaits) {
    module.deciding_run = module.open_run.value_or(latest - runs.data());
    module.standing = Standing::pending;
  } else {
    module.deciding_run = history.first([](const Run& run) { return run.counts() && run.result->awaiting.empty(); });
    module.standing = Standing::passed;
  }
  module.verdict = runs[module.deciding_run.value()].result->verdict;
}

/// Modules go by their first verdict, and not their first attempt: retesting an early bench error must not push a
/// defective out. A voided verdict holds the place of a defective, so that voiding its pass leaves its failure in the
/// sample. An import that was taken back holds no place.
std::vector<std::size_t> in_sample_order(const std::vector<TestedModule>& modules, const std::vector<Run>& runs) {
  std::vector<std::size_t> order;
  std::vector<std::size_t> places(modules.size());
  for (std::size_t index = 0; index < modules.size(); ++index) {
    const TestedModule& module = modules[index];
    if (!module.deciding_run) continue;
    order.push_back(index);
    const auto holds_place = [&](const Run& run) {
      return run.counts() || (run.voided && !run.voided->is_of_import && module.verdict == Verdict::fail);
    };
    places[index] = History(module, runs).first(holds_place).value();
  }
  std::ranges::sort(order, {}, [&](std::size_t index) { return places[index]; });
  return order;
}

/// A module whose checks are not done cannot speak for the lot, but what was found on it speaks against it.
void count_beyond_sample(ClassTally& counts, TestedModule& module, const History& history) {
  const bool has_worse = module.counted_in == DefectClass::critical ||
                         (counts.defect_class == DefectClass::minor && history.is_major_defective());
  const int defects = has_worse ? 0 : history.defect_count(counts.defect_class);
  if (defects != 0 || history.is_inspected(counts.defect_class)) ++counts.inspected_beyond;
  counts.defectives_beyond += counts.plan.aql.counts_defects() ? defects : std::min(defects, 1);
  module.has_failed_beyond_sample = module.has_failed_beyond_sample || defects != 0;
}

void note_open_checklist(TestedModule& module, const History& history) {
  const bool was_wiped = !history.latest_that_counts()->result->awaiting.empty();
  module.awaits_checklist = module.open_run || was_wiped;
}

/// The critical class has the largest of the other classes' samples, and its defectives count wherever they are.
/// So a camera's mark of that kind beyond the sample joins the sample, and must be answered.
ClassTally count_critical(const Lot& lot, const ClassPlan& planned, const std::vector<std::size_t>& sample_order,
                          const std::vector<Run>& runs, LotTally& so_far) {
  ClassTally counts{planned.defect_class, planned.plan};
  counts.plan.stages.front().sample_size = std::ranges::max(so_far.classes, {}, &ClassTally::sample_size).sample_size();
  for (const std::size_t index : sample_order) {
    TestedModule& module = so_far.modules[index];
    const History history(module, runs);
    const bool is_defective = module.counted_in == DefectClass::critical;
    if (counts.drawn == counts.sample_size() && !is_defective && module.open_run &&
        has_critical_finding(lot, runs[*module.open_run])) {
      ++counts.plan.stages.front().sample_size;
      module.is_in_sample = true;
    }
    const bool is_drawn = counts.drawn < counts.sample_size();
    counts.drawn += is_drawn ? 1 : 0;
    counts.defectives += is_defective ? 1 : 0;
    if (is_defective || (is_drawn && history.is_inspected(counts.defect_class))) {
      ++counts.inspected;
    } else if (is_drawn) {
      note_open_checklist(module, history);
    }
  }
  return counts;
}

/// It also notes in `modules` where each of them counts.
ClassTally count_class(const ClassPlan& planned, const std::vector<std::size_t>& sample_order,
                       const std::vector<Run>& runs, std::vector<TestedModule>& modules) {
  ClassTally counts{planned.defect_class, planned.plan};
  for (const std::size_t index : sample_order) {
    TestedModule& module = modules[index];
    const History history(module, runs);
    if (counts.drawn == counts.sample_size()) {
      count_beyond_sample(counts, module, history);
      continue;
    }
    ++counts.drawn;
    module.is_in_sample = true;
    if (!history.is_inspected(counts.defect_class)) {
      note_open_checklist(module, history);
      continue;
    }
    const int defects = module.counted_in ? 0 : history.defect_count(counts.defect_class);
    if (defects != 0) module.counted_in = counts.defect_class;
    counts.defectives += counts.plan.aql.counts_defects() ? defects : std::min(defects, 1);
    if (++counts.inspected == counts.sample_size() && counts.outcome() == LotStatus::open) ++counts.stage_index;
  }
  return counts;
}

/// A failure in an earlier lot is told before all else, since the module's verdict here would hide it.
void weigh_place(TestedModule& module, const EarlierFailures& earlier) {
  if (const auto lot = earlier.empty() ? earlier.end() : earlier.find(serial_key(module.serial));
      lot != earlier.end() && !module.is_defective()) {
    module.failed_earlier = Message("failed_in_lot", module.serial, lot->second);
    if (module.is_good()) module.standing = Standing::failed_before;
  }
  const bool holds_up_sample = module.is_in_sample && module.awaits;
  if ((module.standing == Standing::passed && !module.is_in_sample) ||
      (module.standing == Standing::failed && !module.counted_in && !holds_up_sample)) {
    module.standing = Standing::beyond_sample;
  }
}

}  // namespace

LotTally tally(const Lot& lot, const std::vector<Run>& runs, const EarlierFailures& earlier) {
  LotTally result{.screening = lot.sorts_modules(), .sockets = socket_yields(runs)};
  std::unordered_map<std::string, std::size_t> position;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const std::string& serial = runs[index].start.serial;
    const auto [entry, is_new] =
        position.try_emplace(lot.goes_by_spelling() ? serial : serial_key(serial), result.modules.size());
    if (is_new) result.modules.push_back({.serial = serial});
    result.modules[entry->second].runs.push_back(index);
  }
  for (TestedModule& module : result.modules) {
    if (lot.purpose == Purpose::production) module.replaced_runs = runs_before_retest(module, runs);
    weigh_runs(module, runs);
    if (!lot.critical.empty() && History(module, runs).is_critical_defective(lot))
      module.counted_in = DefectClass::critical;
  }

  const std::vector<std::size_t> sample_order = in_sample_order(result.modules, runs);
  for (const ClassPlan& planned : lot.plans) {
    result.classes.push_back(planned.defect_class == DefectClass::critical
                                 ? count_critical(lot, planned, sample_order, runs, result)
                                 : count_class(planned, sample_order, runs, result.modules));
  }
  for (TestedModule& module : result.modules) weigh_place(module, earlier);
  if (lot.purpose == Purpose::production) {
    result.production = {
        .passed = result.good_modules(),
        .failed = result.defective_modules(),
        .passed_on_retest = static_cast<int>(std::ranges::count_if(result.modules, &TestedModule::passed_on_retest)),
        .modules_per_hour = modules_per_hour(runs)};
  }
  return result;
}

std::vector<Run> as_counted_when_decided(const Lot& lot, std::vector<Run> runs) {
  if (!lot.keeps_unanswered_marks()) return runs;
  std::set<std::string> answered;
  for (const Run& run : runs) {
    if (run.counts() && run.result->awaiting.empty()) answered.insert(run.start.serial);
  }
  for (Run& run : runs) {
    if (run.is_unanswered() && !run.result->defects.empty() && answered.contains(run.start.serial))
      run.result->awaiting.clear();
  }
  return runs;
}

std::vector<Defect> sure_defects_of(const TestedModule& module, const std::vector<Run>& runs) {
  std::vector<Defect> defects;
  for (const std::size_t index : module.runs) {
    if (!runs[index].has_failed()) continue;
    std::ranges::copy_if(runs[index].result->defects, std::back_inserter(defects),
                         [&](const Defect& defect) { return std::ranges::count(defects, defect) == 0; });
  }
  return defects;
}

}  // namespace oledqc
