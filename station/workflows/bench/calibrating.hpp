#pragma once

#include "fixtures/bench_config.hpp"
#include "spec/calibration.hpp"
#include "spec/product/product.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"

namespace oledqc {

class Database;

struct CalibrationRequest {
  std::optional<std::string> typed_luminance;  ///< Without it the bench must have a colorimeter.
  ReferenceMeter meter;
  bool asks_first = false;  ///< A calibration that is in doubt is refused with NeedsConsent, and not only warned of.
};

struct CalibrationMade {
  Calibration calibration;
  bool simulated = false;
  bool has_limit = false;  ///< The product has a limit for luminance, so it is judged from now on.
  std::vector<Message> doubts;
};

/// Calibrates the bench's camera on the seated module, and stores the result. `open_records` is called once the request
/// is found sound, so that a bad one makes no file.
CalibrationMade calibrate_bench(const std::function<Database&()>& open_records, const Actor& actor,
                                const BenchAccess& access, const Product& product, const CalibrationRequest& request);

struct PresentCalibration {
  Calibration calibration;
  std::string product;
  std::optional<int> socket;
  bool has_expired = false;
};

/// Lists the bench's latest calibration for each product and socket.
std::vector<PresentCalibration> present_calibrations(Database& db, const BenchConfig& bench);

}  // namespace oledqc
