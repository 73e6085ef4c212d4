#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/names.hpp"
#include "base/quantity.hpp"
#include "spec/cosmetic/criteria.hpp"
#include "spec/product/connections.hpp"
#include "spec/product/controller.hpp"
#include "spec/product/endurance.hpp"
#include "spec/product/glass.hpp"
#include "spec/product/init_commands.hpp"
#include "spec/results.hpp"
#include "spec/sampling/plan.hpp"

namespace oledqc {

/// The name of the measurement of a rail's operating current: idd, icc, ibat or iin.
inline std::string current_name(Rail rail) { return "i" + name_of(rail).substr(1); }

struct RailSpec {
  Volts voltage;  ///< The datasheet's limits were measured at this voltage.
  Limits<Volts> operating;
  std::optional<Volts> absolute_max;
  std::optional<Amps> max_current;
  std::optional<Amps> max_sleep_current;
};

struct SupplySpec {
  RailSpec rail;
  InitCommands init;
  Fraction current_lit{1};              ///< `rail.max_current` holds with this share of the pixels lit.
  std::vector<Fraction> also_recorded;  ///< At these further shares, the current is only recorded.
  bool raised_with_vdd = false;
  Limits<Luminance> luminance;
};

/// The pattern check's definitions. Brightness is linear, and relative to the panel's normal pixels.
struct PatternCriteria {
  Fraction dim_below;  ///< Its inverse is the limit for bright areas.
  Fraction lit_above;  ///< A pixel that should be dark counts as lit above this.
  /// An area is discoloured if its red or blue, against its green, is below this share of the rest of the panel's, or
  /// above the inverse.
  Fraction colour_below;
  Fraction zone_share;  ///< A camera may see a sound zone at this share of the brightest zone.
  int max_pixel_group = 0;
  int min_line_length = 0;
  int max_line_thickness = 0;
};

/// Where a value of a profile comes from.
struct Provenance {
  LimitBasis basis = LimitBasis::source;
  std::string text;
};

/// A module type, as its TOML profile describes it.
struct Product {
  std::string id;
  std::string description;
  std::string profile_text;
  std::vector<Interface> interfaces;  ///< The first is the default.
  /// If there are any, each serial has one of these forms: # is a digit, @ a letter, ? any character and * any text.
  std::vector<std::string> serial_forms;
  ControllerChip controller_chip = ControllerChip::ssd1306;
  bool acknowledges = true;  ///< Some boards leave the controller's SDA output open, and so never answer on I2C.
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
  std::optional<int> trays_per_box;  ///< Only the trays that hold modules are counted.
  Limits<Celsius> room_temperature;
  Limits<Fraction> room_humidity;
  /// This holds the profile's tables [sources], [assumed] and [golden], by the dotted path of a key or a table.
  std::map<std::string, Provenance> provenance;
  bool has_simulated_limits = false;  ///< Its golden sample was simulated, so no real module may be judged by it.

  /// Returns the entry that is nearest to a key's dotted path, or null if the profile says nothing of that key.
  const Provenance* provenance_of(const std::string& path) const;

  const ControllerTraits& controller() const { return traits_of(controller_chip); }

  /// Throws InputError if the product has no such supply.
  const SupplySpec& supply(Supply wanted) const;

  /// Returns null if the product does not use the rail.
  const RailSpec* rail(Rail wanted) const;

  bool is_board() const { return supplies.contains(Supply::board); }

  /// Throws InputError, which lists the codes, if `code` is not a defect of this product.
  DefectClass class_of(const std::string& code) const;
  std::vector<std::string> defect_codes() const;
  bool has_defect(const std::string& code) const;
};

/// Throws InputError that names `source` and the line.
Product parse_profile(const std::string& text, const std::string& source);

}  // namespace oledqc
