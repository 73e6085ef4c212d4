#pragma once

#include <array>
#include <vector>

// The ways in which a module can be connected to a bench: its interface, and the rails that supply it.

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
inline std::vector<Rail> rails_of(Supply supply) {
  if (supply == Supply::board) return {Rail::vin};
  return {Rail::vdd, drive_rail(supply)};
}

}  // namespace oledqc
