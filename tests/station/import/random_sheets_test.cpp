// A seeded property: however a sheet tells that one module failed, its lot is not accepted without a question.
#include <random>

#include "support/sheets.hpp"

using namespace oledqc;

namespace {

constexpr int sheet_modules = 20;
constexpr int minor_sample = 13;

struct DrawnColumn {
  std::string title;
  std::vector<std::string> cells;
};

class SheetDrawer {
 public:
  explicit SheetDrawer(unsigned seed) : random_(seed) {}

  /// Gives the sheet's rows twice: with one failed module, and with that module as good as the others.
  std::array<std::vector<Arguments>, 2> rows() {
    std::vector<DrawnColumn> columns = harmless_columns();
    columns.push_back(filled(one_of({"serial", "S/N", "Serial No.", "Barcode", "序列号", "条码", "序列号 SN"}),
                             [](int i) { return fmt::format("K{:04}", 31 + 7 * i); }));
    const std::string none = one_of({"", "", "-", "/", "N/A", "无", "none"});
    columns.push_back(filled(one_of({"Defect", "Defect description", "不良现象", "缺陷"}), [&](int) { return none; }));
    const auto [title, usual, odd, is_minor] = telling_column(none);
    if (title.empty()) std::swap(columns.front(), columns.back());
    if (!title.empty())
      columns.insert(columns.begin(),
                     filled(title, [&](int i) { return with_each_replaced(usual, "{}", std::to_string(i % 7)); }));
    std::array versions{columns, columns};
    versions[0].front().cells[below(is_minor ? minor_sample : sheet_modules)] = odd;

    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < columns.size(); ++i) order.insert(order.begin() + below(i + 1), i);
    const std::size_t heading_rows = below(3);
    std::array<std::vector<Arguments>, 2> sheets;
    for (std::size_t version = 0; version < 2; ++version) {
      sheets[version].resize(heading_rows);
      if (heading_rows != 0) sheets[version][0] = {"Incoming inspection"};
      for (int row = -1; row < sheet_modules; ++row) {
        Arguments& cells = sheets[version].emplace_back();
        for (const std::size_t i : order) cells.push_back(row < 0 ? columns[i].title : versions[version][i].cells[row]);
      }
    }
    return sheets;
  }

  int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
  std::string one_of(const Arguments& choices) { return choices[below(choices.size())]; }

 private:
  static DrawnColumn filled(const std::string& title, const std::function<std::string(int)>& value) {
    DrawnColumn column{title};
    for (int i = 0; i < sheet_modules; ++i) column.cells.push_back(value(i));
    return column;
  }

  /// No list holds this word.
  std::string made_up_word() {
    const bool is_chinese = below(2) == 0;
    std::string word;
    for (int i = 0; i < 3; ++i)
      word += is_chinese ? one_of({"甲", "竹", "云", "桥", "米", "川"}) : one_of({"zu", "kwa", "mib", "tro", "vex"});
    return word + (is_chinese ? "" : std::string(1, static_cast<char>('a' + made_up_++)));
  }

  std::vector<DrawnColumn> harmless_columns() {
    std::vector<DrawnColumn> columns;
    if (below(2) == 0)
      columns.push_back(filled(one_of({"No.", "序号", "Lfd"}), [](int i) { return std::to_string(i + 1); }));
    if (below(2) == 0)
      columns.push_back(
          filled(one_of({"Date", "日期", "Datum"}), [](int i) { return fmt::format("2026-03-0{}", 1 + i / 15); }));
    if (below(2) == 0)
      columns.push_back(
          filled(one_of({"Inspector", "检验员", "Wer"}), [](int i) { return i < 17 ? "Li Wei" : "Zhang San"; }));
    if (below(2) == 0)
      columns.push_back(filled(one_of({"Tray", "托盘", "Fach"}), [](int i) { return std::to_string(1 + i / 6); }));
    if (below(2) == 0) columns.push_back(filled("Model", [](int) { return "0.96 white"; }));
    return columns;
  }

