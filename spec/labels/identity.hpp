#pragma once

#include "spec/product/product.hpp"

// One module is one module, and one lot is one lot, however its label was scanned or typed.
namespace oledqc {

/// Two spellings name the same module if their keys are equal. A key leaves out letter case, full width, spaces, a
/// spreadsheet's apostrophe, a scanner's prefix, and a label's other fields. It never throws.
std::string serial_key(std::string_view spelling);
std::string lot_key(std::string_view spelling);

/// Returns the serial as it is recorded: without prefix or envelope, and otherwise as it was typed. Throws InputError
/// if the label is damaged or has no serial.
std::string serial_in(std::string_view scan);
/// It also throws InputError if the product states the forms of its serials, and this one has none of them.
std::string serial_in(std::string_view scan, const Product& product);

/// Returns the lot's id as it is recorded. Throws InputError if the label is damaged or has no lot.
std::string lot_id_in(std::string_view scan);

/// A module without a serial has a number, like "#7".
bool is_module_number(const std::string& serial);

}  // namespace oledqc
