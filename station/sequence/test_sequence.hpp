#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fixtures/bench.hpp"
#include "patterns/judge.hpp"
#include "station/sequence/exposure_plan.hpp"

namespace oledqc {

enum class Step { power_up, sleep_currents, lighting, patterns, power_down };
constexpr auto words(Step) { return std::array{"power_up", "sleep_currents", "lighting", "patterns", "power_down"}; }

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
  std::string calibration_note;   ///< Why the bench's calibration does not hold for this test.

  /// Called as a step begins, and with each picture, at so many ms into the test. It must be quick, and not throw.
  std::function<void(Step, const Picture&, double bench_ms)> on_progress;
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
  std::optional<Judgement> judgement;  ///< Absent if the test ended before the last picture.
  std::optional<ColourReading> colour, dark_colour;
  std::string missing_ack;
  std::string wrong_read_back;
  std::string bench_error;  ///< Empty if the bench did its part.
  Exposing exposing = Exposing::long_frame;
  std::vector<StepTime> steps;
  int module_round_trips = 0;
  int fixture_round_trips = 0;
};

/// Powers the module, measures it, shows the patterns and judges the pictures. It always powers down,
/// and reports the bench's faults in the result rather than throwing them.
Observations observe_module(Bench& bench, const TestSetup& setup);

/// Whatever may take long, before a module has power. Throws BenchError.
ExposurePlan prepare_bench(Bench& bench, const TestSetup& setup);

/// Long enough to keep scan bands to 6 %.
Duration long_exposure(const Bench& bench, const TestSetup& setup);

/// A supply that moves by 2.5 mV during a reading drives this much through the datasheets' 4.7 uF.
inline constexpr Amps capacitor_noise{0.6e-6};

enum class FrontLight { off, on };

/// A picture of the unpowered socket, exposed like the all-on or the front-lit frame. Throws BenchError.
Picture take_unlit_picture(Bench& bench, const TestSetup& setup, FrontLight light = FrontLight::off);

/// The room's temperature and humidity against the profile, as far as they are known. Throws BenchError.
std::vector<Measurement> room_conditions(Bench& bench, const TestSetup& setup);

}  // namespace oledqc
