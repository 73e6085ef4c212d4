#pragma once

#include "patterns/capture.hpp"
#include "patterns/cosmetic/marks.hpp"
#include "patterns/registration/grid.hpp"
#include "spec/cosmetic/rules.hpp"

namespace oledqc {

/// Returns the capture's front-lit frame, placed by the grid of its lit frames.
Surface surface_of(const Capture& capture, const Grid& grid);

struct CosmeticFindings {
  JudgedMarks marks;
  std::vector<std::string> by_camera;  ///< The eye need not look for these codes.
  Message note;                        ///< This says why the camera leaves to the eye what it would otherwise judge.
};

/// `brightness` is the pattern check's map, or is empty. Throws BenchError if the front-lit frame cannot show marks.
CosmeticFindings check_cosmetics(const Capture& capture, const Grid& grid, const Frame& patterned,
                                 const cv::Mat1f& brightness);

/// No bubble up to this diameter counts, however many there are. It is 0 if the table counts the finest.
double ignored_bubble_mm(const CosmeticCriteria& criteria);

/// Returns the mark as it is recorded, to the micrometre.
Defect as_defect(const FoundMark& mark, int number);

}  // namespace oledqc
