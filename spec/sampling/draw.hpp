#pragma once

#include "spec/lot.hpp"

namespace oledqc {

/// A module to take out of the lot. Everything counts from 1.
struct Pick {
  int round = 1;  ///< A later round is drawn only if a class still needs it.
  std::int64_t position = 0;
  std::optional<int> box, tray, pocket;  ///< These are given as far as the packing is known.
  std::string serial;                    ///< It is empty unless the lot's serials are known.
};

struct Packing {
  std::optional<int> per_box;
  std::optional<int> trays_per_box;
};

/// Draws the modules for all of a lot's plans, from its seed alone; none if the whole lot is inspected anyway.
/// A round ends wherever some class's sample does, so every sample is a random one, and each is in packing order.
std::vector<Pick> draw_sample(const Lot& lot, const Packing& packing);

}  // namespace oledqc
