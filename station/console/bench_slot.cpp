#include "station/console/bench_slot.hpp"

#include <spdlog/spdlog.h>

#include "station/workflows/bench/kept_bench.hpp"

namespace oledqc {

BenchSlot::BenchSlot(BenchChoice choice, bool is_free, Clock& clock, std::string database, double sim_pace)
    : choice_(std::move(choice)),
      is_free_(is_free && choice_.bench.empty()),
      clock_(clock),
      database_(std::move(database)),
      sim_pace_(sim_pace) {
  if (is_free_) take_kept_bench();
  if (!choice_.bench.empty()) worker_ = std::make_shared<BenchWorker>(choice_, clock_, database_, sim_pace_);
}

std::shared_ptr<BenchWorker> BenchSlot::worker() const {
  const std::scoped_lock lock(mutex_);
  return worker_;
}

Message BenchSlot::problem() const {
  const std::scoped_lock lock(mutex_);
  return problem_;
}

void BenchSlot::take_kept_bench() {
  const std::scoped_lock lock(mutex_);
  problem_ = {};
  try {
    BenchChoice choice = choice_;
    choice.bench = kept_bench(database_);
    if (choice.bench.empty() || stop_) return;
    describe_bench(choice.bench);
    worker_ = std::make_shared<BenchWorker>(choice, clock_, database_, sim_pace_);
  } catch (const InputError& error) {
    // The console must still start, since it is where the bench is mended.
    spdlog::error("{}", printable(error.what()));
    problem_ = error.message();
  }
}

void BenchSlot::change(const std::function<void(const BenchAccess&)>& choose) {
  const std::unique_lock only_change(changing_, std::try_to_lock);
  if (!only_change) throw BenchBusy();
  if (const auto present = worker()) present->retire();
  {
    const std::scoped_lock lock(mutex_);
    worker_.reset();
  }
  try {
    choose({.choice = choice_, .clock = clock_, .stop = stop_});
  } catch (...) {
    take_kept_bench();
    throw;
  }
  take_kept_bench();
}

void BenchSlot::shut_down() {
  stop_ = true;
  if (const auto present = worker()) present->shut_down();
}

}  // namespace oledqc
