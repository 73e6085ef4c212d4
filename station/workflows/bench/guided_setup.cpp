#include "station/workflows/bench/guided_setup.hpp"

#include <fmt/format.h>

#include "fixtures/buses/display_bus.hpp"
#include "fixtures/cameras/v4l2_camera.hpp"
#include "fixtures/meters/ina_monitor.hpp"
#include "fixtures/mpsse/ftdi_link.hpp"
#include "fixtures/real_devices.hpp"
#include "fixtures/setup/bench_file.hpp"
#include "station/sequence/bench_fit.hpp"
#include "station/sequence/camera_tuning.hpp"
#include "station/workflows/bench/chosen_bench.hpp"

namespace oledqc {
namespace {

/// The starter's file, as it is changed key by key. Its comments stay.
class Draft {
 public:
  Draft(const Product& product, bool simulated) : product_(product), simulated_(simulated) {}

  void set(const std::string& key, const std::string& value) {
    const std::size_t line = std::min(text_.find("\n" + key + " = "), text_.find("\n# " + key + " = ")) + 1;
    const std::size_t end = text_.find('\n', line);
    text_.replace(line, end - line,
                  value.empty() ? "# " + key + " = 0 # This camera has no such control." : key + " = " + value);
  }
  void set(const std::string& key, std::optional<int> value) { set(key, value ? std::to_string(*value) : ""); }

  void set_text(const std::string& key, const std::string& text) {
    std::string escaped;
    for (const char c : checked_label(text, key))
      escaped += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    set(key, '"' + escaped + '"');
  }

  BenchConfig config() const {
    BenchConfig config = adapted_to(parse_bench_file(text_, "the new bench file"), product_);
    config.simulated = simulated_;
    return config;
  }

  TestSetup setup() const { return setup_for(config(), product_, {}, {}); }

 private:
  const Product& product_;
  bool simulated_;
  std::string text_ = example_bench_file(ExampleBench::starter);
};

std::string choose_adapter(std::vector<FoundAdapter> adapters, const std::optional<std::string>& serial) {
  const bool has_others = !adapters.empty();
  std::erase_if(adapters, [](const FoundAdapter& adapter) { return adapter.chip != Chip::ft232h; });
  if (adapters.empty()) {
    throw BenchError(has_others ? Message("adapter_is_no_ft232h") : Message("no_ft232h"));
  }
  std::vector<std::string> serials;
  for (const FoundAdapter& adapter : adapters) serials.push_back(in_quotes(adapter.serial));
  std::erase_if(adapters, [&](const FoundAdapter& adapter) { return serial && adapter.serial != *serial; });
  // Another adapter may be wired to something else entirely, so none is tried.
  if (adapters.size() != 1) throw InputError(Message("setup_finds_adapters", joined(serials)));
  return adapters.front().serial;
}

class Guide {
 public:
  Guide(Draft& draft, Devices& devices, const std::atomic<bool>& stop, std::function<void(const std::string&)> tell)
      : draft_(draft), devices_(devices), stop_(stop), tell_(std::move(tell)) {}

  void find_monitor(std::optional<Ohms> shunt) {
    const BenchConfig config = draft_.config();
    ControlLines lines(config, devices_);
    I2cMaster bus(lines.module_channel(), config.i2c_clock, I2cTargets::module_and_monitors);
    bus.prepare();
    MonitorConfig monitor = only_monitor_on(bus);
    monitor.shunt = shunt.value_or(Ohms{monitor.model == MonitorModel::ina228 ? 0.015 : 0.1});
    draft_.set("monitor", fmt::format(R"({{ model = "{}", address = 0x{:02X}, shunt = "{} ohm" }})",
                                      name_of(monitor.model), monitor.address, monitor.shunt.value));
    tell_(fmt::format("The monitor is an {} at 0x{:02X}.", name_of(monitor.model), monitor.address));
    if (!shunt)
      tell_(fmt::format("Its shunt is taken to be {} ohm, as on most such boards. If it is not, give --shunt.",
                        monitor.shunt.value));
    find_voltage(lines, *open_ina_monitor(bus, monitor));
  }

