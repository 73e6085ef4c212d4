#include "patterns/photo/photo_judge.hpp"

#include <chrono>

#include "patterns/photo/sure_defects.hpp"
#include "patterns/registration/refine.hpp"
#include "spec/verdict.hpp"

namespace oledqc {
namespace {

/// A photograph misreads pixels mostly at the bitmap's edges, so the allowance grows with their number.
constexpr double most_stray_pixels_per_edge = 0.05;

/// Dust and scratches on the film spoil some pixels of any photograph, however plain its bitmap is.
constexpr int strays_of_any_photograph = 20;

/// When more of the picture than this is missing, it is more likely that the module was told to show another one.
constexpr double most_defective_share = 0.25;

/// A difference proves a defect only where the rest of the photograph proves the bitmap and the corners right.
bool rest_matches(const PixelMaps& maps, const Bitmap& bitmap, const cv::Mat1b& defective) {
  const auto edges = static_cast<double>(edges_of(bitmap, Axis::x).size() + edges_of(bitmap, Axis::y).size());
  const int strays = cv::countNonZero((maps.told_lit ^ maps.seen_lit) & ~defective);
  return strays <= strays_of_any_photograph + most_stray_pixels_per_edge * edges &&
         cv::countNonZero(defective) <= most_defective_share * bitmap.lit_count();
}

void look_for_defects(const Photograph& photo, const PatternCriteria& criteria, Judgement& judgement) {
  const PhotoReading reading = read_photo(photo.image, photo.bitmap, photo.corners);
  judgement.grid = reading.grid;
  const PixelMaps maps = map_pixels(photo.image, photo.bitmap, reading, criteria);
  SureDefects found = find_sure_defects(maps, criteria);
  const int different = cv::countNonZero(maps.dim | maps.extra);
  if (!rest_matches(maps, photo.bitmap, found.pixels)) {
    throw BenchError(Message("photograph_differs_too_much", different));
  }
  if (found.defects.empty()) {
    throw BenchError(Message("photograph_shows_no_sure_defect", different));
  }
  judgement.defects = std::move(found.defects);
}

}  // namespace

Judgement judge_photograph(const Photograph& photo, const PatternCriteria& criteria) {
  const auto start = std::chrono::steady_clock::now();
  Judgement judgement;
  try {
    look_for_defects(photo, criteria, judgement);
  } catch (const BenchError& error) {
    judgement.reason = error.message();
  }
  constexpr bool is_complete = false;  // One photograph never shows every check.
  judgement.verdict = verdict_of(judgement.defects, is_complete);
  judgement.analysis_ms = to_ms(std::chrono::steady_clock::now() - start);
  return judgement;
}

}  // namespace oledqc
