#pragma once

#include "patterns/registration/locate.hpp"

namespace oledqc {

/// This is what can be said of a capture before any pixel is read.
struct PanelView {
  std::optional<Outline> outline;  ///< There is none if nothing lights.
  std::optional<Pose> pose;        ///< There is none if no pixels can be made out.
  /// This is the capture with the tone curve and the clipping that its pictures show, if those are not its encoding's.
  std::optional<Capture> corrected;
  std::optional<double> tone_power;  ///< See tone_power().
};

/// Finds the panel, and how the camera sees it. `earlier` is as for locate_panel.
PanelView view_panel(const Capture& capture, const FrameRoles& roles, const std::optional<Grid>& earlier = {});

}  // namespace oledqc
