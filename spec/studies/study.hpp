#pragma once

#include "spec/lot.hpp"

// A study tests chosen modules again and again. Its runs belong to no lot, so they count in no sample and no yield.
namespace oledqc {

enum class StudyKind { gauge, agreement, reliability, lifetime, contrast, reference };
constexpr auto words(StudyKind) {
  return std::array{"gauge", "agreement", "reliability", "lifetime", "contrast", "reference"};
}

inline constexpr const char* known_good = "good";

struct StudyModule {
  std::string serial;
  std::string known;  ///< It is `known_good` or its defect's code, in an agreement study or a reference pair.

  bool is_good() const { return known == known_good; }
};

struct Study {
  std::int64_t id = 0;
  std::string name;
  StudyKind kind = StudyKind::gauge;
  Product product;
  bool simulated = false;
  Signature opened;
  std::vector<StudyModule> modules;
  std::vector<std::string> appraisers;
  int trials = 1;
  std::string test_id;
  std::optional<Ruling>
      cancelled;  ///< A cancelled study takes no readings. A cancelled reference pair is not in force.

  bool has_appraisers() const { return kind == StudyKind::gauge || kind == StudyKind::agreement; }
  const ReliabilityTest& test() const { return product.endurance.test(test_id); }

  bool has_module(const std::string& serial) const;
  /// Takes any spelling of the serial. Throws InputError if it is not enrolled.
  const StudyModule& module(const std::string& serial) const;
};

/// Returns the study with its labels trimmed. Throws InputError if it could never give a result.
Study checked_study(Study study);

/// Does the same, after enrolling modules as they are typed: "A17", or in an agreement study "A17=good", "A18=spot".
Study with_modules(Study study, const std::vector<std::string>& typed);

enum class StudyEventKind {
  loaded,        ///< The module went into the chamber.
  racked,        ///< It went into the chamber, with power that is not the station's.
  unloaded,      ///< It came out, and its recovery began.
  powered,       ///< A drive began. `seconds` is the exposure to be reached.
  driven,        ///< It was driven for `seconds` more.
  stopped,       ///< The drive ended, on purpose or by a fault that `detail` names.
  gap,           ///< It had been without power for `seconds`.
  over_current,  ///< The module's power was cut.
  waited,        ///< Simulated time was skipped.
  check_passed,
  check_failed,
  cancelled  ///< `detail` is the reason.
};
constexpr auto words(StudyEventKind) {
  return std::array{"loaded", "racked",       "unloaded", "powered",      "driven",       "stopped",
                    "gap",    "over_current", "waited",   "check_passed", "check_failed", "cancelled"};
}

struct StudyEvent {
  StudyEventKind what;
  Signature signature;
  std::string serial;
  std::string bench;
  double seconds = 0;
  Message detail;
};

/// All that is on record of a study, oldest first.
struct StudyRecord {
  Study study;
  std::vector<Run> runs;
  std::vector<StudyEvent> events;

  /// Gives the present moment. A simulated study's calendar may have run ahead.
  std::string now() const;

  /// Lists the runs that say something about the module.
  std::vector<Run> runs_of(const std::string& serial) const;
};

struct StudyStep {
  std::string serial;
  std::string appraiser;  ///< It is empty if anyone may do it.
};

/// Lists what a gauge or agreement study still wants, in order. Each trial of each appraiser has its own random order.
std::vector<StudyStep> appraisals_left(const StudyRecord& record);

}  // namespace oledqc
