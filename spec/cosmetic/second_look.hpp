#pragma once

#include "spec/lot.hpp"

// No picture tells dust from a flaw for certain, but dust can be wiped off. So on a bench, what may be dust counts only
// when it is still at its place after the operator has wiped the glass.
namespace oledqc {

/// If this many looks have each found something new, more wiping will not help, and an inspector decides.
inline constexpr int most_looks = 3;

/// Notes on a defect of the pattern check that the camera's mark of that number lies over it.
void note_mark_over(Defect& pattern_defect, int mark_number);

/// Sets a mark aside that would count, because the module has a defect of the pattern check already.
void leave_unjudged(Defect& mark);
bool is_left_unjudged(const Defect& mark);

/// Picks those of a module's runs in which the camera found something that may have been dust.
std::vector<Run> looks_among(std::vector<Run> runs_of_module);

/// Weighs a bench's complete result against the module's earlier `looks`, and against the bench's latest runs of other
/// modules. Both are oldest first. It sets the result's doubt if its defects are not to count yet, and it brings back
/// an earlier defect whose mark is still there.
void weigh_looks(RunResult& result, const std::vector<Run>& looks, const std::vector<Run>& other_modules,
                 const Product& product);

}  // namespace oledqc
