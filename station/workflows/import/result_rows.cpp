#include "station/workflows/import/result_rows.hpp"

#include <unordered_map>

#include <fmt/format.h>

#include "base/language.hpp"
#include "spec/cosmetic/rules.hpp"

namespace oledqc {
namespace {

constexpr std::size_t most_defects_of_a_module = 1000;

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, loosely(text)) != choices.end();
}

std::string with_commas_for(std::string text, std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) text.replace(at, mark.size(), ",");
  }
  return text;
}

/// Converts only the characters that occur in the defects' names.
std::string in_traditional_characters(std::string text) {
  constexpr std::string_view simplified = "无显错误线点电异划伤气边纹铜损脚视对铁脏胶连锡号松装";
  constexpr std::string_view traditional = "無顯錯誤線點電異劃傷氣邊紋銅損腳視對鐵髒膠連錫號鬆裝";
  constexpr std::size_t bytes = 3;
  for (std::size_t i = 0; i < simplified.size(); i += bytes) {
    if (const std::size_t at = text.find(simplified.substr(i, bytes)); at != std::string::npos)
      text.replace(at, bytes, traditional.substr(i, bytes));
  }
  return text;
}

/// Recognises the product's defects as people write them.
class DefectNames {
 public:
  explicit DefectNames(const Product& product) : product_(product) {
    std::vector<std::string> all(codes::of_the_bench.begin(), codes::of_the_bench.end());
    for (const auto& [code, defect_class] : product.cosmetic.codes) all.push_back(code);
    for (const std::string& code : all) {
      const std::string chinese = loosely(Translator(Language::zh)(code));
      codes_[chinese] = codes_[in_traditional_characters(chinese)] = code;
    }
    for (const std::string& code : all) codes_[loosely(code)] = code;
  }

  Codes listed_in(const std::string& cell) const {
    Codes defects;
    if (cell.empty() || is_one_of(cell, {"none", "ok", "pass", "无", "無", "合格"})) return defects;
    for (const std::string& entry : split(with_commas_for(cell, {"、", "，", "；", ";", "+", "\n"}), ',')) {
      const std::size_t colon = std::min(entry.size(), entry.find(':'));
      const std::string name(trimmed(entry.substr(0, colon)));
      const auto code = codes_.find(loosely(name));
      if (code == codes_.end() || name.find('?') != std::string::npos)
        product_.class_of(name);  // It throws, and lists the codes.
      defects.insert(finding_text(parse_finding(code->second + entry.substr(colon), product_)));
    }
    return defects;
  }

  /// Tells whether a text outside the defects' column names a defect that `known` lacks.
  bool are_named_in(const std::string& text, const Codes& known) const {
    return std::ranges::any_of(split(with_commas_for(text, {"、", "；", ";", "|", "\t", "\n"}), ','),
                               [&](const auto& entry) {
                                 const auto code = codes_.find(loosely(entry.substr(0, entry.find(':'))));
                                 return code != codes_.end() && std::ranges::none_of(known, [&](const auto& finding) {
                                          return finding.substr(0, finding.find(':')) == code->second;
                                        });
                               });
  }

 private:
  const Product& product_;
  std::map<std::string, std::string> codes_{{"color", codes::colour}};  ///< The keys are spelt as `loosely` gives them.
};

/// Recognises a number like 1.23457E+11.
bool is_in_scientific_notation(const std::string& written) {
  const std::string text = lower_case(written);
  const std::size_t mark = text.find("e+");
  return mark != std::string::npos && mark > 0 && text.find_first_not_of("0123456789.,") == mark &&
         text.find_first_not_of("0123456789", mark + 2) == std::string::npos;
}

/// Recognises a line under the table, such as "Inspector: Li". `stands_apart` says that it is beside an empty row.
bool is_remark(const std::string& text, bool stands_apart) {
  const bool is_prose = text.find(' ') != std::string::npos || shape_of(text) == "0000-00-00";
  const std::string_view first_word = std::string_view(text).substr(0, text.find_first_of(" :"));
  return text.ends_with(':') || text.find(": ") != std::string::npos || text.find("：") != std::string::npos ||
         loosely(text).empty() || (stands_apart && is_prose) ||
         is_one_of(first_word,
                   {"page", "inspector", "inspected", "checked", "approved", "signed", "signature", "date", "note",
                    "notes", "remark", "remarks", "检验员", "檢驗員", "审核", "審核", "日期", "备注", "備註"});
}

