#include "patterns/sequence.hpp"

#include <cmath>
#include <random>

namespace oledqc {

std::vector<Pattern> pattern_sequence(const Glass& glass, int socket) {
  // The seed is arbitrary, but a test proves that its weaves have no two lines alike, and other benches show them.
  constexpr int weave_seed = 1306;

  // Each pixel is lit in the first weave (1), the second (2) or both (3), and never as a neighbour is.
  // The generator's raw output is fixed by the C++ standard, so every build shows the same frames.
  std::mt19937 random(weave_seed + socket - 1);
  Bitmap first(glass.columns, glass.rows);
  Bitmap second(glass.columns, glass.rows);
  const auto choice_at = [&](int x, int y) { return (first.lit(x, y) ? 1U : 0U) | (second.lit(x, y) ? 2U : 0U); };
  for (int y = 0; y < glass.rows; ++y) {
    for (int x = 0; x < glass.columns; ++x) {
      unsigned choice = 0;
      while (choice == 0 || choice == choice_at(x - 1, y) || choice == choice_at(x, y - 1)) choice = random() % 4;
      first.set(x, y, (choice & 1U) != 0);
      second.set(x, y, (choice & 2U) != 0);
    }
  }
  return {{"all-on", Bitmap(glass.columns, glass.rows, true)},
          {"all-off", Bitmap(glass.columns, glass.rows)},
          {"weave-1", first},
          {"weave-2", second}};
}

Bitmap partly_lit(const Glass& glass, Fraction share) {
  Bitmap bitmap(glass.columns, glass.rows);
  for (int y = 0; y < glass.rows; ++y) {
    for (int x = 0; x < glass.columns; ++x) {
      bitmap.set(x, y, std::floor((x + y + 1) * share.value) > std::floor((x + y) * share.value));
    }
  }
  return bitmap;
}

}  // namespace oledqc
