#include "db/calibrations.hpp"

#include <sstream>

#include <fmt/format.h>

#include "db/ledger.hpp"

namespace oledqc {
namespace {

Calibration calibration_in(const Query& row) {
  return {.id = row.integer("id"),
          .bench = row.text("bench"),
          .camera = row.text("camera"),
          .made = {row.text("made_by"), row.text("made_at")},
          .reference = {row.real("reference_cd_m2")},
          .luminance_per_signal = row.real("luminance_per_signal"),
          .meter = {row.text("meter"), row.text("meter_certificate")}};
}

}  // namespace

std::int64_t add_calibration(Database& db, const Calibration& calibration, bool simulated) {
  std::int64_t id = 0;
  db.write([&] {
    id = db.insert("INSERT INTO calibrations VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, ''))",
                   calibration.bench, calibration.camera, simulated, calibration.made.by, calibration.made.at,
                   calibration.reference.value, calibration.luminance_per_signal,
                   fmt::format("{}", fmt::join(calibration.flat_field, " ")), Blob{calibration.dark_png},
                   calibration.meter.name, calibration.meter.certificate);
    seal(db, Record::calibration, id);
  });
  return id;
}

std::optional<Calibration> find_calibration(Database& db, const std::string& bench, const std::string& camera,
                                            bool simulated) {
  Query row = db.query(
      "SELECT * FROM calibrations WHERE bench = ? AND camera = ? AND simulated = ? AND id IN (SELECT record_id FROM "
      "own_records WHERE record = 'calibration') ORDER BY id DESC LIMIT 1",
      bench, camera, simulated);
  if (!row.next()) return std::nullopt;
  Calibration calibration = calibration_in(row);
  calibration.dark_png = row.text("dark_png");
  std::istringstream factors(row.text("flat_field"));
  for (double& factor : calibration.flat_field) factors >> factor;
  return calibration;
}

std::vector<Calibration> load_calibrations(Database& db, bool simulated) {
  std::vector<Calibration> calibrations;
  for (Query row = db.query("SELECT id, bench, camera, made_by, made_at, reference_cd_m2, luminance_per_signal, meter, "
                            "meter_certificate FROM calibrations WHERE simulated = ? ORDER BY id",
                            simulated);
       row.next();)
    calibrations.push_back(calibration_in(row));
  return calibrations;
}

std::string last_calibrated_at(Database& db, const std::string& bench, bool simulated) {
  Query row = db.query(
      "SELECT made_at FROM calibrations WHERE bench = ? AND simulated = ? AND id IN (SELECT record_id FROM own_records "
      "WHERE record = 'calibration') ORDER BY id DESC LIMIT 1",
      bench, simulated);
  return row.next() ? row.text("made_at") : "";
}

}  // namespace oledqc
