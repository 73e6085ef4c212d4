#include "spec/product/catalogue.hpp"

#include <fmt/format.h>

#include "base/files.hpp"

namespace oledqc {

const std::vector<Product>& built_in_products() {
  static const std::vector<Product> products = [] {
    const std::vector<std::string> texts{
#include "profiles.inc"
    };
    std::vector<Product> parsed;
    parsed.reserve(texts.size());
    // Boards without a datasheet are all judged alike. A profile goes on record whole, so each gets a copy.
    const std::vector<std::string> board_criteria{
#include "board_criteria.inc"
    };
    for (const auto& text : texts) {
      const bool has_criteria = text.find("\n[pattern]") != std::string::npos;
      parsed.push_back(parse_profile(has_criteria ? text : text + "\n" + board_criteria.front(), "a built-in profile"));
    }
    return parsed;
  }();
  return products;
}

const Product* find_built_in(const std::string& id) {
  for (const Product& product : built_in_products()) {
    if (lower_case(product.id) == lower_case(trimmed(id))) return &product;
  }
  return nullptr;
}

Product load_profile(const std::string& file) { return parse_profile(read_text_file(file), printable(file)); }

Product load_product(const std::string& id_or_file) {
  if (const Product* product = find_built_in(id_or_file)) return *product;
  std::error_code ignored;
  if (std::filesystem::exists(id_or_file, ignored)) return load_profile(id_or_file);
  std::vector<std::string> ids;
  for (const Product& product : built_in_products()) ids.push_back(product.id);
  throw InputError(
      fmt::format("unknown product {}; give a profile's file, or one of {}", in_quotes(id_or_file), joined(ids)));
}

}  // namespace oledqc
