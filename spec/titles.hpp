#pragma once

#include "base/language.hpp"
#include "spec/product/product.hpp"
#include "spec/results.hpp"

// These functions word results for a reader of either language.
namespace oledqc {

/// Gives "Logic current" for idd, and so on.
std::string measurement_title(const std::string& name, const Translator& tr);

/// Gives "Uneven brightness" for un_uniform, and so on. A code that only a profile knows is spelt out.
std::string defect_title(const std::string& code, const Translator& tr);

/// Gives the code of the product's defect whose code or title was typed, in any case and either language. Any other
/// text is given back as it is.
std::string defect_code(const std::string& typed, const Product& product);

/// Words a message that may hold a measurement's name or a defect's code, and gives their titles in their place.
std::string in_words(const Message& message, const Translator& tr);

std::string describe(const Defect& defect, const Translator& tr);

/// Describes the defect as an argument of a message. Other languages than English give only its title.
Message defect_message(const Defect& defect);

}  // namespace oledqc
