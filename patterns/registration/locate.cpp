#include "patterns/registration/locate.hpp"

#include <set>

#include "patterns/images/image_file.hpp"
#include "patterns/parallel.hpp"
#include "patterns/registration/lattice.hpp"
#include "patterns/registration/refine.hpp"

namespace oledqc {
namespace {

std::size_t different_rows(const cv::Mat1b& bitmap) {
  std::set<std::string_view> rows;
  for (int y = 0; y < bitmap.rows; ++y) rows.emplace(bitmap.ptr<char>(y), bitmap.cols);
  return rows.size();
}

void check_coverage(const std::vector<cv::Mat1b>& bitmaps) {
  const cv::Size size = bitmaps.front().size();
  cv::Mat1b always_lit(size, 255);
  cv::Mat1b rows_differ(size.height - 1, size.width, uchar{0});
  cv::Mat1b columns_differ(size.height, size.width - 1, uchar{0});
  for (const cv::Mat1b& bitmap : bitmaps) {
    always_lit &= bitmap;
    rows_differ |= bitmap.rowRange(1, size.height) ^ bitmap.rowRange(0, size.height - 1);
    columns_differ |= bitmap.colRange(1, size.width) ^ bitmap.colRange(0, size.width - 1);
  }
  cv::reduce(rows_differ, rows_differ, 1, cv::REDUCE_MAX);
  cv::reduce(columns_differ, columns_differ, 0, cv::REDUCE_MAX);
  if (cv::countNonZero(always_lit) != 0) throw BenchError(Message("sequence_never_darkens_pixels"));
  if (cv::countNonZero(rows_differ == 0) + cv::countNonZero(columns_differ == 0) != 0) {
    throw BenchError(Message("sequence_never_separates_lines"));
  }
}

/// Returns the light at the centre of each cell of `area`, in several pictures. It is 0 outside them.
std::vector<cv::Mat1f> centre_light(const std::vector<Picture>& pictures, const Grid& grid, cv::Rect area,
                                    float black) {
  std::vector<cv::Mat1f> maps(pictures.size());
  for (auto& map : maps) map = cv::Mat1f(area.size(), 0.0F);
  in_parallel(area.height, [&](int y) {
    for (int x = 0; x < area.width; ++x) {
      const cv::Point2d at = grid.to_image({area.x + x + 0.5, area.y + y + 0.5});
      if (!pictures.front().contains(at)) continue;
      for (std::size_t i = 0; i < maps.size(); ++i) maps[i](y, x) = pictures[i].light_at(at) - black;
    }
  });
  return maps;
}

/// Returns where a panel of `length` lines may start, given which lines are lit.
cv::Range possible_starts(const cv::Mat1b& lit, Axis axis, int length) {
  cv::Mat1i counts;
  cv::reduce(lit, counts, axis == Axis::x ? 0 : 1, cv::REDUCE_SUM, CV_32S);
  const int most = *std::max_element(counts.begin(), counts.end());
  int first = 0;
  int end = static_cast<int>(counts.total());

  // A line with under a quarter of the fullest line's lit cells is only a reflection or stray light.
  constexpr int lit_line_one_in = 4;
  while (counts(first) * lit_line_one_in < most) ++first;
  while (counts(end - 1) * lit_line_one_in < most) --end;
  return {std::min(first, end - length), std::max(first, end - length) + 1};
}

cv::Point find_origin(const LatticeViews& views, const Lattice& lattice, const Outline& outline, const Bitmap& bitmap) {
  // The lattice's origin is only near the outline's corner, so the search takes in some cells round the outline.
  constexpr int margin = 4;
  const cv::Rect area(-margin, -margin, lattice.cells.width + 2 * margin, lattice.cells.height + 2 * margin);
  std::vector<Picture> pictures = views.patterned;
  pictures.push_back(views.all_on);
  const std::vector<cv::Mat1f> maps = centre_light(pictures, lattice.grid, area, outline.black);
  cv::Mat1b lit(area.size(), uchar{0});

  // Blur and halo give a cell beside the panel less than a third of the lit level.
  constexpr int lit_divisor = 3;
  for (const cv::Mat1f& map : maps) lit |= map > outline.lit / lit_divisor;

  cv::Mat1f wanted;
  to_mat(bitmap).convertTo(wanted, CV_32F, 1.0 / 255, -static_cast<double>(bitmap.lit_count()) / bitmap.size());
  const cv::Range xs = possible_starts(lit, Axis::x, bitmap.columns());
  const cv::Range ys = possible_starts(lit, Axis::y, bitmap.rows());
  cv::Point best(xs.start, ys.start);
  double best_match = -HUGE_VAL;
  for (int y = ys.start; y < ys.end; ++y) {
    for (int x = xs.start; x < xs.end; ++x) {
      const cv::Rect overlap = cv::Rect({x, y}, wanted.size()) & cv::Rect({}, area.size());
      const double match = overlap.empty() ? 0 : maps.front()(overlap).dot(wanted(overlap - cv::Point(x, y)));
      if (match > best_match) std::tie(best_match, best) = std::pair(match, cv::Point(x, y));
    }
  }
  return best + area.tl();
}

}  // namespace

FrameRoles roles_of(const std::vector<Frame>& frames) {
  FrameRoles roles;
  std::optional<std::size_t> all_on;
  std::vector<cv::Mat1b> bitmaps;
  std::vector<std::pair<std::size_t, std::size_t>> irregularity;
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const Bitmap& bitmap = frames[i].bitmap;
    const cv::Mat1b& mat = bitmaps.emplace_back(to_mat(bitmap));
    const int lit = cv::countNonZero(mat);
    irregularity.emplace_back(different_rows(mat), std::min(lit, bitmap.size() - lit));
    if (lit == 0) {
      roles.all_off = i;
    } else if (lit < bitmap.size()) {
      roles.patterned.push_back(i);
    } else if (!all_on || frames[i].exposure_ms > frames[*all_on].exposure_ms) {
      all_on = i;
    }
  }
  if (!all_on) {
    throw BenchError(Message("sequence_lacks_all_on"));
  }
  roles.all_on = *all_on;
  check_coverage(bitmaps);
  std::ranges::stable_sort(roles.patterned, std::greater{}, [&](std::size_t i) { return irregularity[i]; });
  return roles;
}

