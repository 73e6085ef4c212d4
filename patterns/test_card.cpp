#include "patterns/test_card.hpp"

#include "patterns/sequence.hpp"
#include "patterns/zones.hpp"

namespace oledqc {
namespace {

/// Returns each pixel's state in each patterned frame, one bit for each.
template <class IsLit>
cv::Mat1b states_of(cv::Size size, const FrameRoles& roles, const IsLit& is_lit) {
  cv::Mat1b states(size, 0);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      for (const std::size_t frame : roles.patterned) states(y, x) = states(y, x) * 2 + (is_lit(frame, x, y) ? 1 : 0);
    }
  }
  return states;
}

/// Nobody knows yet what the glass shows, so it is found from its lit area and its pixels' borders alone.
Readings read_glass(Capture capture) {
  const Glass& glass = capture.product.glass;
  const std::vector<Pattern> of_glass = pattern_sequence(glass);
  for (std::size_t i = 0; i < capture.frames.size(); ++i) capture.frames[i].bitmap = of_glass.at(i).bitmap;
  const Face face(capture);
  const std::optional<Outline> outline = find_outline(face.capture().frames);
  if (!outline || outline->light == LightSeen::steady) throw BenchError(Message("card_is_not_seen"));
  const std::optional<Pose> pose = locate_panel(face.capture(), face.roles(), *outline);
  if (!pose) throw BenchError(Message("card_has_no_pixels"));
  // Blur and halo make the lit area a few pixels larger than the panel.
  constexpr int spare_cells = 5;
  const cv::Size excess = pose->lit_cells - cv::Size(glass.columns, glass.face().rows);
  if (std::max(std::abs(excess.width), std::abs(excess.height)) > spare_cells)
    throw BenchError(Message("card_has_other_size", pose->lit_cells.width, pose->lit_cells.height));
  Readings readings = take_readings(face.capture(), face.roles(), *outline, *pose);
  close_gaps(readings, glass, capture.product.pattern);
  return readings;
}

struct CardMatch {
  CardReading reading;
  int worst_row = 0;  ///< So many pixels of the row that fits worst differ from the card.
  int misses = 0;
};

CardMatch match_rows(const cv::Mat1b& seen, const cv::Mat1b& card, int leftmost, bool is_mirrored) {
  CardMatch match{{leftmost, is_mirrored}};
  for (int y = 0; y < seen.rows; ++y) {
    std::vector<int> misses(card.rows);
    for (int row = 0; row < card.rows; ++row) {
      for (int x = 0; x < seen.cols; ++x) {
        const int column = is_mirrored ? leftmost - x : leftmost + x;
        misses[row] += column >= 0 && column < card.cols && card(row, column) == seen(y, x) ? 0 : 1;
      }
    }
    const auto best = std::ranges::min_element(misses);
    match.reading.rows.push_back(static_cast<int>(best - misses.begin()));
    match.worst_row = std::max(match.worst_row, *best);
    match.misses += *best;
  }
  return match;
}

}  // namespace

CardReading read_test_card(const Capture& capture) {
  const Readings readings = read_glass(capture);
  // This lies above the halo on a dark pixel, and below a lit pixel in a scan band of half the light.
  constexpr float lit_above = 0.35F;
  const cv::Mat1b seen = states_of(readings.field.size(), readings.roles, [&](std::size_t frame, int x, int y) {
    return readings.frames[frame].light(y, x) > lit_above;
  });
  const Bitmap& any = capture.frames.front().bitmap;
  const cv::Mat1b card = states_of({any.columns(), any.rows()}, readings.roles, [&](std::size_t frame, int x, int y) {
    return capture.frames[frame].bitmap.lit(x, y);
  });

  // A controller with more columns than the profile's may show the card beyond its end.
  constexpr int overhang = 4;
  CardMatch best{.misses = INT_MAX};
  for (int first = -overhang; first + seen.cols <= card.cols + overhang; ++first) {
    for (const bool is_mirrored : {false, true}) {
      CardMatch match = match_rows(seen, card, is_mirrored ? first + seen.cols - 1 : first, is_mirrored);
      if (match.misses < best.misses) best = std::move(match);
    }
  }
  // A row differs from a wrong row of the card in two pixels of three.
  constexpr int misread_one_in = 6;
  if (best.worst_row * misread_one_in > seen.cols) throw BenchError(Message("card_cannot_be_read"));
  return best.reading;
}

}  // namespace oledqc
