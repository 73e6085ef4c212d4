#include "station/workflows/studies/drive.hpp"

#include <future>

#include <fmt/format.h>

#include "db/studies.hpp"
#include "fixtures/powered_module.hpp"
#include "base/timestamp.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/measuring.hpp"

namespace oledqc {
namespace {

constexpr double stretch_seconds = 600;
constexpr double reading_interval_seconds = 86400;
constexpr Duration phase_time = 10s;
constexpr double simulated_speed = 600;  // A second of the simulated bench's clock stands for ten minutes.
constexpr Amps least_lit_current{0.5e-3};

/// The two pictures that take turns. The first is lit.
std::array<Bitmap, 2> pattern_for(const Study& study) {
  const Glass& glass = study.product.glass;
  const bool blinks = study.product.endurance.blinks;
  std::array phases{Bitmap(glass.columns, glass.rows, true), Bitmap(glass.columns, glass.rows, !blinks)};
  for (int y = 0; y < glass.rows && study.kind == StudyKind::lifetime; ++y) {
    for (int x = 0; x < glass.columns; ++x) {
      phases[0].set(x, y, (x + y) % 2 == 0);
      phases[1].set(x, y, (x + y) % 2 != 0);
    }
  }
  return phases;
}

class Drive {
 public:
  Drive(Database& db, ChosenBench& chosen, const Study& study, const DriveRequest& request)
      : db_(db), chosen_(chosen), study_(study), request_(request), serial_(study.module(request.serial).serial) {
    if (db.run_locks().is_held_elsewhere(drive_lock(study, serial_)))
      throw InputError(fmt::format("{} is being driven already; stop that first", in_quotes(serial_)));
    db.run_locks().hold(drive_lock(study, serial_));
  }
  Drive(const Drive&) = delete;
  Drive& operator=(const Drive&) = delete;
  ~Drive() { db_.run_locks().let_go(drive_lock(study_, serial_)); }

  void run() {
    const double target = begin();
    try {
      while (seconds_ < target) {
        const double next_reading = (std::floor(seconds_ / reading_interval_seconds) + 1) * reading_interval_seconds;
        hold_until(is_lifetime() ? std::min(target, next_reading) : target);
        if (is_lifetime()) take_reading();
      }
    } catch (const OverCurrent& cut) {
      note(StudyEventKind::over_current, 0, fmt::format("{} is over range", current_name(cut.rail)));
    } catch (const BenchError& error) {
      if (!request_.will_resume()) note(StudyEventKind::stopped, 0, error.what());
      throw;
    }
    note(StudyEventKind::stopped);
  }

 private:
  bool is_lifetime() const { return study_.kind == StudyKind::lifetime; }

  /// Returns the exposure to be reached.
  double begin() {
    const StudyRecord record = load_record(db_, study_);
    const double target = drive_target(record, request_);
    const ModuleExposure own = exposure_of(record, serial_);
    seat_for_study(chosen_, record, serial_);
    chosen_.bench();
    std::tie(seconds_, simulated_now_) = std::pair(own.seconds, record.now());
    db_.write([&] {
      if (!is_lifetime() && !own.in_chamber) note(StudyEventKind::loaded);
      if (!own.powered_until.empty())
        note(StudyEventKind::gap, std::max(0.0, seconds_between(own.powered_until, record.now())));
      note(StudyEventKind::powered, target);
    });
    return target;
  }

  void note(StudyEventKind what, double seconds = 0, const std::string& detail = "") {
    if (what == StudyEventKind::driven) simulated_now_ = utc_after(simulated_now_, seconds);
    add_event(db_, study_,
              {what,
               {request_.by, study_.simulated ? simulated_now_ : utc_now()},
               serial_,
               chosen_.config.name,
               seconds,
               detail});
  }

  void take_reading() {
    const StudyReading reading = measure_in_study(db_, chosen_, study_, {serial_, request_.by});
    if (reading.outcome == Verdict::error) throw BenchError(reading.remark);
  }

  void hold_until(double target) {
    Bench& bench = chosen_.bench();
    const TestSetup& setup = chosen_.setup;
    const std::array phases = pattern_for(study_);
    prepare_bench(bench, setup);
    PoweredModule module(bench, setup.product, setup.interface, setup.supply);
    module.power_up();
    module.light();
    require_lit(module);
    const Duration began = bench.clock().now();
    for (Duration end = began; seconds_ < target;) {
      const double stretch = std::min(stretch_seconds, target - seconds_);
      end += to_duration({stretch / (study_.simulated ? simulated_speed : 1)});
      do {
        const Duration half = std::min<Duration>(phase_time, (end - bench.clock().now()) / 2);
        for (const int phase : {1, 0}) {
          const Duration shown_until = bench.clock().now() + half;
          module.panel().show(phases.at(phase));
          module.wait_until(shown_until);
        }
      } while (bench.clock().now() + 1us < end);
      require_lit(module);
      credit(module, stretch);
      if (setup.on_progress) setup.on_progress(Step::patterns, {}, to_ms(end - began));
    }
    module.power_down();
  }

  /// Hours in a socket that makes no contact would pass a module that was never stressed.
  void require_lit(PoweredModule& module) {
    const CurrentReadings readings = module.finish_measuring(module.start_measuring(CurrentRange::operating));
    const auto drive = readings.find(drive_rail(chosen_.setup.supply));
    if (module.panel().missing_ack().empty() && (drive == readings.end() || drive->second.current >= least_lit_current))
      return;
    throw BenchError("the module does not light; check its contacts, or unload it and retest it early");
  }

  /// A slow disk must not starve the watchdog.
  void credit(PoweredModule& module, double seconds) {
    auto written = std::async(std::launch::async, [&] { note(StudyEventKind::driven, seconds); });
    while (written.wait_for(2ms) != std::future_status::ready) module.wait_until(chosen_.bench().clock().now());
    written.get();
    seconds_ += seconds;
  }

  Database& db_;
  ChosenBench& chosen_;
  const Study& study_;
  const DriveRequest& request_;
  std::string serial_;
  double seconds_ = 0;
  std::string simulated_now_;
};

}  // namespace

double drive_target(const StudyRecord& record, const DriveRequest& request) {
  const Study& study = record.study;
  const bool is_lifetime = study.kind == StudyKind::lifetime;
  if (!is_lifetime && (study.kind != StudyKind::reliability || !study.test().powered))
    throw InputError("only a lifetime test or a powered reliability test is driven; check the study's name");
  const std::string& serial = study.module(request.serial).serial;
  const ModuleExposure own = exposure_of(record, serial);
  if (own.standing != ExposureStage::waiting && (own.standing != ExposureStage::exposed || own.racked))
    throw InputError(fmt::format("{} cannot be driven now: {}", in_quotes(serial), name_of(own.standing)));
  const double most = is_lifetime ? HUGE_VAL : study.test().duration.value;
  if (request.hours) return std::min(most, own.seconds + checked_hours(*request.hours));
  if (!is_lifetime) return most;
  const auto last = std::find_if(record.events.rbegin(), record.events.rend(), [&](const StudyEvent& event) {
    return event.what == StudyEventKind::powered && event.serial == serial;
  });
  if (last == record.events.rend() || last->seconds <= own.seconds)
    throw InputError("a lifetime test has no set end; give the hours");
  return last->seconds;
}

ModuleExposure drive_module(Database& db, ChosenBench& chosen, const Study& study, const DriveRequest& request) {
  Drive(db, chosen, study, request).run();
  return exposure_of(load_record(db, study), study.module(request.serial).serial);
}

}  // namespace oledqc
