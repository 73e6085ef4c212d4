#include "patterns/checks/exposure_response.hpp"

#include <map>

#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// With this error in the power, a pixel at 70 % reads within 2 points of that, and a luminance within 2 %.
constexpr double power_tolerance = 0.08;
/// A calibration is held to less, so that the tests which follow it have a margin.
constexpr double calibration_tolerance = 0.05;

/// Beyond these powers it is not a tone curve, but the wrong encoding.
constexpr double least_power = 0.6;
constexpr double most_power = 1.65;

/// No encoding explains so little change.
constexpr double power_of_adapting = 3.3;

/// Below this share of full scale, an error in the black level would outweigh the tone curve.
constexpr float darkest_useful_light = 0.03F;
/// A smaller rise may be only the difference between two scan bands of 6 %, and noise.
constexpr double least_rise = 1.15;
/// A level takes part in the fit if it has this many pixels, whose mean has a fifth of one pixel's noise.
constexpr int fewest_pixels = 25;
/// The curve has four points for each code of an 8-bit picture, so interpolation adds no error that shows.
constexpr int curve_points = 1024;

cv::Mat1f coarse_light(const Picture& picture) {
  // The fit needs only levels, and this many columns give enough of each. An odd stride does not fall in step with
  // stripes.
  constexpr int coarse_width = 600;
  const int stride = picture.size().width / coarse_width | 1;
  cv::Mat1f light(picture.size().height / stride, picture.size().width / stride);
  for (int y = 0; y < light.rows; ++y) {
    for (int x = 0; x < light.cols; ++x) light(y, x) = picture.pixel(x * stride, y * stride);
  }
  return light;
}

cv::Mat1f along_rows(const cv::Mat1f& light) {
  cv::Mat1f smooth;

  // This spans a display pixel at the largest scale. Rows are not mixed, since a scan band differs from row to row.
  constexpr int smoothing_length = 15;
  cv::blur(light, smooth, {smoothing_length, 1});
  return smooth;
}

/// The logarithm of the true light is that of the picture's light, plus a factor times each of these terms. The first
/// makes a power law, and the other two a shoulder.
cv::Vec3d curve_terms(double light) { return {std::log(light), light - 1, light * light - 1}; }

double power_at(double light, const cv::Vec3d& factors) { return 1 + factors.dot({1, light, 2 * light * light}); }

/// This sums the light of the pixels at one level, in both pictures.
struct LevelPair {
  double less = 0, more = 0;
  int count = 0, clipped = 0;
};

std::optional<cv::Vec3d> fit_curve(const cv::Mat1f& less, const cv::Mat1f& more, const cv::Mat1b& used, float clipping,
                                   double ratio) {
  // This is the step between the logarithms of two levels, and gives about twenty over the useful range.
  constexpr double level_step = 0.15;
  std::map<int, LevelPair> levels;
  for (int y = 0; y < less.rows; ++y) {
    for (int x = 0; x < less.cols; ++x) {
      // The level goes by both pictures, since choosing by one would choose its noise too.
      const double level = std::sqrt(std::max(0.0F, less(y, x)) * std::max(0.0F, more(y, x)));
      if (used(y, x) == 0 || level < darkest_useful_light) continue;
      LevelPair& pair = levels[cvFloor(std::log(level) / level_step)];
      pair.less += less(y, x);
      pair.more += more(y, x);
      ++pair.count;
      pair.clipped += more(y, x) >= clipping ? 1 : 0;
    }
  }

  // Clipping looks like a shoulder in the curve, so a level may have at most one clipped pixel in twenty.
  constexpr int clipped_one_in = 20;
  std::erase_if(levels, [](const std::pair<const int, LevelPair>& entry) {
    return entry.second.count < fewest_pixels || entry.second.clipped * clipped_one_in > entry.second.count;
  });
  if (levels.empty()) return std::nullopt;
  LeastSquares<3> problem;
  for (const auto& [step, pair] : levels) {
    problem.add(curve_terms(pair.more / pair.count) - curve_terms(pair.less / pair.count),
                std::log(ratio * pair.less / pair.more));
  }

  // The power is all but free. The shoulder is held back, so that a few levels are explained by a power alone.
  constexpr double power_stiffness = 1e-6;
  constexpr double shoulder_stiffness = 0.003;
  return problem.solve({power_stiffness, shoulder_stiffness, shoulder_stiffness});
}

}  // namespace

bool ExposureResponse::needs_correction() const { return departure > power_tolerance; }

bool ExposureResponse::can_be_corrected() const {
  return follows_light() && power >= least_power && power <= most_power;
}

