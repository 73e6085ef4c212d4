#include "patterns/checks/margins.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/checks/colour_defects.hpp"
#include "patterns/checks/regions.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

double least_of(const cv::Mat1f& map) {
  double least = 0;
  cv::minMaxLoc(map, &least);
  return std::max(least, 0.0);
}

double brightest_dark_pixel(const Readings& readings) {
  double brightest = 0;
  for (const FrameReading& frame : readings.frames) {
    double most = 0;
    cv::minMaxLoc(frame.light, nullptr, &most, nullptr, nullptr, ~frame.told_lit);
    brightest = std::max(brightest, most);
  }
  return brightest;
}

}  // namespace

std::vector<Measurement> margins_of(const Capture& capture, const Readings& readings, const cv::Mat1f& brightness,
                                    const ColourReadings& colour) {
  const PatternCriteria& criteria = capture.product.pattern;
  std::vector<Measurement> margins;
  const auto add = [&](const Measurand& measurand, double worst, Fraction limit, double perfect) {
    Measurement& margin = margins.emplace_back(
        measurand.reading(Fraction{(worst - limit.value) / (perfect - limit.value)}, capture.product, capture.supply));
    // It is rounded down to a tenth of a percent, so that a module beyond its limit never shows a margin of 0.
    margin.value = std::floor(margin.value * 10) / 10;
  };
  if (!brightness.empty()) {
    cv::Mat1f areas;
    cv::blur(brightness, areas, {3, 3});
    add(measurands::pixel_margin(), least_of(folded_at_normal(brightness)), criteria.dim_below, 1);
    add(measurands::area_margin(), least_of(folded_at_normal(areas)), criteria.dim_below, 1);
  }
  add(measurands::dark_margin(), brightest_dark_pixel(readings), criteria.lit_above, 0);
  if (colour.can_prove_even_colour())
    add(measurands::colour_margin(), least_of(evenness_of(colour)), criteria.colour_below, 1);
  return margins;
}

}  // namespace oledqc
