#include "support/drawn_unit.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/images/image_file.hpp"
#include "patterns/sequence.hpp"
#include "spec/product/catalogue.hpp"

namespace oledqc {
namespace {

struct Scene {
  cv::RNG random;
  sim::Optics optics;
  sim::ModuleBuild build;
  double band_depth = 0;
  std::function<void(cv::Mat1f&)> garble = [](cv::Mat1f&) {};

  bool coin() { return random.uniform(0, 2) == 0; }
  int any(int count) { return random.uniform(0, count); }
  cv::Size size() const { return build.efficiency.size(); }
  float& any_pixel() { return build.efficiency(any(size().area())); }
  void band_deeply() { band_depth = coin() ? 1.0 / 3 : 0.5; }

  /// The patch may be as high as a narrow panel.
  void patch(double factor) {
    const cv::Point2d radius(random.uniform(5.0, 16.0), std::min(random.uniform(4.0, 12.0), size().height * 0.45));
    const cv::Point2d centre(random.uniform(8, size().width - 8), random.uniform(3, size().height - 3));
    build.efficiency.forEach([&](float& pixel, const int* at) {
      const double distance = std::hypot((at[1] - centre.x) / radius.x, (at[0] - centre.y) / radius.y);
      pixel *= static_cast<float>(1 + (factor - 1) / (1 + std::pow(distance, 6)));
    });
  }

  void roll() {
    const cv::Point by = (coin() ? cv::Point(1, 0) : cv::Point(0, 1)) * (1 + any(coin() ? 2 : 8)) * (coin() ? 1 : -1);
    const int border = coin() ? cv::BORDER_WRAP : cv::BORDER_CONSTANT;
    garble = [=](cv::Mat1f& lit) {
      if (cv::countNonZero(lit) == lit.size().area()) return;  // A dark edge there would be a dead line.
      cv::warpAffine(lit.clone(), lit, cv::Matx23d(1, 0, by.x, 0, 1, by.y), lit.size(), cv::INTER_NEAREST, border);
    };
  }

  void garble_page() {
    garble = [this, page = any(size().height / 8), seed = random.next(), stuck = coin()](cv::Mat1f& lit) {
      cv::Mat1b bits(8, lit.cols);
      cv::RNG(stuck ? seed : random.next()).fill(bits, cv::RNG::UNIFORM, 0, 2);
      bits.convertTo(lit.rowRange(8 * page, 8 * page + 8), CV_32F);
    };
  }

  /// An SH1106 that is driven as an SSD1306 leaves two columns of its RAM as they were.
  void shift_by_two() {
    garble = [seed = random.next()](cv::Mat1f& lit) {
      lit.colRange(2, lit.cols).clone().copyTo(lit.colRange(0, lit.cols - 2));
      cv::Mat1b bits(lit.rows, 2);
      cv::RNG(seed).fill(bits, cv::RNG::UNIFORM, 0, 2);
      bits.convertTo(lit.colRange(lit.cols - 2, lit.cols), CV_32F);
    };
  }

  /// One that is sent whole frames writes them all into one page, and the rest of its RAM stays random.
  void draw_one_page() {
    garble = [seed = random.next(), page = any(size().height / 8), is_last = coin()](cv::Mat1f& lit) {
      const cv::Mat1f drawn = lit.rowRange(8 * page, 8 * page + 8).clone();
      cv::Mat1b bits(lit.size());
      cv::RNG(seed).fill(bits, cv::RNG::UNIFORM, 0, 2);
      bits.convertTo(lit, CV_32F);
      drawn.copyTo(is_last ? lit.rowRange(lit.rows - 8, lit.rows) : lit.rowRange(0, 8));
    };
  }

  void drop_line_once() {
    const cv::Rect line =
        coin() ? cv::Rect(0, any(size().height), size().width, 1) : cv::Rect(any(size().width), 0, 1, size().height);
    garble = [line, lit_frames_left = any(3)](cv::Mat1f& lit) mutable {
      if (cv::countNonZero(lit) != 0 && lit_frames_left-- == 0) lit(line) = 0;
    };
  }

