#include "patterns/cosmetic/blur.hpp"

#include <numbers>
#include <utility>

#include "patterns/photometry/statistics.hpp"

namespace oledqc {
namespace {

/// Returns the least value between the two for which `is_enough` holds.
double bisect(double low, double high, const auto& is_enough) {
  // This narrows a range of a millimetre to far below the micrometre to which sizes are recorded.
  constexpr int halvings = 16;
  for (int halving = 0; halving < halvings; ++halving) (is_enough((low + high) / 2) ? high : low) = (low + high) / 2;
  return (low + high) / 2;
}

double blurred_band(double at, double width, double sigma) {
  return (std::erf((at + width / 2) / sigma / std::numbers::sqrt2) -
          std::erf((at - width / 2) / sigma / std::numbers::sqrt2)) /
         2;
}

/// The result lacks a constant factor, which cancels where two are compared.
double blurred_disc(double at, double diameter, double sigma) {
  // The disc is at most about ten sigmas wide, so each slice is narrower than the blur.
  constexpr int slices = 32;
  double sum = 0;
  for (int i = 0; i < slices; ++i) {
    const double angle = std::numbers::pi * (i + 0.5) / slices;
    const double chord = diameter * std::sin(angle);
    sum += chord * std::exp(-std::pow((diameter / 2 * std::cos(angle) - at) / sigma, 2) / 2) *
           blurred_band(0, chord, sigma);
  }
  return sum;
}

/// This is the light on a way from bare glass into the active area.
struct RimProfile {
  cv::Mat1f light;
  double first_depth, step;  ///< Both are in mm, and depth is measured from the rim.
};

/// The gaps between dots may look like the dots, like bare glass or like neither, so each has a level of its own.
double misfit(const RimProfile& profile, const Glass& glass, double sigma, double shift) {
  const double pitch = glass.pitch_y.value;
  const double gap = pitch - glass.dot_y.value;
  std::vector<cv::Vec3d> terms;
  LeastSquares<3> problem;

  // A profile may give no gap at all, and the gap's term must not vanish then.
  constexpr int narrowest_gap_divisor = 100;
  for (int i = 0; i < profile.light.rows; ++i) {
    const double depth = profile.first_depth + i * profile.step - shift;
    terms.emplace_back(1, std::erf((depth - gap / 2) / sigma / std::numbers::sqrt2),
                       blurred_band(depth - pitch, std::max(gap, pitch / narrowest_gap_divisor), sigma));
    problem.add(terms.back(), profile.light(i));
  }

  // This only keeps the fit solvable where the blur hides the gap.
  constexpr double gap_stiffness = 1e-6;
  const cv::Vec3d levels = problem.solve({0, 0, gap_stiffness});
  double sum = 0;
  for (int i = 0; i < profile.light.rows; ++i) sum += std::pow(levels.dot(terms[i]) - profile.light(i), 2);
  return sum;
}

/// Finds where `cost` is least, by golden-section search.
double least_between(double low, double high, const auto& cost) {
  const auto inner = [](double from, double to) { return to + (from - to) / std::numbers::phi; };
  double best = inner(low, high);
  double best_cost = cost(best);

  // Each round leaves 0.618 of the range, so this leaves half a percent.
  constexpr int rounds = 11;
  for (int round = 0; round < rounds; ++round) {
    const double other = low + high - best;
    const double other_cost = cost(other);
    if (other_cost < best_cost) {
      (other > best ? low : high) = std::exchange(best, other);
      best_cost = other_cost;
    } else {
      (other > best ? high : low) = other;
    }
  }
  return best;
}

double best_sigma(const RimProfile& profile, const Glass& glass) {
  const double pitch = glass.pitch_y.value;

  // The grid is true to a tenth of a pitch, so the rim is well within a quarter of where it is expected.
  constexpr int shift_divisor = 4;
  // The rim is placed with a sigma of a sixth of a pitch, which is inside the lens's range of up to 0.22.
  constexpr int usual_blur_divisor = 6;
  const double shift = least_between(-pitch / shift_divisor, pitch / shift_divisor, [&](double tried) {
    return misfit(profile, glass, pitch / usual_blur_divisor, tried);
  });
  return least_between(profile.step / 2, pitch / 2, [&](double sigma) { return misfit(profile, glass, sigma, shift); });
}

}  // namespace

double measure_blur(const Frame& patterned, const Grid& grid, const Glass& glass) {
  // The slope is read this many pitches to either side of a dot's edge, which is about one sigma of a usual lens.
  constexpr double reach = 0.12;
  const double fill = glass.dot_x.value / glass.pitch_x.value;
  std::vector<float> steepness;

  // This many rows give hundreds of edges, which is enough for a median.
  constexpr int sampled_rows = 16;
  // The darkest panel that is judged has three times this light, so a smaller drop is no edge.
  constexpr float least_drop = 0.02F;
  for (int y = 0; y < glass.rows; y += glass.rows / sampled_rows) {
    for (int x = 1; x + 1 < glass.columns; ++x) {
      for (const int way : {-1, 1}) {
        if (!patterned.bitmap.lit(x, y) || patterned.bitmap.lit(x + way, y)) continue;
        const auto light = [&](double along) {
          return patterned.picture.light_at(grid.to_image({x + 0.5 + way * along, y + 0.5}));
        };
        const float drop = light(0) - light(1);
        if (drop > least_drop) steepness.push_back((light(fill / 2 - reach) - light(fill / 2 + reach)) / drop);
      }
    }
  }

  // Where no edge shows, this stands in. It is the steepness of a sigma of about 0.14 pitch.
  constexpr float usual_steepness = 0.6F;
  const double seen = median(steepness, usual_steepness);

  // The search, in pitches, runs from a camera pixel's own blur to more than the pattern check accepts.
  constexpr double least_sigma = 0.03;
  constexpr double most_sigma = 0.5;
  return glass.pitch_x.value * bisect(least_sigma, most_sigma, [&](double sigma) {
           const auto light = [&](double along) { return blurred_band(along, fill, sigma); };
           return (light(fill / 2 - reach) - light(fill / 2 + reach)) / (light(0) - light(1)) <= seen;
         });
}

std::optional<double> rim_blur(const Surface& surface, const Glass& glass) {
  // The top and the bottom rim are each measured in pieces, so that a mark on one piece does not move the median.
  constexpr int stretches = 6;
  // This number is prime, so the samples do not fall in step with the pixels.
  constexpr int samples_along = 151;
  const double pitch = glass.pitch_y.value;
  const double length = glass.columns * glass.pitch_x.value / stretches;

  // Finer steps than these would add time, and resolve nothing that a lens passes.
  constexpr int finest_steps_per_pitch = 32;
  const double step = std::max(surface.pixel_mm / 2, pitch / finest_steps_per_pitch);

  // The profile starts outside the rim, by three sigmas of a blur of 0.22 pitch, and ends in the middle of the second
  // dot.
  constexpr double pitches_outside = 0.7;
  const int outside = cvCeil(pitches_outside * pitch / step);

  constexpr double pitches_inside = 1.5;
  const int inside = cvCeil(pitches_inside * pitch / step);
  std::vector<float> sigmas;

  // A fit to a fainter rim would follow the noise. The fixed part is half a code of a linear 8-bit picture.
  constexpr float least_rise_share = 0.03F;
  constexpr float least_rise_light = 0.002F;
  for (const bool is_top : {true, false}) {
    const double start = is_top ? -(outside + 0.5) * step : glass.rows * pitch - (inside + 0.5) * step;
    for (int i = 0; i < stretches; ++i) {
      const Raster across{{i * length, start}, {length / samples_along, step}, {samples_along, outside + inside + 1}};
      RimProfile profile{.first_depth = -outside * step, .step = step};
      cv::reduce(rectified(surface, across), profile.light, 1, cv::REDUCE_AVG);
      if (!is_top) cv::flip(profile.light, profile.light, 0);
      const float rise = profile.light(outside + cvRound(pitch / 2 / step)) - profile.light(0);
      if (std::abs(rise) < least_rise_share * profile.light(0) + least_rise_light) continue;
      sigmas.push_back(static_cast<float>(best_sigma(profile, glass)));
    }
  }
  return sigmas.size() > stretches ? std::optional<double>(median(sigmas)) : std::nullopt;
}

double true_width(double seen, double sigma) {
  return bisect(0, seen + sigma, [&](double width) {
    return blurred_band(seen / 2, width, sigma) >= blurred_band(0, width, sigma) / 2;
  });
}

double true_diameter(double seen, double sigma) {
  // Blur only moves so large a disc's rim inwards, by an amount that its curvature gives.
  constexpr int large_disc_sigmas = 10;
  if (seen > large_disc_sigmas * sigma) return seen + 2 * sigma * sigma / seen;
  return bisect(0, seen + sigma, [&](double diameter) {
    return blurred_disc(seen / 2, diameter, sigma) >= blurred_disc(0, diameter, sigma) / 2;
  });
}

}  // namespace oledqc
