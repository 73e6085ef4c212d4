#include <span>

#include "spec/labels/barcode.hpp"
#include "spec/labels/identity.hpp"
#include "spec/labels/suppliers.hpp"
#include "spec/product/catalogue.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

TEST_CASE("every spelling of a serial has one key") {
  for (const char* spelling : {"SN-07",
                               "sn-07",
                               " S N - 0 7",
                               "ＳＮ－０７",
                               "sn\u201307",
                               "SN\u200B-07",
                               "'SN-07",
                               "\u2019sn-07",
                               "]C0SN-07",
                               "*SN-07*",
                               "]Q1sn-07",
                               "】C0SN-07",
                               "]d2010401234567890121SN-07",
                               "010401234567890110B5\03521SN-07",
                               "010401234567890121SN-07",
                               "(01)04012345678901(17)270131(21)SN-07",
                               "]C11126030121SN-07<GS>10B5",
                               "[)>\03606\0351TB5\x1DSSN-07\x1E\x04",
                               ">[)>06\x1DSSN-07",
                               "[)>\03605\03521SN-07\x1E\x04"}) {
    CAPTURE(spelling);
    CHECK(serial_key(spelling) == "SN-07");
    CHECK(serial_key(serial_in(spelling)) == "SN-07");
  }
  CHECK(serial_in("]C0sn 07") == "sn 07");
  for (const char* other : {"SN07", "SN-7", "SN-070", "SSN-07", "SN_07"}) CHECK(serial_key(other) != "SN-07");
  CHECK(serial_in("010401234567890021000") == "010401234567890021000");
}

TEST_CASE("a label that is damaged, or lacks what is wanted, is refused") {
  CHECK_THROWS_WITH(serial_in("]C1010401234567890221X"), has("check digit should be 1"));
  CHECK_THROWS_WITH(serial_in("]C101040123"), has("cannot be read"));
  CHECK_THROWS_WITH(serial_in("[)>061TB5SX1"), has("separators"));
  for (const char* label : {"]C1010401234567890110B521X", "]C01TB521X", "[)>\03606\0351TB521X\03511KS9\x1E\x04"}) {
    CHECK_THROWS_WITH(serial_in(label), has("no serial"));
    CHECK(lot_id_in(label) == "B521X");
  }
  CHECK_THROWS_WITH(serial_in("]E04012345678901"), has("no serial"));
  CHECK_THROWS_WITH(lot_id_in("]C121X"), has("no lot"));
}

TEST_CASE("a product that states its serials' forms takes no other") {
  const Product product = parse_profile(
      "serial_forms = [\"@@-####\", \"1T##\", \"#####\"]\n" + load_product("TOX096KSWEG01").profile_text, "test");
  CHECK(serial_in("ab-0012", product) == "ab-0012");
  CHECK(serial_in("]C01T07", product) == "1T07");
  CHECK(serial_in("]C0S00017", product) == "00017");
  CHECK(serial_in("#3", product) == "#3");
  for (const char* other : {"AB-012", "AB-00123", "A1-0012", "Q810"})
    CHECK_THROWS_WITH(serial_in(other, product), has("@@-####"));
}

TEST_CASE("each reference barcode has the fields that its row gives") {
  const auto file = reference_data("standards/barcode_examples.csv");
  if (!file) return;
  const std::vector<std::string> lines = split(contents_of(*file), '\n');
  REQUIRE(lines.size() > 1);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const std::vector<std::string> cells = split(line, ',');
    CAPTURE(line);
    if (cells[2] == "error") {
      CHECK_THROWS_WITH(read_barcode(cells[0]), has(std::string(trimmed(cells[3]))));
      continue;
    }
    std::vector<std::string> fields;
    for (const auto& [identifier, value] : read_barcode(cells[0]).fields) fields.push_back(identifier + "=" + value);
    CHECK(joined(fields, " | ") == cells[2]);
  }
}

TEST_CASE("suppliers' names are alike by their legal form, a slip or a part") {
  for (const char* name : {"Brightway Co., Ltd.", "BRIGHTWAY CO.,LTD", "Bright-Way Inc", "Brightway有限公司"})
    CHECK(likeness_of(name, "Brightway") == Likeness::same_but_legal_form);
  for (const char* name : {"Brigthway", "Brightwy", "Brihgtwai Ltd", "Shenzhen Brightway Electronics", "Bright"})
    CHECK(likeness_of(name, "Brightway") == Likeness::close);
  CHECK(likeness_of("深圳市光明电子有限公司", "光明电子") == Likeness::close);
  CHECK(likeness_of("光名电子", "光明电子") == Likeness::close);
  for (const auto& [one, other] : {std::pair("Northstar", "Brightway"),
                                   {"A", "B"},
                                   {"Supplier A", "Supplier B"},
                                   {"Acme Ltd", "Apex Ltd"},
                                   {"华星光电", "光明电子"}})
    CHECK(likeness_of(one, other) == Likeness::none);
}

TEST_CASE("names that two benches merged in opposite ways are one supplier") {
  Suppliers suppliers;
  suppliers.merge("North", "Nord");
  suppliers.merge("Nord", "North");
  CHECK(suppliers.name_of("north") == "Nord");
  CHECK(suppliers.name_of("Nord") == "Nord");
}

TEST_CASE("a label that has its separators and no envelope gives its fields") {
  const Barcode label = read_barcode("1TLOT7<GS>SA3");
  CHECK(label.lot() == "LOT7");
  CHECK(label.serial() == "A3");
}
