#pragma once

#include "fixtures/powered_module.hpp"
#include "patterns/capture.hpp"
#include "patterns/checks/exposure_response.hpp"
#include "patterns/sequence.hpp"
#include "station/sequence/exposure_plan.hpp"

namespace oledqc {

inline constexpr Duration camera_patience = 3s;
inline Message no_picture() { return Message("camera_gives_no_picture"); }

Encoding encoding_of(const Camera& camera);

/// `quick` is enough for nearly every module. `thorough` settles pictures that turned out to have scan bands.
enum class Effort { quick, thorough };

/// Shows patterns on a powered module, and puts their pictures into a capture. Every call may throw as PoweredModule's
/// do.
class Photographer {
 public:
  Photographer(Bench& bench, PoweredModule& module, const InitCommands& init, const ExposurePlan& plan, Effort effort,
               Capture& capture, std::function<void(const Picture&)> on_picture = {});

  /// Photographs the unlit glass under the lamp.
  void photograph_glass();

  /// `meanwhile` is called while the pattern shows at the profile's own scan rate.
  void photograph(const Pattern& pattern, const std::function<void()>& meanwhile = {});

  /// Waits for the picture that is still being read out.
  void finish();

  /// Photographs the last pattern again with more or less light. It is empty if too little lights to tell.
  /// `precisely` takes more pictures, so that no scan band can pass for a tone curve.
  std::optional<ExposureResponse> measure_camera(bool precisely);

 private:
  Exposure exposure_for(const Pattern& pattern) const;
  void expose(const Exposure& exposure, const std::function<void()>& meanwhile = {});
  Picture next_picture();
  Picture burst(Duration exposure, std::uint8_t clock);
  void keep(Frame frame, const Picture& picture);
  std::optional<ExposureResponse> response_in_short_frames();
  std::optional<ExposureResponse> response_in_long_frames(bool precisely);

  Bench& bench_;
  PoweredModule& module_;
  const InitCommands& init_;
  ExposurePlan plan_;
  Effort effort_;
  Capture& capture_;
  std::function<void(const Picture&)> on_picture_;
  std::optional<Frame> pending_;  ///< It is being read out. The front-lit one has no name.
};

}  // namespace oledqc
