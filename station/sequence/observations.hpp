#pragma once

#include "fixtures/bench.hpp"
#include "patterns/judge.hpp"
#include "spec/measurements.hpp"

// What goes into a module's test, and what comes out of it.

namespace oledqc {

enum class Step { start_button, power_up, sleep_currents, lighting, patterns, power_down };
constexpr auto words(Step) {
  return std::array{"start_button", "power_up", "sleep_currents", "lighting", "patterns", "power_down"};
}

/// A picture with more than this share of its panel clipped is overexposed.
inline constexpr double most_clipped_share = 0.05;

/// It is called as a step begins, and with each picture, so many ms into the test. It must be quick.
using ProgressListener = std::function<void(Step, const Picture&, double bench_ms)>;

struct TestSetup {
  Product product;
  Interface interface = Interface::i2c;
  Supply supply = Supply::external;
  std::optional<Calibration> calibration;
  Picture calibration_dark;
  RoomClimate typed_room;         ///< It stands in for the sensor.
  bool measures_dark = false;     ///< The colorimeter also reads the panel with all pixels off.
  bool calibrates = false;        ///< A calibration is to be made from the pictures.
  bool measures_leakage = false;  ///< The sleep currents get all the time that the capacitors need.
  Message calibration_note;       ///< This says why the bench's calibration does not hold for this test.
  ProgressListener on_progress;
  /// This is where the last good module lay in the picture. Copies of a set-up share it.
  std::shared_ptr<std::optional<Grid>> last_grid = std::make_shared<std::optional<Grid>>();

  /// Tells whether a sound module answers on its bus.
  bool expects_answers() const { return interface == Interface::i2c && product.acknowledges; }

  /// Makes a reading with this product's limits.
  template <Unit U>
  Measurement reading(const Measurand& measurand, Quantity<U> value) const {
    return measurand.reading(value, product, supply);
  }
};

struct StepTime {
  std::string name;
  double ms;
};

/// What the bench saw of one module, before anything is concluded from it.
struct Observations {
  std::vector<Measurement> measurements;
  std::vector<Measurement> conditions;
  Capture capture;
  std::optional<Judgement> judgement;  ///< It is absent if the test ended before the last picture.
  std::optional<ColourReading> colour, dark_colour;
  std::optional<ControllerChip> controller;  ///< A board's controller seems to be this one.
  Message missing_ack;
  Message wrong_read_back;

  /// This is what ended the test early, or what makes its pictures doubtful. The readings up to then still hold.
  Message bench_error;
  /// This went wrong when everything had been measured, so it casts no doubt on anything.
  Message power_down_error;
  bool was_stopped = false;
  bool bus_was_stuck = false;
  bool bus_was_freed_by_power_down = false;

  Exposing exposing = Exposing::long_frame;
  std::vector<StepTime> steps;
  int module_round_trips = 0;
  int fixture_round_trips = 0;

  /// Notes what ended the test.
  void note_failure(const std::exception& error);
  /// Gives all that went wrong with the bench; it is empty if nothing did.
  Message trouble() const {
    return bench_error == power_down_error ? bench_error : clauses({bench_error, power_down_error});
  }
  /// Tells whether the camera saw the panel too bright to judge.
  bool is_overexposed() const;
};

}  // namespace oledqc
