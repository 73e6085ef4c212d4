#pragma once

#include "spec/lot.hpp"
#include "station/workflows/bench/bench_choice.hpp"

// Which modules a lot takes. The workflows that test make these checks themselves, and a front end that tests on
// another thread also makes them beforehand, to refuse at once. Each throws InputError.

namespace oledqc {

class Database;

struct Scan {
  std::string serial;
  std::vector<std::string> by_eye;  ///< These are the inspector's answers to the checklist.
};

/// Reads a line like "A123", "A123 +ok" or "A123 +scratch +spot:0.2".
Scan parse_scan(std::string line);

/// Refuses a finding that the product does not have, and the lot's or the product's label in place of a serial.
void check_scan(const Lot& lot, const Product& product, const Scan& scan);

/// Refuses a bench that could harm the lot's product or not judge it, and a mix of real and simulated.
void check_bench_suits(const BenchChoice& choice, const Lot& lot);

/// The module has a verdict already, and nobody has said that it is meant to be tested again.
struct RetestNeedsConsent : InputError {
  using InputError::InputError;
};
/// Throws RetestNeedsConsent, unless the module is new to the lot or awaits a test.
void check_is_no_retest(Database& db, const Lot& lot, const std::string& serial);

/// Gives a module without a serial its number, like "#7".
std::string number_for_module(Database& db, const Lot& lot);

/// Says why a press of the start button, with no scan before it, must not start a test; it is empty if it may.
/// After a scanned module such a press is most likely a late one, which would count that module a second time.
Message obstacle_to_unscanned_start(Database& db, const Lot& lot, const std::string& bench);

}  // namespace oledqc
