#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/names.hpp"
#include "base/quantity.hpp"

namespace oledqc {

/// Only `pass` and `fail` say anything about the module.
enum class Verdict { pass, fail, error, interrupted };
constexpr auto words(Verdict) { return std::array{"pass", "fail", "error", "interrupted"}; }

enum class DefectClass { major, minor };
constexpr auto words(DefectClass) { return std::array{"major", "minor"}; }
inline constexpr std::array defect_classes{DefectClass::major, DefectClass::minor};

/// What an inspector enters when nothing is wrong.
inline constexpr const char* all_fine = "ok";

/// The defects that the bench finds. Those of the pattern check and the readings are all major.
namespace codes {
inline constexpr const char* no_display = "no_display";
inline constexpr const char* wrong_display = "wrong_display";
inline constexpr const char* pixel_short = "pixel_short";
inline constexpr const char* missing_line = "missing_line";
inline constexpr const char* darker_pixel = "darker_pixel";
inline constexpr const char* un_uniform = "un_uniform";
inline constexpr const char* current = "current";
inline constexpr const char* luminance = "luminance";
inline constexpr const char* colour = "colour";
inline constexpr const char* interface = "interface";
inline constexpr std::array of_the_bench{no_display, wrong_display, pixel_short, missing_line, darker_pixel,
                                         un_uniform, current,       luminance,   colour,       interface};

// The camera finds these, where the profile lists them among its cosmetic codes.
inline constexpr const char* spot = "spot";
inline constexpr const char* scratch = "scratch";
inline constexpr const char* bubble = "bubble";
inline constexpr const char* chip = "chip";
inline constexpr const char* crack = "crack";
}  // namespace codes

/// A rectangle of display pixels.
struct Area {
  int column = 0;
  int row = 0;
  int columns = 1;
  int rows = 1;
  bool operator==(const Area&) const = default;
};

/// A cosmetic mark, in mm. It has a diameter, or a width and a length, or no known size. A chip's width is across its
/// edge.
struct MarkSize {
  std::optional<double> x, y;  ///< Its middle, from the active area's top left corner.
  std::optional<double> diameter, width, length;
  std::optional<double> edge_length;
  std::string zone;           ///< A, B or C; empty if unknown.
  std::optional<int> number;  ///< The camera's marks have one.
  bool near_limit = false;    ///< Within the measuring error of one.

  bool is_known() const { return diameter || width; }
  double phi() const { return diameter ? *diameter : (width.value() + length.value()) / 2; }
  bool operator==(const MarkSize&) const = default;
};

struct Defect {
  std::string code;
  std::string detail;  ///< For a person: what was seen.
  std::optional<int> row;
  std::optional<int> column;
  std::optional<Area> area;  ///< What to mark in the picture.
  DefectClass defect_class = DefectClass::major;
  bool by_eye = false;
  MarkSize size;
  std::string set_aside;  ///< Why a mark of the camera's is not judged.
  bool operator==(const Defect&) const = default;
};

/// "missing_line, row 16: at 3 % of normal brightness"
std::string describe(const Defect& defect);

/// ", row 3, column 5", or as much of that as the defect has.
std::string place_of(const Defect& defect);

struct Measurement {
  std::string name;
  double value = 0;
  std::string unit;
  std::optional<double> min;
  std::optional<double> max;
  bool over_range = false;  ///< `value` is the instrument's full scale, and the truth is higher.

  template <class Q>
  static Measurement of(std::string name, Q reading, const Limits<Q>& limits = {}) {
    const auto plain = [](std::optional<Q> limit) { return limit ? std::optional(in_its_unit(*limit)) : std::nullopt; };
    return {std::move(name), in_its_unit(reading), symbol_of(Q::unit), plain(limits.min), plain(limits.max)};
  }

  /// False for a reading that is not a number or over range, whatever the limits.
  bool within_limits() const;
  std::string value_text() const;
  std::string limits_text() const;  ///< "at most 15 mA", or "no limit".
  bool operator==(const Measurement&) const = default;
};

/// Null if there is none of that name.
const Measurement* find_reading(const std::vector<Measurement>& readings, const std::string& name);

/// The defect that a reading outside its limits is.
Defect defect_of(const Measurement& reading);

/// What one test of one module found.
struct RunResult {
  Verdict verdict = Verdict::error;
  std::string reason;  ///< With `error`: what to fix.
  std::vector<Defect> defects;
  std::vector<Measurement> measurements;
  std::vector<Measurement> conditions;    ///< Not of the module: the supply voltages and the room.
  std::vector<std::string> not_measured;  ///< Checks for which the bench has no instrument.
  double bench_ms = 0;
  double analysis_ms = 0;
  int usb_round_trips = 0;

  std::vector<Defect> marks;           ///< Those that do not count against the module.
  std::vector<std::string> by_camera;  ///< Cosmetic codes that the camera has settled.
  std::vector<std::string> checklist;  ///< Those that are for the eye.
  std::vector<DefectClass> awaiting;   ///< Classes in which the module cannot count until the checklist is answered.
  std::string cosmetic_note;

  /// A sentence for each condition outside the datasheet's range. They do not change the verdict.
  std::vector<std::string> warnings() const;
};

}  // namespace oledqc
