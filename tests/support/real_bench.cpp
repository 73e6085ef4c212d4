#include "support/real_bench.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "spec/product/catalogue.hpp"

namespace oledqc {
namespace {

/// The adapter's serial is this process's own, so that tests which run side by side do not lock each other out.
std::string bench_text(const RealBuild& build, const Product& product, const std::string& camera) {
  std::string text = example_bench_file(build.example);
  text = replaced(text, "# serial = \"FT7ABCDE\"", fmt::format("serial = \"TEST{}\"", getpid()));
  const std::string sockets = text.substr(std::min(text.size(), text.find("[[socket]]")));
  text.resize(text.find("[camera]"));
  text += fmt::format("[camera]\ndriver = \"v4l2\"\ndevice = \"{}\"\nencoding = \"srgb\"\n", camera);
  text += sockets;
  if (build.example == ExampleBench::reference) {
    text = replaced(text, "9 V", to_text(product.supply(Supply::external).rail.voltage));
  }
  for (const auto& [old, with] : build.edits) text = replaced(text, old, with);
  return text;
}

}  // namespace

RealBench::RealBench(const RealBuild& build)
    : product(load_product(build.product)),
      config(parse_bench_file(bench_text(build, product, scratch / "video"), "bench.toml")),
      models(config, product, build.optics),
      usb(models, config.chip, config.adapter_serial),
      video(models.webcam, scratch / "video") {
  clock = &models.clock;
  scratch.write("bench.toml", config.text);
  json({"lot", "open", "L", "--product", build.product, "--size", "3"});
  seat();
}

void RealBench::seat(const std::string& fault, Interface socket) {
  sim::ModuleBuild build = sim::good_module(product, 1);
  build.resets_at_power_up = build.is_board || (!config.has(Line::vdd_enable) && socket == Interface::i2c);
  if (!fault.empty()) sim::inject_fault(build, fault, 1);
  models.seat(build, socket);
}

nlohmann::json RealBench::test_on_bench(int status, const Arguments& more) const {
  Arguments arguments{"test", "--lot", "L", "--serial", "a", "--bench", file};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return json(arguments, status);
}

void RealBench::edit_file(const std::string& old, const std::string& with) const {
  scratch.write("bench.toml", replaced(contents_of(file), old, with));
}

}  // namespace oledqc
