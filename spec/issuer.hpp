#pragma once

#include <string>

namespace oledqc {

/// The company that issues the papers. Its name is empty until somebody has set it.
struct Issuer {
  std::string name;
  std::string address;  ///< It may have several lines.
  std::string place;    ///< A certificate names this as its place of issue.
  std::string logo_png;
  bool operator==(const Issuer&) const = default;
};

}  // namespace oledqc
