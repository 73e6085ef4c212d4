#pragma once

#include <chrono>
#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace oledqc {

enum class Unit { none, volt, amp, ohm, hertz, second, millimetre, luminance, celsius, fraction };

/// A number that carries its unit in its type.
template <Unit U>
struct Quantity {
  static constexpr Unit unit = U;
  double value = 0;
  auto operator<=>(const Quantity&) const = default;
};

using Number = Quantity<Unit::none>;
using Volts = Quantity<Unit::volt>;
using Amps = Quantity<Unit::amp>;
using Ohms = Quantity<Unit::ohm>;
using Hertz = Quantity<Unit::hertz>;
using Seconds = Quantity<Unit::second>;
using Millimetres = Quantity<Unit::millimetre>;
using Luminance = Quantity<Unit::luminance>;
using Celsius = Quantity<Unit::celsius>;
using Fraction = Quantity<Unit::fraction>;  ///< It is written "70 %", and held as 0.7.

using Duration = std::chrono::nanoseconds;

inline Duration to_duration(Seconds time) {
  return std::chrono::round<Duration>(std::chrono::duration<double>(time.value));
}
inline double to_ms(Duration time) { return std::chrono::duration<double, std::milli>(time).count(); }

/// Both limits are inclusive. A side that the datasheet leaves open is never judged.
template <class Q>
struct Limits {
  std::optional<Q> min;
  std::optional<Q> max;
  bool hold(Q value) const { return (!min || value >= *min) && (!max || value <= *max); }
};

/// Returns "A", "cd/m2" and so on. A plain number's symbol is empty.
std::string symbol_of(Unit unit);

/// Reads "300 uA" as 0.0003. Throws InputError unless the text is a finite number with a unit of this kind.
double parse_value(std::string_view text, Unit unit);

/// Prints up to four figures with the prefix that suits: "9.12 mA".
std::string format_value(double value, std::string_view symbol);

template <class Q>
Q parse_quantity(std::string_view text) {
  return {parse_value(text, Q::unit)};
}

/// Returns the number that goes with symbol_of: 70 for 70 %.
template <Unit U>
double in_its_unit(Quantity<U> quantity) {
  return U == Unit::fraction ? quantity.value * 100 : quantity.value;
}

template <Unit U>
std::string to_text(Quantity<U> quantity) {
  return format_value(in_its_unit(quantity), symbol_of(U));
}

}  // namespace oledqc
