#include "reports/cells.hpp"

#include "base/timestamp.hpp"

namespace oledqc {

Cell time_cell(const std::string& utc) { return day_cell(local_time(utc)); }

Cell day_cell(const std::string& day) {
  Cell cell(day);
  cell.date = day;
  return cell;
}

Cell signature_cell(const Signature& signature, const Translator& tr) {
  Cell cell = time_cell(signature.at);
  cell.text = tr("{}, by {}", cell.date, signature.by);
  cell.after_date = signature.by;
  return cell;
}

double significant(double value, int digits) {
  return std::strtod(fmt::format("{:.{}g}", value, digits).c_str(), nullptr);
}

ReadableUnit readable_unit(const std::string& unit, double size) {
  if (unit == "A") return std::abs(size) < 1e-3 ? ReadableUnit{1e6, "µA"} : ReadableUnit{1e3, "mA"};
  return {1, unit == "cd/m2" ? "cd/m²" : unit};
}

Cell quantity_cell(double value, const std::string& unit) {
  Cell cell(format_value(value, unit));
  const ReadableUnit readable = readable_unit(unit, value);
  cell.number = significant(value * readable.factor, 4);
  cell.unit = readable.symbol;
  return cell;
}

}  // namespace oledqc
