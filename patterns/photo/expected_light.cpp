#include "patterns/photo/expected_light.hpp"

#include <algorithm>

#include <opencv2/imgproc.hpp>

#include "patterns/photo/scan_bands.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// This keeps shares finite in a channel in which the panel gives no light. It is about one code of a dark photograph.
constexpr float least_lit_level = 0.001F;

/// A pixel that was told to be dark and has this share of the lit level may be lit, so nothing is learnt from it.
constexpr float perhaps_lit_share = 0.75F;

/// A pixel under this share of the usual level is dead or shaded, and must not lower its neighbours' standard.
constexpr float perhaps_dead_share = 1.0F / 3;

/// Returns the mean of the chosen values around each pixel. Far from all of them, that is `usual`.
cv::Mat1f local_mean(const cv::Mat1f& values, const cv::Mat1b& chosen, float usual) {
  cv::Mat1f weight;
  chosen.convertTo(weight, CV_32F, 1.0 / 255);
  cv::Mat1f sum(values.mul(weight));

  // This sigma spans about a letter, so it follows glare and shading but no single pixel.
  constexpr int smoothing_pixels = 5;
  cv::GaussianBlur(sum, sum, {}, smoothing_pixels);
  cv::GaussianBlur(weight, weight, {}, smoothing_pixels);

  // The usual value has so little weight that it decides only where almost nothing nearby is chosen.
  constexpr double usual_weight = 0.02;
  return cv::Mat1f((sum + usual_weight * usual) / (weight + usual_weight));
}

/// Returns what a pixel in one state would read, given how many of its neighbours are lit. It learns from `examples`.
cv::Mat1f share_among_neighbours(const cv::Mat1f& relative, const cv::Mat1b& lit, const cv::Mat1b& examples,
                                 float without_examples) {
  cv::Mat1b padded;
  cv::copyMakeBorder(lit / 255, padded, 1, 1, 1, 1, cv::BORDER_CONSTANT, 0);
  const auto neighbours = [&](int x, int y) {
    const auto at = [&](int dx, int dy) { return padded(y + 1 + dy, x + 1 + dx); };
    return cv::Vec4d(1, at(-1, 0) + at(1, 0), at(0, -1) + at(0, 1), at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1));
  };
  const float usual = median(values_of(relative, examples), without_examples);
  LeastSquares<4> problem;
  for (int y = 0; y < lit.rows; ++y) {
    for (int x = 0; x < lit.cols; ++x) {
      if (examples(y, x) != 0) problem.add(neighbours(x, y), relative(y, x) - usual);
    }
  }

  // The pull towards zero weighs as much as two pixels, so it matters only for a term that the bitmap hardly uses.
  constexpr int prior_pixels = 2;
  const cv::Vec4d factors = problem.solve(cv::Vec4d::all(prior_pixels));
  cv::Mat1f expected(lit.size());
  for (int y = 0; y < lit.rows; ++y) {
    for (int x = 0; x < lit.cols; ++x) expected(y, x) = usual + static_cast<float>(neighbours(x, y).dot(factors));
  }
  return expected;
}

}  // namespace

ExpectedLight::ExpectedLight(const cv::Mat1f& light, const cv::Mat1b& told_lit)
    : light_(light),
      told_lit_(told_lit),
      usual_dark_(median(values_of(light, ~told_lit))),
      usual_step_(std::max(usual_lit_light(light, told_lit) - usual_dark_, least_lit_level)),
      background_(light.size(), usual_dark_),
      lit_share_(light.size(), 1.0F) {
  learn_lit_level(told_lit);
  learn_neighbours(told_lit);
}

void ExpectedLight::learn(const cv::Mat1b& seen_lit) {
  learn_background();
  learn_lit_level(seen_lit & told_lit_);
  learn_neighbours(seen_lit);
}

void ExpectedLight::learn_background() {
  const cv::Mat1b dark = ~told_lit_ & (light_ < usual_dark_ + perhaps_lit_share * usual_step_);
  const cv::Mat1f own(light_ - lit_level_.mul(dark_share_));
  background_ = local_mean(own, dark, usual_dark_);

  // A median follows the sharp edge of a reflection, and passes over a scratch or a stroke two pixels wide.
  constexpr int window = 5;
  own.copyTo(background_, dark);
  cv::medianBlur(background_.clone(), background_, window);
}

void ExpectedLight::learn_lit_level(const cv::Mat1b& lit) {
  const cv::Mat1f level((light_ - background_) / lit_share_);
  const cv::Mat1b alive = lit & (light_ > usual_dark_ + perhaps_dead_share * usual_step_);
  const cv::Mat1f bands = scan_band_gains(level, alive);
  const cv::Mat1f without_bands(level / bands);
  const float usual = median(values_of(without_bands, alive), usual_step_);
  lit_level_ = cv::max(cv::Mat(local_mean(without_bands, alive, usual).mul(bands)), least_lit_level);
}

// Cameras clip and sharpen, so lit and dark pixels are fitted separately.
void ExpectedLight::learn_neighbours(const cv::Mat1b& seen_lit) {
  const cv::Mat1f relative((light_ - background_) / lit_level_);
  const cv::Mat1b lit = told_lit_ & seen_lit & (relative > perhaps_dead_share);
  const cv::Mat1b dark = ~told_lit_ & ~seen_lit & (relative < perhaps_lit_share);
  lit_share_ = cv::max(cv::Mat(share_among_neighbours(relative, seen_lit, lit, 1)), perhaps_dead_share);
  dark_share_ = share_among_neighbours(relative, seen_lit, dark, 0);

  // A solid block has no dark pixel within it, and its rim says little of what one would read. So a guess stays under
  // half of the lit level, unless some dark pixel shows that it may be more.
  constexpr double half = 0.5;
  double highest = 0;
  cv::minMaxIdx(dark_share_, nullptr, &highest, nullptr, nullptr, dark);
  dark_share_ = cv::min(cv::Mat(dark_share_), std::max(highest, half));
}

float usual_lit_light(const cv::Mat1f& light, const cv::Mat1b& told_lit) {
  // The level is taken a little above the median, so a display is still found when half of its picture is dead.
  constexpr double lit_quantile = 0.6;
  return quantile(values_of(light, told_lit), lit_quantile);
}

}  // namespace oledqc
