#include "base/text.hpp"

#include "base/quantity.hpp"
#include "support/catch.hpp"

namespace oledqc {

TEST_CASE("a character's length is given only for well-formed UTF-8") {
  CHECK(character_length("a") == 1);
  CHECK(character_length("µA") == 2);
  CHECK(character_length("批次") == 3);
  CHECK(character_length("\uFFFF") == 3);
  CHECK(character_length("\U0010FFFF") == 4);
  // These are a stray trail byte, overlong forms, a surrogate, a code past Unicode, and a character that is cut short.
  for (const char* bytes :
       {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xF0\x80\x80\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE6\x89"})
    CHECK(character_length(bytes) == 0);
  CHECK(character_length(std::string_view("批").substr(0, 2)) == 0);
}

TEST_CASE("control characters and stray bytes are printed as escapes") {
  CHECK(printable("批 A\u00A0µ") == "批 A\u00A0µ");
  CHECK(printable("a\n\x1B[0m\x7F") == R"(a\x0A\x1B[0m\x7F)");
  CHECK(printable("\u0085|\xFF") == R"(\xC2\x85|\xFF)");
  CHECK(printable(std::string_view("a\0b", 3)) == R"(a\x00b)");
}

TEST_CASE("lower case changes only ASCII, so that stored keys stay the same") {
  CHECK(lower_case("Lot-A1 ÄΩ\u212A批\xC4") == "lot-a1 ÄΩ\u212A批\xC4");
}

TEST_CASE("a label is trimmed, and a bad one is refused in both languages") {
  CHECK(checked_label("\uFEFF\u3000A 1\u00A0\r\n", "serial") == "A 1");
  CHECK_THROWS_WITH(checked_label(" ", "serial"), "the serial is empty; give one");
  CHECK_THROWS_WITH(checked_label("abcd", "serial", 3), "the serial is longer than 3 bytes; shorten it");
  CHECK_THROWS_WITH(checked_label("a\tb", "serial"), has(R"("a\x09b" holds a control character)"));
  CHECK_THAT(Message("label_is_empty", "serial").in(Language::zh), has("为空") && !has("serial"));
}

TEST_CASE("a bad quantity is refused with an example of its unit") {
  CHECK_THROWS_WITH(parse_value("x", Unit::none), R"("x" is not a number; write it like "2.5")");
  CHECK_THROWS_WITH(parse_value("3 V", Unit::amp),
                    R"("3 V" is not a number with the right unit; write it like "2.5 mA")");
}

}  // namespace oledqc
