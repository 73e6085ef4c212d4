#include "reports/plot.hpp"

#include <cmath>

#include "reports/cells.hpp"

namespace oledqc {
namespace {

constexpr double chart_width = 246;
constexpr double chart_height = 128;
constexpr double left = 30;
constexpr double right = 218;
constexpr double top = 16;
constexpr double bottom = 104;

/// Cuts the text to the width of `most` Latin letters. A Chinese character is as wide as two.
std::string shortened(std::string_view text, int most) {
  std::string kept;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(1, character_length(text));
    if ((most -= length > 2 ? 2 : 1) < 0) return kept + "…";
    kept += text.substr(0, length);
    text.remove_prefix(length);
  }
  return kept;
}

/// Keeps the end of the text, since that is where lot ids and serials differ.
std::string ending_of(std::string_view text, std::size_t most_bytes) {
  if (text.size() <= most_bytes) return std::string(text);
  text.remove_prefix(text.size() - most_bytes + 1);
  while (!text.empty() && character_length(text) == 0) text.remove_prefix(1);
  return "…" + std::string(text);
}

ReadableUnit multiple_for(const std::string& unit, double largest) {
  return unit == "%" ? ReadableUnit{100, unit} : readable_unit(unit, largest);
}

}  // namespace

double tick_step(double span) {
  const double power = std::pow(10.0, std::floor(std::log10(span / 6)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (span / (factor * power) <= 6) return factor * power;
  }
  return 10 * power;
}

Colour series_colour(std::size_t index) {
  constexpr std::array<Colour, 6> colours{data_colour, 0xC26A00, 0x2A8C6E, 0x8A4FA3, 0x6B6B2E, 0x1C242C};
  return colours.at(index % colours.size());
}

struct Plot::Frame {
  Drawing::Point low{HUGE_VAL, HUGE_VAL};
  Drawing::Point high{-HUGE_VAL, -HUGE_VAL};

  double across(double x) const { return left + (x - low.x) / (high.x - low.x) * (right - left); }
  double down(double y) const { return bottom - (y - low.y) / (high.y - low.y) * (bottom - top); }
};

Plot::Plot(std::string title, std::string unit, std::string x_title)
    : title_(std::move(title)), unit_(std::move(unit)), x_title_(std::move(x_title)) {}

void Plot::line(const Points& points, Colour colour, double width) { lines_.push_back({points, colour, width}); }
void Plot::dots(const Points& points, Colour colour, double size) { dots_.push_back({points, colour, size}); }

void Plot::level(double value, const std::string& name, Colour colour) {
  levels_.push_back({{{0, value}}, colour});
  name_at_right(value, name, colour);
}

void Plot::name_at_right(double value, const std::string& name, Colour colour) {
  names_.push_back({.at = {0, value}, .text = shortened(name, 6), .anchor = 0, .colour = colour});
}

Plot::Frame Plot::frame() const {
  Frame bounds;
  for (const auto* shapes : {&lines_, &dots_, &levels_}) {
    for (const Drawing::Line& shape : *shapes) {
      for (const auto& [x, y] : shape.points) {
        bounds = {{std::min(bounds.low.x, x), std::min(bounds.low.y, y)},
                  {std::max(bounds.high.x, x), std::max(bounds.high.y, y)}};
      }
    }
  }
  if (bounds.low.x > bounds.high.x) bounds = {{0, 0}, {1, 1}};
  const double margin = std::max({0.06 * (bounds.high.y - bounds.low.y), 1e-3 * std::abs(bounds.high.y), 1e-12});
  const double side = bounds.high.x > bounds.low.x ? 0.02 * (bounds.high.x - bounds.low.x) : 1;
  return {{bounds.low.x - side, bounds.low.y - margin}, {bounds.high.x + side, bounds.high.y + margin}};
}

void Plot::draw_y_axis(Drawing& chart, const Frame& frame) const {
  const auto [factor, symbol] = multiple_for(unit_, std::max(std::abs(frame.low.y), std::abs(frame.high.y)));
  chart.labels.push_back({{0, 5}, symbol, 0});
  const double step = tick_step(frame.high.y - frame.low.y);
  for (auto tick = std::llround(std::ceil(frame.low.y / step)); tick * step <= frame.high.y; ++tick) {
    const double y = frame.down(tick * step);
    chart.lines.push_back({{{left, y}, {right, y}}, rule_colour, 0.5});
    chart.labels.push_back({{left - 2, y}, fmt::format("{:.6g}", tick * step * factor), 1});
  }
}

void Plot::draw_x_axis(Drawing& chart, const Frame& frame) const {
  const auto mark = [&](double x, const std::string& text) {
    chart.lines.push_back({{{frame.across(x), bottom}, {frame.across(x), bottom + 2}}, colour_of(Tone::faint), 0.5});
    chart.labels.push_back({{frame.across(x), bottom + 8}, text});
  };
  chart.lines.push_back({{{left, bottom}, {right, bottom}}, colour_of(Tone::faint), 0.5});
  chart.labels.push_back({{(left + right) / 2, bottom + 18}, x_title_});
  if (x_names_.empty()) {
    const double step = tick_step(frame.high.x - frame.low.x);
    for (auto tick = std::llround(std::ceil(frame.low.x / step)); tick * step <= frame.high.x; ++tick)
      mark(tick * step, fmt::format("{:.6g}", tick * step));
    return;
  }
  constexpr std::size_t widest = 10;
  const std::size_t letters = std::min(widest, std::ranges::max(x_names_, {}, &std::string::size).size());
  const auto fitting = static_cast<std::size_t>((right - left) / (4.6 * static_cast<double>(letters) + 6));
  for (std::size_t i = 0; i < x_names_.size(); i += (x_names_.size() + fitting - 1) / fitting)
    mark(static_cast<double>(i), ending_of(x_names_[i], widest));
}

Drawing::Data Plot::data(const Frame& frame) const {
  const ReadableUnit unit = multiple_for(unit_, std::max(std::abs(frame.low.y), std::abs(frame.high.y)));
  Drawing::Data data{.x_title = x_title_, .y_title = unit.symbol, .categories = x_names_};
  const auto add = [&](const Drawing::Line& shape, bool has_line) {
    if (shape.points.empty()) return;
    const auto name = std::ranges::find_if(names_, [&](const Drawing::Label& label) {
      return label.colour == shape.colour && label.at.y == shape.points.back().y;
    });
    data.series.push_back({name == names_.end() ? title_ : name->text, shape.points, shape.colour, has_line});
    for (Drawing::Point& point : data.series.back().points) point.y *= unit.factor;
  };
  for (const Drawing::Line& line : lines_) add(line, line.points.size() > 1);
  for (const Drawing::Line& dots : dots_) {
    const auto is_of_line = [&](const Drawing::Line& line) {
      return line.colour == dots.colour && line.points.size() == dots.points.size();
    };
    if (std::ranges::none_of(lines_, is_of_line)) add(dots, false);
  }
  for (Drawing::Line level : levels_) {
    const double y = level.points.front().y;
    level.points = x_names_.empty() ? Points{{frame.low.x, y}, {frame.high.x, y}} : Points();
    for (std::size_t i = 0; i < x_names_.size(); ++i) level.points.push_back({static_cast<double>(i), y});
    add(level, level.points.size() > 1);
  }
  return data;
}

Drawing Plot::drawing() const {
  Drawing chart{chart_width, chart_height, title_};
  const Frame bounds = frame();
  if (Drawing::Data numbers = data(bounds); !numbers.series.empty()) chart.data = std::move(numbers);
  draw_y_axis(chart, bounds);
  draw_x_axis(chart, bounds);
  for (const Drawing::Line& level : levels_) {
    const double y = bounds.down(level.points.front().y);
    chart.lines.push_back({{{left, y}, {right, y}}, level.colour, 0.7});
  }
  for (Drawing::Line line : lines_) {
    for (Drawing::Point& point : line.points) point = {bounds.across(point.x), bounds.down(point.y)};
    chart.lines.push_back(line);
  }
  // Dots are drawn as short thick lines, so that they lie above the other lines.
  for (const auto& [points, colour, size] : dots_) {
    for (const auto& [x, y] : points) {
      chart.lines.push_back(
          {{{bounds.across(x) - size / 2, bounds.down(y)}, {bounds.across(x) + size / 2, bounds.down(y)}},
           colour,
           size});
    }
  }
  std::vector<Drawing::Label> names = names_;
  std::ranges::sort(names, {}, [](const Drawing::Label& name) { return name.at.y; });
  double free = bottom;
  for (Drawing::Label& name : names) {
    name.at = {right + 2, std::min(free, bounds.down(name.at.y))};
    free = name.at.y - Drawing::label_size;
    chart.labels.push_back(name);
  }
  return chart;
}

Drawing bar_chart(const std::string& title, const std::vector<NamedBar>& bars, const std::vector<NamedBar>& marks) {
  constexpr double start = 96;
  constexpr double longest = 90;
  constexpr double pitch = 11;
  const double foot = pitch * static_cast<double>(bars.size()) + 4;
  Drawing chart{chart_width, foot + (marks.empty() ? 2 : 12), title};
  double largest = 1e-12;
  for (const auto& list : {bars, marks}) {
    for (const NamedBar& bar : list) largest = std::max(largest, bar.value);
  }
  double y = 2;
  if (!bars.empty()) chart.data = {.kind = Drawing::Data::Kind::bars, .series = {{title, {}, data_colour}}};
  for (const NamedBar& bar : bars) {
    chart.data->series.front().points.push_back({static_cast<double>(chart.data->categories.size()), bar.value});
    chart.data->categories.push_back(bar.name);
    chart.bars.push_back({.corner = {start, y + 2},
                          .width = std::max(0.0, bar.value) / largest * longest,
                          .height = pitch - 3,
                          .colour = data_colour});
    chart.labels.push_back({{start - 3, y + 6}, shortened(bar.name, 24), 1});
    chart.labels.push_back(
        {.at = {start + longest + 4, y + 6}, .text = bar.text, .anchor = 0, .colour = colour_of(Tone::plain)});
    y += pitch;
  }
  chart.lines.push_back({{{start, 2}, {start, foot}}, colour_of(Tone::faint), 0.5});
  for (const NamedBar& mark : marks) {
    const double x = start + mark.value / largest * longest;
    chart.lines.push_back({{{x, 2}, {x, foot}}, colour_of(Tone::bad), 0.7});
    chart.labels.push_back({.at = {x, foot + 6}, .text = mark.name, .anchor = 0.5, .colour = colour_of(Tone::bad)});
  }
  return chart;
}

}  // namespace oledqc