  /// An empty title stands for the column of defects.
  std::tuple<std::string, std::string, std::string, bool> telling_column(const std::string& none) {
    const std::string failure =
        below(3) == 0 ? made_up_word() : one_of({"NG", "Fail", "×", "不合格", "REJ", "scrap", "报废"});
    switch (below(9)) {
      case 0:
        return {
            "", none,
            below(3) == 0 ? made_up_word() : one_of({"dead pixel", "不亮", "划痕", "Missing line", "cracked glass"}),
            true};
      case 1:
        return {one_of({"Result", "判定", "Status", "Q" + made_up_word()}), one_of({"OK", "Pass", "合格", "√"}),
                below(5) == 0 ? "" : failure, false};
      case 2:
        return {one_of({"Major", "MA", "Critical", "不良数", "Q" + made_up_word()}), one_of({"0", "", "-"}),
                one_of({"1", "2"}), false};
      case 3:
        return {one_of({"Scratch", "气泡", "No display", "Q" + made_up_word()}), "", one_of({"X", "√", "1", "Y", "*"}),
                true};
      case 4:
        return {one_of({"ICC (mA)", "电流", "Current", "Q" + made_up_word()}), "11.{}", one_of({"25.0", "0", "OL", ""}),
                false};
      case 5:
        return {one_of({"Luminance", "亮度(cd/m2)", "Q" + made_up_word()}), "14{}", one_of({"60", "0"}), false};
      case 6:
        return {one_of({"Remark", "备注", "Q" + made_up_word()}), "", failure, false};
      case 7:
        return {one_of({"Passed", "OK?", "Q" + made_up_word()}), one_of({"TRUE", "Y", "是"}),
                one_of({"FALSE", "N", "否", "0"}), false};
      default:
        return {"Q" + made_up_word(), "W" + made_up_word(), failure, false};
    }
  }

  std::mt19937 random_;
  int made_up_ = 0;
};

std::string csv_of(const std::vector<Arguments>& rows, const std::string& separator, const std::string& encoding) {
  std::string text;
  for (const Arguments& row : rows) text += joined(row, separator) + "\r\n";
  return encoded(text, encoding.c_str());
}

/// A spreadsheet holds what looks like a number as one.
nlohmann::json cells_of(const std::vector<Arguments>& rows) {
  nlohmann::json all = nlohmann::json::array();
  for (const Arguments& row : rows) {
    nlohmann::json& cells = all.emplace_back(nlohmann::json::array());
    for (const std::string& text : row) {
      const auto number = nlohmann::json::parse(text, nullptr, false);
      cells.push_back(text.empty() ? nlohmann::json() : number.is_number() ? number : nlohmann::json(text));
    }
  }
  return all;
}

}  // namespace

TEST_CASE_METHOD(Import, "a sheet with one failed module, in any layout, wording and file type, accepts no lot") {
  const char* wanted = std::getenv("OLEDQC_SHEETS");
  const unsigned sheets = wanted != nullptr ? std::stoul(wanted) : 150;
  std::vector<std::array<std::string, 2>> files;
  Arguments as_text;
  nlohmann::json books = nlohmann::json::array();
  for (unsigned seed = 0; seed < sheets; ++seed) {
    SheetDrawer drawer(seed);
    const auto rows = drawer.rows();
    const std::string ending = drawer.one_of({"csv", "csv", "xlsx", "xls", "ods"});
    const std::string separator = drawer.one_of({",", ";", "\t"});
    const std::string encoding = drawer.one_of({"UTF-8", "UTF-16", "GBK"});
    as_text.push_back(csv_of(rows[0], ",", "UTF-8"));
    files.emplace_back();
    for (std::size_t version = 0; version < 2; ++version) {
      const std::string name = fmt::format("{}-{}.{}", seed, version, ending);
      files.back()[version] =
          ending == "csv" ? scratch.write(name, csv_of(rows[version], separator, encoding)) : scratch / name;
      if (ending != "csv") books.push_back({{"path", scratch / name}, {"rows", cells_of(rows[version])}});
    }
  }
  write_workbooks(books);

  for (unsigned seed = 0; seed < sheets; ++seed) {
    const std::string lot = fmt::format("lot {}", seed);
    CAPTURE(files[seed][0], as_text[seed]);
    // Each lot has a supplier of its own, so that all are on normal inspection.
    json({"lot", "open", lot, "--product", "TOX096KSWEG01", "--size", "150", "--simulated", "--supplier", lot});
    // The same sheet without the failure must need no answer, or asking always would pass this test.
    CHECK(json({"lot", "import", lot, files[seed][1], "--dry-run"})["outcome"] == "accepted");
    const Finished finished = run({"lot", "import", lot, files[seed][0]});
    CAPTURE(finished.out, finished.err);
    if (finished.status == 0) {
      CHECK(run({"lot", "close", lot}).status == 1);
    } else {
      CHECK(finished.status == 2);
      CHECK_THAT(finished.err, has("the column") && has("row ") && has("--"));
    }
  }
}
