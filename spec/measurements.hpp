#pragma once

#include <functional>
#include <optional>

#include "spec/product/product.hpp"

// Everything that the station measures is declared in measurements.cpp, once, with its name, unit and limits.
//
//     const Measurement reading = measurands::current(Rail::vcc).reading(amps, product, supply);
//     if (!reading.within_limits()) defects.push_back(defect_of(reading));

namespace oledqc {

/// A datasheet's limits are taken to hold within this share of the voltage at which they were measured.
inline constexpr double test_voltage_tolerance = 0.04;

/// A margin under this many per cent is a near miss.
inline constexpr double near_miss_percent = 100.0 / 3;

/// What a measurement is for. Rules ask this, and never look at a measurement's name or unit.
enum class MeasurementKind {
  operating_current,
  part_load_current,
  sleep_current,
  luminance,
  colour,
  contrast,
  margin,
  condition
};

/// A quantity that the station measures.
struct Measurand {
  std::string name;  ///< Records and JSON know it by this name.
  Unit unit = Unit::none;
  MeasurementKind kind = MeasurementKind::condition;
  Message title;
  /// Gives a product's limits, in the unit. It is empty for a quantity that is only recorded.
  std::function<Limits<double>(const Product&, Supply)> limits;
  /// Gives the dotted path of those limits in a profile.
  std::function<std::string(Supply)> limits_key;

  /// Makes a reading with the product's limits. A value in another unit is a mistake in the program, and throws.
  template <Unit U>
  Measurement reading(Quantity<U> value, const Product& product, Supply supply) const {
    return reading_in(U, in_its_unit(value), product, supply);
  }
  Measurement reading_in(Unit given_unit, double value, const Product& product, Supply supply) const;
};

namespace measurands {

/// These are idd, icc, ibat and iin, at the load that the datasheet names.
Measurand current(Rail rail);
Measurand sleep_current(Rail rail);
/// A drive rail's current is also recorded at other loads, as icc_50 for example.
Measurand part_load_current(Rail rail, Fraction lit);
Measurand luminance();
Measurand cie_x();
Measurand cie_y();
Measurand contrast();

// A margin is the share of an allowance that the module has left unused. It is 100 % for a perfect panel, 0 at the
// limit, and negative beyond it.
/// This is the margin of the pixel whose brightness is furthest from normal.
Measurand pixel_margin();
/// This is the same for the worst area of three by three pixels.
Measurand area_margin();
/// This is the margin of the brightest pixel that was told to be dark.
Measurand dark_margin();
/// This is the margin of the area whose colour is furthest from the rest of the panel's.
Measurand colour_margin();

/// A rail's voltage, as a meter read it.
Measurand voltage(Rail rail);
/// A rail's voltage as the bench file gives it, on a bench that cannot measure it.
Measurand set_voltage(Rail rail, bool current_is_judged = false);
/// What is left on VCC when VDD goes off.
Measurand vcc_left();
Measurand room_temperature();
Measurand room_humidity();
/// The lit panel's share of the camera's full scale. A study's runs keep it among their conditions.
Measurand camera_level();

}  // namespace measurands

/// Lists every measurand but the part-load currents, which a profile chooses.
const std::vector<Measurand>& all_measurands();
/// Finds the declaration of a recorded reading. It is empty for a name that only a newer release knows.
std::optional<Measurand> find_measurand(const std::string& name);
bool is_of_kind(const std::string& name, MeasurementKind kind);
/// Tells whether it is the current of a lit panel, at any load. Those are steady enough to compare over time.
bool is_lit_current(const std::string& name);
bool is_margin(const std::string& name);
/// Tells whether it is a margin that is within its limit, with less than a third of the allowance left.
bool is_near_miss(const Measurement& reading);

/// What a result may list as not measured, beside the names of measurands.
namespace unchecked {
inline constexpr const char* colour = "colour";
inline constexpr const char* readings = "readings";          ///< An imported result has none at all.
inline constexpr const char* unlit_pixels = "unlit_pixels";  ///< A photograph's bitmap leaves these dark.
inline constexpr const char* pattern = "pattern";            ///< The pictures decided nothing.
/// A mono camera cannot see a patch of another colour.
inline constexpr const char* colour_uniformity = "colour_uniformity";
/// A panel that lies on its side in the picture does not tell whether it shows its patterns upside down.
inline constexpr const char* orientation = "orientation";
}  // namespace unchecked

/// Gives the title of each measurand and of each other check, by its name.
std::map<std::string, Message> check_titles();
/// Gives "Logic current" for idd, and so on. A name that is not known stands for itself.
Message check_title(const std::string& name);

/// Lists what a module is judged by on this supply, where the profile gives a limit.
std::vector<Measurand> judged_measurands(const Product& product, Supply supply);

/// Names what a full bench measures on this supply, and `readings` lacks.
std::vector<std::string> checks_not_made(const std::vector<Measurement>& readings, const Product& product,
                                         Supply supply);

/// Returns the defect that a reading outside its limits is.
Defect defect_of(const Measurement& reading);

}  // namespace oledqc
