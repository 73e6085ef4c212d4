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

}  // namespace

std::vector<TestedModule> weigh_modules(const Lot& lot, const std::vector<Run>& runs) {
  std::vector<TestedModule> modules;
  modules.reserve(runs.size());
  std::unordered_map<std::string, std::size_t> position;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const std::string& serial = runs[index].start.serial;
    const auto [entry, is_new] =
        position.try_emplace(lot.goes_by_spelling() ? serial : serial_key(serial), modules.size());
    if (is_new) modules.push_back({.serial = serial});
    modules[entry->second].runs.push_back(index);
  }
  for (TestedModule& module : modules) {
    if (lot.purpose == Purpose::production) module.replaced_runs = runs_before_retest(module, runs);
    weigh_runs(module, runs);
  }
  return modules;
}

ModuleFacts facts_of(const Lot& lot, const TestedModule& module, const std::vector<Run>& runs) {
  const History history(module, runs);
  const Run* latest = history.latest_that_counts();
  ModuleFacts facts{.has_verdict = latest != nullptr,
                    .is_good = module.is_good(),
                    .is_defective = module.is_defective(),
                    .passed_on_retest = module.passed_on_retest(),
                    .is_in_doubt = module.is_in_doubt,
                    .awaits_test = module.awaits == Awaits::test,
                    .awaits_checklist = module.awaits == Awaits::checklist,
                    .has_open_checklist = module.open_run || (latest != nullptr && !latest->result->awaiting.empty()),
                    .is_major_defective = history.is_major_defective(),
                    .is_critical_defective = !lot.critical.empty() && history.is_critical_defective(lot),
                    .has_critical_mark = module.open_run && has_critical_finding(lot, runs[*module.open_run])};
  for (std::size_t number = 0; number < facts.defects.size(); ++number) {
    facts.is_inspected.at(number) = history.is_inspected(static_cast<DefectClass>(number));
    facts.defects.at(number) = history.defect_count(static_cast<DefectClass>(number));
  }
  bool is_judged = false;
  for (const std::size_t index : module.runs) {
    const Run& run = runs[index];
    if (!run.result) facts.is_under_way = true;
    if (run.counts() && WorkingTime::is_timed(run)) facts.was_timed = true;
    const std::optional<SocketYield> part = is_judged ? std::nullopt : yield_of(run);
    if (part) add_yield(facts.sockets, *part);
    if (part && run.counts()) is_judged = true;
  }
  return facts;
}

/// Modules go by their first verdict, and not their first attempt: retesting an early bench error must not push a
/// defective out. A voided verdict holds the place of a defective, so that voiding its pass leaves its failure in the
/// sample. An import that was taken back holds no place.
std::optional<std::size_t> placing_run(const TestedModule& module, const std::vector<Run>& runs) {
  if (!module.deciding_run) return std::nullopt;
  return History(module, runs).first([&](const Run& run) {
    return run.counts() || (run.voided && !run.voided->is_of_import && module.verdict == Verdict::fail);
  });
}

/// A failure in an earlier lot is told before all else, since the module's verdict here would hide it.
void give_place(TestedModule& module, const SamplePlace& place, const EarlierFailures& earlier) {
  module.place = place;
  if (const auto lot = earlier.empty() ? earlier.end() : earlier.find(serial_key(module.serial));
      lot != earlier.end() && !module.is_defective()) {
    module.failed_earlier = Message("failed_in_lot", module.serial, lot->second);
    if (module.is_good()) module.standing = Standing::failed_before;
  }
  const bool holds_up_sample = place.is_in_sample && module.awaits;
  if ((module.standing == Standing::passed && !place.is_in_sample) ||
      (module.standing == Standing::failed && !place.counted_in && !holds_up_sample)) {
    module.standing = Standing::beyond_sample;
  }
}

LotTally tally(const Lot& lot, const std::vector<Run>& runs, const EarlierFailures& earlier) {
  std::vector<TestedModule> modules = weigh_modules(lot, runs);
  std::vector<std::pair<std::size_t, TestedModule*>> in_order;
  in_order.reserve(modules.size());
  for (TestedModule& module : modules) in_order.emplace_back(placing_run(module, runs).value_or(runs.size()), &module);
  std::ranges::sort(in_order);
  std::set<ModuleFacts> kinds;
  std::vector<ModuleGroup> groups;
  groups.reserve(modules.size());
  for (const auto& [run, module] : in_order) groups.push_back({&*kinds.insert(facts_of(lot, *module, runs)).first});
  WorkingTime working_time;
  for (std::size_t i = 0; lot.purpose == Purpose::production && i < runs.size(); ++i) working_time.add(runs[i]);
  LotCounts counts = count_modules(lot, groups, working_time);
  for (std::size_t i = 0; i < groups.size(); ++i) give_place(*in_order[i].second, groups[i].place, earlier);
  return {std::move(counts), std::move(modules)};
}

const TestedModule* LotTally::find(const std::string& serial) const {
  auto found = std::ranges::find(modules, serial, &TestedModule::serial);
  if (found == modules.end())
    found = std::ranges::find(modules, serial_key(serial),
                              [](const TestedModule& module) { return serial_key(module.serial); });
  return found == modules.end() ? nullptr : &*found;
}

std::vector<std::string> LotTally::modules_to_retest() const {
  std::vector<std::string> serials;
  for (const TestedModule& module : modules) {
    if (wants_retest(module.place, module.awaits == Awaits::test, module.is_defective()))
      serials.push_back(module.serial);
  }
  return serials;
}

std::vector<std::string> serials_to_take_out(const Lot& lot, const LotTally& tally) {
  std::vector<std::string> serials;
  for (const TestedModule& module : tally.modules) {
    if (is_taken_out(lot, tally, module.is_defective(), module.is_in_doubt)) serials.push_back(module.serial);
  }
  return serials;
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
