#include "spec/measurements.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

const std::string& sound_text() { return find_built_in("TOX096KSWEG01")->profile_text; }

std::string utf16(const std::string& ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

}  // namespace

TEST_CASE("the five profiles hold their datasheets' limits") {
  const auto [id, columns, rows, icc_ma, minor_aql] = GENERATE(table<const char*, int, int, double, double>({
      {"TOX096KSWEG01", 128, 64, 15, 1},
      {"TSO12864-07", 128, 64, 15, 1},
      {"ZJY091-2832TSWFG02", 128, 32, 16, 1},
      {"DE-128X32-SPI", 128, 32, 11, 2.5},
      {"QUG-9616TSWCG02", 96, 16, 0, 1},
  }));
  const Product product = load_product(id);
  CHECK(product.glass.columns == columns);
  CHECK(product.glass.rows == rows);
  CHECK(product.supply(Supply::external).rail.max_current.value_or(Amps{}).value == Approx(icc_ma / 1000));
  CHECK(product.aql.at(DefectClass::major).value() == 0.65);
  CHECK(product.aql.at(DefectClass::minor).value() == minor_aql);
}

TEST_CASE("a board's profile has one supply, and says where each of its limits comes from") {
  const Product board = load_product("SSD1306-128X64-I2C");
  CHECK(checks_not_made({}, board, Supply::board) ==
        std::vector<std::string>{"iin", "iin_sleep", "luminance", "colour"});
  for (const std::string key : {"voltage", "operating", "absolute_max", "max_current", "max_sleep_current"})
    CHECK(board.provenance.at("supply.board." + key).basis == LimitBasis::assumed);
  CHECK_THROWS_WITH(parse_profile(board.profile_text + "[vdd]\nvoltage = \"3 V\"\n", "p.toml"), has("one supply"));
}

TEST_CASE("a mistake in a profile is refused at its line") {
  const auto [old, with, message] = GENERATE(table<const char*, const char*, const char*>({
      {"max_current = \"300 uA\"", "max_curent = \"300 uA\"", "line 20: unknown key \"vdd.max_curent\""},
      {"\"300 uA\"", "\"300 V\"", "line 20: vdd.max_current"},
      {"\"300 uA\"", "300", "line 20: vdd.max_current"},
      {"\"300 uA\"", "\"nan A\"", "line 20: vdd.max_current"},
      {"rows = 64", "rows = 65", "line 9: glass.rows"},
      {"rows = 64", "rows = ", "line 9"},
      {"voltage = \"9 V\"", "voltage = \"19 V\"", "supply.external.voltage"},
      {"DB 30 8D 10", "DB 30 8D 14", "charge pump against the external VCC"},
      {"DB 30 8D 10", "DB 30 8D 10 AF", "uncleared RAM"},
      {"DB 30 8D 10", "DB 30 8D", "lacks its argument"},
      {"major_aql = 0.65", "major_aql = 0.7", "no AQL"},
      {"format = 1", "format = 2", "newer oledqc"},
  }));
  CHECK_THROWS_WITH(parse_profile(replaced(sound_text(), old, with), "p.toml"), has("p.toml") && has(message));
}

TEST_CASE("a profile reads the same however it was saved") {
  std::string windows;
  for (const std::string& line : split(sound_text(), '\n')) windows += line + "\r\n";
  const Scratch scratch;
  for (const std::string& bytes : {windows, "\xEF\xBB\xBF" + windows, utf16(windows)}) {
    CHECK(load_product(scratch.write("p.toml", bytes)).profile_text == sound_text());
  }
  const auto saved_with = [&](const std::string& text) {
    return load_product(scratch.write("p.toml", replaced(sound_text(), "300 uA\"", text)));
  };
  CHECK(saved_with("300 \265A\"").vdd->max_current == Amps{3e-4});                         // Windows-1252
  CHECK(saved_with("300 \246\314A\" # \265\347\301\367").vdd->max_current == Amps{3e-4});  // GBK
  CHECK(saved_with("300 uA\" # \201\377\201").vdd->max_current == Amps{3e-4});
  CHECK_THROWS_WITH(saved_with("300 \201\377A\""), has("line 20") && has("UTF-8"));
}

TEST_CASE("a quantity is read in any of its spellings") {
  for (const char* text : {"300 uA", "300uA", "0.3 mA", "300 µA", "300\u00A0μA", "3e-4 A"}) {
    CHECK(parse_quantity<Amps>(text).value == Approx(3e-4));
  }
  for (const char* text : {"0,3 mA", "300", "300 MA", "inf A"}) CHECK_THROWS_AS(parse_quantity<Amps>(text), InputError);
}

TEST_CASE("a reading that is no number, or over range, is within no limits") {
  Measurement reading = {.name = "icc", .value = 0.01};
  CHECK(reading.within_limits());
  reading.over_range = true;
  CHECK_FALSE(reading.within_limits());
  CHECK_FALSE(Measurement{.name = "icc", .value = NAN}.within_limits());
}