std::string serial_in(const std::string& text, bool stands_apart) {
  if (is_in_scientific_notation(text)) {
    throw InputError(
        fmt::format("a spreadsheet has shortened the serial to {}; format the column as text, and enter it again",
                    in_quotes(text)));
  }
  if (text.starts_with('#') && is_one_of(text, {"ref", "na", "value", "name", "div0", "num", "null"}))
    throw InputError(fmt::format("{} is a spreadsheet's error, and no serial; correct the cell", in_quotes(text)));
  if (is_one_of(text.substr(0, text.find_first_of(" :")),
                {"total", "totals", "subtotal", "sum", "合计", "合計", "总计", "總計", "小计", "小計"})) {
    throw InputError(fmt::format("{} is a total, and no module; remove the row", in_quotes(text)));
  }
  if (!text.empty() && is_remark(text, stands_apart))
    throw InputError(fmt::format("{} looks like a remark, not a serial; remove the row", in_quotes(text)));
  return checked_label(text, "serial");
}

void check_nothing_is_missed(const TableRow& row, const ModuleResult& read, const DefectNames& names) {
  const auto refuse_verdict = [](const std::string& verdict) {
    throw InputError(fmt::format("the verdict is {}, but no defect is named; give its code", in_quotes(verdict)));
  };
  for (const std::string& other : row.others) {
    if (names.are_named_in(other, read.defects))
      throw InputError(fmt::format("{} is not in the defects' column; move it there", in_quotes(other)));
    if (read.defects.empty() && is_one_of(other, {"fail", "failed", "ng", "nok", "reject", "rejected", "bad",
                                                  "defective", "不合格", "不良", "不良品"}))
      refuse_verdict(other);
  }
  if (!read.defects.empty()) return;
  const std::string& verdict = row.values[2];
  if (!verdict.empty() &&
      !is_one_of(verdict, {"pass", "passed", "ok", "good", "p", "accept", "accepted", "合格", "良品"}))
    refuse_verdict(verdict);
  // A row that has another separator than the header is not split.
  for (const std::size_t mark : {read.serial.find_first_of(",;|"), read.serial.find(' '), read.serial.rfind(' ')}) {
    if (mark == std::string::npos || !names.are_named_in(read.serial.substr(mark + 1), {})) continue;
    throw InputError(
        fmt::format("the serial {} ends in a defect; use the header's separator in every row", in_quotes(read.serial)));
  }
}

/// Tells whether the row is beside an empty one. That counts only after enough serials that have no spaces.
bool stands_apart(const std::vector<TableRow>& rows, std::size_t index) {
  constexpr std::size_t examples = 10;
  if (index < examples) return false;
  const bool has_gap = rows[index].number != rows[index - 1].number + 1 ||
                       (index + 1 < rows.size() && rows[index + 1].number != rows[index].number + 1);
  return has_gap && std::none_of(rows.begin(), rows.begin() + examples, [](const TableRow& row) {
           return is_remark(row.values[0], true) && !row.values[0].empty();
         });
}

}  // namespace

std::vector<ModuleResult> read_results(std::string_view bytes, const TableOptions& options, const Product& product) {
  const std::vector<WantedColumn> columns{
      {{"serial", "serials", "serial number", "serial no", "SN", "序列号", "序列號"}},
      {{"defect", "defects", "defect code", "缺陷", "缺陷代码", "缺陷代碼", "不良", "不良项目", "不良項目"}},
      {{"verdict", "result", "test result", "pass/fail", "OK/NG", "judgement", "judgment", "判定", "结果", "結果",
        "判定结果", "判定結果", "检验结果", "檢驗結果"},
       false},
      // An inspector called Ng is no verdict.
      {.titles = {"inspector", "operator", "name", "by", "inspected by", "checked by", "检验员", "檢驗員"},
       .required = false,
       .is_ignored = true}};
  const std::vector<TableRow> rows = read_table(bytes, columns, options);
  const DefectNames names(product);
  std::vector<ModuleResult> modules;
  std::unordered_map<std::string, std::size_t> position;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const TableRow& row = rows[index];
    if (row.values[0].empty() && row.values[1].empty() && row.values[2].empty())
      continue;  // It is a remark, or a spare row.
    try {
      ModuleResult read{serial_in(row.values[0], row.values[1].empty() && stands_apart(rows, index)),
                        names.listed_in(row.values[1])};
      check_nothing_is_missed(row, read, names);
      const auto [entry, is_new] = position.try_emplace(read.serial, modules.size());
      if (is_new) modules.push_back({read.serial});
      modules[entry->second].defects.merge(read.defects);
      if (modules[entry->second].defects.size() > most_defects_of_a_module)
        throw InputError(fmt::format("the module has more than {} defects; check the file", most_defects_of_a_module));
    } catch (const InputError& error) {
      throw InputError(fmt::format("row {}: {}", row.number, error.what()));
    }
  }
  if (modules.empty()) throw InputError("it has no results under its header; check that it is the right file");
  return modules;
}

}  // namespace oledqc
