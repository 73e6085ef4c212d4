#pragma once

#include <opencv2/imgproc.hpp>

#include "patterns/images/image_file.hpp"
#include "patterns/photo/photograph.hpp"

namespace oledqc {

/// This is a module of 128x64 that shows a lit block on the left and text on the right, as a hand-held camera sees it.
/// A test damages `light` before it takes the photograph.
struct DrawnPhoto {
  DrawnPhoto() {
    told(cv::Rect(0, 0, 56, 64)) = 255;
    int baseline = 0;
    for (const char* text : {"OLED 4", "Lot 73", "B52-HK", "wq 986"}) {
      cv::putText(told, text, {62, baseline += 14}, cv::FONT_HERSHEY_PLAIN, 1, 255);
    }
    light.setTo(cv::Scalar(0.4, 0.55, 0.75), told);
  }

  /// The module keeps these shares of its red, green and blue in the area.
  void dim(cv::Rect area, const cv::Scalar& shares = cv::Scalar::all(0)) {
    cv::multiply(light(area), shares, light(area));
  }

  /// A thin scratch in the film catches this much of the room's light. Its ends are in display pixels.
  void scratch(cv::Point from, cv::Point to, const cv::Scalar& colour) {
    cv::line(film, from * zoom, to * zoom, colour, 2);
  }

  /// The corners that come with it are up to one and a half display pixels off.
  Photograph take(std::uint64_t seed = 1) const {
    const std::vector<cv::Point2f> seen{{52, 61}, {566, 40}, {580, 305}, {47, 312}};
    cv::Mat3f scene;
    cv::resize(light, scene, {}, zoom, zoom, cv::INTER_NEAREST);
    scene += film;
    if (gap_above_row != 0) {
      const std::vector<cv::Mat> parts{scene.rowRange(0, gap_above_row * zoom),
                                       cv::Mat3f(2 * zoom, scene.cols, cv::Vec3f()),
                                       scene.rowRange(gap_above_row * zoom, scene.rows)};
      cv::vconcat(parts, scene);
    }
    const float bottom = static_cast<float>(scene.rows) - 0.5F;
    const std::vector<cv::Point2f> drawn{{-0.5F, -0.5F}, {511.5F, -0.5F}, {511.5F, bottom}, {-0.5F, bottom}};
    cv::warpPerspective(scene.clone(), scene, cv::getPerspectiveTransform(drawn, seen), {640, 360});
    cv::GaussianBlur(scene, scene, {}, 0.9);
    cv::RNG random(seed);
    cv::Mat3f glow(scene.size());
    random.fill(glow, cv::RNG::UNIFORM, 0.005, 0.015);
    cv::pow(scene + glow, 1 / 2.2, scene);
    cv::Mat3b rgb;
    scene.convertTo(rgb, CV_8U, 255);

    Photograph photo{.file_bytes = encode_jpeg(rgb), .bitmap = Bitmap(told.cols, told.rows)};
    photo.image = decode_image(photo.file_bytes, "drawn");
    for (int i = 0; i < photo.bitmap.size(); ++i) photo.bitmap.set(i % told.cols, i / told.cols, told(i) != 0);
    for (std::size_t i = 0; i < seen.size(); ++i) {
      photo.corners.at(i) =
          cv::Point2d(seen[i]) + cv::Point2d{random.uniform(-1.5, 1.5), random.uniform(-1.5, 1.5)} * zoom;
    }
    return photo;
  }

  static constexpr int zoom = 4;
  int gap_above_row = 0;  ///< A panel of two colours has two unlit pitches there.
  cv::Mat3f film = cv::Mat3f(64 * zoom, 128 * zoom, cv::Vec3f());
  cv::Mat1b told = cv::Mat1b(64, 128, uchar{0});
  cv::Mat3f light = cv::Mat3f(64, 128, cv::Vec3f());
};

}  // namespace oledqc
