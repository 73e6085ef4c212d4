#pragma once

#include <deque>

#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"
#include "station/workflows/testing/admission.hpp"
#include "station/workflows/testing/test_outcome.hpp"

namespace oledqc {

class ChosenBench;

struct TestRequest {
  Scan scan;
  bool may_be_retest = false;  ///< The operator knows that the module may have a verdict already.
  /// On a real bench with a start button, the test waits for a press.
  bool at_button = false;
  /// The simulated module has this fault, in place of what the bench's choice gives it.
  std::optional<std::string> sim_fault;
  /// The simulated inspector also says that all is fine, and agrees at once with the camera about a real fault on clean
  /// glass. It always reports a fault that only the eye can find.
  bool sim_answers_checklist = false;
  int socket = 1;
  bool may_be_unlisted = false;  ///< The operator knows that the lot's serials may lack it.
};

/// Tests the modules of one lot on one bench, and keeps the records. One thread at a time may use it.
class TestingSession {
 public:
  /// It opens no device. Throws InputError if the lot is closed, or the bench does not suit it.
  TestingSession(Database& db, const BenchAccess& access, Lot lot);
  TestingSession(const TestingSession&) = delete;
  TestingSession& operator=(const TestingSession&) = delete;
  ~TestingSession();

  const Lot& lot() const { return lot_; }
  const BenchConfig& bench() const;
  /// Reads the lot's counts as they are now.
  LotCounts counts();

  /// Opens the bench now, so that a fault shows before any module is seated. Throws BenchError.
  void open_bench();

  /// The run is on disk before the module gets power, and its verdict before this returns. A fault of the bench is
  /// told in the outcome, and the bench is opened anew for the next module.
  /// Throws InputError, with nothing changed, for a module that the lot does not take. Throws BenchError only if the
  /// records cannot be written.
  TestOutcome test(const Actor& actor, const TestRequest& request) { return test_load(actor, {request}).front(); }

  /// Does the same for modules in different sockets, at the same time. The outcomes are in the order of the requests.
  /// One module that the lot does not take keeps all from being tested. If only some of the results cannot be written,
  /// their outcomes say so.
  std::vector<TestOutcome> test_load(const Actor& actor, std::vector<TestRequest> requests);

  /// This is for a simulated bench that nobody scans at. It names the modules that need another test, and makes up
  /// serials for the rest of the present sample.
  std::vector<std::string> simulated_serials_to_test();

  bool has_start_button() const;
  /// It is true once for each press, if it is asked every few milliseconds. Throws BenchError.
  bool start_was_pressed();

  /// Writes the file that --trace names, if there is one.
  void write_trace();

 private:
  struct Seated;
  using Load = std::deque<Seated>;

  Bench& any_socket();
  void admit(std::vector<TestRequest>& requests);
  void seat_module(const TestRequest& request, Seated& seated);
  void get_ready(Load& load, bool at_button);
  void write_starts(const Actor& actor, Load& load);
  void observe(Load& load);
  std::vector<TestOutcome> record(Load& load);

  Database& db_;
  Lot lot_;
  std::unique_ptr<ChosenBench> chosen_;
  bool is_tracing_ = false;
  bool must_reopen_ = false;  ///< The bench was at fault in this load.
};

/// Lists the faults that the console offers for a simulated module of this product.
std::vector<std::string> simulated_faults(const Product& product);

}  // namespace oledqc
