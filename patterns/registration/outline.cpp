#include "patterns/registration/outline.hpp"

#include <numbers>

#include <opencv2/imgproc.hpp>

#include "patterns/parallel.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// A thumbnail holds each place's darkest and brightest light over all frames, on a coarse raster.
struct Thumbnail {
  cv::Point origin;
  int stride = 1;
  cv::Mat1f darkest;
  cv::Mat1f brightest;

  cv::Point2f to_image(cv::Point at) const { return origin + at * stride; }
};

Thumbnail thumbnail_of(const std::vector<Frame>& frames, cv::Rect area, int stride) {
  const cv::Size size((area.width - 1) / stride + 1, (area.height - 1) / stride + 1);
  Thumbnail thumbnail{
      .origin = area.tl(), .stride = stride, .darkest = cv::Mat1f(size, 1.0F), .brightest = cv::Mat1f(size, 0.0F)};
  in_parallel(size.height, [&](int y) {
    float* darkest = thumbnail.darkest[y];
    float* brightest = thumbnail.brightest[y];
    for (const Frame& frame : frames) {
      for (int x = 0; x < size.width; ++x) {
        const float light = frame.picture.pixel(area.x + x * stride, area.y + y * stride);
        darkest[x] = std::min(darkest[x], light);
        brightest[x] = std::max(brightest[x], light);
      }
    }
  });
  return thumbnail;
}

/// Even a panel that is framed closely leaves a twentieth of the picture to the background.
constexpr double background_quantile = 0.05;

/// Marks where `signal` stands out from its background. The mask is empty if it nowhere does so by `least`. Hot pixels
/// do not count.
cv::Mat1b standing_out(const cv::Mat1f& signal, float least) {
  cv::Mat1f smooth;
  cv::medianBlur(signal, smooth, 3);
  double low = 0;
  double peak = 0;
  cv::minMaxLoc(smooth, &low, &peak);

  // Noise makes a background of its own, with peaks of some three times its usual height. Five times is clear of that.
  constexpr int noise_peak_factor = 3;
  constexpr int clear_of_noise = 5;
  // A quarter of the peak lies above the halo, and below a dim part of the panel.
  constexpr int lit_divisor = 4;
  if (peak < noise_peak_factor * low && low > clear_of_noise * least)
    return smooth > peak / lit_divisor;  // The panel fills the picture.
  const double background = quantile(some_values_of(smooth), background_quantile);
  if (peak < least + clear_of_noise * background) return {};
  return smooth > background + (peak - background) / lit_divisor;
}

/// Returns the points on the boundary of the mask, without its specks.
std::vector<cv::Point2f> boundary_of(const cv::Mat1b& mask, const Thumbnail& thumbnail) {
  cv::Mat1b joined;

  // Where every other line is dead, the rest are stripes. This joins them over gaps of up to four samples.
  constexpr int closing_size = 5;
  cv::morphologyEx(mask, joined, cv::MORPH_CLOSE, cv::Mat1b(closing_size, closing_size, 1), {-1, -1}, 1,
                   cv::BORDER_CONSTANT, 0);
  std::vector<std::vector<cv::Point>> contours;
  cv::findContours(joined | mask, contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
  int largest = 0;
  for (const auto& contour : contours) largest = std::max(largest, cv::boundingRect(contour).area());
  std::vector<cv::Point2f> points;

  // A part with under a fiftieth of the largest part's area is a glint or a small lamp.
  constexpr int speck_one_in = 50;
  for (const auto& contour : contours) {
    if (cv::boundingRect(contour).area() * speck_one_in < largest) continue;
    for (const cv::Point point : contour) points.push_back(thumbnail.to_image(point));
  }
  return points;
}

std::array<cv::Point2d, 4> upright_box(const std::vector<cv::Point2f>& points, int stride) {
  cv::RotatedRect box = cv::minAreaRect(points);
  const double quarter_turns = std::round(box.angle / 90);
  if (static_cast<int>(quarter_turns) % 2 != 0) std::swap(box.size.width, box.size.height);
  const double angle = (box.angle - 90 * quarter_turns) * std::numbers::pi / 180;
  const cv::Point2d right = cv::Point2d(std::cos(angle), std::sin(angle)) * ((box.size.width + stride) / 2.0);
  const cv::Point2d down = cv::Point2d(-std::sin(angle), std::cos(angle)) * ((box.size.height + stride) / 2.0);
  const cv::Point2d centre = box.center;
  return {centre - right - down, centre + right - down, centre + right + down, centre - right + down};
}

}  // namespace

