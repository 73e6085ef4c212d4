#include "patterns/registration/shapes.hpp"

#include <numbers>
#include <optional>

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// Returns the smallest parallelogram round the rim whose sides run along the two directions.
Corners box_along(cv::Point2d one, cv::Point2d other, const std::vector<cv::Point2f>& rim, int stride) {
  cv::Point2d right = one / cv::norm(one);
  cv::Point2d down = other / cv::norm(other);
  if (std::abs(right.x) < std::abs(down.x)) std::swap(right, down);
  if (right.x < 0) right = -right;
  if (right.cross(down) < 0) down = -down;
  cv::Point2d least(HUGE_VAL, HUGE_VAL);
  cv::Point2d most = -least;
  for (const cv::Point2d point : rim) {
    const cv::Point2d at = cv::Point2d(point.cross(down), right.cross(point)) / right.cross(down);
    least = {std::min(least.x, at.x - stride / 2.0), std::min(least.y, at.y - stride / 2.0)};
    most = {std::max(most.x, at.x + stride / 2.0), std::max(most.y, at.y + stride / 2.0)};
  }
  return {right * least.x + down * least.y, right * most.x + down * least.y, right * most.x + down * most.y,
          right * least.x + down * most.y};
}

/// Returns the line that the rim follows along the box's side from `from` to `to`, in homogeneous form.
std::optional<cv::Vec3d> side_line(cv::Point2d from, cv::Point2d to, const std::vector<cv::Point2f>& rim, int stride) {
  const double length = cv::norm(to - from);
  const cv::Point2d along = (to - from) / length;
  const cv::Point2d inward(-along.y, along.x);

  // Each stretch of the side has one outermost point. It is two samples long, so that a slanting raster fills it.
  const int stretches = static_cast<int>(length / (2 * stride)) + 1;
  std::vector<cv::Point2d> outermost(stretches, {0, HUGE_VAL});
  for (const cv::Point2f point : rim) {
    const cv::Point2d at(along.dot(cv::Point2d(point) - from), inward.dot(cv::Point2d(point) - from));
    cv::Point2d& kept = outermost[std::clamp(static_cast<int>(at.x / (2 * stride)), 0, stretches - 1)];
    if (at.y < kept.y) kept = at;
  }
  std::erase_if(outermost, [](cv::Point2d point) { return point.y == HUGE_VAL; });
  const std::size_t half = outermost.size() / 2;
  if (half < 2) return std::nullopt;

  // Medians pass over the stretches near a corner, which belong to the next side.
  std::vector<float> slopes;
  for (std::size_t i = 0; i + half < outermost.size(); ++i) {
    const cv::Point2d step = outermost[i + half] - outermost[i];
    slopes.push_back(static_cast<float>(step.y / step.x));
  }
  const double slope = median(slopes);
  std::vector<float> depths(outermost.size());
  std::ranges::transform(outermost, depths.begin(),
                         [&](cv::Point2d at) { return static_cast<float>(at.y - slope * at.x); });
  const cv::Point2d start = from + inward * (median(depths) - stride / 2.0);
  const cv::Point2d way = along + inward * slope;
  return cv::Vec3d(start.x, start.y, 1).cross({way.x, way.y, 0});
}

/// Returns the four-sided shape whose sides follow the rim, if it is one that a leaning camera could see.
std::optional<Corners> fitted_shape(const Corners& box, const std::vector<cv::Point2f>& rim, int stride) {
  std::array<cv::Vec3d, 4> sides;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto side = side_line(box.at(i), box.at((i + 1) % 4), rim, stride);
    if (!side) return std::nullopt;
    sides.at(i) = *side;
  }
  Corners shape;
  const double furthest = std::min(size_of(box).width, size_of(box).height);
  for (std::size_t i = 0; i < 4; ++i) {
    const cv::Vec3d corner = sides.at((i + 3) % 4).cross(sides.at(i));
    shape.at(i) = cv::Point2d(corner[0], corner[1]) / corner[2];
    if (!(cv::norm(shape.at(i) - box.at(i)) < furthest)) return std::nullopt;
  }
  return cv::isContourConvex(std::vector<cv::Point2f>(shape.begin(), shape.end())) ? std::optional(shape)
                                                                                   : std::nullopt;
}

/// Returns the pairs of long sides of the rim's hull that are roughly square to each other, with the longest first.
std::vector<std::pair<cv::Point2d, cv::Point2d>> square_corners_of(const std::vector<cv::Point2f>& rim,
                                                                   double tolerance) {
  std::vector<cv::Point2f> hull;
  cv::convexHull(rim, hull);
  cv::approxPolyDP(std::vector(hull), hull, tolerance, true);
  const auto side = [&](std::size_t i) { return cv::Point2d(hull[(i + 1) % hull.size()] - hull[i]); };

  // This is the cosine of 73 degrees, which a leaning camera does not reach.
  constexpr double greatest_cosine = 0.3;
  std::vector<std::pair<cv::Point2d, cv::Point2d>> pairs;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (std::abs(side(i).dot(side(j))) < greatest_cosine * cv::norm(side(i)) * cv::norm(side(j)))
        pairs.emplace_back(side(i), side(j));
    }
  }
  std::ranges::sort(pairs, std::greater{}, [](const auto& pair) { return std::abs(pair.first.cross(pair.second)); });

  // More would only cost time.
  constexpr std::size_t most_pairs = 2;
  pairs.resize(std::min(pairs.size(), most_pairs));
  return pairs;
}

double greatest_distance(const Corners& one, const Corners& other) {
  double distance = 0;
  for (std::size_t i = 0; i < 4; ++i) distance = std::max(distance, cv::norm(one.at(i) - other.at(i)));
  return distance;
}

}  // namespace

cv::Size2d size_of(const Corners& corners) {
  return {(cv::norm(corners[1] - corners[0]) + cv::norm(corners[2] - corners[3])) / 2,
          (cv::norm(corners[3] - corners[0]) + cv::norm(corners[2] - corners[1])) / 2};
}

Corners smallest_box(const std::vector<cv::Point2f>& rim, int stride) {
  const double angle = cv::minAreaRect(rim).angle * std::numbers::pi / 180;
  return box_along({std::cos(angle), std::sin(angle)}, {-std::sin(angle), std::cos(angle)}, rim, stride);
}

std::vector<Corners> likely_shapes(const std::vector<cv::Point2f>& rim, int stride) {
  std::vector shapes{smallest_box(rim, stride)};

  // The raster alone moves a corner by up to about this many samples.
  constexpr double raster_error = 1.7;
  const auto is_new = [&](const Corners& shape) {
    return std::ranges::all_of(
        shapes, [&](const Corners& known) { return greatest_distance(shape, known) > raster_error * stride; });
  };
  if (const auto fitted = fitted_shape(shapes.front(), rim, stride))
    shapes.insert(is_new(*fitted) ? shapes.begin() : shapes.end(), *fitted);

  // Even a triangle has a corner that the crack did not make.
  for (const auto& [one, other] : square_corners_of(rim, raster_error * stride)) {
    const Corners box = box_along(one, other, rim, stride);
    if (is_new(box)) shapes.push_back(box);
  }
  return shapes;
}

}  // namespace oledqc
