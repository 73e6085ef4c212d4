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
  double match = 0;
  double agreement = 0;
  bool is_beyond_doubt = false;

  /// A pattern in its place has a correlation near 1, even through blur. In any other place it has under a half.
  bool matches() const {
    constexpr double good_match = 0.7;
    return match > good_match;
  }
};

/// Returns the parts of `mask` that touch `seeds`.
cv::Mat1b joined_to(const cv::Mat1b& seeds, const cv::Mat1b& mask) {
  cv::Mat1i parts;
  std::vector<uchar> is_joined(cv::connectedComponents(mask | seeds, parts));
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
  const cv::Size picture = capture.frames[least_regular].picture.size();
  cv::Mat1b in_view;
  cv::inRange(centres, cv::Scalar(0, 0), cv::Scalar(picture.width - 1, picture.height - 1), in_view);
  const FirstPixel origin =
      find_origin(lit_cells_of(capture, roles, outline, pose, centres, patterned), in_view, patterned, told_lit);
  pose.grid.set_origin(origin.cell - room);
  return {pose, origin.match, lattice.agreement, lattice.is_beyond_doubt()};
}

bool fits_product(cv::Size cells, const Glass& glass) {
  // Blur, halo and the coarse raster make an outline a few pixels larger than its panel.
  constexpr int spare_cells = 6;
  return cells.width <= glass.columns + spare_cells && cells.height <= glass.rows + spare_cells;
}

/// Tries one start after another, until the borders and the pattern both leave no doubt, and keeps the best.
class PanelSearch {
 public:
  PanelSearch(const Capture& capture, const FrameRoles& roles, const Outline& outline)
      : capture_(capture), glass_(capture.product.glass), roles_(roles), outline_(outline) {}

  std::optional<Pose> run(const std::optional<Grid>& earlier) {
    std::vector pictures{capture_.frames[roles_.patterned.front()].picture};
    if (earlier && settles(follow_lattice(pictures.front(), outline_, glass_, *earlier), 0)) return best_->pose;
    best_.reset();
    shapes_ = likely_shapes(outline_.boundary, outline_.stride);
    search_in(pictures);

    // One frame has one pose, so it came first. Several together show the borders even if that one shows nothing.
    for (const std::size_t i : roles_.weaves().subspan(1)) pictures.push_back(capture_.frames[i].picture);
    pictures.push_back(capture_.frames[roles_.all_on].picture);
    if (!best_) search_in(pictures);

    // Without the pattern to confirm it, a loose fit would blame the module for the camera's distortion.
    constexpr double least_unconfirmed_agreement = 0.88;
    if (!best_ || (!best_->matches() && best_->agreement < least_unconfirmed_agreement)) return std::nullopt;
    return best_->pose;
  }

 private:
  void search_in(const std::vector<Picture>& pictures) {
    // A half turn is never tried, because glass that is wired the other way round shows just that.
    const bool may_be_sideways = outline_.size().aspectRatio() < std::sqrt(1.0 * glass_.columns / glass_.rows);
    for (const PitchSearch search :
         {PitchSearch::near_the_outlines, PitchSearch::along_the_rows, PitchSearch::any_products}) {
      for (const int turns : may_be_sideways ? std::vector{0, 1, 3} : std::vector{0}) {
        for (Corners shape : shapes_) {
          std::ranges::rotate(shape, shape.begin() + turns);
          if (settles(find_lattice(pictures, outline_, glass_, shape, search), turns)) return;
        }
      }
    }
  }

  /// Returns whether the search can end.
  bool settles(const std::optional<Lattice>& lattice, int turns) {
    if (!lattice) return false;
    Placement placement = placed(*lattice, capture_, roles_, outline_);
    placement.pose.is_sideways = turns != 0;
    const auto merit = [&](const Placement& one) {
      return std::tuple(one.matches(), fits_product(one.pose.lit_cells, glass_), !one.pose.is_sideways, one.agreement);
    };
    if (!best_ || merit(placement) > merit(*best_)) best_ = placement;
    return best_->matches() && best_->is_beyond_doubt;
  }

  const Capture& capture_;
  const Glass& glass_;
  const FrameRoles& roles_;
  const Outline& outline_;
  std::vector<Corners> shapes_;
  std::optional<Placement> best_;
};

}  // namespace

std::optional<Pose> locate_panel(const Capture& capture, const FrameRoles& roles, const Outline& outline,
                                 const std::optional<Grid>& earlier) {
  return PanelSearch(capture, roles, outline).run(earlier);
}

}  // namespace oledqc
