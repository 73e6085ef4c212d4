#include "station/workflows/studies/drive.hpp"

#include <future>

#include <fmt/format.h>

#include "base/timestamp.hpp"
#include "db/studies.hpp"
#include "fixtures/powered_module.hpp"
#include "station/sequence/test_sequence.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/measuring.hpp"
#include "station/workflows/testing/recording.hpp"

namespace oledqc {
namespace {

constexpr double stretch_seconds = 600;
constexpr double reading_interval_seconds = 86400;
constexpr Duration phase_time = 10s;
constexpr double simulated_speed = 600;  // A second of the simulated bench's clock stands for ten minutes.
constexpr Amps least_lit_current{0.5e-3};

/// Gives the two pictures that take turns. The first is lit.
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

/// Gives the exposure to be reached, in seconds. Throws InputError if the module cannot be driven.
double drive_target(const StudyRecord& record, const DriveRequest& request) {
  const Study& study = record.study;
  if (study.cancelled) throw InputError(Message("study_is_cancelled", in_quotes(study.name)));
  const bool is_lifetime = study.kind == StudyKind::lifetime;
  if (!is_lifetime && (study.kind != StudyKind::reliability || !study.test().powered))
    throw InputError(Message("study_is_not_driven"));
  const std::string& serial = study.module(request.serial).serial;
  const ModuleExposure exposure = exposure_of(record, serial);
  if (exposure.stage != ExposureStage::waiting && (exposure.stage != ExposureStage::exposed || exposure.racked))
    throw InputError(Message("cannot_be_driven", in_quotes(serial), name_of(exposure.stage)));
  const double most = is_lifetime ? HUGE_VAL : study.test().duration.value;
  if (request.hours) return std::min(most, exposure.seconds + checked_hours(*request.hours));
  if (!is_lifetime) return most;
  const auto last = std::find_if(record.events.rbegin(), record.events.rend(), [&](const StudyEvent& event) {
    return event.what == StudyEventKind::powered && event.serial == serial;
  });
  if (last == record.events.rend() || last->seconds <= exposure.seconds) throw InputError(Message("hours_wanted"));
  return last->seconds;
}

class Drive {
 public:
  Drive(Database& db, const Actor& actor, const BenchAccess& access, const DriveRequest& request)
      : db_(db),
        actor_(actor),
        study_(request.study),
        request_(request),
        session_(db, access, study_),
        chosen_(session_.chosen_bench()),
        serial_(study_.module(request.serial).serial) {
    if (db.run_locks().is_held(drive_lock(study_, serial_)))
      throw InputError(Message("already_driven", in_quotes(serial_)));
    db.run_locks().hold(drive_lock(study_, serial_));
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
      write_patiently(serial_, chosen_.access().on_unsaved, [&] {
        note(StudyEventKind::over_current, 0, Message("reading_over_range", current_name(cut.rail)));
      });
    } catch (const Stopped& stop) {
      if (chosen_.access().stopped_by) actor_.name = chosen_.access().stopped_by();
      if (!request_.will_resume()) note(StudyEventKind::stopped, 0, stop.message());
      throw;
    } catch (const BenchError& error) {
      if (!request_.will_resume()) note(StudyEventKind::stopped, 0, error.message());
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
    const ModuleExposure exposure = exposure_of(record, serial_);
    session_.seat(record, serial_);
    chosen_.bench();
    std::tie(seconds_, simulated_now_) = std::pair(exposure.seconds, record.now());
    db_.write([&] {
      if (!is_lifetime() && !exposure.in_chamber) note(StudyEventKind::loaded);
      if (!exposure.powered_until.empty())
        note(StudyEventKind::gap, std::max(0.0, seconds_between(exposure.powered_until, record.now())));
      note(StudyEventKind::powered, target);
    });
    return target;
  }

  void note(StudyEventKind what, double seconds = 0, const Message& detail = {}) {
    if (what == StudyEventKind::driven) simulated_now_ = utc_after(simulated_now_, seconds);
    add_event(db_, study_,
              {.what = what,
               .signature = {actor_.name, study_.simulated ? simulated_now_ : utc_now()},
               .serial = serial_,
               .bench = chosen_.config.name,
               .seconds = seconds,
               .detail = detail});
  }

  void take_reading() {
    const StudyReading reading = session_.measure(actor_, {serial_});
    if (reading.was_stopped) throw Stopped();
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
    throw BenchError(Message("driven_module_is_dark"));
  }

  /// A slow disk must not starve the watchdog.
  void credit(PoweredModule& module, double seconds) {
    auto written = std::async(std::launch::async, [&] { note(StudyEventKind::driven, seconds); });
    while (written.wait_for(2ms) != std::future_status::ready) module.wait_until(chosen_.bench().clock().now());
    written.get();
    seconds_ += seconds;
  }

  Database& db_;
  Actor actor_;
  const Study& study_;
  const DriveRequest& request_;
  StudySession session_;
  ChosenBench& chosen_;
  std::string serial_;
  double seconds_ = 0;
  std::string simulated_now_;
};

}  // namespace

void check_drive(Database& db, const Actor& actor, const DriveRequest& request) {
  require_role(actor, duties::run_studies);
  drive_target(load_record(db, request.study), request);
}

ModuleExposure drive_module(Database& db, const Actor& actor, const BenchAccess& access, const DriveRequest& request) {
  require_role(actor, duties::run_studies);
  Drive(db, actor, access, request).run();
  return exposure_of(load_record(db, request.study), request.study.module(request.serial).serial);
}

std::optional<std::pair<Actor, DriveRequest>> drive_to_resume(Database& db, const BenchConfig& bench) {
  const auto unfinished = unfinished_drive(db, bench.name, bench.simulated);
  if (!unfinished) return std::nullopt;
  const auto& [study, began] = *unfinished;
  const double hours_left = (began.seconds - exposure_of(load_record(db, study), began.serial).seconds) / 3600;
  if (hours_left <= 0) return std::nullopt;
  return std::pair(Actor{began.signature.by}, DriveRequest{study, began.serial, hours_left});
}

}  // namespace oledqc
