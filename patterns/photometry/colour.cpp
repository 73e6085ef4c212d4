#include "patterns/photometry/colour.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/ambient.hpp"
#include "patterns/photometry/ceiling.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A Bayer filter and JPEG give single pixels false colours, so colour is read from the sum over a few.
constexpr int colour_area_cells = 3;

cv::Mat1f summed_nearby(const cv::Mat1f& map, const cv::Mat1b& mask) {
  cv::Mat1f sum(map.size(), 0.0F);
  map.copyTo(sum, mask);
  cv::boxFilter(sum, sum, -1, {colour_area_cells, colour_area_cells}, {-1, -1}, false, cv::BORDER_CONSTANT);
  return sum;
}

/// A grey picture that was saved as RGB has the same codes in every plane.
bool has_real_colour(const Picture& picture) {
  // A colour camera's noise differs from plane to plane in any row, so some rows are enough.
  constexpr int sampled_rows = 32;
  for (int y = 0; y < picture.size().height; y += picture.size().height / sampled_rows + 1) {
    for (const cv::Mat& plane : picture.planes()) {
      if (cv::norm(plane.row(y), picture.codes().row(y), cv::NORM_INF) != 0) return true;
    }
  }
  return false;
}

}  // namespace

ColourReadings read_colour(const Capture& capture, const Readings& readings, const Outline& outline, const Pose& pose) {
  const FrameRoles& roles = readings.roles;
  const Picture& all_on = capture.frames[roles.all_on].picture;
  ColourReadings colour;
  if (!all_on.has_colour() || !has_real_colour(all_on)) return colour;
  const bool has_dark = roles.all_off && capture.frames[*roles.all_off].picture.has_colour();
  const cv::Rect panel({rim_cells, rim_cells}, readings.field.size());

  // The colour of a dead pixel is noise. Most of an area must work, or all of it that lies in a corner of the panel.
  constexpr int fewest_working_cells = 4;
  const cv::Mat1b works = (readings.all_on().light > working_pixel_light) & ~readings.all_on().clipped;
  const cv::Mat1b unknown = summed_nearby(cv::Mat1f(works.size(), 1.0F), works) < fewest_working_cells - 0.5;
  const cv::Mat1f green = summed_nearby(readings.all_on_seen, works);

  for (const Channel channel : {Channel::red, Channel::blue}) {
    std::vector pictures{all_on.only(channel)};
    std::vector shifts{pose.shifts[roles.all_on]};
    if (has_dark) {
      pictures.push_back(capture.frames[*roles.all_off].picture.only(channel));
      shifts.push_back(pose.shifts[*roles.all_off]);
    }
    const CellSamples samples = sample_panel(pictures, shifts, capture.product.glass, outline, pose.grid);
    const cv::Mat1f own(samples.light[0](panel) -
                        (has_dark ? without_thin_light(samples.light[1])(panel) : readings.ambient));
    cv::Mat1f share(summed_nearby(own, works) / green);
    const float usual = median(some_values_of(share, ~unknown));

    // A colour with less than this share of the green, such as a blue panel's red, is mostly noise.
    constexpr float faintest_colour = 0.25F;
    if (!(usual > faintest_colour)) continue;
    share /= usual;
    share.setTo(1, unknown);
    colour.shares.emplace_back(channel, share);

    // Clipping in a few pixels does not move the usual share.
    constexpr int clipped_one_in = 4;
    const float ceiling = ceiling_of(some_values_of(samples.light[0](panel), works), all_on.tone());
    const cv::Mat1b clipped = samples.clipped[0](panel) | (samples.light[0](panel) >= ceiling);
    colour.is_clipped = colour.is_clipped || cv::countNonZero(clipped) * clipped_one_in > panel.area();
  }
  return colour;
}

}  // namespace oledqc
