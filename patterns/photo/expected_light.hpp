#pragma once

#include <opencv2/core.hpp>

namespace oledqc {

/// Returns what the pixels read that were told to light and do.
float usual_lit_light(const cv::Mat1f& light, const cv::Mat1b& told_lit);

/// This learns from one colour channel of a photograph what each display pixel would read if it were lit, and if it
/// were dark. It follows glare, shading and scan bands, but no defect that leaves under a third of the light.
class ExpectedLight {
 public:
  /// `light` has a value for each display pixel. `told_lit` must light some.
  ExpectedLight(const cv::Mat1f& light, const cv::Mat1b& told_lit);

  /// Improves the model, given the pixels that now seem lit. It learns only from those that agree with the bitmap.
  void learn(const cv::Mat1b& seen_lit);

  const cv::Mat1f& light() const { return light_; }
  /// This is the light that does not come from the panel, with the panel's wide halo.
  const cv::Mat1f& background() const { return background_; }
  /// This is what a usual lit pixel adds to the background in each place.
  const cv::Mat1f& lit_level() const { return lit_level_; }

  cv::Mat1f if_lit() const { return cv::Mat1f(background_ + lit_level_.mul(lit_share_)); }
  cv::Mat1f if_dark() const { return cv::Mat1f(background_ + lit_level_.mul(dark_share_)); }

 private:
  void learn_background();
  void learn_lit_level(const cv::Mat1b& lit);
  void learn_neighbours(const cv::Mat1b& seen_lit);

  cv::Mat1f light_;
  cv::Mat1b told_lit_;
  float usual_dark_;
  float usual_step_;
  cv::Mat1f background_;
  cv::Mat1f lit_level_;
  /// These are the shares of the lit level that a pixel has in each state, among the neighbours that it has.
  cv::Mat1f lit_share_;
  cv::Mat1f dark_share_;
};

}  // namespace oledqc
