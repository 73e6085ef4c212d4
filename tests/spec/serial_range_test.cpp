#include "spec/labels/serial_range.hpp"

#include <random>

#include "base/message.hpp"
#include "support/catch.hpp"

using namespace oledqc;

TEST_CASE("a range holds the serials between its ends, however they are typed") {
  const auto [text, size, inside, outside] = GENERATE(table<std::string, int, std::string, std::string>(
      {{"A0001..A0810", 810, "ａ0417", "A417"},
       {" sn-0990 ~ SN-1010 ", 21, "SN-1000", "SN-01000"},
       {"1..810", 810, "99", "099"},
       {"S8..S12", 5, "s10", "S13"},
       {"2611-0001-A1..2611-0090-A1", 90, "2611-0090-A1", "2611-0090-A2"},
       {"99999999999999999999990..99999999999999999999999", 10, "99999999999999999999995", "9999999999999999999995"},
       {"批001..批100", 100, "批050", "050"},
       {"A0001-A0810", 810, "A0002", "A0811"},
       {"2611-2750", 1, "2611-2750", "2612"},
       {"X7", 1, "x7", "X77"}}));
  CAPTURE(text);
  const SerialRange range = SerialRange::parse(text);
  CHECK(range.size() == size);
  CHECK(unlisted_among({inside, outside, range.first(), range.last(), "#3"}, {range}) == std::vector{outside});
}

TEST_CASE("a range whose ends do not match is refused") {
  for (const char* text :
       {"A0001..B0810", "A0001..A810", "A0001..0810", "A001X..A810Y", "A2611-001..A2612-810", "ABC..ABD"})
    CHECK_THROWS_WITH(SerialRange::parse(text), has("do not match"));
  CHECK_THROWS_WITH(SerialRange::parse("A0810..A0001"), has("backwards"));
  CHECK_THROWS_WITH(without_repeats({SerialRange::parse("A01..A50"), SerialRange::parse("A40..A60")}), has("overlap"));
  CHECK_THROWS_WITH(SerialRange::parse("A0001.."), has("empty"));
}

TEST_CASE("a list that joins neighbours into ranges holds exactly the serials that were added") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    SerialList list;
    std::vector<std::string> all;
    std::vector<std::string> left_out;
    for (int number = 0; number < 130; ++number) {
      all.push_back(fmt::format("{}{:0{}}{}", seed % 3 == 0 ? "" : "A1", number, seed % 4, seed % 5 == 0 ? "-7" : ""));
      random() % 6 == 0 ? left_out.push_back(all.back()) : append(list, SerialRange::parse(all.back()));
    }
    CAPTURE(seed);
    CHECK(unlisted_among(all, list) == left_out);
    CHECK(serials_in(list) == std::ssize(all) - std::ssize(left_out));
    CHECK(list.size() <= left_out.size() + 3);
  }
}
