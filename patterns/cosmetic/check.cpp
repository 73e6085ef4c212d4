#include "patterns/cosmetic/check.hpp"

#include "patterns/cosmetic/blur.hpp"
#include "patterns/cosmetic/edges.hpp"

namespace oledqc {
namespace {

/// Camera pixels across the smallest thing that can be sized.
constexpr double least_pixels = 3;

Area cells_under(cv::Rect2d box, const Glass& glass) {
  const cv::Point first(cvFloor(box.x / glass.pitch_x.value), cvFloor(box.y / glass.pitch_y.value));
  return {first.x, first.y, cvCeil(box.br().x / glass.pitch_x.value) - first.x,
          cvCeil(box.br().y / glass.pitch_y.value) - first.y};
}

void share_out(const CosmeticCriteria& criteria, const Surface& surface, bool sees_all, CosmeticFindings& findings) {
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
  for (std::optional<double>* length : {&size.x, &size.y, &size.diameter, &size.width, &size.length}) {
    if (*length) *length = std::round(**length * 1000) / 1000;
  }
  size.number = number;
  return defect;
}

CosmeticFindings check_cosmetics(const Capture& capture, const Grid& grid, const Frame& patterned) {
  const Product& product = capture.product;
  const CosmeticCriteria& criteria = product.cosmetic;
  const Texture texture{{product.glass.pitch_x.value, product.glass.pitch_y.value},
                        {product.glass.columns, product.glass.rows}};
  const cv::Rect2d active(0, 0, texture.cells.width * texture.pitch.x, texture.cells.height * texture.pitch.y);
  const cv::Rect2d viewing = grown(active, criteria.viewing_margin_mm);
  Surface surface = surface_of(capture, grid);
  // The lesser of two measures: too much blur would make a fine mark read too small.
  surface.blur_mm =
      std::min(measure_blur(patterned, grid, product.glass), rim_blur(surface, product.glass).value_or(HUGE_VAL));
  const bool sees_all = surface.shows(viewing);
  CosmeticFindings findings;
  share_out(criteria, surface, sees_all, findings);

  std::vector<FoundMark> found = find_marks(surface, sees_all ? viewing : active, texture);
  const std::vector<FoundMark> at_edges = find_edge_marks(surface, active.size(), criteria.edges_mm);
  std::erase_if(found, [&](const FoundMark& mark) {
    const auto is_part_of = [&](const FoundMark& edge) {
      return grown(edge.box, 0.1).contains({*mark.size.x, *mark.size.y});
    };
    return !criteria.tables.contains(mark.code) ||
           ((mark.box & active).empty() && std::ranges::any_of(at_edges, is_part_of));
  });
  std::ranges::copy_if(at_edges, std::back_inserter(found),
                       [&](const FoundMark& mark) { return criteria.codes.contains(mark.code); });

  std::vector<Defect> marks;
  for (const FoundMark& own : found) {
    Defect& mark = marks.emplace_back(as_defect(own, static_cast<int>(marks.size()) + 1));
    const bool at_edge = !mark.size.zone.empty();
    if (!at_edge) mark.size.zone = (own.box & active).empty() ? "B" : "A";
    mark.area = cells_under(own.box, product.glass);
    // A mark that is hardly wider than the blur is the least certain.
    const double across = mark.size.diameter.value_or(mark.size.width.value_or(0));
    const double error =
        std::max({0.015, 0.7 * surface.pixel_mm, across < 3 * surface.blur_mm ? 0.8 * surface.blur_mm : 0});
    mark.size.near_limit = is_near_a_limit(mark, product, at_edge ? 0.08 : error, at_edge ? 0.3 : 0.1);
    const bool is_for_the_eye = !at_edge && std::ranges::count(findings.by_camera, mark.code) == 0;
    if (is_for_the_eye && across < least_pixels * surface.pixel_mm) {
      mark.set_aside = Message("mark_too_fine_to_size");
      mark.size.near_limit = true;
    }
  }
  RunResult judged{.marks = marks};
  add_findings(judged, {}, product);
  findings.marks = {judged.defects, judged.marks};
  return findings;
}

}  // namespace oledqc
