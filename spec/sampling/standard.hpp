#pragma once

#include "base/names.hpp"

namespace oledqc {

enum class Standard { mil_105e, z1_4, iso_2859_1, gb_2828_1, c0 };
constexpr auto words(Standard) { return std::array{"mil-105e", "z1.4", "iso-2859-1", "gb-2828.1", "c0"}; }

/// Standards of one scheme have the same tables, and the same way to reduced inspection.
enum class Scheme {
  military,        ///< It has double and multiple plans, and limit numbers.
  international,   ///< It has a reduced table of its own, and a switching score.
  zero_acceptance  ///< It has one table, and neither levels nor switching.
};

struct StandardTraits {
  const char* title;  ///< Papers print it. It names the edition whose tables the program has.
  Scheme scheme;
  bool may_waive_limit_numbers = false;
};

constexpr StandardTraits traits_of(Standard standard) {
  return std::to_array<StandardTraits>({{"MIL-STD-105E", Scheme::military},
                                        {"ANSI/ASQ Z1.4-2003 (R2018)", Scheme::military, true},
                                        {"ISO 2859-1:1999", Scheme::international},
                                        {"GB/T 2828.1-2012", Scheme::international},
                                        {"c=0 (Squeglia, 4th ed.)", Scheme::zero_acceptance}})
      .at(static_cast<std::size_t>(standard));
}

constexpr Scheme scheme_of(Standard standard) { return traits_of(standard).scheme; }
constexpr bool has_levels_and_switching(Standard standard) { return scheme_of(standard) != Scheme::zero_acceptance; }

}  // namespace oledqc
