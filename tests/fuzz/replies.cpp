// Fuzzes the replies that the instruments' drivers read. Only BenchError may come out, and no reading may be NaN.
#include <cmath>

#include <spdlog/spdlog.h>

#include "fixtures/instruments/colorimeter.hpp"
#include "fixtures/instruments/scpi.hpp"
#include "fixtures/sim/virtual_clock.hpp"

namespace oledqc {
namespace {

/// Answers each question with the input up to its next |.
struct Script final : Devices {
  struct Line final : Port {
    explicit Line(std::string_view& script) : rest(script) {}
    void send(const std::string&, bool answered) override {
      if (!answered) return;
      if (rest.empty()) throw BenchError(Message::verbatim("the script has ended"));
      due = rest.substr(0, rest.find('|'));
      rest.remove_prefix(std::min(rest.size(), due.size() + 1));
    }
    std::string receive() override { return std::exchange(due, {}); }
    std::string_view& rest;
    std::string due;
  };

  Clock& bench_clock() override { return clock; }
  UsbLink& open_channel(int) override { std::abort(); }
  Camera& open_camera(const CameraConfig& /*config*/) override { std::abort(); }
  std::unique_ptr<Port> open_port(const PortAddress&) override { return std::make_unique<Line>(replies); }

  template <class Instrument>
  auto await(Instrument& instrument) {
    for (;; clock.sleep_for(1s)) {
      if (const auto reading = instrument.poll()) return *reading;
    }
  }

  std::string_view replies;
  sim::VirtualClock clock;
};

double read_colour(Script& script, ColorimeterModel model) {
  const auto probe = open_colorimeter(script, {model});
  probe->prepare(10ms);
  probe->start();
  const ColourReading reading = script.await(*probe);
  return reading.luminance.value + reading.x.value + reading.y.value;
}

double read_current(Script& script, const char* model, bool as_supply) {
  const ScpiConfig config{&scpi_model(model), {}, 1, Amps{0.1}, Amps{0.01}};
  const auto line = connect_scpi(script, config);
  if (as_supply) ScpiSupply(*line, config, {3}).check();
  const auto meter = open_scpi_meter(*line, config);
  meter->start(CurrentRange::operating, Pace::measure);
  return script.await(*meter).current.value;
}

/// The seeds begin with the digits 0 to 4, and any other byte stands for one of those.
double read_instrument(Script& script, char choice) {
  constexpr unsigned choices = 5;
  switch (static_cast<unsigned>(choice - '0') % choices) {
    case 0:
      return read_colour(script, ColorimeterModel::ca410);
    case 1:
      return read_colour(script, ColorimeterModel::bm7);
    case 2:
      return read_current(script, "Keithley DMM6500", false);
    case 3:
      return read_current(script, "Rigol DP800", true);
    default:
      return read_current(script, "Keithley 2400", true);
  }
}

}  // namespace
}  // namespace oledqc

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace oledqc;
  spdlog::set_level(spdlog::level::off);
  if (size == 0) return 0;
  Script script;
  script.replies = {data + 1, size - 1};
  try {
    const double value = read_instrument(script, data[0]);
    if (!std::isfinite(value)) std::abort();
  } catch (const BenchError&) {  // NOLINT(bugprone-empty-catch)
  }
  return 0;
}
