#pragma once

#include <condition_variable>
#include <thread>

#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/lots/owed.hpp"
#include "station/workflows/studies/drive.hpp"
#include "station/workflows/testing/next_load.hpp"

namespace oledqc {

/// The bench is doing something else.
struct BenchBusy : InputError {
  BenchBusy() : InputError(Message("bench_is_busy")) {}
};

/// All that a page needs to show the bench, so that one which is new, or was stalled, needs no history.
struct BenchState {
  enum class Activity { idle, testing, set_up, driving };

  /// The work that the bench is doing.
  struct Job {
    std::int64_t number = 0;  ///< A request to stop names it, and so cannot hit the next job.
    std::string by;
    std::string study;
  };

  std::int64_t version = 0;
  Activity activity = Activity::idle;
  Job job;
  std::string lot;  ///< The fixture's button tests for this lot.
  std::string serial;
  std::optional<Step> step;
  Picture picture;
  std::int64_t picture_number = 0;
  std::vector<TestRequest> load;         ///< These modules are being tested, or were the last to be.
  std::vector<PresentOutcome> outcomes;  ///< They are gone from the start of the next test.
  NextLoad next;                         ///< No job and no other lot's screen takes these scans away.
  std::string next_lot;                  ///< They are for this lot.
  std::int64_t load_ended_at_ms = 0;     ///< Both times count from 1970.
  std::int64_t recorded_at_ms = 0;
  bool refused = false;   ///< The last scan was at fault, and not the bench.
  std::string sim_fault;  ///< The next simulated module has this fault.
  Message drive_problem;  ///< This ended the last drive early.
  Message unsaved;        ///< This says why the job's result is not in the records yet.
  Message button_notice;  ///< This says why the last press of the button did nothing.
};
constexpr auto words(BenchState::Activity) { return std::array{"idle", "testing", "set_up", "driving"}; }

/// The one thread that touches the bench. Browsers only leave it jobs and read its state, so none can hold a test up.
class BenchWorker {
 public:
  using Work = std::function<void(Database&, const BenchAccess&)>;

  /// On the simulated bench a test takes `sim_pace` times as long as it would on a real one.
  BenchWorker(BenchChoice choice, Clock& clock, const std::string& database, double sim_pace);
  BenchWorker(const BenchWorker&) = delete;
  BenchWorker& operator=(const BenchWorker&) = delete;
  ~BenchWorker();

  bool is_simulated() const { return is_simulated_bench(choice_.bench); }
  const BenchChoice& choice() const { return choice_; }
  BenchConfig description() const { return describe_bench(choice_.bench); }

  /// Returns the state once its version differs from `seen`, or after `patience`. News of a test in progress waits a
  /// little longer.
  BenchState state(std::int64_t seen = -1, Duration patience = {});

  /// Lets the fixture's button test modules of this lot, in this actor's name.
  /// Throws InputError if the bench does not suit the lot, or is busy with another.
  void choose(const Lot& lot, const Actor& actor);
  void forget_operator(const std::string& operator_name);
  /// The last verdict of a cancelled lot must not be shown in a new lot with its id.
  void forget_lot(const Lot& lot);
  void set_sim_fault(const std::string& fault);
  /// Shows the run with its review, if it is still the last.
  void amend(const Run& run, const TestedModule& module);
  /// Takes a run that was voided off the screen, if it is still the last.
  void withdraw(std::int64_t run_id);

  /// Returns at once. An empty serial gets a number. Throws BenchBusy.
  void start_test(const Lot& lot, const Actor& actor, const TestRequest& request);
  /// These three are for the next load, which may be scanned while another runs. They throw
  /// InputError.
  void add_to_load(const Lot& lot, ScannedModule scanned);
  void change_load(const Lot& lot, ScanCommand command);
  /// Returns at once. It also throws BenchBusy.
  void start_load(Database& db, const Lot& lot, const Actor& actor);

  /// Holds the next load, since the actor has scanned something where no scan is taken, and may seat it all the same.
  /// `lot` is that of the test screen, if it was open. Elsewhere, only a load that has been begun is held.
  void miss_scan(const Actor& actor, const std::optional<std::string>& lot, const std::string& text);

  /// Waits for `work`, and passes on what it throws. `study` may be empty. Throws BenchBusy.
  void set_up(const Actor& actor, const std::string& study, const Work& work);
  /// Returns at once. Throws BenchBusy.
  void start_drive(const Actor& actor, DriveRequest request);
  /// Goes on with the drive that the last program on this bench did not finish, if there is one.
  void resume_drive(Database& db);

  /// Powers the module down in order. With a job's number, it does nothing to any other job.
  void stop(const Actor& actor, std::optional<std::int64_t> job);
  /// Stops, and wakes every reader.
  void shut_down();
  /// Shuts an idle bench down, and returns once its devices are free. Throws BenchBusy.
  void retire();

 private:
  struct Operator {
    Lot lot;
    Actor actor;
  };

  /// Replaces the state with `fresh`, and leaves the thread the job. The caller holds the mutex. Throws BenchBusy.
  void hand_over(BenchState fresh, std::function<void()> job);
  void serve();
  /// Does what the button asks for, or else returns the reason against it.
  Message press_start(const Operator& who, const BenchConfig& bench);
  void watch_button(const Operator& who);
  /// `take_load` is called with the mutex held, once the bench is known to be free.
  void begin_test(const Operator& who, const std::function<std::vector<TestRequest>(BenchState&)>& take_load);
  void begin_test(const Operator& who, TestRequest request);
  void test(const Operator& who, std::vector<TestRequest> requests);
  TestingSession& session_for(const Lot& lot);
  BenchAccess access();
  void publish(const std::function<void(BenchState&)>& change);

  const BenchChoice choice_;
  Clock& clock_;
  const double sim_pace_;
  std::atomic<bool> stop_ = false;

  // The mutex guards these.
  std::mutex mutex_;
  std::condition_variable changed_;
  BenchState state_;
  std::optional<Operator> operator_;
  std::function<void()> job_;
  std::string stopped_by_;
  bool ending_ = false;

  // Only the thread uses these.
  std::shared_ptr<Database> db_;
  std::unique_ptr<TestingSession> session_;
  bool watches_button_ = true;

  std::thread thread_;
};

}  // namespace oledqc
