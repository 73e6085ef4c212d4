#include "spec/measurements.hpp"

#include <charconv>

namespace oledqc {
namespace {

template <class Q>
Limits<double> in_their_unit(const Limits<Q>& limits) {
  const auto plain = [](std::optional<Q> limit) { return limit ? std::optional(in_its_unit(*limit)) : std::nullopt; };
  return {plain(limits.min), plain(limits.max)};
}

/// Takes the limits from a member of the product.
template <class Q>
auto limits_in(Limits<Q> Product::* member) {
  return [member](const Product& product, Supply) { return in_their_unit(product.*member); };
}

auto most_current_in(Rail rail, std::optional<Amps> RailSpec::* member) {
  return [=](const Product& product, Supply) { return in_their_unit<Amps>({.max = product.rail(rail)->*member}); };
}

auto key_at(std::string path) {
  return [path = std::move(path)](Supply) { return path; };
}

auto key_of_rail(Rail rail, const char* key) {
  const auto* supply = std::ranges::find(all_supplies, rail, drive_rail);
  return key_at(fmt::format("{}.{}", rail == Rail::vdd ? "vdd" : "supply." + name_of(*supply), key));
}

/// The datasheet's limits hold at these voltages. It gives VBAT and VIN no test point, and only IDD depends on VDD.
Limits<double> test_voltages(const Product& product, Rail rail, bool current_is_judged) {
  const RailSpec& spec = *product.rail(rail);
  const bool has_test_point = rail == Rail::vcc || (rail == Rail::vdd && spec.max_current && current_is_judged);
  if (!has_test_point) return in_their_unit(spec.operating);
  return {spec.voltage.value * (1 - test_voltage_tolerance), spec.voltage.value * (1 + test_voltage_tolerance)};
}

Measurand margin(std::string name, Message title, const char* key) {
  return {.name = std::move(name),
          .unit = Unit::fraction,
          .kind = MeasurementKind::margin,
          .title = std::move(title),
          .limits = [](const Product&, Supply) { return Limits<double>{.min = 0}; },
          .limits_key = key_at(fmt::format("pattern.{}", key))};
}

std::string rail_title(Rail rail) { return std::array{"VDD", "VCC", "VBAT", "VIN"}.at(static_cast<std::size_t>(rail)); }

}  // namespace

Measurement Measurand::reading_in(Unit given_unit, double value, const Product& product, Supply supply) const {
  if (given_unit != unit) throw std::logic_error(name + " was given a value in another unit");
  const Limits<double> range = limits ? limits(product, supply) : Limits<double>{};
  const Provenance* origin =
      limits_key && (range.min || range.max) ? product.provenance_of(limits_key(supply)) : nullptr;
  return {.name = name,
          .value = value,
          .unit = symbol_of(unit),
          .min = range.min,
          .max = range.max,
          .basis = origin != nullptr ? std::optional(origin->basis) : std::nullopt};
}

namespace measurands {

Measurand current(Rail rail) {
  const std::array titles{Message("idd_title"), Message("icc_title"), Message("ibat_title"), Message("iin_title")};
  return {.name = current_name(rail),
          .unit = Unit::amp,
          .kind = MeasurementKind::operating_current,
          .title = titles.at(static_cast<std::size_t>(rail)),
          .limits = most_current_in(rail, &RailSpec::max_current),
          .limits_key = key_of_rail(rail, "max_current")};
}

Measurand sleep_current(Rail rail) {
  return {.name = current_name(rail) + "_sleep",
          .unit = Unit::amp,
          .kind = MeasurementKind::sleep_current,
          .title = Message("asleep_title", current(rail).title),
          .limits = most_current_in(rail, &RailSpec::max_sleep_current),
          .limits_key = key_of_rail(rail, "max_sleep_current")};
}

Measurand part_load_current(Rail rail, Fraction lit) {
  const std::string percent = with_decimals(in_its_unit(lit), 0);
  return {.name = current_name(rail) + "_" + percent,
          .unit = Unit::amp,
          .kind = MeasurementKind::part_load_current,
          .title = Message("part_load_title", current(rail).title, percent)};
}

Measurand luminance() {
  return {
      .name = "luminance",
      .unit = Unit::luminance,
      .kind = MeasurementKind::luminance,
      .title = Message("luminance_title"),
      .limits = [](const Product& product, Supply supply) { return in_their_unit(product.supply(supply).luminance); },
      .limits_key = [](Supply supply) { return fmt::format("supply.{}.luminance", name_of(supply)); }};
}

Measurand cie_x() {
  return {.name = "cie_x",
          .kind = MeasurementKind::colour,
          .title = Message("cie_x_title"),
          .limits = limits_in(&Product::cie_x),
          .limits_key = key_at("colour.cie_x")};
}

Measurand cie_y() {
  return {.name = "cie_y",
          .kind = MeasurementKind::colour,
          .title = Message("cie_y_title"),
          .limits = limits_in(&Product::cie_y),
          .limits_key = key_at("colour.cie_y")};
}

Measurand contrast() {
  return {.name = "contrast", .kind = MeasurementKind::contrast, .title = Message("contrast_title")};
}

Measurand pixel_margin() { return margin("pixel_margin", Message("pixel_margin_title"), "dim_below"); }
Measurand area_margin() { return margin("area_margin", Message("area_margin_title"), "dim_below"); }
Measurand dark_margin() { return margin("dark_margin", Message("dark_margin_title"), "lit_above"); }
Measurand colour_margin() { return margin("colour_margin", Message("colour_margin_title"), "colour_below"); }

Measurand voltage(Rail rail) {
  return {.name = name_of(rail),
          .unit = Unit::volt,
          .title = Message::verbatim(rail_title(rail)),
          .limits = [rail](const Product& product, Supply) { return test_voltages(product, rail, true); },
          .limits_key = key_of_rail(rail, "operating")};
}

Measurand set_voltage(Rail rail, bool current_is_judged) {
  return {.name = name_of(rail) + "_set",
          .unit = Unit::volt,
          .title = Message("set_voltage_title", rail_title(rail)),
          .limits = [=](const Product& product, Supply) { return test_voltages(product, rail, current_is_judged); },
          .limits_key = key_of_rail(rail, "operating")};
}

Measurand vcc_left() {
  return {.name = "vcc_left",
          .unit = Unit::volt,
          .title = Message("vcc_left_title"),
          .limits = [](const Product& product, Supply) {
            return Limits<double>{.max = product.vdd.value().voltage.value};
          }};
}

Measurand room_temperature() {
  return {.name = "room_temperature",
          .unit = Unit::celsius,
          .title = Message("room_temperature_title"),
          .limits = limits_in(&Product::room_temperature),
          .limits_key = key_at("room.temperature")};
}

Measurand room_humidity() {
  return {.name = "room_humidity",
          .unit = Unit::fraction,
          .title = Message("room_humidity_title"),
          .limits = limits_in(&Product::room_humidity),
          .limits_key = key_at("room.humidity")};
}

Measurand camera_level() {
  return {.name = "camera_level", .unit = Unit::fraction, .title = Message("camera_level_title")};
}

}  // namespace measurands

const std::vector<Measurand>& all_measurands() {
  static const std::vector<Measurand> all = [] {
    using namespace measurands;
    std::vector list{luminance(),     cie_x(),        cie_y(),        contrast(),    vcc_left(),    room_temperature(),
                     room_humidity(), camera_level(), pixel_margin(), area_margin(), dark_margin(), colour_margin()};
    for (const Rail rail : all_rails)
      list.insert(list.end(), {current(rail), sleep_current(rail), voltage(rail), set_voltage(rail)});
    return list;
  }();
  return all;
}

std::optional<Measurand> find_measurand(const std::string& name) {
  const auto found = std::ranges::find(all_measurands(), name, &Measurand::name);
  if (found != all_measurands().end()) return *found;
  int percent = 0;
  std::from_chars(name.data() + (name.rfind('_') + 1), name.data() + name.size(), percent);
  for (const Rail rail : all_rails) {
    if (Measurand part_load = measurands::part_load_current(rail, {percent / 100.0}); part_load.name == name)
      return part_load;
  }
  return std::nullopt;
}

bool is_of_kind(const std::string& name, MeasurementKind kind) {
  const std::optional<Measurand> measurand = find_measurand(name);
  return measurand && measurand->kind == kind;
}

bool is_lit_current(const std::string& name) {
  return is_of_kind(name, MeasurementKind::operating_current) || is_of_kind(name, MeasurementKind::part_load_current);
}

bool is_margin(const std::string& name) {
  return std::ranges::any_of(all_measurands(), [&](const Measurand& measurand) {
    return measurand.kind == MeasurementKind::margin && measurand.name == name;
  });
}

bool is_near_miss(const Measurement& reading) {
  return reading.value >= 0 && reading.value < near_miss_percent && is_margin(reading.name);
}

std::map<std::string, Message> check_titles() {
  std::map<std::string, Message> titles{{unchecked::colour, Message("colour_title")},
                                        {unchecked::readings, Message("readings_title")},
                                        {unchecked::unlit_pixels, Message("unlit_pixels_title")},
                                        {unchecked::pattern, Message("pattern_title")},
                                        {unchecked::colour_uniformity, Message("colour_uniformity_title")},
                                        {unchecked::orientation, Message("orientation_title")}};
  for (const Measurand& measurand : all_measurands()) titles[measurand.name] = measurand.title;
  return titles;
}

Message check_title(const std::string& name) {
  if (const auto measurand = find_measurand(name)) return measurand->title;
  const std::map<std::string, Message> titles = check_titles();
  return titles.contains(name) ? titles.at(name) : Message::verbatim(name);
}

std::vector<Measurand> judged_measurands(const Product& product, Supply supply) {
  std::vector<Measurand> judged;
  for (const auto of_rail : {measurands::current, measurands::sleep_current}) {
    for (const Rail rail : rails_of(product.is_board() ? Supply::board : supply)) judged.push_back(of_rail(rail));
  }
  judged.insert(judged.end(), {measurands::luminance(), measurands::cie_x(), measurands::cie_y()});
  return judged;
}

std::vector<std::string> checks_not_made(const std::vector<Measurement>& readings, const Product& product,
                                         Supply supply) {
  std::vector<std::string> missing;
  for (const Measurand& measurand : judged_measurands(product, supply)) {
    const std::string name = measurand.kind == MeasurementKind::colour ? unchecked::colour : measurand.name;
    if (find_reading(readings, measurand.name) == nullptr && std::ranges::count(missing, name) == 0)
      missing.push_back(name);
  }
  return missing;
}

Defect defect_of(const Measurement& reading) {
  const char* code = codes::current;
  if (is_of_kind(reading.name, MeasurementKind::luminance)) code = codes::luminance;
  if (is_of_kind(reading.name, MeasurementKind::colour)) code = codes::colour;
  return {.code = code,
          .detail = reading.min || reading.max
                        ? Message("reading_outside_limits", reading.name, reading.value_text(), reading.limits_text())
                        : Message("reading_is_short_circuit", reading.name, reading.value_text())};
}

}  // namespace oledqc
