#include "patterns/evidence.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include "base/files.hpp"
#include "patterns/cosmetic/check.hpp"
#include "patterns/cosmetic/mark_pictures.hpp"
#include "patterns/images/image_file.hpp"

namespace oledqc {
namespace {

constexpr int picture_width = 1024;
constexpr int caption_height = 40;
const cv::Scalar marker_colour(255, 70, 50);

void write_text(cv::Mat3b& canvas, const std::string& text, cv::Point at, const cv::Scalar& colour) {
  cv::putText(canvas, text, at, cv::FONT_HERSHEY_SIMPLEX, 0.7, colour, 1, cv::LINE_AA);
}

std::vector<cv::Point2f> outline_of(const Grid& grid, const Area& area, double margin) {
  const cv::Rect2d box(area.column - margin, area.row - margin, area.columns + 2 * margin, area.rows + 2 * margin);
  const std::array<cv::Point2d, 5> corners{box.tl(), {box.br().x, box.y}, box.br(), {box.x, box.br().y}, box.tl()};
  std::vector<cv::Point2f> points;
  for (std::size_t side = 0; side < 4; ++side) {
    for (int i = 0; i < 8; ++i)
      points.push_back(grid.to_image(corners[side] + (corners[side + 1] - corners[side]) * i / 8));
  }
  return points;
}

/// The part of a picture that holds the panel and a rim round it, or all of the picture if there is no such part.
cv::Rect view_of_panel(cv::Size picture, const std::optional<Grid>& grid, const Area& panel) {
  constexpr double rim_pixels = 4;
  constexpr int smallest_view = 16;
  const cv::Rect whole({}, picture);
  const cv::Rect view = grid ? whole & cv::boundingRect(outline_of(*grid, panel, rim_pixels)) : whole;
  return view.width < smallest_view || view.height < smallest_view ? whole : view;
}

/// `cut` is the part `view` of the picture in which `grid` lies.
cv::Mat3b with_defects_boxed(const cv::Mat3b& cut, cv::Rect view, const std::optional<Grid>& grid,
                             const std::vector<Defect>& defects) {
  const double zoom = static_cast<double>(picture_width) / std::max(view.width, view.height);
  const cv::Size size(std::max(1, cvRound(view.width * zoom)), std::max(1, cvRound(view.height * zoom)));
  cv::Mat3b canvas;
  cv::resize(cut, canvas, size, 0, 0, zoom < 1 ? cv::INTER_AREA : cv::INTER_LINEAR);
  for (const Defect& defect : defects) {
    if (!defect.area || !grid) continue;
    std::vector<cv::Point> points;
    for (const cv::Point2f point : outline_of(*grid, *defect.area, 1.5)) {
      points.emplace_back((point - cv::Point2f(view.tl())) * zoom);
    }
    cv::polylines(canvas, points, true, marker_colour, 3, cv::LINE_AA);
  }
  return canvas;
}

std::string caption_for(std::string caption, const std::vector<Defect>& defects) {
  if (!defects.empty()) caption += ": " + defects.front().code + place_of(defects.front());
  if (defects.size() > 1) caption += fmt::format(", and {} more", defects.size() - 1);
  return caption;
}

/// Grey is normal; what is under the limit is blue and what is over it red, with a scale beneath.
cv::Mat3b brightness_picture(const cv::Mat1f& brightness, const Capture& capture) {
  const double limit = capture.product.pattern.dim_below.value;
  const auto colour_of = [&](double value) {
    const auto grey = cv::saturate_cast<uchar>(value * 150);
    if (value < limit) return cv::Vec3b(grey / 2, grey, 255);
    return value > 1 / limit ? cv::Vec3b(255, 70, 50) : cv::Vec3b::all(grey);
  };
  cv::Mat3b map(brightness.size());
  std::transform(brightness.begin(), brightness.end(), map.begin(), colour_of);
  const int zoom = picture_width / map.cols;
  cv::resize(map, map, {}, zoom, zoom, cv::INTER_NEAREST);
  return with_caption(
      map, fmt::format("brightness: blue under {:.0f} %, red over {:.0f} % of normal", limit * 100, 100 / limit),
      capture.simulated);
}

}  // namespace

cv::Mat3b with_caption(const cv::Mat3b& picture, const std::string& caption, bool simulated) {
  cv::Mat3b canvas;
  cv::copyMakeBorder(picture, canvas, 0, caption_height, 0, 0, cv::BORDER_CONSTANT, cv::Scalar::all(32));
  const int baseline = canvas.rows - 13;
  write_text(canvas, caption, {12, baseline}, cv::Scalar::all(240));
  if (simulated) write_text(canvas, "SIMULATED", {canvas.cols - 135, baseline}, {255, 200, 60});
  return canvas;
}

cv::Mat3b for_the_eye(const Picture& picture, cv::Rect area) {
  cv::Mat1b grey(area.size());
  std::vector<uchar> shade;
  for (const float light : picture.light_by_code())
    shade.push_back(cv::saturate_cast<uchar>(255 * std::pow(light, 0.45F)));
  const cv::Mat_<ushort> codes = picture.codes()(area);
  std::transform(codes.begin(), codes.end(), grey.begin(), [&](ushort code) { return shade[code]; });
  cv::Mat3b rgb;
  cv::cvtColor(grey, rgb, cv::COLOR_GRAY2RGB);
  return rgb;
}

cv::Mat3b annotated_picture(const Capture& capture, const Judgement& judgement, const std::vector<Defect>& defects) {
  const bool shows_marks = !judgement.marks.empty() ||
                           std::ranges::any_of(defects, [](const Defect& own) { return own.size.x.has_value(); });
  const Frame frame = shows_marks ? Frame{.name = "front light", .picture = capture.front.value()}
                                  : capture.frames.at(judgement.telling_frame);
  const Glass& glass = capture.product.glass;
  const cv::Rect view = view_of_panel(frame.picture.size(), shows_marks ? std::nullopt : judgement.grid,
                                      {0, 0, glass.columns, glass.rows});
  return with_caption(with_defects_boxed(for_the_eye(frame.picture, view), view, judgement.grid, defects),
                      caption_for(frame.name, defects), capture.simulated);
}

cv::Mat3b annotated_picture(const Photograph& photo, const Judgement& judgement, const std::vector<Defect>& defects) {
  constexpr double codes_per_8_bit_code = 257;
  const cv::Rect view =
      view_of_panel(photo.image.size(), judgement.grid, {0, 0, photo.bitmap.columns(), photo.bitmap.rows()});
  cv::Mat cut;
  photo.image(view).convertTo(cut, CV_8U, photo.image.depth() == CV_16U ? 1 / codes_per_8_bit_code : 1);
  if (cut.channels() == 1) cv::cvtColor(cut, cut, cv::COLOR_GRAY2RGB);
  return with_caption(with_defects_boxed(cut, view, judgement.grid, defects), caption_for("photograph", defects),
                      photo.simulated);
}

std::vector<Defect> marks_to_show(const Judgement& judgement) {
  std::vector<Defect> marks;
  std::ranges::copy_if(judgement.defects, std::back_inserter(marks),
                       [](const Defect& own) { return own.size.number.has_value(); });
  std::ranges::copy_if(judgement.marks, std::back_inserter(marks),
                       [](const Defect& own) { return own.size.near_limit; });
  return marks;
}

std::string mark_file(std::int64_t number) { return fmt::format("mark-{}.jpg", number); }

std::string preview_jpeg(const Picture& picture) {
  cv::Mat3b shown = for_the_eye(picture, {{}, picture.size()});
  const double zoom = static_cast<double>(picture_width) / std::max(shown.cols, shown.rows);
  if (zoom < 1) cv::resize(shown, shown, {}, zoom, zoom, cv::INTER_AREA);
  return encode_jpeg(shown);
}

std::string save_evidence(const std::filesystem::path& folder, const Capture& capture, const Judgement& judgement,
                          const std::vector<Defect>& defects) {
  save_capture(folder, capture);
  if (!judgement.brightness.empty()) {
    write_file(folder / "brightness.png", encode_png(brightness_picture(judgement.brightness, capture)));
  }
  int pictures_left = 12;
  for (const Defect& mark : marks_to_show(judgement)) {
    if (pictures_left-- == 0) break;
    write_file(folder / mark_file(*mark.size.number),
               encode_jpeg(enlarged_mark(surface_of(capture, *judgement.grid), mark, capture.simulated)));
  }
  std::string jpeg = encode_jpeg(annotated_picture(capture, judgement, defects));
  write_file(folder / "annotated.jpg", jpeg);
  return jpeg;
}

std::string save_evidence(const std::filesystem::path& folder, const Photograph& photo, const Judgement& judgement,
                          const std::vector<Defect>& defects) {
  save_photograph(folder, photo);
  std::string jpeg = encode_jpeg(annotated_picture(photo, judgement, defects));
  write_file(folder / "annotated.jpg", jpeg);
  return jpeg;
}

}  // namespace oledqc
