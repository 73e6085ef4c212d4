#pragma once

#include "fixtures/sim/optics.hpp"
#include "patterns/judge.hpp"

namespace oledqc {

/// This holds a good module's lit frames, and its glass under the lamp.
struct MarkedUnit {
  MarkedUnit(const std::string& product, const sim::Optics& camera, std::uint64_t seed = 1);

  /// Photographs `surface` as it is now, and judges the capture.
  Judgement judged();

  sim::Optics optics;
  Capture capture;
  sim::Imager imager;
  sim::SurfaceModel surface;
};

struct SizingErrors {
  int marks = 0;
  int missed = 0;  ///< These were not found, were of the wrong kind, or had others beside them.
  std::vector<float> across_mm, along_mm;
  /// This describes each mark that is missed, or is off by over 0.025 mm across or 0.15 mm along.
  std::vector<std::string> faults;
};

/// Sizes spots, lines and bubbles of all sizes, under cameras from the judge's range at 12 camera pixels per pixel.
SizingErrors size_random_marks(int units, std::uint64_t first_seed);

}  // namespace oledqc
