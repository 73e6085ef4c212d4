#include "patterns/cosmetic/mark_pictures.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include "patterns/evidence.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {

namespace {

/// Returns a round length for the scale bar of a view that is `height_mm` high.
double scale_bar_mm(double height_mm) {
  // A bar is used once it is no longer than about two fifths of the height.
  constexpr double height_for_whole_mm = 2.5;
  constexpr double height_for_half_mm = 1.2;
  if (height_mm > height_for_whole_mm) return 1;
  return height_mm > height_for_half_mm ? 0.5 : 0.1;
}

}  // namespace

cv::Mat3b enlarged_mark(const Surface& surface, const Defect& mark, bool simulated) {
  // With its caption, the picture is 640 by 480.
  const cv::Size size(640, 440);
  const MarkSize& measures = mark.size;

  // The view shows some glass round the mark, and at least five display pixels for a sense of scale.
  constexpr double least_height_mm = 0.9;
  constexpr double room_factor = 1.5;
  const double height_mm =
      std::max(least_height_mm, room_factor * std::max({measures.diameter, measures.width, measures.length}).value());
  const double step = height_mm / size.height;
  const cv::Mat1f light = rectified(
      surface,
      {cv::Point2d(measures.x.value(), measures.y.value()) - cv::Point2d(size) * step / 2, {step, step}, size});
  cv::Mat1f shade;

  // The glass is shown as a middle grey, so that both dark and bright marks stand out. A black picture is not raised
  // without limit.
  constexpr double glass_light = 0.3;
  constexpr float darkest_glass = 0.01F;
  // A screen raises its input to about the power 2.2, and this undoes that.
  constexpr double screen_gamma = 0.45;
  cv::pow(cv::Mat1f(light * (glass_light / std::max(median(some_values_of(light)), darkest_glass))), screen_gamma,
          shade);
  cv::Mat3b canvas;
  cv::cvtColor(cv::Mat1b(shade * 255), canvas, cv::COLOR_GRAY2RGB);

  const double bar_mm = scale_bar_mm(height_mm);

  // These distances, in pixels, put the bar and its label in the bottom left corner, away from the mark.
  constexpr int bar_left = 20;
  constexpr int bar_rise = 22;
  const cv::Point start(bar_left, size.height - bar_rise);

  constexpr int bar_thickness = 6;
  cv::rectangle(canvas, cv::Rect(start, cv::Size(cvRound(bar_mm / step), bar_thickness)), cv::Scalar::all(255),
                cv::FILLED);

  constexpr int label_rise = 8;
  cv::putText(canvas, fmt::format("{} mm", bar_mm), start - cv::Point(0, label_rise), cv::FONT_HERSHEY_SIMPLEX,
              caption_font_scale, cv::Scalar::all(255), 2, cv::LINE_AA);
  const std::string measured = measures.diameter
                                   ? fmt::format("{:.3f}", *measures.diameter)
                                   : fmt::format("{:.3f} x {:.2f}", measures.width.value(), measures.length.value());
  return with_caption(canvas, fmt::format("{}: {} {} mm", measures.number.value(), mark.code, measured), simulated);
}

cv::Mat3b marked_surface(const Surface& surface, const std::vector<PhotoMark>& marks) {
  cv::Mat3b canvas = for_the_eye(surface.picture, {{}, surface.picture.size()});

  // Lines are boxed in blue, to tell them from spots.
  const cv::Scalar line_colour(0, 110, 255);
  const cv::Scalar allowed_colour(0, 150, 70);
  // The box and its number stand a few pixels clear of the mark, so that they do not hide it.
  constexpr int box_margin = 4;
  constexpr int number_rise = 3;
  // Lines and numbers grow with the picture, so that they still show when it is shrunk to fit a screen.
  constexpr int columns_per_thickness = 1200;
  constexpr double least_font_scale = 0.4;
  constexpr double columns_per_font_scale = 6000.0;
  for (const PhotoMark& mark : marks) {
    const MarkSize& size = mark.mark.size;
    const cv::Scalar& of_its_kind = size.width ? line_colour : marker_colour;
    const cv::Scalar& colour = mark.counts == false ? allowed_colour : of_its_kind;
    const cv::Rect box(cv::Point(surface.to_image(mark.box.tl())) - cv::Point(box_margin, box_margin),
                       cv::Point(surface.to_image(mark.box.br())) + cv::Point(box_margin, box_margin));
    cv::rectangle(canvas, box, colour, 1 + canvas.cols / columns_per_thickness);
    cv::putText(canvas, std::to_string(size.number.value()), box.tl() - cv::Point(0, number_rise),
                cv::FONT_HERSHEY_SIMPLEX, least_font_scale + canvas.cols / columns_per_font_scale, colour, 1,
                cv::LINE_AA);
  }
  return canvas;
}

}  // namespace oledqc
