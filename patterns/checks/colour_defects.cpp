#include "patterns/checks/colour_defects.hpp"

#include "patterns/checks/regions.hpp"

namespace oledqc {

cv::Mat1f evenness_of(const ColourReadings& colour) {
  cv::Mat1f evenness(colour.shares.at(0).second.size(), 1.0F);
  for (const auto& [channel, share] : colour.shares) evenness = cv::min(evenness, folded_at_normal(share));
  return evenness;
}

std::vector<Defect> find_colour_defects(const ColourReadings& colour, const std::vector<Defect>& known,
                                        const PatternCriteria& criteria) {
  std::vector<Defect> defects;
  if (colour.shares.empty()) return defects;
  const cv::Mat1f evenness = evenness_of(colour);
  const Thresholds thresholds(criteria.colour_below);
  for (const Region& region : regions_of(evenness < thresholds.fringe)) {
    const cv::Point worst = std::ranges::min(region.pixels, {}, [&](cv::Point at) { return evenness(at); });
    // Colour is read over three pixels, so a defect spoils that of its neighbours too.
    const auto explains = [&](const Defect& defect) {
      return defect.area && !(box_of(*defect.area) & cv::Rect(worst - cv::Point(1, 1), cv::Size(3, 3))).empty();
    };
    if (evenness(worst) >= thresholds.limit || std::ranges::any_of(known, explains)) continue;
    const auto& [channel, share] = *std::ranges::max_element(
        colour.shares, {}, [&](const auto& entry) { return std::abs(std::log(std::max(entry.second(worst), 1e-3F))); });
    const std::string percent = as_percent(share(worst));
    defects.push_back({.code = codes::un_uniform,
                       .detail = channel == Channel::red ? Message("patch_with_other_red", percent)
                                                         : Message("patch_with_other_blue", percent),
                       .area = area_of(region.box)});
  }
  return defects;
}

std::vector<Defect> find_wrong_zone_colours(const ColourReadings& colour, const Glass& glass) {
  // A camera sees five or more times as much blue in blue as in yellow, and the same in two zones of one colour.
  constexpr float least_difference = 1.25F;
  const std::vector<float>& blue = colour.blue_of_zones;
  for (std::size_t lower = 1; lower < blue.size(); ++lower) {
    const auto [less, more] =
        std::ranges::minmax({lower - 1, lower}, {}, [&](std::size_t i) { return glass.zones[i].colour; });
    // A dead zone has no colour, and has its own defect.
    if (glass.zones[less].colour == glass.zones[more].colour || !(blue[less] > 0 && blue[more] > 0)) continue;
    if (blue[more] > least_difference * blue[less]) continue;
    return {{.code = codes::colour,
             .detail = Message("zones_have_wrong_colours", name_of(glass.zones[lower - 1].colour),
                               name_of(glass.zones[lower].colour))}};
  }
  return {};
}

}  // namespace oledqc
