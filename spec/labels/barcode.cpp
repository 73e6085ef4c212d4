#include "spec/labels/barcode.hpp"

#include <cctype>

namespace oledqc {
namespace {

constexpr char group_separator = '\x1D';
constexpr std::string_view field_ends = "\x1D\x1E\x04";
constexpr std::size_t prefix_length = 3;
constexpr std::size_t gtin_digits = 14;

/// A scanner that cannot type a control character is set to type one of these in its place.
std::string with_control_characters(std::string text) {
  if (text.find_first_of("<{\xE2") == std::string::npos) return text;
  constexpr auto stand_ins = std::to_array<std::pair<std::string_view, std::string_view>>({{"<GS>", "\x1D"},
                                                                                           {"{GS}", "\x1D"},
                                                                                           {"\u241D", "\x1D"},
                                                                                           {"<RS>", "\x1E"},
                                                                                           {"{RS}", "\x1E"},
                                                                                           {"\u241E", "\x1E"},
                                                                                           {"<EOT>", "\x04"},
                                                                                           {"{EOT}", "\x04"},
                                                                                           {"\u2404", "\x04"}});
  for (const auto& [stand_in, control] : stand_ins) text = with_each_replaced(std::move(text), stand_in, control);
  return text;
}

std::string_view without_apostrophe(std::string_view text) {
  for (const std::string_view apostrophe : {"'", "\u2018", "\u2019", "\uFF07"}) {
    if (text.starts_with(apostrophe)) return trimmed(text.substr(apostrophe.size()));
  }
  return text;
}

/// Takes the AIM prefix off the text, and returns it. A Chinese input method types the bracket in its own way.
std::string take_prefix(std::string& text) {
  const std::vector<std::string_view> characters = characters_of(std::string_view(text).substr(0, 3 * prefix_length));
  if (characters.size() < prefix_length || (characters[0] != "\u3011" && folded(characters[0]) != "]")) return {};
  const std::string symbology = folded(characters[1]);
  const std::string modifier = folded(characters[2]);
  if (std::isalpha(static_cast<unsigned char>(symbology[0])) == 0 ||
      std::isalnum(static_cast<unsigned char>(modifier[0])) == 0)
    return {};
  std::string prefix = "]" + (is_ascii(characters[1]) ? std::string(characters[1]) : symbology) + modifier;
  text.erase(0, characters[0].size() + characters[1].size() + characters[2].size());
  return prefix;
}

char check_digit_of(std::string_view gtin) {
  int sum = 0;
  for (std::size_t i = 0; i + 1 < gtin_digits; ++i) sum += (gtin[i] - '0') * (i % 2 == 0 ? 3 : 1);
  return static_cast<char>('0' + (10 - sum % 10) % 10);
}

/// An application identifier's first two digits tell its length, and that of its value if that is fixed.
struct Gs1Lengths {
  int first, last;
  std::size_t identifier;
  std::size_t value;  ///< It is 0 for a value that ends at a separator.
};
constexpr auto gs1_lengths = std::to_array<Gs1Lengths>(
    {{0, 0, 2, 18},  {1, 3, 2, 14},  {10, 10, 2, 0}, {11, 19, 2, 6}, {20, 20, 2, 2}, {21, 22, 2, 0},  {23, 25, 3, 0},
     {30, 30, 2, 0}, {31, 36, 4, 6}, {37, 37, 2, 0}, {39, 39, 4, 0}, {40, 40, 3, 0}, {41, 41, 3, 13}, {42, 42, 3, 0},
     {43, 43, 4, 0}, {70, 70, 4, 0}, {71, 71, 3, 0}, {72, 72, 4, 0}, {80, 82, 4, 0}, {90, 99, 2, 0}});

const Gs1Lengths* lengths_for(std::string_view text) {
  if (text.size() < 2 || !is_all_digits(text.substr(0, 2))) return nullptr;
  const int start = 10 * (text[0] - '0') + (text[1] - '0');
  const auto* found =
      std::ranges::find_if(gs1_lengths, [&](const Gs1Lengths& row) { return start >= row.first && start <= row.last; });
  return found == gs1_lengths.end() ? nullptr : found;
}

std::vector<BarcodeField> gs1_fields(std::string_view whole) {
  std::vector<BarcodeField> fields;
  for (std::string_view rest = whole; !rest.empty();) {
    if (rest[0] == group_separator) {
      rest.remove_prefix(1);
      continue;
    }
    const Gs1Lengths* lengths = lengths_for(rest);
    if (lengths == nullptr || rest.size() <= lengths->identifier)
      throw InputError(Message("label_is_damaged", in_quotes(whole)));
    const std::string identifier(rest.substr(0, lengths->identifier));
    rest.remove_prefix(identifier.size());
    const std::string value(rest.substr(0, lengths->value != 0 ? lengths->value : rest.find(group_separator)));
    rest.remove_prefix(value.size());
    if (lengths->value != 0 && (value.size() != lengths->value || !is_all_digits(value)))
      throw InputError(Message("label_is_damaged", in_quotes(whole)));
    if (lengths->value == gtin_digits && value.back() != check_digit_of(value))
      throw InputError(Message("label_check_digit", value, check_digit_of(value)));
    fields.push_back({identifier, value});
  }
  return fields;
}

/// Turns "(01)…(21)…", as it is printed under the bars, into what the bars hold.
std::string without_brackets(const std::string& text) {
  return with_each_replaced(with_each_replaced(text, "(", {&group_separator, 1}), ")", "");
}

/// Most scanners send no prefix. Then a right check digit, with a lot, a serial or a date after it, tells a GS1 label
/// from a long serial.
bool starts_like_gs1(std::string_view text) {
  if (text.find(group_separator) != std::string_view::npos)
    return text[0] == group_separator || lengths_for(text) != nullptr;
  constexpr std::size_t gtin_end = 2 + gtin_digits;
  if (text.size() <= gtin_end + 2 || !text.starts_with("01") || !is_all_digits(text.substr(0, gtin_end))) return false;
  const std::string_view next = text.substr(gtin_end, 2);
  const bool is_date = (next == "11" || next == "17") && text.size() >= gtin_end + 8;
  return text[gtin_end - 1] == check_digit_of(text.substr(2)) && (next == "10" || next == "21" || is_date);
}

/// A data identifier is up to three digits and a letter.
std::optional<BarcodeField> identified_field(std::string_view text) {
  const std::size_t letter = text.find_first_not_of("0123456789");
  if (letter > 3 || std::isalpha(static_cast<unsigned char>(text[letter])) == 0) return std::nullopt;
  return BarcodeField{folded(text.substr(0, letter + 1)), std::string(text.substr(letter + 1))};
}

/// `whole` starts after "[)>". Its format is 06 for data identifiers, and 05 for those of GS1.
Barcode read_envelope(const std::string& whole) {
  Barcode barcode{.kind = BarcodeKind::iso15434};
  std::string_view rest = std::string_view(whole).substr(whole.starts_with('\x1E') ? 1 : 0);
  const bool is_gs1 = rest.starts_with("05\x1D");
  if (!is_gs1 && !rest.starts_with("06\x1D")) throw InputError(Message("label_is_damaged", in_quotes("[)>" + whole)));
  rest.remove_prefix(3);
  if (is_gs1) return {.kind = BarcodeKind::gs1, .fields = gs1_fields(rest.substr(0, rest.find_first_of("\x1E\x04")))};
  while (!rest.empty()) {
    const std::string_view text = rest.substr(0, rest.find_first_of(field_ends));
    if (const auto field = identified_field(text)) barcode.fields.push_back(*field);
    rest.remove_prefix(std::min(rest.size(), text.size() + 1));
  }
  return barcode;
}

Barcode read_fields(const std::string& prefix, const std::string& text) {
  constexpr std::array gs1_prefixes{"]C1", "]d2", "]Q3", "]e0", "]J1"};
  // A lone letter, such as S, P or Q, begins too many plain serials to be taken for an identifier.
  constexpr std::array lone_identifiers{"1T", "1P", "9D", "10D", "4L", "11K"};
  for (const std::string_view start : {"[)>", ">[)>"}) {
    if (text.starts_with(start)) return read_envelope(text.substr(start.size()));
  }
  if (text.starts_with("(01)") || text.starts_with("(10)") || text.starts_with("(21)"))
    return {.kind = BarcodeKind::gs1, .fields = gs1_fields(without_brackets(text))};
  if (std::ranges::count(gs1_prefixes, prefix) != 0 || starts_like_gs1(text))
    return {.kind = BarcodeKind::gs1, .fields = gs1_fields(text)};
  // Some printers leave the envelope out, and keep its separators.
  if (const std::vector<std::string> parts = split(text, group_separator);
      parts.size() > 1 &&
      std::ranges::all_of(parts, [](const std::string& part) { return identified_field(part).has_value(); }))
    return read_envelope(std::string("06") + group_separator + text);
  // A retail or a carton barcode holds only a product's number.
  if ((prefix == "]E0" || prefix == "]E4" || prefix == "]I1") && is_all_digits(text) && text.size() <= gtin_digits &&
      (prefix != "]I1" || text.size() == gtin_digits))
    return {.kind = BarcodeKind::gs1, .fields = gs1_fields("01" + std::string(gtin_digits - text.size(), '0') + text)};
  const auto field = prefix.empty() ? std::nullopt : identified_field(text);
  if (field && std::ranges::count(lone_identifiers, field->identifier) != 0)
    return {.kind = BarcodeKind::data_identifier, .fields = {*field}};
  return {};
}

}  // namespace

std::optional<std::string> Barcode::value_of(std::string_view in_gs1, std::string_view otherwise) const {
  if (kind == BarcodeKind::plain) return text;
  const auto found =
      std::ranges::find(fields, kind == BarcodeKind::gs1 ? in_gs1 : otherwise, &BarcodeField::identifier);
  return found == fields.end() || trimmed(found->value).empty() ? std::nullopt
                                                                : std::optional(std::string(trimmed(found->value)));
}

std::string Barcode::field_of(const std::vector<std::string>& identifiers) const {
  const auto found = std::ranges::find_first_of(fields, identifiers, {}, &BarcodeField::identifier);
  return found == fields.end() ? "" : std::string(trimmed(found->value));
}

Barcode read_barcode(std::string_view scan) {
  std::string text = with_control_characters(std::string(without_apostrophe(trimmed(scan))));
  const std::string prefix = take_prefix(text);
  text = std::string(trimmed(text));
  // Some scanners send the start and stop characters of Code 39.
  if (text.size() > 2 && text.starts_with('*') && text.ends_with('*')) text = text.substr(1, text.size() - 2);
  Barcode barcode = read_fields(prefix, text);
  barcode.text = std::move(text);
  return barcode;
}

}  // namespace oledqc
