#pragma once

#include "patterns/capture.hpp"
#include "patterns/frame_roles.hpp"
#include "patterns/photometry/readings.hpp"

// A panel in zones is found and read as its face, on which the gaps are rows like any other. The gaps are then taken
// out and the zones are made equally bright, so the checks see a plain panel.

namespace oledqc {

/// A capture as the camera sees it. For a panel of one colour it is the capture itself, which must outlive it.
class Face {
 public:
  /// Throws as roles_of does.
  explicit Face(const Capture& capture);

  const Capture& capture() const { return with_gaps_ ? *with_gaps_ : original_; }
  const FrameRoles& roles() const { return roles_; }

 private:
  const Capture& original_;
  std::optional<Capture> with_gaps_;
  FrameRoles roles_;
};

/// Turns the readings of the face into those of the panel. A zone that is dimmer than a camera could make it look
/// stays dim by the rest.
void close_gaps(Readings& readings, const Glass& glass, const PatternCriteria& criteria);

/// Takes the gaps out of a map of the face, which has `rim` more rows above and below.
cv::Mat without_gaps(const cv::Mat& map, const Glass& glass, int rim = 0);

/// Puts the gaps into a map of the panel, filled with `value`.
cv::Mat with_gaps(const cv::Mat& map, const Glass& glass, double value);

/// These move the areas of defects from the panel's rows to the face's, and back.
std::vector<Defect> on_face(std::vector<Defect> defects, const Glass& glass);
std::vector<Defect> on_panel(std::vector<Defect> defects, const Glass& glass);

}  // namespace oledqc
