#include "patterns/photometry/colour.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/ambient.hpp"
#include "patterns/photometry/ceiling.hpp"
#include "patterns/photometry/statistics.hpp"
#include "patterns/zones.hpp"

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

/// Returns the usual share of a colour against the green, and a map of it where 1 is usual.
std::pair<float, cv::Mat1f> colour_share(const cv::Mat1f& colour, const cv::Mat1f& green, const cv::Mat1b& works) {
  // The colour of a dead pixel is noise. Most of an area must work, or all of it that lies in a corner of the panel.
  constexpr int fewest_working_cells = 4;
  const cv::Mat1b unknown = summed_nearby(cv::Mat1f(works.size(), 1.0F), works) < fewest_working_cells - 0.5;
  cv::Mat1f share(summed_nearby(colour, works) / summed_nearby(green, works));
  const float usual = median(some_values_of(share, ~unknown));
  share /= usual;
  share.setTo(1, unknown);
  return {usual, share};
}

bool is_mostly_clipped(const cv::Mat1f& light, const cv::Mat1b& clipped, const cv::Mat1b& works,
                       const ToneCurve& tone) {
  // Clipping in a few pixels does not move the usual share.
  constexpr std::size_t clipped_one_in = 4;
  const float ceiling = ceiling_of(some_values_of(light, works), tone);
  return cv::countNonZero(clipped | (light >= ceiling)) * clipped_one_in > light.total();
}

}  // namespace

ColourReadings read_colour(const Capture& face, const Glass& glass, const Readings& readings, const Outline& outline,
                           const Pose& pose) {
  const FrameRoles& roles = readings.roles;
  const Picture& all_on = face.frames[roles.all_on].picture;
  ColourReadings colour;
  if (!all_on.has_colour() || !has_real_colour(all_on)) return colour;

  const bool has_dark = roles.all_off && face.frames[*roles.all_off].picture.has_colour();
  const auto panel_in = [&](const cv::Mat& samples) {
    return without_gaps(samples(cv::Rect(rim_cells, rim_cells, glass.columns, face.product.glass.rows)), glass);
  };
  const cv::Mat1b works = (readings.all_on().light > working_pixel_light) & ~readings.all_on().clipped;
  for (const Channel channel : {Channel::red, Channel::blue}) {
    std::vector pictures{all_on.only(channel)};
    std::vector shifts{pose.shifts[roles.all_on]};
    if (has_dark) {
      pictures.push_back(face.frames[*roles.all_off].picture.only(channel));
      shifts.push_back(pose.shifts[*roles.all_off]);
    }
    const CellSamples samples = sample_panel(pictures, shifts, face.product.glass, outline, pose.grid);
    const cv::Mat1f light = panel_in(samples.light[0]);
    const cv::Mat1f own(light -
                        (has_dark ? cv::Mat1f(panel_in(without_thin_light(samples.light[1]))) : readings.ambient));
    const cv::Mat1b clipped = panel_in(samples.clipped[0]);
    cv::Mat1f shares(own.size(), 1.0F);
    bool is_seen = false;
    for (const Zone& zone : glass.zones.empty() ? std::vector<Zone>{{.rows = glass.rows}} : glass.zones) {
      const cv::Range rows(zone.first_row, zone.first_row + zone.rows);
      const auto [usual, share] =
          colour_share(own.rowRange(rows), readings.all_on_seen.rowRange(rows), works.rowRange(rows));
      if (channel == Channel::blue && !glass.zones.empty()) colour.blue_of_zones.push_back(usual);
      // A colour with less than this share of the green, such as a blue panel's red, is mostly noise.
      constexpr float faintest_colour = 0.25F;
      if (!(usual > faintest_colour)) continue;
      is_seen = true;
      share.copyTo(shares.rowRange(rows));
      colour.is_clipped = colour.is_clipped || is_mostly_clipped(light.rowRange(rows), clipped.rowRange(rows),
                                                                 works.rowRange(rows), all_on.tone());
    }
    if (is_seen) colour.shares.emplace_back(channel, shares);
  }
  return colour;
}

}  // namespace oledqc
