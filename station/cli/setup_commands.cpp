#include "base/files.hpp"
#include "fixtures/setup/bench_file.hpp"
#include "fixtures/setup/wiring.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/stop_on_signal.hpp"
#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/bench/calibrating.hpp"
#include "station/workflows/bench/guided_setup.hpp"
#include "station/workflows/json.hpp"

namespace oledqc {
namespace {

constexpr const char* starter_product = "SSD1306-128X64-I2C";

Exit announce_findings(const Context& context, const Examination& examination) {
  const auto& [config, findings] = examination;
  context.say("{}Bench {}", config.simulated ? "SIMULATED  " : "", config.name);
  std::optional<int> socket;
  for (const Finding& finding : findings) {
    if (std::exchange(socket, finding.socket) != finding.socket) context.say("Socket {}", socket.value());
    context.say("  {:<8} {:<13} {}", finding.health == Health::fault ? "FAULT" : name_of(finding.health), finding.check,
                finding.detail);
  }
  const bool sound = examination.is_sound();
  emit(context, marked({{"bench", config.name}, {"ok", sound}, {"checks", json_of(findings)}}, config.simulated));
  return sound ? Exit::done : Exit::bench_fault;
}

std::string new_bench_file(const Options& options) {
  std::string file = options.out.empty() ? "bench.toml" : options.out;
  Context::refuse_existing(file);
  return file;
}

}  // namespace

Exit set_up_new_bench(const Context& context) {
  const Options& options = context.options;
  const std::string file = new_bench_file(options);
  const Product product = context.product(options.product.empty() ? starter_product : options.product);
  const StopOnSignal signals;
  const Examination found =
      set_up_bench(context.actor(), context.bench_access(), options.setup, product, [&](const std::string& sentence) {
        context.say("{}{}", is_simulated_bench(options.bench) ? "SIMULATED  " : "", sentence);
      });
  write_file(file, found.bench.text);
  context.say("Wrote {}.", printable(file));
  return announce_findings(context, found);
}

Exit show_wiring(const Context& context) {
  const std::vector<Wire> wires = wiring_of(load_bench_file(context.options.file));
  Json list = Json::array();
  for (const Wire& wire : wires) {
    Json ends = Json::array();
    for (const Wire::End& end : wire.ends) ends.push_back({{"part", end.part}, {"pin", end.pin}});
    list.push_back({{"wire", wire.name}, {"joins", ends}});
  }
  if (!context.options.out.empty() && !lower_case(context.options.out).ends_with(".svg"))
    throw InputError("the picture is an SVG file; end --out in .svg");
  if (!context.options.out.empty()) context.write_out(wiring_picture(wires));
  emit(context, {{"wires", list}});
  context.say("{}", trimmed(wiring_table(wires)));
  return Exit::done;
}

Exit write_bench_file(const Context& context) {
  const Options& options = context.options;
  const std::string text = example_bench_file(parse_named<ExampleBench>(options.example, "example"));
  const std::string file = new_bench_file(options);
  write_file(file, text);
  emit(context, {{"bench", file}});
  context.say("Wrote {0}. Change it to match your bench, then run `oledqc doctor --bench {0} --product ID`.",
              printable(file));
  return Exit::done;
}

Exit examine_bench(const Context& context) {
  const Options& options = context.options;
  std::string product = options.product;
  if (product.empty() && !is_simulated_bench(options.bench)) {
    if (options.test_load) throw InputError("--test-load switches a supply on, so it needs --product; give that too");
    return announce_findings(context, examine_unpowered_bench(context.actor(), context.bench_access()));
  }
  if (product.empty())
    product = describe_bench(options.bench).rails.contains(Rail::vin) ? starter_product : demo_product;
  context.warn_of_simulation(context.product(product));
  const StopOnSignal signals;
  return announce_findings(context, examine_bench(context.actor(), context.bench_access(), context.product(product),
                                                  options.test_load, context.database_if_any().get()));
}

Exit calibrate(const Context& context) {
  const Options& options = context.options;
  std::shared_ptr<Database> db;
  const StopOnSignal signals;
  const auto [made, simulated, has_limit, doubts] =
      calibrate_bench([&]() -> Database& { return *(db = context.open_database(IfMissing::create)); }, context.actor(),
                      context.bench_access(), context.product(options.product), {options.luminance, options.meter});
  for (const Message& doubt : doubts) context.complain("warning: " + doubt.english());
  emit(context, {{"calibration", made.id},
                 {"bench", made.bench},
                 {"camera", made.camera},
                 {"made_at", made.made.at},
                 {"luminance", made.reference.value},
                 {"meter", made.meter.name},
                 {"meter_certificate", made.meter.certificate},
                 {"simulated", simulated}});
  context.say("{}Calibration {} of bench {}, at {}: the luminance of {} is {} from now on.",
              simulated ? "SIMULATED  " : "", made.id, made.bench, to_text(made.reference),
              context.product(options.product).id,
              has_limit ? "judged" : "recorded, and not judged as this product has no limit for it,");
  if (made.meter.certificate.empty() && !simulated)
    context.say(
        "It names no reference meter with a certificate. For an auditor, give --meter and --meter-certificate.");
  if (describe_bench(options.bench).socket)
    context.say("That holds for socket {} alone. Calibrate each of the others with --socket.",
                options.socket.value_or(1));
  return Exit::done;
}

}  // namespace oledqc