  void bridge(bool rows) {
    garble = [rows, shares = coin(), at = any((rows ? size().height : size().width) - 1)](cv::Mat1f& lit) {
      const cv::Mat1f first = rows ? lit.row(at) : lit.col(at);
      const cv::Mat1f second = rows ? lit.row(at + 1) : lit.col(at + 1);
      const cv::Mat1f both = shares ? cv::Mat1f((first + second) / 2) : cv::Mat1f(cv::max(first, second));
      both.copyTo(first);
      both.copyTo(second);
    };
  }

  void kill_lines(bool rows, const std::function<bool(int line, int of)>& is_dead) {
    const int count = rows ? size().height : size().width;
    for (int line = 0; line < count; ++line) {
      if (is_dead(line, count)) (rows ? build.efficiency.row(line) : build.efficiency.col(line)) = 0;
    }
  }

  void dim_line(double low, double high) {
    cv::Mat1f line = coin() ? build.efficiency.row(any(size().height)) : build.efficiency.col(any(size().width));
    line *= random.uniform(low, high);
  }
};

struct Kind {
  const char* name;
  const char* wanted;
  void (*apply)(Scene&);
};

const auto kinds = std::to_array<Kind>({
    {"good", "pass", [](Scene&) {}},
    {"mild_pixel", "pass", [](Scene& s) { s.any_pixel() = 0.79F; }},
    {"mild_patch", "pass", [](Scene& s) { s.patch(s.random.uniform(0.84, 0.9)); }},
    {"blank", codes::no_display, [](Scene& s) { s.build.efficiency = 0; }},
    {"dim_pixel", codes::darker_pixel, [](Scene& s) { s.any_pixel() = 0.62F; }},
    {"dead_line", codes::missing_line, [](Scene& s) { s.dim_line(0, 0.01); }},
    {"dim_line", codes::missing_line, [](Scene& s) { s.dim_line(0.3, 0.62); }},
    {"dark_patch", codes::un_uniform, [](Scene& s) { s.patch(s.random.uniform(0.3, 0.6)); }},
    {"bright_patch", codes::un_uniform, [](Scene& s) { s.patch(s.random.uniform(1.6, 1.9)); }},
    {"bridged_rows", codes::pixel_short, [](Scene& s) { s.bridge(true); }},
    {"bridged_columns", codes::pixel_short, [](Scene& s) { s.bridge(false); }},
    {"shifted", codes::wrong_display, [](Scene& s) { s.roll(); }},
    {"garbled_page", codes::wrong_display, [](Scene& s) { s.garble_page(); }},
    {"banded", "pass", [](Scene& s) { s.band_deeply(); }},
    {"banded_dead_pixel", codes::darker_pixel,
     [](Scene& s) {
       s.band_deeply();
       s.any_pixel() = 0;
     }},
    {"banded_dim_line", codes::missing_line,
     [](Scene& s) {
       s.band_deeply();
       s.dim_line(0.3, 0.62);
     }},
    {"defocused", "error", [](Scene& s) { s.optics.blur = s.random.uniform(0.55, 1.6); }},
    {"overexposed", "error", [](Scene& s) { s.optics.lit_level = s.random.uniform(1.4, 5.0); }},
    {"every_other_line", codes::missing_line,
     [](Scene& s) { s.kill_lines(s.coin(), [first = s.any(2)](int line, int) { return line % 2 == first; }); }},
    {"dead_middle", codes::missing_line,
     [](Scene& s) { s.kill_lines(s.coin(), [](int line, int of) { return line >= of / 4 && line < of * 3 / 4; }); }},
    {"shifted_by_two", codes::wrong_display, [](Scene& s) { s.shift_by_two(); }},
    {"one_page", codes::wrong_display, [](Scene& s) { s.draw_one_page(); }},
    {"line_dead_once", codes::missing_line, [](Scene& s) { s.drop_line_once(); }},
    {"mirrored", codes::wrong_display,
     [](Scene& s) { s.garble = [way = s.any(3) - 1](cv::Mat1f& lit) { cv::flip(lit, lit, way); }; }},
    {"frozen_band", codes::pixel_short,
     [](Scene& s) {
       s.garble = [top = s.any(s.size().height - 4)](cv::Mat1f& lit) { lit.rowRange(top, top + 5) = 1; };
     }},
    {"cropped", "error", [](Scene& s) { s.optics.off_centre.x = s.random.uniform(16.0, 50.0) * (s.coin() ? 1 : -1); }},
});

cv::Mat1f light_of(const Bitmap& bitmap, Scene& scene) {
  cv::Mat1f light;
  to_mat(bitmap).convertTo(light, CV_32F, 1.0 / 255);
  scene.garble(light);
  sim::add_leaks(light, scene.build);
  const int band_start = scene.any(light.rows);
  const int band_rows = 1 + scene.any(light.rows - 1);
  for (int y = 0; y < light.rows; ++y) {
    const bool in_band = (y + band_start) % light.rows < band_rows;
    light.row(y) *=
        (1 + scene.build.row_loading * (1 - cv::mean(light.row(y))[0])) * (in_band ? 1 - scene.band_depth : 1);
  }
  return cv::Mat1f(
      cv::Mat1f(cv::max(light, scene.build.glow)).mul(scene.build.efficiency, 0.82 * scene.optics.lit_level));
}

}  // namespace

std::vector<std::string> drawn_fault_kinds() {
  std::vector<std::string> names(kinds.size());
  std::ranges::transform(kinds, names.begin(), &Kind::name);
  return names;
}

std::vector<std::string> field_fault_kinds() {
  return {"good",           "mild_pixel",        "mild_patch",      "odd_even_rows",
          "mild_slope",     "mild_burn_in",      "mild_tint",       "blank",
          "dead_pixel",     "dead_corner_pixel", "dim_pixel",       "dead_line",
          "dim_line",       "dead_edge_line",    "broken_column",   "dark_patch",
          "bright_patch",   "bridged_rows",      "bridged_columns", "leaking_pixel",
          "shifted",        "mirrored",          "garbled_page",    "shifted_by_two",
          "line_dead_once", "every_other_line",  "half_dead",       "many_lines",
          "cracked_panel",  "burn_in",           "steep_gradient",  "dim_ends",
          "dim_edges",      "dark_spot",         "bright_column",   "glowing_column",
          "two_faults",     "yellow_patch",      "one_page",        "faint_leak"};
}

DrawnUnit::DrawnUnit(const std::string& product, const std::string& fault_kind, std::uint64_t seed,
                     sim::Condition condition)
    : capture{.product = load_product(product)} {
  Scene scene{sim::random_for(seed, 6), sim::under_condition(sim::random_optics(seed), condition, seed),
              sim::good_module(capture.product, seed)};
  scene.band_depth = scene.random.uniform(0.0, 0.06);
  if (const auto* kind = std::ranges::find(kinds, fault_kind, &Kind::name); kind != kinds.end()) {
    kind->apply(scene);
    wanted = kind->wanted;
  } else {
    fault = sim::inject_fault(scene.build, fault_kind, seed);
    wanted = fault.code.empty() ? "pass" : fault.code;
  }
  band_depth = scene.band_depth;
  scene.optics.colour = scene.optics.colour || !scene.build.tint.empty();
  sim::Imager imager(scene.optics, capture.product.glass, seed);
  imager.tint = scene.build.tint;
  for (const Pattern& pattern : pattern_sequence(capture.product.glass)) {
    const cv::Mat image = imager.picture_of(light_of(pattern.bitmap, scene), 1);
    capture.frames.push_back(
        {pattern.name, pattern.bitmap, Picture(image, scene.optics.srgb ? Encoding::srgb : Encoding::linear)});
  }
}

bool DrawnUnit::is_right(const Judgement& judgement) const {
  return (outcome_of(judgement) == wanted && is_placed_right(fault, judgement.defects)) ||
         (band_depth > 0.3 && judgement.verdict == Verdict::error);
}

}  // namespace oledqc
