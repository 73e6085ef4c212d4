#include "spec/labels/identity.hpp"

#include <fnmatch.h>

#include "spec/labels/barcode.hpp"

namespace oledqc {
namespace {

std::string compact(std::string_view text) {
  std::string key = folded(text);
  std::erase(key, ' ');
  return key;
}

/// Nearly every serial is plainly no label with fields, and a lot of a million modules asks for the key of each.
bool is_plain(std::string_view text) {
  const auto is_usual = [](char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-';
  };
  return !text.starts_with("01") && std::ranges::all_of(text, is_usual);
}

std::string key_of(std::string_view spelling, std::optional<std::string> (Barcode::*field)() const) {
  if (is_plain(spelling)) return folded(spelling);
  try {
    const Barcode barcode = read_barcode(spelling);
    return compact((barcode.*field)().value_or(barcode.text));
  } catch (const InputError&) {
    return compact(spelling);  // An earlier release may have recorded a damaged label.
  }
}

Message fields_of(const Barcode& barcode) {
  std::vector<std::string> fields;
  fields.reserve(barcode.fields.size());
  for (const auto& [identifier, value] : barcode.fields) fields.push_back(identifier + "=" + value);
  return Message::verbatim(in_quotes(joined(fields)));
}

bool has_form(const std::string& serial, const Product& product) {
  return std::ranges::any_of(product.serial_forms, [&](const std::string& form) {
    const std::string literal = with_each_replaced(with_each_replaced(compact(form), "\\", "\\\\"), "[", "\\[");
    const std::string pattern = with_each_replaced(with_each_replaced(literal, "#", "[0-9]"), "@", "[A-Z]");
    return fnmatch(pattern.c_str(), compact(serial).c_str(), 0) == 0;
  });
}

}  // namespace

std::string serial_key(std::string_view spelling) { return key_of(spelling, &Barcode::serial); }
std::string lot_key(std::string_view spelling) { return key_of(spelling, &Barcode::lot); }

std::string serial_in(std::string_view scan) {
  const Barcode barcode = read_barcode(scan);
  if (!barcode.serial()) throw InputError(Message("label_has_no_serial", fields_of(barcode)));
  return checked_label(*barcode.serial(), "serial");
}

std::string serial_in(std::string_view scan, const Product& product) {
  if (product.serial_forms.empty()) return serial_in(scan);
  // The form also settles whether the start of a lone field is a data identifier.
  const Barcode barcode = read_barcode(scan);
  const bool is_one_field = barcode.kind == BarcodeKind::plain || barcode.kind == BarcodeKind::data_identifier;
  if (is_one_field && has_form(barcode.text, product)) return checked_label(barcode.text, "serial");
  if (is_one_field && barcode.text.starts_with('S') && has_form(barcode.text.substr(1), product))
    return checked_label(barcode.text.substr(1), "serial");
  std::string serial = serial_in(scan);
  if (has_form(serial, product) || is_module_number(serial)) return serial;
  throw InputError(Message("serial_has_other_form", in_quotes(serial), product.id, joined(product.serial_forms)));
}

std::string lot_id_in(std::string_view scan) {
  const Barcode barcode = read_barcode(scan);
  if (!barcode.lot()) throw InputError(Message("label_has_no_lot", fields_of(barcode)));
  return checked_label(*barcode.lot(), "lot id");
}

bool is_module_number(const std::string& serial) { return serial.starts_with('#') && is_all_digits(serial.substr(1)); }

}  // namespace oledqc
