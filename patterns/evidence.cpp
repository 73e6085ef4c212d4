#include "patterns/evidence.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include "base/files.hpp"
#include "patterns/cosmetic/check.hpp"
#include "patterns/cosmetic/mark_pictures.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/zones.hpp"
#include "spec/cosmetic/second_look.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// At this width each of a panel's 128 columns gets eight pixels, and the picture still fits a screen.
constexpr int picture_width = 1024;
constexpr int caption_height = 40;

void write_text(cv::Mat3b& canvas, const std::string& text, cv::Point at, const cv::Scalar& colour) {
  cv::putText(canvas, text, at, cv::FONT_HERSHEY_SIMPLEX, caption_font_scale, colour, 1, cv::LINE_AA);
}

std::vector<cv::Point2f> outline_of(const Grid& grid, const Area& area, double margin) {
  const cv::Rect2d box(area.column - margin, area.row - margin, area.columns + 2 * margin, area.rows + 2 * margin);
  const std::array<cv::Point2d, 5> corners{box.tl(), {box.br().x, box.y}, box.br(), {box.x, box.br().y}, box.tl()};
  std::vector<cv::Point2f> points;

  // The lens bends a long side, so it is drawn in pieces.
  constexpr int points_per_side = 8;
  for (std::size_t side = 0; side < 4; ++side) {
    for (int i = 0; i < points_per_side; ++i)
      points.push_back(grid.to_image(corners[side] + (corners[side + 1] - corners[side]) * i / points_per_side));
  }
  return points;
}

/// Returns the part of a picture that holds the panel and a rim round it, or all of the picture if there is no such
/// part.
cv::Rect view_of_panel(cv::Size picture, const std::optional<Grid>& grid, const Area& panel) {
  // The rim is in display pixels, and has room for the box round a defect at the panel's edge.
  constexpr double rim_pixels = 4;
  // A view of fewer camera pixels shows nothing, and means that the grid lies outside the picture.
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

  // The box stands this many display pixels clear of the defect, so that its line does not hide it.
  constexpr double box_margin = 1.5;
  constexpr int box_thickness = 3;
  for (const Defect& defect : defects) {
    if (!defect.area || !grid) continue;
    std::vector<cv::Point> points;
    for (const cv::Point2f point : outline_of(*grid, *defect.area, box_margin)) {
      points.emplace_back((point - cv::Point2f(view.tl())) * zoom);
    }
    cv::polylines(canvas, points, true, marker_colour, box_thickness, cv::LINE_AA);
  }
  return canvas;
}

std::string caption_for(std::string caption, const std::vector<Defect>& defects) {
  if (!defects.empty()) caption += ": " + defect_title(defects.front().code, Translator()) + place_of(defects.front());
  if (defects.size() > 1) caption += fmt::format(", and {} more", defects.size() - 1);
  return caption;
}

