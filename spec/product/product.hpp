#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/names.hpp"
#include "base/quantity.hpp"
#include "spec/cosmetic/criteria.hpp"
#include "spec/product/endurance.hpp"
#include "spec/product/init_commands.hpp"
#include "spec/results.hpp"
#include "spec/sampling/plan.hpp"

namespace oledqc {

enum class Interface { i2c, spi4, spi3, i8080, m6800 };
constexpr auto words(Interface) { return std::array{"i2c", "spi4", "spi3", "8080", "6800"}; }

/// Where the panel's drive voltage comes from: VCC from the bench, the controller's charge pump on VBAT, or a board
/// that makes all of the module's rails from its one supply, VIN.
enum class Supply { external, pump, board };
constexpr auto words(Supply) { return std::array{"external", "pump", "board"}; }
inline constexpr std::array all_supplies{Supply::external, Supply::pump, Supply::board};

enum class Rail { vdd, vcc, vbat, vin };
constexpr auto words(Rail) { return std::array{"vdd", "vcc", "vbat", "vin"}; }
inline constexpr std::array all_rails{Rail::vdd, Rail::vcc, Rail::vbat, Rail::vin};

constexpr Rail drive_rail(Supply supply) {
  return std::array{Rail::vcc, Rail::vbat, Rail::vin}.at(static_cast<std::size_t>(supply));
}
constexpr Rail logic_rail(Supply supply) { return supply == Supply::board ? Rail::vin : Rail::vdd; }

/// The rails that a module uses, in the order in which they come up.
std::vector<Rail> rails_of(Supply supply);

/// The name of the measurement of a rail's operating current: idd, icc, ibat or iin.
inline std::string current_name(Rail rail) { return "i" + name_of(rail).substr(1); }

struct Glass {
  int columns = 0;
  int rows = 0;
  int first_column = 0;  ///< The RAM column behind the leftmost pixel.
  Millimetres pitch_x, pitch_y, dot_x, dot_y;
};

struct RailSpec {
  Volts voltage;  ///< What the datasheet's limits were measured at.
  Limits<Volts> operating;
  std::optional<Volts> absolute_max;
  std::optional<Amps> max_current;
  std::optional<Amps> max_sleep_current;
};

struct SupplySpec {
  RailSpec rail;
  InitCommands init;
  Fraction current_lit{1};              ///< The share of pixels that are on for `rail.max_current`.
  std::vector<Fraction> also_recorded;  ///< Further shares at which the current is only recorded.
  bool raised_with_vdd = false;
  Limits<Luminance> luminance;
};

/// The pattern check's definitions. Brightness is linear, and relative to the panel's normal pixels.
struct PatternCriteria {
  Fraction dim_below;  ///< Its inverse is the limit for bright areas.
  Fraction lit_above;  ///< For a pixel that was told to be dark.
  int max_pixel_group = 0;
  int min_line_length = 0;
  int max_line_thickness = 0;
};

/// A module type, as its TOML profile describes it.
struct Product {
  std::string id;
  std::string description;
  std::string profile_text;
  std::vector<Interface> interfaces;  ///< The first is the default.
  Glass glass;
  std::optional<RailSpec> vdd;  ///< A board with one supply has none.
  std::map<Supply, SupplySpec> supplies;
  Duration rail_delay{};
  Limits<Number> cie_x, cie_y;
  PatternCriteria pattern;
  CosmeticCriteria cosmetic;
  Endurance endurance;
  InspectionLevel level = InspectionLevel::general2;
  std::map<DefectClass, Aql> aql;
  std::optional<int> per_box;
  std::optional<int> trays_per_box;  ///< Those that hold modules.
  Limits<Celsius> room_temperature;
  Limits<Fraction> room_humidity;
  std::map<std::string, std::string> assumed;  ///< Profile key to reason, where the datasheet is silent.

  /// Throws InputError if the product has no such supply.
  const SupplySpec& supply(Supply wanted) const;

  /// Null if the product does not use the rail.
  const RailSpec* rail(Rail wanted) const;

  bool is_board() const { return supplies.contains(Supply::board); }

  /// Throws InputError, which lists the codes, if `code` is not a defect of this product.
  DefectClass class_of(const std::string& code) const;
};

/// Throws InputError that names `source` and the line.
Product parse_profile(const std::string& text, const std::string& source);

}  // namespace oledqc
