#pragma once

#include <functional>

#include "spec/lot.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_choice.hpp"

// Which modules a lot takes. The workflows that test make these checks themselves, and a front end that tests on
// another thread also makes them beforehand, to refuse at once. Each throws InputError.

namespace oledqc {

class Database;

struct Scan {
  std::string serial;
  std::vector<std::string> by_eye;  ///< These are the inspector's answers to the checklist.
};

/// A scanner gives these as "+start" and so on, so that an operator needs no keyboard.
enum class ScanCommand { start, ok, undo, skip, again, close };
constexpr auto words(ScanCommand) { return std::array{"start", "ok", "undo", "skip", "again", "close"}; }

std::optional<ScanCommand> command_in(const std::string& line);

/// Reads a line like "A123", "A123 +ok" or "A123 +scratch +spot:0.2". The serial may still be a whole label.
Scan parse_scan(std::string line);

/// Returns the scan with its serial as the lot first met it, without a scanner's prefix or envelope. It refuses a
/// finding that the product does not have, a label without a serial, and the label of any lot or product.
Scan admit_scan(Database& db, const Lot& lot, const Product& product, Scan scan);

/// Tells whether a serial that is new to its lot is rather the label of a lot or a product. `is_on_record` says whether
/// a key is that of a lot or product in the database.
bool is_a_label(const std::string& serial, const Product& product,
                const std::function<bool(const std::string&)>& is_on_record);

/// Refuses a bench that could harm the lot's product or not judge it, and a mix of real and simulated.
void check_bench_suits(const BenchChoice& choice, const Lot& lot);

/// Throws NeedsConsent if the lot's serials are known, and the module is neither among them nor in the lot already.
void check_is_listed(Database& db, const Lot& lot, const std::string& serial);
/// Throws NeedsConsent, unless the module is new to the lot or awaits a test.
void check_is_no_retest(Database& db, const Lot& lot, const std::string& serial);

/// Gives a module without a serial its number, like "#7".
std::string number_for_module(Database& db, const Lot& lot);

/// Says why a press of the start button, with no scan before it, must not start a test; it is empty if it may.
/// After a scanned module such a press is most likely a late one, which would count that module a second time.
/// So would a press for the second look at a module that has no serial.
Message obstacle_to_unscanned_start(Database& db, const Lot& lot, const std::string& bench);

}  // namespace oledqc
