#include "patterns/images/tone.hpp"

#include <algorithm>
#include <cmath>

#include <opencv2/core.hpp>

namespace oledqc {
namespace {

using LightTable = std::shared_ptr<const std::vector<float>>;

/// The curve and its numbers are those of the sRGB standard, IEC 61966-2-1.
double srgb_to_linear(double value) {
  constexpr double end_of_straight_part = 0.04045;
  constexpr double slope = 12.92;
  constexpr double offset = 0.055;
  constexpr double scale = 1.055;
  constexpr double power = 2.4;
  return value <= end_of_straight_part ? value / slope : std::pow((value + offset) / scale, power);
}

LightTable light_table(int depth, Encoding encoding, CodeLevels levels) {
  std::vector<float> light(all_codes_of(depth).white + 1, 1.0F);
  for (int code = 0; code < levels.white; ++code) {
    const double share = std::max(0.0, code - levels.black + 0.0) / (levels.white - levels.black);
    light.at(code) = static_cast<float>(encoding == Encoding::srgb ? srgb_to_linear(share) : share);
  }
  return std::make_shared<const std::vector<float>>(std::move(light));
}

/// A camera gives many pictures, so the tables for its usual levels are made only once.
template <int Depth>
LightTable usual_table(Encoding encoding) {
  static const std::array tables{light_table(Depth, Encoding::linear, all_codes_of(Depth)),
                                 light_table(Depth, Encoding::srgb, all_codes_of(Depth))};
  return tables.at(static_cast<std::size_t>(encoding));
}

}  // namespace

CodeLevels all_codes_of(int depth) { return {.white = depth == CV_8U ? UCHAR_MAX : USHRT_MAX}; }

ToneCurve::ToneCurve(int depth, Encoding encoding, std::optional<CodeLevels> levels)
    : encoding_(encoding), levels_(levels.value_or(all_codes_of(depth))) {
  if (levels_ != all_codes_of(depth)) {
    light_by_code_ = light_table(depth, encoding, levels_);
  } else {
    light_by_code_ = depth == CV_8U ? usual_table<CV_8U>(encoding) : usual_table<CV_16U>(encoding);
  }

  // This is under full scale, because JPEG lets clipped areas sag by a few codes.
  constexpr double first_clipped_share = 251.0 / 255;
  clipping_light_ = light_of_share(first_clipped_share);
}

float ToneCurve::light_of_share(double share) const {
  return light_by_code_->at(cvRound(std::lerp(levels_.black, levels_.white, share)));
}

ToneCurve ToneCurve::clipping_at(float light) const {
  ToneCurve tone = *this;
  tone.clipping_light_ = std::min(light, clipping_light_);
  return tone;
}

ToneCurve ToneCurve::raised_to(double power) const {
  const auto raised = [&](float light) { return std::pow(light, static_cast<float>(power)); };
  std::vector<float> table(light_by_code_->size());
  std::ranges::transform(*light_by_code_, table.begin(), raised);
  ToneCurve tone = *this;
  tone.light_by_code_ = std::make_shared<const std::vector<float>>(std::move(table));
  tone.clipping_light_ = raised(clipping_light_);
  return tone;
}

}  // namespace oledqc
