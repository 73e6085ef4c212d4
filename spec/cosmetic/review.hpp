#pragma once

#include "spec/product/product.hpp"

namespace oledqc {

/// What the inspector makes of one of the camera's marks.
enum class Opinion { film, wiped, no_mark, measured };
constexpr auto words(Opinion) { return std::array{"film", "wiped", "no_mark", "measured"}; }

struct Overruling {
  int mark = 0;  ///< This is the number that the camera gave the mark.
  Opinion opinion;
  std::string reason;  ///< The opinions `film` and `wiped` need no reason.
  std::string size;    ///< Only the opinion `measured` has a size.
};

/// The inspector's answer to the checklist. Empty means that all is fine, and that the camera's findings stand.
struct Answers {
  std::vector<std::string> findings;  ///< They are written as parse_finding reads them.
  std::vector<Overruling> overrulings;
};

/// Returns the result with these answers. After `wiped` the checklist stays open, for a new picture to close.
/// Throws InputError.
RunResult reviewed(RunResult result, const Answers& answers, const Product& product);

/// Tells whether an inspector has said that this mark is on the protective film.
bool is_on_film(const Defect& mark);

/// Lists the cosmetic codes that the camera has not looked for.
std::vector<std::string> codes_for_the_eye(const RunResult& result, const Product& product);

/// Adds what was entered with the test, and notes which classes must wait for the checklist if nothing was.
void apply_entries(RunResult& result, const std::vector<std::string>& entries, const Product& product);

/// Reads the entries as findings, without the word for "all fine". Throws InputError.
std::vector<Defect> parse_entries(const std::vector<std::string>& entries, const Product& product);

}  // namespace oledqc
