#include "spec/sampling/switching.hpp"

#include <map>
#include <random>

#include "spec/sampling/tables.hpp"
#include "support/catch.hpp"

using namespace oledqc;

namespace {

/// The rules once more, on the spell as text: A is accepted, G accepted in the gap, R rejected.
struct ByTheBook {
  std::string state = "normal";
  std::string spell;
  std::vector<ClassResult> lots;

  void enter(const char* next) { *this = {next}; }

  void add(const ClassResult& lot) {
    spell += !lot.accepted ? 'R' : lot.in_gap ? 'G' : 'A';
    lots.insert(lots.begin(), lot);
    const std::string last_five = spell.substr(spell.size() - std::min<std::size_t>(5, spell.size()));
    if (state == "normal" && std::ranges::count(last_five, 'R') == 2) return enter("tightened");
    if (state == "tightened" && last_five == "AAAAA") return enter("normal");
    if (state == "tightened" && std::ranges::count(spell, 'R') == 5) return enter("discontinued");
    if (state == "reduced" && spell.back() != 'A') return enter("normal");
  }

  bool may_reduce() const {
    for (std::size_t count = 10; state == "normal" && spell.ends_with(std::string(count, 'A')); ++count) {
      int units = 0;
      int defectives = 0;
      for (std::size_t i = 0; i < count; ++i)
        std::tie(units, defectives) = std::pair(units + lots[i].inspected, defectives + lots[i].defectives);
      if (const auto limit = limit_number(units, lots[0].aql)) return defectives <= *limit;
    }
    return false;
  }
};

ClassResult result(bool accepted, Severity severity, int inspected = 80, int defectives = 0) {
  return {"L", Aql::parse("0.65"), severity, accepted, false, inspected, defectives};
}

/// The seed also sets how often lots are rejected, and their samples.
void take_random_step(Switching& switching, ByTheBook& book, std::mt19937& random, unsigned seed) {
  if (random() % 4 == 0) {
    switching.approve_reduced("QE");
    if (book.may_reduce()) book.enter("reduced");
  } else if (random() % 10 == 0) {
    switching.resume("QE");
    switching.restore_normal("QE");
    if (book.state == "discontinued" || book.state == "reduced")
      book.enter(book.state == "reduced" ? "normal" : "tightened");
  } else if (!switching.discontinued()) {
    ClassResult lot =
        result(random() % 100 >= seed % 40, switching.severity(), seed % 2 == 0 ? 80 : 20, random() % 5 == 0 ? 1 : 0);
    lot.in_gap = lot.severity == Severity::reduced && lot.accepted && lot.defectives == 1;
    switching.add(lot);
    book.add(lot);
  }
}

}  // namespace

TEST_CASE("switching follows the rules through random histories") {
  std::map<std::string, int> visits;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    Switching switching;
    ByTheBook book;
    for (int step = 0; step < 150; ++step) {
      take_random_step(switching, book, random, seed);
      CAPTURE(seed, step, book.spell);
      REQUIRE((switching.discontinued() ? "discontinued" : name_of(switching.severity())) == book.state);
      REQUIRE(switching.may_reduce() == book.may_reduce());
      ++visits[book.state];
    }
  }
  for (const char* state : {"normal", "tightened", "reduced", "discontinued"}) CHECK(visits[state] > 200);
}

TEST_CASE("small samples count further back for Table VIII") {
  Switching switching;
  for (int lot = 0; lot < 15; ++lot) switching.add(result(true, Severity::normal, 20));
  CHECK_THAT(switching.outlook().back().english(), has("more than the 300 modules"));
  switching.add(result(true, Severity::normal, 20));
  CHECK(switching.may_reduce());
}

TEST_CASE("lots that were opened on normal do not end tightened inspection") {
  Switching switching;
  for (int lot = 0; lot < 7; ++lot) switching.add(result(lot >= 2, Severity::normal));
  CHECK(switching.severity() == Severity::tightened);
  CHECK_THAT(switching.outlook().front().english(), has("so far: 0"));
}
