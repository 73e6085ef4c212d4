#include "patterns/photo/pixel_maps.hpp"

#include "patterns/images/image_file.hpp"
#include "patterns/photometry/sampler.hpp"
#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

constexpr int green_channel = 1;
constexpr int blue_channel = 2;

cv::Mat1f channel_light(const cv::Mat& photo, int channel, const Grid& grid, cv::Size cells) {
  cv::Mat codes;
  cv::extractChannel(photo, codes, channel);
  return sample_cells({Picture(codes, Encoding::srgb)}, grid, {{}, cells}, centre_window, keep_hot_pixels)
      .light.front();
}

/// Returns how much brighter the lit pixels usually are than the dark ones.
float lit_step(const cv::Mat1f& light, const cv::Mat1b& told_lit) {
  return median(values_of(light, told_lit)) - median(values_of(light, ~told_lit));
}

}  // namespace

/// Blue is the main colour unless it is under half of green, as on a yellow panel.
constexpr int blue_preference = 2;

PixelMaps map_pixels(const cv::Mat& photo, const Bitmap& bitmap, const PhotoReading& reading,
                     const PatternCriteria& criteria) {
  PixelMaps maps{.told_lit = to_mat(bitmap),
                 .seen_lit = reading.states.lit,
                 .weakest_share = reading.states.share.clone(),
                 .strongest_share = reading.states.share.clone()};
  cv::Mat1f main_colour;
  if (photo.channels() == 1) {
    main_colour = channel_light(photo, 0, reading.grid, maps.told_lit.size());
  } else {
    // Red is left out, because these panels give little of it and JPEG smears what there is.
    maps.green = channel_light(photo, green_channel, reading.grid, maps.told_lit.size());
    maps.blue = channel_light(photo, blue_channel, reading.grid, maps.told_lit.size());
    main_colour = blue_preference * lit_step(maps.blue, maps.told_lit) > lit_step(maps.green, maps.told_lit)
                      ? maps.blue
                      : maps.green;
    // A patch of aged or damp emitter loses its blue first, so the main colour shows it best.
    if (const auto states = read_pixel_states({main_colour}, maps.told_lit)) maps.weakest_share = states->share;
    for (const cv::Mat1f& light : {maps.green, maps.blue}) {
      const auto states = read_pixel_states({light}, maps.told_lit);
      if (states) maps.strongest_share = cv::max(cv::Mat(maps.strongest_share), states->share);
    }
    maps.weakest_share = cv::min(cv::Mat(maps.weakest_share), reading.states.share);
  }
  // This keeps the level finite where the colour does not show the picture.
  constexpr float least_step = 0.01F;
  maps.level = (main_colour - median(values_of(main_colour, ~maps.told_lit))) /
               std::max(lit_step(main_colour, maps.told_lit), least_step);
  const cv::Mat1b judged = maps.told_lit & ~reading.outside;
  maps.normal = judged & (maps.weakest_share >= criteria.dim_below.value) & (maps.level >= criteria.dim_below.value);
  maps.dim = judged & (maps.weakest_share < dark_share);
  maps.dead = judged & (maps.strongest_share < dark_share);
  maps.extra = maps.seen_lit & ~maps.told_lit;
  return maps;
}

}  // namespace oledqc