std::optional<Outline> find_outline(const std::vector<Frame>& frames) {
  // What changes between frames is the panel, whatever else the room lights up.
  const auto light_by_code = frames.front().picture.light_by_code();

  // A change must be more than rounding to 8 bits explains. The floor is for sRGB, whose first codes are very fine.
  constexpr float least_change_codes = 2.5F;
  constexpr float least_change_light = 0.003F;
  const float least_change =
      std::max(least_change_light, least_change_codes * light_by_code[light_by_code.size() / 256]);
  // Light that never changes must be above a black level of up to 2 %.
  constexpr float least_steady_light = 0.03F;
  const cv::Rect whole({}, frames.front().picture.size());

  // This is about as many samples as a panel has pixels, which places the outline well enough for the lattice.
  constexpr double thumbnail_samples = 12000.0;
  const auto stride_for = [](cv::Rect area) {
    return std::max(1, static_cast<int>(std::sqrt(area.area() / thumbnail_samples)));
  };

  Outline outline;
  Thumbnail thumbnail = thumbnail_of(frames, whole, stride_for(whole));
  outline.black = quantile(some_values_of(thumbnail.darkest), background_quantile);
  const auto lit_area = [&] {
    return outline.changes ? standing_out(cv::Mat1f(thumbnail.brightest - thumbnail.darkest), least_change)
                           : standing_out(cv::Mat1f(thumbnail.darkest - outline.black), least_steady_light);
  };
  cv::Mat1b mask = lit_area();
  if (mask.empty()) {
    outline.changes = false;
    mask = lit_area();
  }
  if (mask.empty()) return std::nullopt;

  // A panel that is small in the picture gets a second, closer look.
  const cv::Rect lit_box = cv::boundingRect(boundary_of(mask, thumbnail));

  // The closer look keeps some background round the lit area.
  constexpr int margin_samples = 3;
  const cv::Point margin(margin_samples * thumbnail.stride, margin_samples * thumbnail.stride);
  const cv::Rect closer = cv::Rect(lit_box.tl() - margin, lit_box.br() + margin) & whole;
  if (2 * stride_for(closer) <= thumbnail.stride) {
    thumbnail = thumbnail_of(frames, closer, stride_for(closer));
    mask = lit_area();
    if (mask.empty()) return std::nullopt;
  }

  const std::vector<cv::Point2f> boundary = boundary_of(mask, thumbnail);
  outline.corners = upright_box(boundary, thumbnail.stride);
  const cv::Rect inner(1, 1, whole.width - 1 - thumbnail.stride, whole.height - 1 - thumbnail.stride);
  outline.touches_border = std::ranges::any_of(boundary, [&](cv::Point point) { return !inner.contains(point); });
  // Among stripes the mask takes in dark places too.
  cv::Mat1b around;
  cv::dilate(mask, around, cv::Mat());

  // The quantile lies among the lit places even where half are dark, and what has under a quarter of that light is
  // dark.
  constexpr double bright_quantile = 0.8;
  constexpr int dim_divisor = 4;
  const float dim =
      outline.black +
      (quantile(some_values_of(thumbnail.brightest, around), bright_quantile) - outline.black) / dim_divisor;
  const std::vector<float> lit = some_values_of(thumbnail.brightest, around & (thumbnail.brightest > dim));
  outline.lit = median(lit) - outline.black;
  if (outline.lit < least_change) return std::nullopt;

  // JPEG rings faintly around a hot pixel, and differently in each frame. The smallest panel, 96 by 16 at the smallest
  // scale of 3, is ten times as large as this area.
  constexpr float brightest_ringing = 0.1F;
  constexpr int largest_ringing_pixels = 1400;
  if (outline.lit < brightest_ringing &&
      cv::countNonZero(mask) * thumbnail.stride * thumbnail.stride < largest_ringing_pixels)
    return std::nullopt;
  const float clipping = frames.front().picture.clipping_light();
  outline.clipped_share = static_cast<float>(std::ranges::count_if(lit, [&](float v) { return v >= clipping; })) /
                          static_cast<float>(lit.size());
  return outline;
}

}  // namespace oledqc
