#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace oledqc {

enum class Encoding { linear, srgb };
constexpr auto words(Encoding) { return std::array{"linear", "srgb"}; }

/// These are the codes that a camera gives for no light and at its full scale.
struct CodeLevels {
  int black = 0;
  int white = 0;
  bool operator==(const CodeLevels&) const = default;
};

/// Returns the levels of a camera that uses every code of an OpenCV depth, which is CV_8U or CV_16U.
CodeLevels all_codes_of(int depth);

/// A tone says how much light each of a picture's codes stands for, from 0 to 1. Copies share the table.
class ToneCurve {
 public:
  ToneCurve() = default;
  ToneCurve(int depth, Encoding encoding, std::optional<CodeLevels> levels = {});

  Encoding encoding() const { return encoding_; }
  CodeLevels levels() const { return levels_; }
  std::span<const float> light_by_code() const { return *light_by_code_; }

  /// Returns the light of the code that is this share of the way from black to white.
  float light_of_share(double share) const;

  /// From here up a pixel may be clipped.
  float clipping_light() const { return clipping_light_; }

  /// Returns the tone of a camera that is seen to clip at less light than its levels say.
  ToneCurve clipping_at(float light) const;

  /// Returns the tone with each light raised to a power.
  ToneCurve raised_to(double power) const;

 private:
  Encoding encoding_ = Encoding::linear;
  CodeLevels levels_;
  std::shared_ptr<const std::vector<float>> light_by_code_;
  float clipping_light_ = 1;
};

}  // namespace oledqc
