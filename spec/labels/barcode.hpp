#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/names.hpp"

// What a scanner types is read here: an AIM prefix, and the fields of a GS1 or an ISO/IEC 15434 label.
namespace oledqc {

enum class BarcodeKind { plain, gs1, iso15434, data_identifier };
constexpr auto words(BarcodeKind) { return std::array{"plain", "gs1", "iso-15434", "data-identifier"}; }

struct BarcodeField {
  std::string identifier;  ///< It is like "21" in GS1, and like "1T" otherwise.
  std::string value;
};

struct Barcode {
  BarcodeKind kind = BarcodeKind::plain;
  std::string text;  ///< This is the scan without its prefix, and without a spreadsheet's apostrophe.
  std::vector<BarcodeField> fields;

  /// A plain barcode may be either, so it gives its text for both.
  std::optional<std::string> serial() const { return value_of("21", "S"); }
  std::optional<std::string> lot() const { return value_of("10", "1T"); }
  /// Only a label with fields has these. Each is empty if the label lacks it.
  std::string order_number() const { return field_of({"K", "400"}); }
  std::string date_code() const { return field_of({"10D", "9D", "11"}); }

 private:
  std::string field_of(const std::vector<std::string>& identifiers) const;
  std::optional<std::string> value_of(std::string_view in_gs1, std::string_view otherwise) const;
};

/// Throws InputError for a label that says it has fields, and is damaged, or whose check digit is wrong.
Barcode read_barcode(std::string_view scan);

}  // namespace oledqc
