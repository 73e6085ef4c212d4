#pragma once

#include "spec/product/product.hpp"

namespace oledqc {

/// What a person knows of a module that has no profile yet, as it was typed.
struct ProfileAnswers {
  std::optional<std::string> id;
  std::optional<std::string> from;  ///< The new profile is a copy of this one, and then needs no answer but its id.
  std::optional<std::string> controller, size, supply;
  std::optional<std::string> interface, pitch, voltage;
};

/// Makes a commented profile. It invents no limit, and marks each value that it had to guess as assumed.
/// Throws InputError for an answer that is missing or wrong.
Product new_profile(const ProfileAnswers& answers);

/// Makes a copy that has its own id. Throws InputError.
Product copied_profile(const Product& original, const std::string& id);

}  // namespace oledqc
