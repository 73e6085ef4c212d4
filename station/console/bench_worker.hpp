#pragma once

#include <condition_variable>
#include <future>
#include <thread>

#include "station/workflows/bench/chosen_bench.hpp"
#include "station/workflows/testing/testing_session.hpp"
#include "station/workflows/studies/drive.hpp"

namespace oledqc {

/// The bench is doing something else.
struct BenchBusy : InputError {
  BenchBusy() : InputError(Message("bench_is_busy")) {}
};

/// All that a page needs to show the bench, so that one which is new, or was stalled, needs no history.
struct BenchState {
  enum class Activity { idle, testing, set_up, driving };

  std::int64_t version = 0;
  Activity activity = Activity::idle;
  std::string lot;  ///< Where the fixture's button tests.
  std::string serial;
  std::optional<Step> step;
  Picture picture;
  std::int64_t picture_number = 0;
  std::optional<RecordedRun> last;  ///< Absent from the start of the next test.
  std::int64_t recorded_at_ms = 0;  ///< Since 1970.
  bool stopped = false;
  bool refused = false;  ///< The scan was at fault, not the bench.
  bool reviewed = false;
  std::string sim_fault;      ///< Of the next module.
  std::string drive_problem;  ///< What ended the last drive early.
};
constexpr auto words(BenchState::Activity) { return std::array{"idle", "testing", "set_up", "driving"}; }

/// The one thread that touches the bench. Browsers only leave it jobs and read its state, so none can hold a test up.
class BenchWorker {
 public:
  /// On the simulated bench a test takes `sim_pace` times as long as it would on a real one.
  BenchWorker(BenchChoice choice, Clock& clock, const std::string& database, double sim_pace);
  BenchWorker(const BenchWorker&) = delete;
  BenchWorker& operator=(const BenchWorker&) = delete;
  ~BenchWorker();

  bool is_simulated() const { return is_simulated_bench(choice_.bench); }

  BenchConfig description() const { return describe_bench(choice_.bench); }

  /// The state, once its version differs from `seen`, or after `patience`. News of a test in progress waits a little
  /// longer.
  BenchState state(std::int64_t seen = -1, Duration patience = {});

  /// Lets the fixture's button test modules of this lot, in this operator's name.
  /// Throws InputError if the bench does not suit the lot, or is busy with another.
  void choose(const Lot& lot, const std::string& operator_name);
  void forget_operator(const std::string& operator_name);
  void set_sim_fault(const std::string& fault);

  /// Shows the run with its review, if it is still the last.
  void amend(const Run& run);

  /// Returns at once. An empty serial gets a number. Throws BenchBusy.
  void start_test(const Lot& lot, const std::string& serial, const std::vector<std::string>& by_eye,
                  const std::string& operator_name);

  /// Waits for `work`, and passes on what it throws. The bench is closed, for `work` to open. Throws BenchBusy.
  void set_up(const Product& product, const std::function<void(ChosenBench&, Database&)>& work);
  void set_up(const Study& study, const std::function<void(ChosenBench&, Database&)>& work);

  /// Returns at once. Throws BenchBusy.
  void start_drive(const Study& study, DriveRequest request);

  /// Goes on with the drive that the last program on this bench did not finish, if there is one.
  void resume_drive(Database& db);

  /// The module is powered down in order.
  void stop() { stop_ = true; }

  /// Stops, and wakes every reader.
  void shut_down();

 private:
  struct Operator {
    Lot lot;
    std::string name;
  };

  /// Takes the bench from the lot, and leaves the thread a job. Throws BenchBusy.
  void take_over(BenchState::Activity activity, const std::string& serial, const std::function<void()>& job);
  template <class Subject>
  void work_on(const Subject& subject, const std::function<void(ChosenBench&, Database&)>& work);
  void serve();
  void watch_button(const Operator& who);
  void begin_test(const Operator& who, const std::string& serial, const std::vector<std::string>& by_eye);
  void test(const Operator& who, std::string serial, std::vector<std::string> by_eye, const std::string& sim_fault);
  ChosenBench& bench_for(const Lot& lot);
  void watch(ChosenBench& bench);
  void publish(const std::function<void(BenchState&)>& change);

  const BenchChoice choice_;
  Clock& clock_;
  const double sim_pace_;
  std::atomic<bool> stop_ = false;

  std::mutex mutex_;
  std::condition_variable changed_;
  BenchState state_;
  std::optional<Operator> operator_;
  std::function<void()> job_;
  bool ending_ = false;

  // The thread's own.
  Database db_;
  std::unique_ptr<ChosenBench> bench_;
  bool watches_button_ = true;
  std::thread thread_;
};

}  // namespace oledqc
