#include "support/real_bench.hpp"

using namespace oledqc;

namespace {

/// "status: detail" by check.
std::map<std::string, std::string> findings_of(const nlohmann::json& result) {
  std::map<std::string, std::string> findings;
  for (const auto& check : result["checks"]) {
    findings[check["check"]] = check["status"].get<std::string>() + ": " + check["detail"].get<std::string>();
  }
  return findings;
}

auto examine(const RealBench& bench, int status) {
  return findings_of(bench.json({"doctor", "--bench", bench.file, "--product", small_product}, status));
}

}  // namespace

TEST_CASE_METHOD(Program, "the doctor finds the simulated bench sound") {
  auto findings = findings_of(json({"doctor", "--bench", "sim"}));
  for (const char* check : {"adapter", "vdd current", "vcc current", "camera", "rails off", "front light", "room",
                            "leakage", "exposure", "scale", "focus", "banding", "room light", "test run"}) {
    CHECK_THAT(findings[check], has("ok: "));
  }
}

TEST_CASE_METHOD(RealBench, "the doctor reports every part that is at fault, and then powers nothing") {
  edit_file("0x41", "0x42");
  edit_file("/video", "/none");
  auto findings = examine(*this, 3);
  CHECK_THAT(findings["vdd current"], has("ok"));
  CHECK_THAT(findings["vcc current"], has("fault: the INA228 at 0x42 does not answer"));
  CHECK_THAT(findings["camera"], has("fault"));
  CHECK_THAT(findings["test run"], has("skipped"));
  usb.permitted = false;
  CHECK_THAT(examine(*this, 3)["adapter"], has("udev rule"));
}

TEST_CASE_METHOD(RealBench, "the doctor's remedy for leakage mends it") {
  models.seat(std::nullopt, Interface::i2c);
  models.fixture.state.leakage_amps = 2e-6;
  CHECK_THAT(examine(*this, 3)["leakage"], has("leakage = \"2.00 uA\" under [rail.vdd]") && has("[rail.vcc]"));
  edit_file("leakage = \"0 uA\"", "leakage = \"2.00 uA\"");
  edit_file("[rail.vcc]", "[rail.vcc]\nleakage = \"2.00 uA\"");
  CHECK_THAT(examine(*this, 0)["leakage"], has("ok"));
  CHECK_THAT(test_on_bench(3)["reason"], has("socket is empty"));
}

TEST_CASE_METHOD(RealBench, "the doctor's remedy for a camera that is the wrong way round mends it") {
  const auto [turns, mirror, remedy] =
      GENERATE(table<int, bool, std::string>({{2, false, "rotation = 180 and mirror = false"},
                                              {1, false, "rotation = 90 and mirror = false"},
                                              {2, true, "rotation = 180 and mirror = true"},
                                              {0, true, "rotation = 0 and mirror = true"}}));
  std::tie(models.camera.quarter_turns, models.camera.mirror) = std::pair(turns, mirror);
  CHECK_THAT(examine(*this, 3)["test run"], has(remedy));
  edit_file("[camera]", "[camera]\n" + replaced(remedy, " and ", "\n"));
  test_on_bench(0);
}

TEST_CASE("the doctor grades the picture") {
  const auto [optics, status, check, finding] = GENERATE(table<sim::Optics, int, const char*, const char*>({
      {{.scale = 5.5, .blur = 0.32, .srgb = true}, 0, "focus", "warning: "},
      {{.scale = 5.5, .blur = 1.2, .srgb = true}, 3, "focus", "fault: "},
      {{.scale = 3.6, .srgb = true}, 0, "scale", "move closer"},
      {{.scale = 5.5, .lit_level = 0.13, .srgb = true}, 0, "exposure", "open the aperture"},
      {{.scale = 5.5, .lit_level = 30, .srgb = true}, 3, "exposure", "close the aperture"},
  }));
  CHECK_THAT(examine(RealBench({.optics = optics}), status)[check], has(finding));
}

TEST_CASE("the doctor sees a rail that is on while it should be off") {
  RealBench bench({.edits = {{"vdd_enable = \"BCBUS1#\"", ""}}});
  bench.edit_file("[pins]", "[pins]\nvdd_enable = \"BCBUS1#\"");
  CHECK_THAT(examine(bench, 3)["rails off"], has("vdd is at 2.8 V while switched off"));
}

TEST_CASE("the doctor warns of a switched VDD without a bus switch") {
  const RealBench bench({.edits = {{"bus_enable = \"BCBUS6#\"", ""}}});
  CHECK_THAT(examine(bench, 0)["safeguards"], has("warning: ") && has("bus switch"));
}
