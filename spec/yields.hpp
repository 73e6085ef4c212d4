#pragma once

#include "spec/lot.hpp"

// These are the figures by which a line is run.
namespace oledqc {

struct ProductionFigures {
  int passed = 0;
  int failed = 0;
  int passed_on_retest = 0;  ///< These are among those that passed.
  std::optional<double> modules_per_hour;

  int tested() const { return passed + failed; }
  /// This is the share that has never failed. Both yields are empty until a module is tested.
  std::optional<double> first_pass_yield() const { return share(passed - passed_on_retest); }
  std::optional<double> final_yield() const { return share(passed); }

 private:
  std::optional<double> share(int modules) const {
    return tested() == 0 ? std::nullopt : std::optional(static_cast<double>(modules) / tested());
  }
};

/// What one socket has made of modules that had no verdict yet. Retests are left out, since they are of worse modules.
struct SocketYield {
  std::string bench;
  int socket = 0;
  int passed = 0;
  int failed = 0;
  int errors = 0;  ///< So many tests ended in a fault of the bench.

  int tests() const { return passed + failed + errors; }
  std::optional<double> yield() const {
    return passed + failed == 0 ? std::nullopt : std::optional(static_cast<double>(passed) / (passed + failed));
  }
};

/// The yields are in the order of bench and socket. There are none for a bench with one socket.
std::vector<SocketYield> socket_yields(const std::vector<Run>& runs);

/// Tells whether that socket passes so much less than the bench's others that chance explains it once in 1,000 times.
bool is_worse_than_others(const SocketYield& socket, const std::vector<SocketYield>& all);

/// Divides the modules that a bench has given a verdict by its working time. That runs from one load's start to the
/// next one's, and includes retests. A gap of over five minutes is a break, of which only the test itself counts.
std::optional<double> modules_per_hour(const std::vector<Run>& runs);

/// Finds the run at which `limit` modules in a row have failed on one bench, or returns null.
const Run* end_of_failures_in_a_row(const std::vector<Run>& first_verdicts, int limit);

}  // namespace oledqc