/// Normal pixels are grey. Those under the limit are blue and those over it are red, as the caption says.
cv::Mat3b brightness_picture(const cv::Mat1f& brightness, const Capture& capture) {
  const double limit = capture.product.pattern.dim_below.value;

  // With this grey for a normal pixel, one at the usual upper limit of 1/0.70 is still short of white.
  constexpr int normal_grey = 150;
  const auto colour_of = [&](double value) {
    const auto grey = cv::saturate_cast<uchar>(value * normal_grey);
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

  // The caption is light on dark, like the picture above it.
  constexpr int background_grey = 32;
  cv::copyMakeBorder(picture, canvas, 0, caption_height, 0, 0, cv::BORDER_CONSTANT, cv::Scalar::all(background_grey));

  // These distances, in pixels, centre the text in its strip and end the word SIMULATED near the right border.
  constexpr int baseline_height = 13;
  const int baseline = canvas.rows - baseline_height;

  constexpr int text_grey = 240;
  constexpr int left_margin = 12;
  write_text(canvas, caption, {left_margin, baseline}, cv::Scalar::all(text_grey));

  const cv::Scalar amber{255, 200, 60};
  constexpr int simulated_width = 135;
  if (simulated) write_text(canvas, "SIMULATED", {canvas.cols - simulated_width, baseline}, amber);
  return canvas;
}

cv::Mat3b for_the_eye(const Picture& picture, cv::Rect area) {
  std::vector<uchar> shade;

  // A screen raises its input to about the power 2.2, and this undoes that.
  constexpr float screen_gamma = 0.45F;
  for (const float light : picture.light_by_code())
    shade.push_back(cv::saturate_cast<uchar>(255 * std::pow(light, screen_gamma)));
  const auto shaded = [&](Channel colour) {
    const cv::Mat_<ushort> codes = picture.only(colour).codes()(area);
    cv::Mat1b plane(area.size());
    std::transform(codes.begin(), codes.end(), plane.begin(), [&](ushort code) { return shade[code]; });
    return cv::Mat(plane);
  };
  const cv::Mat green = shaded(Channel::green);
  cv::Mat3b rgb;
  cv::merge(
      picture.has_colour() ? std::vector{shaded(Channel::red), green, shaded(Channel::blue)} : std::vector(3, green),
      rgb);
  return rgb;
}

cv::Mat3b annotated_picture(const Capture& capture, const Judgement& judgement, const std::vector<Defect>& defects) {
  const auto is_mark = [](const Defect& defect) { return defect.size.x.has_value(); };
  const bool has_dim_pixels =
      std::ranges::any_of(judgement.defects, [&](const Defect& defect) { return defect.area && !is_mark(defect); });
  const bool shows_marks = !has_dim_pixels && (!judgement.marks.empty() || std::ranges::any_of(defects, is_mark));
  const Frame frame = shows_marks ? Frame{.name = "front light", .picture = capture.front.value()}
                                  : capture.frames.at(judgement.telling_frame);
  const Glass& glass = capture.product.glass;
  const cv::Rect view = view_of_panel(frame.picture.size(), shows_marks ? std::nullopt : judgement.grid,
                                      {.columns = glass.columns, .rows = glass.face().rows});
  return with_caption(
      with_defects_boxed(for_the_eye(frame.picture, view), view, judgement.grid, on_face(defects, glass)),
      caption_for(frame.name, defects), capture.simulated);
}

cv::Mat3b annotated_picture(const Photograph& photo, const Judgement& judgement, const std::vector<Defect>& defects) {
  constexpr double codes_per_8_bit_code = 257;
  const cv::Rect view = view_of_panel(photo.image.size(), judgement.grid,
                                      {.columns = photo.bitmap.columns(), .rows = photo.bitmap.rows()});
  cv::Mat cut;
  photo.image(view).convertTo(cut, CV_8U, photo.image.depth() == CV_16U ? 1 / codes_per_8_bit_code : 1);
  if (cut.channels() == 1) cv::cvtColor(cut, cut, cv::COLOR_GRAY2RGB);
  return with_caption(with_defects_boxed(cut, view, judgement.grid, defects), caption_for("photograph", defects),
                      photo.simulated);
}

std::vector<Defect> marks_to_show(const Judgement& judgement, const std::vector<Defect>& defects) {
  std::vector<Defect> marks;
  const auto show = [&](const Defect& mark) {
    const auto is_it = [&](const Defect& shown) { return shown.size.number == mark.size.number; };
    if (mark.size.number && std::ranges::none_of(marks, is_it)) marks.push_back(mark);
  };
  std::ranges::for_each(defects, show);
  std::ranges::for_each(judgement.defects, show);
  for (const Defect& mark : judgement.marks) {
    if (mark.size.near_limit || is_left_unjudged(mark)) show(mark);
  }
  return marks;
}

std::string mark_file(std::int64_t number) { return fmt::format("mark-{}.jpg", number); }

std::string keepsake_jpeg(const Capture& capture, const Judgement& judgement) {
  const cv::Mat3b whole = annotated_picture(capture, judgement, {});
  cv::Mat3b small;
  cv::resize(whole, small, {}, 0.5, 0.5, cv::INTER_AREA);
  return encode_jpeg(small);
}

std::string without_caption(const std::string& jpeg) {
  cv::Mat picture = decode_image(jpeg, "of the run");
  if (picture.channels() == 1) cv::cvtColor(picture, picture, cv::COLOR_GRAY2RGB);
  const bool is_keepsake = std::max(picture.cols, picture.rows - caption_height) <= picture_width / 2;
  const int rows = picture.rows - (is_keepsake ? caption_height / 2 : caption_height);
  return rows > 0 ? encode_jpeg(picture.rowRange(0, rows)) : jpeg;
}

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

  // The operator waits while these are written, and a dirty module may have hundreds of marks.
  constexpr int most_mark_pictures = 12;
  int pictures_left = most_mark_pictures;
  for (const Defect& mark : marks_to_show(judgement, defects)) {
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
