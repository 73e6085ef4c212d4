#pragma once

#include <string>
#include <vector>

#include "spec/product/product.hpp"

namespace oledqc {

/// The profiles in spec/product/built_in/, which are compiled into the program.
const std::vector<Product>& built_in_products();

/// Returns null if no built-in product has this id, in any letter case.
const Product* find_built_in(const std::string& id);

Product load_profile(const std::string& file);

/// Returns the built-in product with this id, or else reads the profile in that file. Throws InputError.
Product load_product(const std::string& id_or_file);

}  // namespace oledqc