std::optional<Grid> locate_panel(const Capture& capture, const FrameRoles& roles, const Outline& outline) {
  const Glass& glass = capture.product.glass;
  LatticeViews views{.all_on = capture.frames[roles.all_on].picture};

  // The station's two weaves have an edge on every border. More frames would only cost time.
  constexpr int frames_for_lattice = 2;
  for (const std::size_t i :
       std::span(roles.patterned).first(std::min<std::size_t>(frames_for_lattice, roles.patterned.size()))) {
    views.patterned.push_back(capture.frames[i].picture);
  }
  auto lattice = find_lattice(views, outline, {glass.columns, glass.rows}, glass.pitch_y.value / glass.pitch_x.value);
  if (!lattice) return std::nullopt;

  const Frame& least_regular = capture.frames[roles.patterned.front()];
  lattice->grid.set_origin(find_origin(views, *lattice, outline, least_regular.bitmap));
  Grid found = lattice->grid;
  refine_grid(lattice->grid, least_regular.picture, least_regular.bitmap, lens_slack, 1);

  // The grids are compared at places all over the panel. These counts share no factor, so one index reaches every
  // place.
  constexpr int probes_across = 5;
  constexpr int probes_down = 3;

  // The lattice is true to a tenth of a pixel, so a refinement that moves it by a fifth has gone astray.
  constexpr int most_movement_divisor = 5;

  // A picture with edges in only one part leaves the rest of the fit loose; the lattice's then stands.
  for (int i = 0; i < probes_across * probes_down; ++i) {
    const cv::Point2d at(glass.columns * (i % probes_across) / (probes_across - 1.0),
                         glass.rows * (i % probes_down) / (probes_down - 1.0));
    if (cv::norm(lattice->grid.to_image(at) - found.to_image(at)) > found.scale_at(at).width / most_movement_divisor)
      return found;
  }
  return lattice->grid;
}

}  // namespace oledqc