  void find_camera(const std::vector<std::string>& paths) {
    if (paths.empty()) throw BenchError(Message("no_camera_plugged_in"));
    Message problem = Message("no_camera_sees_module");
    for (const std::string& path : paths) {
      try {
        open_for_setup(path);
      } catch (const BenchError& error) {
        problem = error.message();  // A laptop's own camera may be busy or unfit, and the next one right.
        continue;
      }
      if (tune()) return;
    }
    throw BenchError(problem);
  }

  void find_way_up() {
    OpenBench bench = open_bench();
    const auto way = find_orientation(observe_module(bench, draft_.setup()).capture, bench.config().camera);
    if (!way) return;  // The doctor says what is wrong with the picture.
    draft_.set("rotation", 90 * way->quarter_turns);
    draft_.set("mirror", way->mirror ? "true" : "false");
  }

  std::vector<Finding> examine() {
    Doctor doctor(draft_.config(), devices_);
    if (Bench* bench = doctor.sound_bench()) {
      bench->stop_when(stop_);
      doctor.examine_socket(draft_.setup());
    }
    return doctor.findings();
  }

 private:
  static MonitorConfig only_monitor_on(I2cMaster& bus) {
    std::vector<MonitorConfig> found;
    for (int address = 0x40; address <= 0x4F; ++address) {
      if (const auto model = identify_monitor(bus, address)) found.push_back({*model, address});
      if (!bus.answers(address) && bus.answers_with_wires_swapped(address))
        throw BenchError(Message("setup_monitor_wires_swapped"));
    }
    if (found.empty()) throw BenchError(Message("no_monitor_answers"));
    if (found.size() > 1) throw BenchError(Message("several_monitors_answer"));
    return found.front();
  }

  void find_voltage(ControlLines& lines, CurrentMeter& meter) {
    Clock& clock = devices_.bench_clock();
    std::optional<CurrentReading> reading;
    lines.set(Line::vin_enable, true);
    try {
      clock.sleep_for(5ms);
      clock.sleep_for(2 * meter.start(CurrentRange::operating, Pace::glance));
      reading = meter.poll();
    } catch (const BenchError&) {
      lines.set(Line::vin_enable, false);
      throw;
    }
    lines.set(Line::vin_enable, false);
    const Volts seen = reading.value_or(CurrentReading{}).supply.value_or(Volts{});
    for (const Volts usual : {Volts{3.3}, Volts{5}}) {
      if (std::abs(seen.value / usual.value - 1) > board_voltage_tolerance) continue;
      draft_.set_text("voltage", to_text(usual));
      return tell_(fmt::format("The module's supply is {}.", to_text(usual)));
    }
    throw BenchError(Message("setup_voltage_unusual", to_text(seen)));
  }

  struct OpenBench : Bench {
    OpenBench(const BenchConfig& config, Devices& devices, const std::atomic<bool>& stop) : Bench(config, devices) {
      stop_when(stop);
    }
  };
  OpenBench open_bench() { return {draft_.config(), devices_, stop_}; }

  void open_for_setup(const std::string& path) {
    const cv::Size size = picture_size_near(*devices_.open_video(path), {1920, 1080});
    if (size.empty()) throw BenchError(Message("camera_busy_or_unusual", printable(path)));
    draft_.set_text("device", path);
    draft_.set("width", size.width);
    draft_.set("height", size.height);
    for (const char* knob : {"gain", "focus"}) draft_.set(knob, std::nullopt);
    OpenBench bench = open_bench();
    prepare_bench(bench, draft_.setup());
  }

  std::optional<CameraTuning> tune_as_drafted() {
    try {
      OpenBench bench = open_bench();
      return tune_camera(bench, draft_.setup());
    } catch (const Miswired& found) {
      if (found.wires_are_swapped) throw BenchError(Message("setup_module_wires_swapped"));
      if (std::exchange(address_was_changed_, true)) throw;
      draft_.set("i2c_address", fmt::format("0x{:02X}", found.address));
    }
    return tune_as_drafted();
  }

