#include "spec/product/catalogue.hpp"
#include "station/console/call.hpp"
#include "station/console/server.hpp"
#include "support/real_bench.hpp"

using namespace oledqc;

TEST_CASE("a browser meets the lock of a bench file's checks, the fixture's button, and a bench error") {
  if (!std::filesystem::exists(project_file("node_modules/playwright-core"))) {
    WARN("SKIPPED: this test needs Node and Chromium, which ./dev test installs");
    return;
  }
  RealBench bench;
  bench.edit_file("[camera]", "[checks]\ncalibration_valid = \"90 d\"\n\n[camera]");
  const std::string button = bench.scratch / "button";
  const std::string fault = bench.scratch / "fault";
  bench.usb.after_each_transfer = [&] {
    if (!bench.rails_are_off()) return;
    bench.models.fixture.state.start_pressed = std::filesystem::exists(button);
    bench.models.clock.sleep_for(5ms);
    if (std::filesystem::remove(fault)) bench.webcam.spoilt_frames = 1000;
  };
  Console console{bench.db, built_in_products(), {{.bench = bench.file}, false, bench.models.clock, bench.db, 0}};
  const Server server(console, {.port = 0});
  const Finished browser =
      Process({"node", project_file("tests/console/button.js"), server.url(), button, fault}).wait();
  INFO(browser.err);
  CHECK(browser.status == 0);
}
