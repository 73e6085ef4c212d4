#include "spec/studies/study.hpp"

#include <random>
#include <set>

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "spec/labels/identity.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

constexpr std::size_t most_modules = 200;
constexpr std::size_t most_appraisers = 10;

void require(bool holds, const Message& otherwise) {
  if (!holds) throw InputError(otherwise);
}

void check_known_modules(const Study& study) {
  for (const StudyModule& module : study.modules) {
    require(!module.known.empty(), Message("module_state_unknown"));
    if (!module.is_good()) study.product.class_of(module.known);
  }
  const auto good = std::ranges::count_if(study.modules, &StudyModule::is_good);
  require(good > 0 && good < std::ssize(study.modules), Message("good_and_bad_wanted"));
}

}  // namespace

bool Study::has_module(const std::string& serial) const {
  return std::ranges::any_of(
      modules, [&](const StudyModule& module) { return serial_key(module.serial) == serial_key(serial); });
}

const StudyModule& Study::module(const std::string& serial) const {
  // An earlier release may have enrolled two spellings of one serial as two modules.
  auto found = std::ranges::find(modules, trimmed(serial), &StudyModule::serial);
  if (found == modules.end())
    found = std::ranges::find(modules, serial_key(serial),
                              [](const StudyModule& module) { return serial_key(module.serial); });
  if (found != modules.end()) return *found;
  throw InputError(Message("not_in_study", in_quotes(serial), in_quotes(name)));
}

Study checked_study(Study study) {
  study.name = checked_label(study.name, "study's name");
  require(!study.modules.empty() && study.modules.size() <= most_modules, Message("study_module_count"));
  std::set<std::string> serials;
  std::set<std::string> names;
  for (StudyModule& module : study.modules) {
    module.serial = serial_in(module.serial);
    require(serials.insert(serial_key(module.serial)).second,
            Message("given_twice", "serial", in_quotes(module.serial)));
  }
  for (std::string& name : study.appraisers) {
    name = checked_label(name, "appraiser");
    require(names.insert(name).second, Message("given_twice", "appraiser", in_quotes(name)));
  }
  if (study.has_appraisers()) {
    require(!names.empty() && names.size() <= most_appraisers, Message("study_appraiser_count"));
    require(study.trials >= 1 && study.trials <= 10, Message("study_trial_count"));
  } else {
    require(names.empty(), Message("appraisers_not_wanted"));
    study.trials = 1;
  }
  if (study.kind == StudyKind::gauge) {
    require(serials.size() >= 2 && names.size() >= 2 && study.trials >= 2, Message("gauge_study_too_small"));
  }
  if (study.kind == StudyKind::agreement || study.kind == StudyKind::reference) check_known_modules(study);
  if (study.kind == StudyKind::reliability) {
    for (const std::string& code : study.test().ignored) study.product.class_of(code);
  } else {
    require(study.test_id.empty(), Message("test_not_wanted"));
  }
  return study;
}

Study with_modules(Study study, const std::vector<std::string>& typed) {
  require(study.kind != StudyKind::reference, Message("reference_is_no_study"));
  for (const std::string& text : typed) {
    const std::size_t equals = study.kind == StudyKind::agreement ? text.rfind('=') : std::string::npos;
    const std::string known = equals == std::string::npos ? "" : lower_case(trimmed(text.substr(equals + 1)));
    study.modules.push_back({text.substr(0, equals), defect_code(known, study.product)});
  }
  return checked_study(study);
}

std::string StudyRecord::now() const {
  return study.simulated && !events.empty() ? std::max(utc_now(), events.back().signature.at) : utc_now();
}

std::vector<Run> StudyRecord::runs_of(const std::string& serial) const {
  std::vector<Run> of_module;
  std::ranges::copy_if(runs, std::back_inserter(of_module),
                       [&](const Run& run) { return run.counts() && run.start.serial == serial; });
  return of_module;
}

std::vector<StudyStep> appraisals_left(const StudyRecord& record) {
  const Study& study = record.study;
  std::map<std::pair<std::string, std::string>, int> done;
  for (const Run& run : record.runs) done[{run.start.serial, run.start.started.by}] += run.counts() ? 1 : 0;
  // Shuffled by the generator's raw output, which every build of the program agrees on.
  std::mt19937 random(static_cast<unsigned>(seconds_since_1970(study.opened.at)));
  std::vector<StudyModule> order = study.modules;
  std::vector<StudyStep> left;
  for (int trial = 0; trial < study.trials; ++trial) {
    for (const std::string& appraiser : study.appraisers) {
      for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random() % i]);
      for (const StudyModule& module : order) {
        if (done[{module.serial, appraiser}] <= trial) left.push_back({module.serial, appraiser});
      }
    }
  }
  return left;
}

}  // namespace oledqc
