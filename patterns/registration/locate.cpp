#include "patterns/registration/locate.hpp"

#include <opencv2/imgproc.hpp>

#include "patterns/photometry/ambient.hpp"
#include "patterns/registration/lattice.hpp"
#include "patterns/registration/origin.hpp"
#include "patterns/registration/shake.hpp"

namespace oledqc {
namespace {

struct Placement {
  Pose pose;
  double match;
};

/// Returns the parts of `mask` that reach `seeds`, over gaps of up to two cells.
cv::Mat1b joined_to(const cv::Mat1b& seeds, const cv::Mat1b& mask) {
  cv::Mat1b grown;
  cv::dilate(mask | seeds, grown, cv::Mat());
  cv::Mat1i parts;
  std::vector<uchar> is_joined(cv::connectedComponents(grown, parts));
  for (int i = 0; i < parts.size().area(); ++i) is_joined[parts(i)] |= seeds(i);
  cv::Mat1b joined(mask.size());
  for (int i = 0; i < parts.size().area(); ++i) joined(i) = is_joined[parts(i)] & mask(i);
  return joined;
}

/// Returns which cells light in some frame.
cv::Mat1b lit_cells_of(const Capture& capture, const FrameRoles& roles, const Outline& outline, const Pose& pose,
                       const cv::Mat2f& centres, const cv::Mat1f& patterned) {
  // Blur and halo give a cell beside the panel less than this share of the lit level.
  constexpr double least_lit_share = 0.36;
  const double least_light = least_lit_share * outline.lit;
  const auto light_of = [&](std::size_t i) { return capture.frames[i].picture.nearest_light(centres, pose.shifts[i]); };
  const cv::Mat1f brightest(cv::max(patterned, light_of(roles.all_on)));
  if (!roles.all_off || outline.light == LightSeen::steady) return brightest > outline.black + least_light;
  const cv::Mat1f dark = light_of(*roles.all_off);
  cv::Mat1b changing = brightest - dark > least_light;

  // Pixels that are stuck on do not change. Nor does a small label, but that lies apart from the panel.
  const cv::Mat1b steady = dark - without_thin_light(dark) > least_light;
  constexpr int few_hot_pixels = 4;
  return cv::countNonZero(steady) < few_hot_pixels ? changing : cv::Mat1b(changing | joined_to(changing, steady));
}

Placement placed(const Lattice& lattice, const Capture& capture, const FrameRoles& roles, const Outline& outline) {
  const std::size_t least_regular = roles.patterned.front();
  const cv::Mat1b& told_lit = roles.told_lit[least_regular];

  // The search takes in every place where the panel could lie. The lattice's origin is only near the outline's corner,
  // so some cells are added to that.
  constexpr int margin = 4;
  const cv::Point room(margin + std::max(0, told_lit.cols - lattice.cells.width),
                       margin + std::max(0, told_lit.rows - lattice.cells.height));
  const cv::Mat2f centres = lattice.grid.centres_of({-room, cv::Point(lattice.cells) + room});
  const cv::Mat1f patterned = capture.frames[least_regular].picture.nearest_light(centres);

  Pose pose{lattice.grid, find_shifts(capture.frames, roles, lattice, centres, patterned), lattice.cells};
  const Origin origin = find_origin(lit_cells_of(capture, roles, outline, pose, centres, patterned), patterned, told_lit);
  pose.grid.set_origin(origin.cell - room);
  return {pose, origin.match};
}

/// One frame has one pose, so it comes first. Several together show the borders even if that one shows nothing.
std::optional<Lattice> any_lattice(const Capture& capture, const FrameRoles& roles, const Outline& outline, int turns) {
  std::vector pictures{capture.frames[roles.patterned.front()].picture};
  if (auto lattice = find_lattice(pictures, outline, capture.product.glass, turns)) return lattice;
  for (const std::size_t i : roles.weaves().subspan(1)) pictures.push_back(capture.frames[i].picture);
  pictures.push_back(capture.frames[roles.all_on].picture);
  return find_lattice(pictures, outline, capture.product.glass, turns);
}

bool fits_product(cv::Size cells, const Glass& glass) {
  // Blur, halo and the coarse raster make an outline a few pixels larger than its panel.
  constexpr int spare_cells = 6;
  return cells.width <= glass.columns + spare_cells && cells.height <= glass.rows + spare_cells;
}

}  // namespace

std::optional<Pose> locate_panel(const Capture& capture, const FrameRoles& roles, const Outline& outline,
                                 const std::optional<Grid>& earlier) {
  // A pattern in its place has a correlation near 1, even through blur. In any other place it has under a half.
  constexpr double good_match = 0.7;
  const Glass& glass = capture.product.glass;
  if (earlier) {
    const auto lattice = follow_lattice(capture.frames[roles.patterned.front()].picture, outline, glass, *earlier);
    if (lattice && lattice->is_beyond_doubt()) {
      const Placement placement = placed(*lattice, capture, roles, outline);
      if (placement.match > good_match) return placement.pose;
    }
  }

  // A half turn is never tried, because glass that is wired the other way round shows just that.
  const bool may_be_sideways = outline.size().aspectRatio() < std::sqrt(1.0 * glass.columns / glass.rows);
  std::optional<Pose> best;
  for (const int turns : may_be_sideways ? std::vector{0, 1, 3} : std::vector{0}) {
    const auto lattice = any_lattice(capture, roles, outline, turns);
    if (!lattice) continue;
    auto [pose, match] = placed(*lattice, capture, roles, outline);
    pose.is_sideways = turns != 0;
    if (match > good_match) return pose;
    if (!best || (!fits_product(best->lit_cells, glass) && fits_product(pose.lit_cells, glass))) best = pose;
  }
  return best;
}

}  // namespace oledqc
