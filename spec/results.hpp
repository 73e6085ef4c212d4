#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "base/names.hpp"
#include "base/quantity.hpp"

namespace oledqc {

/// Only `pass` and `fail` say anything about the module.
enum class Verdict { pass, fail, error, interrupted };
constexpr auto words(Verdict) { return std::array{"pass", "fail", "error", "interrupted"}; }

/// Only an order's terms make a defect critical; see `Lot::class_of`.
enum class DefectClass { major, minor, critical };
constexpr auto words(DefectClass) { return std::array{"major", "minor", "critical"}; }
/// Every lot has these classes, and each of them has an AQL and a switching state.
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

/// A sheet says that the module failed, and names no defect. It is major, unless the sheet gives its class.
inline constexpr const char* unspecified = "unspecified";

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
  std::optional<double> x, y;  ///< The mark's middle is measured from the active area's top left corner.
  std::optional<double> diameter, width, length;
  std::optional<double> edge_length;
  std::string zone;           ///< It is A, B or C, or empty if unknown.
  std::optional<int> number;  ///< Only the camera's marks are numbered.
  bool near_limit = false;    ///< Its size is within the measuring error of a limit.

  bool is_known() const { return diameter || width; }
  double phi() const { return diameter ? *diameter : (width.value() + length.value()) / 2; }
  bool operator==(const MarkSize&) const = default;
};

struct Defect {
  std::string code;
  Message detail;  ///< This tells a person what was seen.
  std::optional<int> row;
  std::optional<int> column;
  std::optional<Area> area;  ///< This part of the picture is marked.
  DefectClass defect_class = DefectClass::major;
  bool by_eye = false;
  MarkSize size;
  Message set_aside;  ///< The inspector's reason why a camera's mark is not judged.
  bool operator==(const Defect&) const = default;
};

/// Describes it in English, like "missing_line, row 16: at 3 % of normal brightness".
std::string describe(const Defect& defect);

/// Gives ", row 3, column 5", or as much of that as the defect has.
std::string place_of(const Defect& defect);

/// What a limit rests on: a source that the profile names, an assumption, or a golden sample that a person adopted.
enum class LimitBasis { source, assumed, golden };
constexpr auto words(LimitBasis) { return std::array{"source", "assumed", "golden"}; }

/// One reading, with the limits that held when it was taken. spec/measurements.hpp declares what can be measured.
struct Measurement {
  std::string name;
  double value = 0;
  std::string unit;
  std::optional<double> min;
  std::optional<double> max;
  bool over_range = false;          ///< `value` is the instrument's full scale, and the truth is higher.
  std::optional<LimitBasis> basis;  ///< It is empty without a limit, or if the profile says nothing of the limit.

  /// It is false for a reading that is not a number or is over range, whatever the limits.
  bool within_limits() const;
  Message value_text() const;
  /// Gives words like "at most 15 mA", "at most 35 mA (assumed)" or "no limit".
  Message limits_text() const;
  bool operator==(const Measurement&) const = default;
};

/// Returns null if there is no reading of that name.
const Measurement* find_reading(const std::vector<Measurement>& readings, const std::string& name);

/// Why the camera's findings of a run do not count yet. spec/cosmetic/second_look.hpp has the rule.
enum class CameraDoubt {
  dust,        ///< They may be dust. The glass is to be wiped, and tested again.
  optics,      ///< They may be dust, and the modules before had them too. The bench's optics are to be cleaned as well.
  recurring,   ///< They stayed after wiping, and the modules before had them too. An inspector decides.
  dusty_bench  ///< Every look found new ones. An inspector decides.
};
constexpr auto words(CameraDoubt) { return std::array{"dust", "optics", "recurring", "dusty_bench"}; }

/// Tells the operator what to do about it.
Message advice_on(CameraDoubt doubt);

/// What one test of one module found.
struct RunResult {
  Verdict verdict = Verdict::error;  ///< Only spec/verdict.hpp sets it.
  Message reason;                    ///< This says what to mend, if the bench was at fault.
  std::vector<Defect> defects;
  std::vector<Measurement> measurements;
  std::vector<Measurement> conditions;    ///< These are of the supplies and the room, and not of the module.
  std::vector<std::string> not_measured;  ///< The bench has no instrument for these checks.
  double bench_ms = 0;
  double analysis_ms = 0;
  int usb_round_trips = 0;
  std::vector<Defect> marks;           ///< These marks do not count against the module.
  std::vector<std::string> by_camera;  ///< The camera has looked for these cosmetic codes.
  std::vector<std::string> checklist;  ///< The inspector must look for these cosmetic codes.
  std::vector<DefectClass> awaiting;   ///< The module cannot count in these classes until the checklist is answered.
  Message cosmetic_note;
  /// The test broke off, or some of it cannot be trusted. Its defects stand, but the module may have more.
  bool incomplete = false;
  /// These say how near the panel came to the pattern check's limits. None of them makes a defect.
  std::vector<Measurement> margins;
  std::optional<CameraDoubt> doubt;  ///< While it is set, the checklist is open, and no defect of this run counts.

  bool wants_wiping() const { return doubt == CameraDoubt::dust || doubt == CameraDoubt::optics; }
  bool has_defect(std::string_view code) const;
  /// A critical defect is a major one too.
  bool has_major_defect() const;
  /// Gives a sentence for each condition outside the datasheet's range. They do not change the verdict.
  std::vector<Message> warnings() const;
};

}  // namespace oledqc