  /// Behind a grey filter, one long frame is 17 times as bright as a short one, and needs no gain.
  void try_long_frame(CameraTuning& tuning) {
    constexpr double dark_enough = 0.04;
    if (tuning.least_level > dark_enough) return;
    draft_.set_text("exposure", "long");
    try {
      if (const auto in_long_frames = tune_as_drafted()) {
        tuning = *in_long_frames;
        return;
      }
    } catch (const BenchError& error) {
      tell_(fmt::format("A long exposure will not do: {}.", error.what()));
    }
    draft_.set_text("exposure", "short");
  }

  bool tune() {
    std::optional<CameraTuning> tuning = tune_as_drafted();
    if (!tuning) return false;
    try_long_frame(*tuning);
    draft_.set("gain", tuning->gain);
    draft_.set("focus", tuning->focus);
    const BenchConfig config = draft_.config();
    const CameraConfig& camera = config.camera;
    tell_(fmt::format("The module is at 0x{:02X}.", config.i2c_address));
    tell_(fmt::format("The camera is {}, at {} x {}, with {} exposures, gain {} and focus {}.",
                      printable(camera.device), camera.width, camera.height, name_of(camera.exposing.value()),
                      camera.gain.value_or(0), camera.focus ? std::to_string(*camera.focus) : "by hand"));
    return true;
  }

  Draft& draft_;
  Devices& devices_;
  const std::atomic<bool>& stop_;
  std::function<void(const std::string&)> tell_;
  bool address_was_changed_ = false;
};

}  // namespace

Examination set_up_bench(const Actor& actor, const BenchAccess& access, const SetupRequest& request,
                         const Product& product, const std::function<void(const std::string&)>& tell) {
  require_role(actor, duties::set_up_bench);
  const BenchChoice& choice = access.choice;
  const bool simulated = is_simulated_bench(choice.bench);
  if (!simulated && (!choice.bench.empty() || choice.sim_bench_fault || choice.sim_seed))
    throw InputError(
        "the set-up looks for the real bench by itself; --bench and the --sim options are only for sim or sim:FILE");
  Draft draft(product, simulated);
  if (request.name) draft.set_text("name", *request.name);
  draft.setup();  // A product that is no board is refused before anything is opened.
  const auto shunt = typed_quantity<Ohms>(request.shunt, "--shunt", {{{0.001}}, {{10}}});

  std::optional<ChosenBench> simulation;
  if (simulated) simulation.emplace(access, product).simulation()->seat(choice.sim_seed.value_or(0), "");
  if (simulated && simulation->config.socket)
    throw InputError(
        "the set-up is for the starter bench, which has one socket; check this bench with `oledqc doctor`");
  const std::string serial =
      choose_adapter(simulated ? std::vector<FoundAdapter>{{simulation->config.chip, simulation->config.adapter_serial}}
                               : find_ftdi_adapters(),
                     request.adapter);
  if (!serial.empty()) draft.set_text("serial", serial);
  tell(fmt::format("The adapter is an FT232H {}.",
                   serial.empty() ? "without a serial number" : "with the serial number " + printable(serial)));

  const std::unique_ptr<Devices> real = simulated ? nullptr : claim_real_devices(draft.config(), access.clock);
  Guide guide(draft, simulated ? simulation->simulation()->models() : *real, access.stop, tell);
  guide.find_monitor(shunt);
  if (request.camera || simulated) {
    guide.find_camera({request.camera ? *request.camera : simulation->config.camera.device});
  } else {
    guide.find_camera(find_video_devices());
  }
  guide.find_way_up();
  std::vector<Finding> findings = guide.examine();
  if (access.stop) throw BenchError(Message("setup_stopped"));
  return {draft.config(), findings};
}

}  // namespace oledqc
