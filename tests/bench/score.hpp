#pragma once

#include <functional>
#include <string>

namespace oledqc {

/// What became of one simulated module.
struct Tried {
  std::string group;   ///< The table has a row for each group.
  std::string wanted;  ///< This and `outcome` are as outcome_of gives them.
  std::string outcome;
  bool is_placed_right = true;
  std::string description;  ///< It is printed if the module was judged wrongly.
};

/// Tries a module for each seed, on several threads, and prints the table. Returns whether the targets are met: no
/// escape, at most 0.1 % of the good modules failed, at most 0.5 % of all refused, and 99 % of the bad ones with the
/// right code.
bool score_modules(int modules, int first_seed, const std::function<Tried(int seed)>& try_module);

}  // namespace oledqc
