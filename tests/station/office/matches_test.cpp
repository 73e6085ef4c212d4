#include "db/database.hpp"
#include "db/serial_index.hpp"
#include "support/program.hpp"

using namespace oledqc;

namespace {

Arguments serials_matching(const Program& program, const std::string& text) {
  Arguments serials;
  const nlohmann::json found = program.json({"search", text});
  for (const auto& module : found["matches"]["modules"]) serials.push_back(module["serial"]);
  return serials;
}

}  // namespace

TEST_CASE_METHOD(Program, "a part of a serial finds its module, whether the index has it yet or not") {
  json({"lot", "open", "Box-7", "--product", "QUG-9616TSWCG02", "--size", "2000", "--supplier", "Brightway Ltd"});
  std::string sheet = "serial,defect\n";
  for (int number = 1; number <= 1100; ++number) sheet += fmt::format("Ab{:04}z,\n", number);
  json({"lot", "import", "Box-7", scratch.write("sheet.csv", sheet)});

  for (const char* number : {"0001", "0512", "0513", "1024", "1025", "1100"})
    CHECK(serials_matching(*this, std::string("b") + number) == Arguments{fmt::format("Ab{}z", number)});
  CHECK(serials_matching(*this, "ａＢ 0777") == Arguments{"Ab0777z"});
  // The end of one serial and the start of the next are no match, and SQL's wildcards are text.
  for (const char* text : {"zAb", "%", "Ab_001"}) CHECK(serials_matching(*this, text).empty());
  const nlohmann::json many = json({"search", "ab"})["matches"];
  CHECK(many["modules"].size() == 30);
  CHECK(many["modules"][0]["serial"] == "Ab1100z");
  CHECK(many["more"] == true);
  CHECK(json({"search", "ox-"})["matches"]["lots"][0]["lot"] == "Box-7");
  CHECK(json({"search", "]C01Tbox-7"})["matches"]["lots"][0]["lot"] == "Box-7");
  CHECK_THAT(run({"search", "GHTWAY"}).out, has("supplier Brightway Ltd, with 1 lot"));

  SECTION("and so it does in records from before the index") {
    {
      Database records(db, Database::IfMissing::refuse);
      records.execute("DELETE FROM local_serial_index");
      index_earlier_serials(records);
    }
    CHECK(serials_matching(*this, "b0512") == Arguments{"Ab0512z"});
    CHECK(Database(db, Database::IfMissing::refuse).number("SELECT count(*) AS n FROM local_serial_index") == 2);
  }
}
