#pragma once

#include <map>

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
  std::strong_ordering operator<=>(const SocketYield&) const = default;
};

/// The yields are in the order of bench and socket. There are none for a bench with one socket.
std::vector<SocketYield> socket_yields(const std::vector<Run>& runs);

/// Adds `part`, so many times, to the yield of its socket.
void add_yield(std::vector<SocketYield>& yields, const SocketYield& part, int times = 1);

/// Gives what a run adds to its socket's yield, if its module had no verdict yet.
std::optional<SocketYield> yield_of(const Run& run);

/// Tells whether that socket passes so much less than the bench's others that chance explains it once in 1,000 times.
bool is_worse_than_others(const SocketYield& socket, const std::vector<SocketYield>& all);

/// Adds up how long the benches have worked. That runs from one load's start to the next one's, and includes retests. A
/// gap of over five minutes is a break, of which only the test itself counts.
struct WorkingTime {
  /// One bench's time since its last break.
  struct Spell {
    std::int64_t began = 0, last_load_began = 0;
    int last_socket = 0;
    double earlier_loads = 0, last_load = 0;  ///< These are seconds of bench time.
    double earlier_spells = 0;
    std::string last_place;

    /// Starts are stored to the second, and a simulated bench may run faster than its own clock.
    double seconds() const { return std::max(static_cast<double>(last_load_began - began), earlier_loads) + last_load; }
  };

  static bool is_timed(const Run& run) { return run.result && run.result->bench_ms != 0; }
  /// Tells whether the run comes after all of its bench's that were added.
  bool is_next(const Run& run) const;
  void add(const Run& run);
  std::optional<double> modules_per_hour(int modules) const;

  std::map<std::pair<std::string, std::string>, Spell> spells;  ///< The key is the station and its bench.
};

/// Finds the run at which `limit` modules in a row have failed on one bench, or returns null.
const Run* end_of_failures_in_a_row(const std::vector<Run>& first_verdicts, int limit);

}  // namespace oledqc
