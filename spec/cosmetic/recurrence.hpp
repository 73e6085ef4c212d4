#pragma once

#include "spec/lot.hpp"

// What a bench finds at one place on module after module is more likely its own than theirs.
namespace oledqc {

/// A finding recurs once so many modules in a row have it.
inline constexpr int modules_in_a_row = 3;

/// Returns each module's latest result that counts, newest first. `runs` are oldest first.
std::vector<const RunResult*> latest_results(const std::vector<Run>& runs);

/// Lists the defects, and then the marks that do not count.
std::vector<Defect> findings_of(const RunResult& result);

/// Tells whether two sizes could be measurements of one mark. Both must be known.
bool are_alike_in_size(const MarkSize& one, const MarkSize& other);

/// Counts the results in a row that have this finding of the first one. It is 0 if they are fewer than
/// `modules_in_a_row`, or if their glass has so many such specks that some would meet by chance.
int recurrences_of(const Defect& finding, const std::vector<const RunResult*>& results, const Glass& glass);

}  // namespace oledqc