std::optional<ExposureResponse> measure_response(const Picture& less, const Picture& more, double ratio) {
  cv::Mat1f dim = coarse_light(less);
  cv::Mat1f bright = coarse_light(more);

  // The surroundings and the pattern's dark pixels fill well over a fifth of the picture.
  constexpr double black_quantile = 0.2;

  // Each picture has a black level of its own, since the room's light grows with the exposure.
  const auto black_of = [](const cv::Mat1f& light) { return quantile(some_values_of(light), black_quantile); };
  const float black = black_of(dim);

  // This keeps the divisor above zero for a picture that is white all over.
  constexpr float highest_black = 0.9F;

  // Light that is scaled to end at 1 again keeps a clipped pixel clipped.
  for (cv::Mat1f* light : {&dim, &bright}) {
    const float level = std::min(black_of(*light), highest_black);
    *light = (*light - level) / (1 - level);
  }
  const cv::Mat1f smooth = along_rows(dim);

  // The top level leaves out glints, yet finds a panel that fills a hundredth of the picture.
  constexpr double top_quantile = 0.995;
  const float top = quantile(values_of(smooth), top_quantile);

  // Halo and glow stay well under a third of the lit level.
  constexpr int lit_divisor = 3;
  const cv::Mat1b lit = smooth > top / lit_divisor;

  // A dimmer picture that is already this bright leaves no room to rise.
  constexpr double highest_top = 0.9;
  if (top < darkest_useful_light / 2 || top > highest_top) return std::nullopt;
  const cv::Mat1f rise(along_rows(bright) / smooth);

  // In short frames only some rows get the greater light, so the rise is taken from the best twentieth.
  constexpr double rise_quantile = 0.95;
  const float most_rise = quantile(values_of(rise, lit), rise_quantile);
  if (most_rise < least_rise) return ExposureResponse{};
  const cv::Mat1b risen = lit & (rise > (1 + most_rise) / 2);

  // Noise carries a pixel that is this near to full scale into it.
  constexpr float clipping = 0.95F;
  const auto factors = fit_curve(dim, bright, risen, clipping, ratio);
  if (!factors) return std::nullopt;

  // A panel that is judged must leave room for a pixel at 1/0.70 of its level, so the curve above this matters little.
  constexpr double highest_level = 0.6;
  // The middles of the lit pixels are the brightest part of the lit area.
  constexpr double panel_quantile = 0.9;

  // In long frames the panel is judged at the brighter picture's level, and in short ones at the dimmer's.
  const double level = std::min(highest_level, 1.0 * quantile(values_of(bright, lit), panel_quantile));

  constexpr double middle_share = 0.8;
  ExposureResponse response{.power = power_at(middle_share * level, *factors),
                            .risen_share = 1.0 * cv::countNonZero(risen) / cv::countNonZero(lit)};
  if (!(response.power > 0 && response.power < power_of_adapting)) return ExposureResponse{};

  // The range that matters runs from a pixel that is clearly under the 70 % limit to a normal one.
  constexpr double dim_share = 0.6;
  for (const double share : {dim_share, 1.0})
    response.departure = std::max(response.departure, std::abs(power_at(share * level, *factors) - 1));
  for (int i = 0; i < curve_points; ++i) {
    const double light = i / (curve_points - 1.0);
    const double above_black = (light - black) / (1 - black);
    const double straight =
        above_black <= 0 ? light : black + (1 - black) * above_black * std::exp(curve_terms(above_black).dot(*factors));
    response.tone_curve.push_back(
        std::max(static_cast<float>(std::min(straight, 1.0)), i == 0 ? 0 : response.tone_curve.back()));
  }
  return response;
}

void check_response(const ExposureResponse& response, PictureUse use) {
  Message remedy = Message("remedy_camera_tone_curve");
  if (!response.follows_light()) {
    remedy = Message("remedy_camera_adapts");
  } else if (response.power < least_power) {
    remedy = Message("remedy_linear_encoding");
  } else if (response.power > most_power) {
    remedy = Message("remedy_srgb_encoding");
  } else if (use == PictureUse::pattern ||
             response.departure <= (use == PictureUse::luminance ? power_tolerance : calibration_tolerance)) {
    return;
  }
  const double share = response.follows_light() ? std::pow(0.5, 1 / response.power) : 1;
  throw BenchError(Message("camera_response_not_linear", with_decimals(share * 100, 0), remedy));
}

Picture straightened(const Picture& picture, const std::vector<float>& tone_curve) {
  const std::span<const float> lights = picture.light_by_code();
  std::vector<ushort> new_codes;
  for (const float light : lights) {
    const float at = light * static_cast<float>(tone_curve.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(at), tone_curve.size() - 2);
    const float straight = std::lerp(tone_curve[below], tone_curve[below + 1], at - static_cast<float>(below));
    auto code = std::min(std::ranges::lower_bound(lights, straight), lights.end() - 1);
    if (code != lights.begin() && straight - code[-1] < *code - straight) --code;
    new_codes.push_back(static_cast<ushort>(code - lights.begin()));
  }
  return picture.changed([&](const cv::Mat& plane) {
    cv::Mat codes;
    plane.convertTo(codes, CV_16U);
    for (ushort& code : std::span(codes.ptr<ushort>(), codes.total())) code = new_codes[code];
    codes.convertTo(codes, plane.type());
    return codes;
  });
}

}  // namespace oledqc
