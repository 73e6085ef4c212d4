#pragma once

#include <array>
#include <vector>

#include "base/quantity.hpp"

namespace oledqc {

/// They are in the order of how much blue a camera sees in them.
enum class ZoneColour { yellow, green, white, blue };
constexpr auto words(ZoneColour) { return std::array{"yellow", "green", "white", "blue"}; }

/// A run of rows that has one colour.
struct Zone {
  int first_row = 0;
  int rows = 0;
  ZoneColour colour = ZoneColour::white;
  int gap = 0;  ///< So many pitches without pixels lie below it.
};

struct Glass {
  int columns = 0;
  int rows = 0;
  int first_column = 0;  ///< The leftmost pixel shows this column of the RAM.
  Millimetres pitch_x, pitch_y, dot_x, dot_y;
  std::vector<Zone> zones;  ///< A panel of one colour has none.

  /// The face is the panel as a camera sees it, where the gaps between zones count as rows too.
  /// This gives the face's row that shows a row of the panel.
  int face_row(int row) const;

  /// This is the reverse. A row in a gap gives the first row below that gap.
  int row_at(int row_of_face) const;

  /// Returns glass without zones that is as large as the face.
  Glass face() const;
};

}  // namespace oledqc
