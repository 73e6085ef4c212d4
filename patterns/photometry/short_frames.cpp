#include "patterns/photometry/short_frames.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A frame has caught the whole flash where it is at this share of the brightest frame's code, or above. The rest is
/// room for noise.
constexpr double whole_flash = 0.955;

/// Frames are compared over a stretch of a row, which cuts the noise to a third, so that noise does not choose among
/// them.
const cv::Size along_a_row(9, 1);

cv::Mat smoothed(const Picture& picture) {
  cv::Mat smooth;
  cv::blur(picture.codes(), smooth, along_a_row);
  return smooth;
}

/// Each place is the mean of those frames whose mask holds it. An empty mask holds every place.
Picture masked_mean(const std::vector<Picture>& frames, const std::vector<cv::Mat1b>& masks) {
  cv::Mat1w count(frames.front().size(), 0);
  for (const cv::Mat1b& mask : masks) cv::add(count, 1, count, mask);
  std::vector<cv::Mat> planes(frames.front().planes().size());
  for (std::size_t plane = 0; plane < planes.size(); ++plane) {
    cv::Mat1f sum(count.size(), 0.0F);
    for (std::size_t i = 0; i < frames.size(); ++i) cv::accumulate(frames[i].planes().at(plane), sum, masks[i]);
    cv::divide(sum, count, planes[plane], 1, frames.front().codes().type());
  }
  return {planes, frames.front().tone()};
}

}  // namespace

Picture mean_of(const std::vector<Picture>& frames) {
  return masked_mean(frames, std::vector<cv::Mat1b>(frames.size()));
}

Picture average_of_flashes(const std::vector<Picture>& frames) {
  std::vector<cv::Mat> smooth(frames.size());
  std::ranges::transform(frames, smooth.begin(), smoothed);
  cv::Mat least = smooth.front().clone();
  for (const cv::Mat& frame : smooth) cv::max(least, frame, least);
  least.convertTo(least, -1, whole_flash, -1);
  std::vector<cv::Mat1b> caught(frames.size());
  std::ranges::transform(smooth, caught.begin(), [&](const cv::Mat& frame) { return cv::Mat1b(frame >= least); });
  return masked_mean(frames, caught);
}

Picture join_scan_rates(const Picture& first, const Picture& second, double flash_ratio) {
  // A pixel above this share of the brightest code has caught most of a flash.
  constexpr double clearly_lit = 0.6;
  // The two pictures are compared only if both have caught this share of the lit pixels.
  constexpr double least_shared = 0.15;
  // The sRGB curve is close to this power.
  constexpr double srgb_power = 2.2;
  // A median needs only some of the pixels.
  constexpr int stride = 3;
  const auto thinned = [](const Picture& picture) {
    cv::Mat few;
    cv::resize(smoothed(picture), few, {}, 1.0 / stride, 1.0 / stride, cv::INTER_NEAREST);
    return cv::Mat1f(few);
  };
  const cv::Mat1f one = thinned(first);
  const cv::Mat1f other = thinned(second);
  const cv::Mat1f both(cv::min(one, other));
  const cv::Mat1f either(cv::max(one, other));
  double brightest = 0;
  cv::minMaxLoc(either, nullptr, &brightest);
  const cv::Mat1b shared = both > clearly_lit * brightest;
  // Where the scan keeps step with the frames, the few rows that both have caught may hold only part of a flash.
  const bool is_measurable =
      cv::countNonZero(shared) > least_shared * cv::countNonZero(either > clearly_lit * brightest);
  const double ratio = is_measurable ? median(values_of(cv::Mat1f(one / other), shared), 1)
                                     : std::pow(flash_ratio, first.encoding() == Encoding::srgb ? 1 / srgb_power : 1);
  return average_of_flashes({first, second.changed([&](const cv::Mat& plane) { return cv::Mat(plane * ratio); })});
}

}  // namespace oledqc
