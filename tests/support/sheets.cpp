#include "support/sheets.hpp"

#include <iconv.h>

namespace oledqc {

std::string encoded(std::string text, const char* encoding) {
  std::string bytes(text.size() * 2 + 2, '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t in_left = text.size();
  std::size_t out_left = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  REQUIRE(in_left == 0);
  return bytes.substr(0, bytes.size() - out_left);
}

void write_workbooks(const nlohmann::json& workbooks) {
  const Scratch scratch;
  const Finished finished = Process({"/usr/bin/python3", project_file("tests/support/write_workbooks.py"),
                                     scratch.write("books.json", workbooks.dump())})
                                .wait();
  INFO(finished.err);
  REQUIRE(finished.status == 0);
}

std::string Import::units() const {
  std::vector<std::string> all;
  const auto lot = json({"lot", "show", "L"});
  for (const auto& unit : lot["units"]) {
    all.push_back(unit["serial"].get<std::string>() + ":");
    for (const auto& defect : unit["runs"][0]["defects"]) all.back() += defect["code"].get<std::string>();
  }
  return joined(all, " ");
}

std::string Import::imported(const std::string& bytes, const Arguments& more) const {
  Arguments arguments{"lot", "import", "L", scratch.write("f", bytes)};
  arguments.insert(arguments.end(), more.begin(), more.end());
  json(arguments);
  return units();
}

std::string Import::refused(const std::string& bytes, const Arguments& more) const {
  Arguments arguments{"lot", "import", "L", scratch.write("f", bytes)};
  arguments.insert(arguments.end(), more.begin(), more.end());
  std::string message = refusal(arguments);
  CHECK(units().empty());
  return message;
}

std::string Import::workbook(const std::string& ending, nlohmann::json book) const {
  book["path"] = scratch / ("book." + ending);
  write_workbooks(nlohmann::json::array({book}));
  return contents_of(scratch / ("book." + ending));
}

std::string sheet_of_twenty(const std::string& titles, const std::string& usual, const std::string& odd) {
  std::string sheet = titles + "\n";
  for (int i = 1; i <= 20; ++i)
    sheet += fmt::format("A{},{}\n", i, with_each_replaced(i == 7 ? odd : usual, "{}", std::to_string(i)));
  return sheet;
}

}  // namespace oledqc
