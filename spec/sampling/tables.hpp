#pragma once

#include "spec/sampling/plan.hpp"

namespace oledqc {

/// Looks up Table I, which is the same in MIL-STD-105E and its successors. The table starts at 2; a lot of 1 is treated
/// likewise.
char code_letter(std::int64_t lot_size, InspectionLevel level);

struct TableEntry {
  char plan_letter;
  Stage stage;
};

/// Looks up Table II-A, II-B or II-C, and follows the arrows.
TableEntry single_table_entry(char letter, Aql aql, Severity severity, Scheme scheme = Scheme::military);

/// Looks up the c=0 table, which ends at AQL 10. The sample is never larger than the lot.
std::int64_t zero_acceptance_sample(std::int64_t lot_size, Aql aql);

/// Returns the plan of Table III or IV that matches a single plan, or a simpler kind of plan where they have none.
std::vector<Stage> stages_for(const Stage& single, Sampling wanted);

/// Looks up Table VIII: the most defectives, in so many sampled units, that still allow reduced inspection.
/// Returns nothing where the units are too few to tell.
std::optional<int> limit_number(std::int64_t sampled_units, Aql aql);

}  // namespace oledqc
