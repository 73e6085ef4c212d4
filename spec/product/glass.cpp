#include "spec/product/glass.hpp"

namespace oledqc {

int Glass::face_row(int row) const {
  int gaps = 0;
  for (const Zone& zone : zones) gaps += row >= zone.first_row + zone.rows ? zone.gap : 0;
  return row + gaps;
}

int Glass::row_at(int row_of_face) const {
  int row = row_of_face;
  while (face_row(row - 1) >= row_of_face) --row;
  return row;
}

Glass Glass::face() const {
  Glass plain = *this;
  plain.rows = face_row(rows);
  plain.zones.clear();
  return plain;
}

}  // namespace oledqc
