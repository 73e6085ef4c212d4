#pragma once

#include "reports/document.hpp"

namespace oledqc {

inline constexpr Colour data_colour = 0x3D6A96;

/// Returns 1, 2 or 5 times a power of ten, which divides `span` into at most six parts.
double tick_step(double span);

/// Gives different colours to the series that share a chart.
Colour series_colour(std::size_t index);

/// A chart in the data's own numbers. Its axes are chosen, when it is drawn, to hold all that was added.
class Plot {
 public:
  using Points = std::vector<Drawing::Point>;

  /// Values are in `unit`, and shown in the multiple of it that suits them. "%" is for shares from 0 to 1.
  Plot(std::string title, std::string unit, std::string x_title = "");

  void line(const Points& points, Colour colour, double width = 0.7);
  void dots(const Points& points, Colour colour, double size = 2);
  void level(double value, const std::string& name, Colour colour);
  void name_at_right(double value, const std::string& name, Colour colour);

  /// Labels x = 0, 1 and so on with names instead of numbers. As many are shown as fit.
  void name_x(std::vector<std::string> names) { x_names_ = std::move(names); }

  Drawing drawing() const;

 private:
  struct Frame;
  Frame frame() const;
  Drawing::Data data(const Frame& frame) const;
  void draw_y_axis(Drawing& chart, const Frame& frame) const;
  void draw_x_axis(Drawing& chart, const Frame& frame) const;

  std::string title_, unit_, x_title_;
  std::vector<std::string> x_names_;
  std::vector<Drawing::Line> lines_, dots_, levels_;
  std::vector<Drawing::Label> names_;
};

struct NamedBar {
  std::string name;
  double value = 0;
  std::string text;  ///< It is written beside the bar.
};

/// Draws one bar below the other, with a line at each of `marks`.
Drawing bar_chart(const std::string& title, const std::vector<NamedBar>& bars, const std::vector<NamedBar>& marks = {});

}  // namespace oledqc
