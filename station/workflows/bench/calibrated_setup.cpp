#include "station/workflows/bench/calibrated_setup.hpp"

#include "db/calibrations.hpp"
#include "patterns/images/image_file.hpp"

namespace oledqc {
namespace {

std::string settings_of_any_product(Bench& bench, const TestSetup& setup) {
  const CameraConfig& camera = bench.config().camera;
  return fmt::format("{}, {:.1f} ms{}, {}, turned {}{}", bench.camera().traits().identity,
                     to_ms(long_exposure(bench, setup)),
                     camera.exposing == Exposing::short_frames ? " in short frames" : "",
                     bench.camera().traits().srgb ? "srgb" : "linear", 90 * camera.quarter_turns,
                     camera.mirror ? " and mirrored" : "");
}

}  // namespace

std::string camera_settings(Bench& bench, const TestSetup& setup) {
  const std::optional<int> socket = bench.config().socket;
  return fmt::format("{}, for {}{}", settings_of_any_product(bench, setup), setup.product.id,
                     socket ? fmt::format(" in socket {}", *socket) : "");
}

CalibrationSubject subject_of(const Calibration& calibration) {
  constexpr std::string_view before_product = ", for ";
  constexpr std::string_view before_socket = " in socket ";
  const std::size_t start = calibration.camera.rfind(before_product);
  if (start == std::string::npos) return {};
  const std::string rest = calibration.camera.substr(start + before_product.size());
  const std::size_t end = rest.rfind(before_socket);
  const std::string socket = end == std::string::npos ? "" : rest.substr(end + before_socket.size());
  return is_all_digits(socket) && socket.size() <= 2 ? CalibrationSubject{rest.substr(0, end), std::stoi(socket)}
                                                     : CalibrationSubject{rest};
}

void use_latest_calibration(Database& db, Bench& bench, TestSetup& setup) {
  const BenchConfig& config = bench.config();
  auto latest = find_calibration(db, config.name, camera_settings(bench, setup), config.simulated);
  // One that names no product holds until its product gets its own. A webcam's does not, since it was made under
  // whatever brightness and contrast another program had left.
  if (!latest && !config.socket && config.camera.driver != CameraDriver::v4l2)
    latest = find_calibration(db, config.name, settings_of_any_product(bench, setup), config.simulated);
  const bool is_for_another = !latest && !last_calibrated_at(db, config.name, config.simulated).empty();
  setup.calibration_note = is_for_another ? Message("calibration_is_for_other") : Message();
  if (is_for_another && config.socket)
    setup.calibration_note = Message("socket_has_no_calibration", *config.socket, *config.socket);
  if (latest && (!setup.calibration || setup.calibration->id != latest->id))
    setup.calibration_dark = Picture(decode_image(latest->dark_png, "of the calibration"), encoding_of(bench.camera()));
  setup.calibration = std::move(latest);
}

}  // namespace oledqc
