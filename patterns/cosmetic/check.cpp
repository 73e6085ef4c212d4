#include "patterns/cosmetic/check.hpp"

#include "patterns/cosmetic/blur.hpp"
#include "patterns/cosmetic/edges.hpp"
#include "patterns/cosmetic/shadows.hpp"

namespace oledqc {
namespace {

/// A mark can be sized only if it is this many camera pixels across: one for each edge, and one for its full contrast.
constexpr double least_pixels = 3;

Area cells_under(cv::Rect2d box, const Glass& glass) {
  const cv::Point first(cvFloor(box.x / glass.pitch_x.value), cvFloor(box.y / glass.pitch_y.value));
  return {.column = first.x,
          .row = first.y,
          .columns = cvCeil(box.br().x / glass.pitch_x.value) - first.x,
          .rows = cvCeil(box.br().y / glass.pitch_y.value) - first.y};
}

void divide_between_camera_and_eye(const CosmeticCriteria& criteria, const Surface& surface, bool sees_all,
                                   CosmeticFindings& findings) {
  for (const char* code : {codes::spot, codes::scratch, codes::bubble}) {
    const auto table = criteria.tables.find(code);
    if (table == criteria.tables.end()) continue;
    if (!sees_all) {
      findings.note = Message("viewing_area_cropped");
    } else if (table->second.finest_limit() >= least_pixels * surface.pixel_mm) {
      findings.by_camera.emplace_back(code);
    } else if (findings.note.empty()) {
      findings.note =
          Message("camera_too_coarse_for_limit", with_decimals(surface.pixel_mm, 3), table->second.finest_limit());
    }
  }
}

/// A measured size may be this far from the true one. docs/cosmetic-check.md states these errors to the user.
struct SizingError {
  double across_mm;
  double along_mm;
};

/// Chips and cracks are sampled more coarsely than other marks, and are measured from a rough edge.
constexpr SizingError edge_sizing_error{.across_mm = 0.08, .along_mm = 0.3};

SizingError sizing_error_of(double across_mm, const Surface& surface) {
  // Each of a mark's two edges is placed to about a third of a camera pixel, and no camera is trusted beyond a floor.
  constexpr double error_pixels = 0.7;
  constexpr double least_error_mm = 0.015;
  // A mark that is hardly wider than the blur looks much the same at any width, so it is the least certain.
  constexpr int fine_mark_sigmas = 3;
  constexpr double fine_mark_error_sigmas = 0.8;
  // A line's ends fade out, so its length is less certain than its width.
  constexpr double length_error_mm = 0.1;
  const double from_blur =
      across_mm < fine_mark_sigmas * surface.blur_mm ? fine_mark_error_sigmas * surface.blur_mm : 0;
  return {.across_mm = std::max({least_error_mm, error_pixels * surface.pixel_mm, from_blur}),
          .along_mm = length_error_mm};
}

}  // namespace

Surface surface_of(const Capture& capture, const Grid& grid) {
  const Glass& glass = capture.product.glass;
  const cv::Point2d pitch(glass.pitch_x.value, glass.pitch_y.value);
  return {capture.front.value(),
          [grid, pitch](cv::Point2d mm) { return grid.to_image({mm.x / pitch.x, mm.y / pitch.y}); },
          pitch.x / grid.scale_at({glass.columns / 2.0, glass.rows / 2.0}).width};
}

Defect as_defect(const FoundMark& mark, int number) {
  Defect defect{.code = mark.code, .size = mark.size};
  MarkSize& size = defect.size;

  constexpr int micrometres_per_mm = 1000;
  for (std::optional<double>* length : {&size.x, &size.y, &size.diameter, &size.width, &size.length}) {
    if (*length) *length = std::round(**length * micrometres_per_mm) / micrometres_per_mm;
  }
  size.number = number;
  return defect;
}

double ignored_bubble_mm(const CosmeticCriteria& criteria) {
  const auto table = criteria.tables.find(codes::bubble);
  if (table == criteria.tables.end() || table->second.bands.empty()) return 0;
  const SizeBand& finest = table->second.bands.front();
  return !finest.allowed && finest.judged_as.empty() ? finest.diameter.value_or(0) : 0;
}

CosmeticFindings check_cosmetics(const Capture& capture, const Grid& grid, const Frame& patterned,
                                 const cv::Mat1f& brightness) {
  const Product& product = capture.product;
  const CosmeticCriteria& criteria = product.cosmetic;
  const Texture texture{{product.glass.pitch_x.value, product.glass.pitch_y.value},
                        {product.glass.columns, product.glass.rows}};
  const cv::Rect2d active(0, 0, texture.cells.width * texture.pitch.x, texture.cells.height * texture.pitch.y);
  const cv::Rect2d viewing = grown(active, criteria.viewing_margin_mm);
  Surface surface = surface_of(capture, grid);
  // The lesser of two measures is taken, because too much blur would make a fine mark read too small.
  surface.blur_mm =
      std::min(measure_blur(patterned, grid, product.glass), rim_blur(surface, product.glass).value_or(HUGE_VAL));
  const bool sees_all = surface.shows(viewing);
  CosmeticFindings findings;
  divide_between_camera_and_eye(criteria, surface, sees_all, findings);

  std::vector<FoundMark> found = find_marks(surface, sees_all ? viewing : active, texture, ignored_bubble_mm(criteria));
  const std::vector<FoundMark> at_edges = find_edge_marks(surface, active.size(), criteria.edges_mm);

  // The blurred rim of a chip or a crack also shows as a mark, just outside its box.
  constexpr double edge_mark_reach_mm = 0.1;
  std::erase_if(found, [&](const FoundMark& mark) {
    const auto is_part_of = [&](const FoundMark& edge) {
      return grown(edge.box, edge_mark_reach_mm).contains({*mark.size.x, *mark.size.y});
    };
    return !criteria.tables.contains(mark.code) ||
           ((mark.box & active).empty() && std::ranges::any_of(at_edges, is_part_of));
  });
  std::ranges::copy_if(at_edges, std::back_inserter(found),
                       [&](const FoundMark& mark) { return criteria.codes.contains(mark.code); });

  std::vector<Defect> marks;
  for (const FoundMark& seen : found) {
    Defect& mark = marks.emplace_back(as_defect(seen, static_cast<int>(marks.size()) + 1));
    const bool at_edge = !mark.size.zone.empty();
    if (!at_edge) mark.size.zone = std::string((seen.box & active).empty() ? "B" : "A");
    mark.area = cells_under(seen.box, product.glass);

    const double across = mark.size.diameter.value_or(mark.size.width.value_or(0));
    const SizingError error = at_edge ? edge_sizing_error : sizing_error_of(across, surface);
    mark.size.near_limit = is_near_a_limit(mark, product, error.across_mm, error.along_mm);
    const bool is_for_the_eye = !at_edge && std::ranges::count(findings.by_camera, mark.code) == 0;
    if (is_for_the_eye && across < least_pixels * surface.pixel_mm) {
      mark.set_aside = Message("mark_too_fine_to_size");
      mark.size.near_limit = true;
    }
  }
  RunResult judged{.marks = marks};
  add_findings(judged, {}, product);
  findings.marks = {judged.defects, judged.marks};
  if (brightness.empty()) return findings;
  for (std::vector<Defect>* list : {&findings.marks.defects, &findings.marks.allowed}) {
    for (Defect& mark : *list) {
      if (!mark.size.is_known() || !mark.set_aside.empty()) continue;
      const bool is_bright = found.at(mark.size.number.value() - 1).is_bright;
      add_remark(mark, shadow_remark(mark, is_bright, brightness, product.glass));
    }
  }
  return findings;
}

}  // namespace oledqc
