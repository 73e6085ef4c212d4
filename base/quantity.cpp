#include "base/quantity.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

struct Spelling {
  Unit unit;
  std::string_view symbol;
  int power_of_ten;
  double factor = 1;
};

// A unit's first spelling is its symbol. Keyboards offer two mus and two omegas.
constexpr auto spellings = std::to_array<Spelling>({
    {Unit::none, "", 0},           {Unit::volt, "V", 0},          {Unit::volt, "mV", -3},
    {Unit::amp, "A", 0},           {Unit::amp, "mA", -3},         {Unit::amp, "uA", -6},
    {Unit::amp, "\u00B5A", -6},    {Unit::amp, "\u03BCA", -6},    {Unit::amp, "nA", -9},
    {Unit::ohm, "ohm", 0},         {Unit::ohm, "\u03A9", 0},      {Unit::ohm, "\u2126", 0},
    {Unit::ohm, "mohm", -3},       {Unit::ohm, "kohm", 3},        {Unit::hertz, "Hz", 0},
    {Unit::hertz, "kHz", 3},       {Unit::hertz, "MHz", 6},       {Unit::second, "s", 0},
    {Unit::second, "ms", -3},      {Unit::second, "us", -6},      {Unit::second, "\u00B5s", -6},
    {Unit::second, "\u03BCs", -6}, {Unit::millimetre, "mm", 0},   {Unit::millimetre, "um", -3},
    {Unit::luminance, "cd/m2", 0}, {Unit::luminance, "cd/m²", 0}, {Unit::celsius, "°C", 0},
    {Unit::celsius, "C", 0},       {Unit::celsius, "℃", 0},       {Unit::fraction, "%", -2},
    {Unit::second, "min", 0, 60},  {Unit::second, "h", 0, 3600},  {Unit::second, "d", 0, 86400},
});

}  // namespace

std::string symbol_of(Unit unit) {
  for (const auto& spelling : spellings) {
    if (spelling.unit == unit) return std::string(spelling.symbol);
  }
  return {};
}

double parse_value(std::string_view text, Unit unit) {
  const std::string_view written = trimmed(text);
  double number = 0;
  const auto [end, error] = std::from_chars(written.data(), written.data() + written.size(), number);
  if (error == std::errc{}) {
    const std::string_view symbol = trimmed(written.substr(static_cast<std::size_t>(end - written.data())));
    for (const auto& spelling : spellings) {
      if (spelling.unit != unit || spelling.symbol != symbol) continue;
      // Dividing by an exact power of ten makes "300 uA" the same double as 0.0003.
      const double scale = std::pow(10.0, std::abs(spelling.power_of_ten));
      const double value = spelling.power_of_ten < 0 ? number / scale : number * scale * spelling.factor;
      if (std::isfinite(value)) return value;
    }
  }
  if (unit == Unit::none) throw InputError(Message("not_a_number", in_quotes(text)));
  throw InputError(Message("not_a_quantity", in_quotes(text), unit == Unit::amp ? "mA" : symbol_of(unit)));
}

std::string format_value(double value, std::string_view symbol) {
  if (symbol.empty()) return fmt::format("{:.4g}", value);
  const double size = std::abs(value);
  if (symbol == "cd/m2")
    return size < 1000 ? fmt::format("{:.4g} cd/m²", value) : fmt::format("{:.9g} cd/m²", std::round(value));
  if (symbol == "s" && size >= 600) return fmt::format("{:.7g} h", std::round(value / 36) / 100);
  if ((symbol == "A" || symbol == "s") && size > 0 && size < 1) {
    const bool micro = size < 0.9995e-3;
    return fmt::format("{:.4g} {}{}", std::round(value * (micro ? 1e9 : 1e6)) / 1e3, micro ? "µ" : "m", symbol);
  }
  return fmt::format("{:.4g} {}", value, symbol);
}

}  // namespace oledqc
