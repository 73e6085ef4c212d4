#include "base/encoding.hpp"

#include <cerrno>
#include <cmath>
#include <unordered_set>

#include <fmt/format.h>
#include <iconv.h>

namespace oledqc {
namespace {

// Libraries that guess encodings want a paragraph, and a results file may have two Chinese words. So each
// reading is charged for how unusual its characters are on a factory's forms.
constexpr std::string_view familiar_chinese =
    "的一是不了在人有我中大为為上个個国國到以时時要出会會可也对對生能而子得于於下自之年过過发發后後作用道行所家种種成方"
    "多"
    "序列号號编編批次检檢验驗查测測试試结結果记記录錄报報告表单單缺陷良品合格产產型规規数數量日期间間月备備注註员員操班"
    "组組"
    "线線供应應商客户戶来來料货貨进進入库庫抽样樣本外观觀显顯示屏模块塊板箱盘盤层層面电電流压壓亮度色暗点點短路划劃刮伤"
    "傷气氣"
    "泡污裂崩边邊无無正常异異错錯误誤判定项項目名称稱代码碼质質工厂廠公司部门門站台臺机機器设設白黑蓝藍夜早第二三四五六"
    "七八九十"
    "甲乙丙张張王李陈陳刘劉深圳东東莞新旧舊返修复複復说說明类類别別原因允收拒退寸分光温溫湿濕室配置文件档檔"
    "，。、：；（）－～　①②③④⑤⑥⑦⑧⑨⑩μΩ℃";
constexpr std::string_view usual_western = "àáâãäåæçèéêëíîïñóôõöøùúûüßÄÅÉÖØÜ°µ±²×–—‘’“”€\u00A0";
constexpr double stray_cost = 14;            // This is charged for bytes that are no character.
constexpr double cost_margin = 1.5;          // Two readings whose costs are this close are both kept.
constexpr double highest_cost_per_byte = 3;  // Beyond this the text is in none of these encodings.
constexpr std::size_t sample_bytes = 20000;  // This much text beyond ASCII is enough to tell by.

class Converter {
 public:
  explicit Converter(const char* from) : handle_(iconv_open("UTF-8", from)), unit_(from[4] == '1' ? 2 : 1) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
      throw InputError(fmt::format("this system cannot read {}", from));
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  std::string operator()(std::string_view bytes) const {
    std::string text(bytes.size() * 3, '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    while (iconv(handle_, &in, &in_left, &out, &out_left) == std::string::npos && out_left >= 3) {
      out = std::ranges::copy(unknown_character, out).out;
      out_left -= unknown_character.size();
      in += std::min(unit_, in_left);
      in_left -= std::min(unit_, in_left);
    }
    text.resize(text.size() - out_left);
    return text;
  }

 private:
  iconv_t handle_;
  std::size_t unit_;
};

const char* system_name(TextEncoding encoding) {
  return std::array{"UTF-8", "UTF-16LE", "GB18030", "CP950", "CP1252"}.at(static_cast<std::size_t>(encoding));
}

unsigned byte_at(std::string_view bytes, std::size_t i) {
  return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
}
bool is_small_letter(unsigned byte) { return byte >= 'a' && byte <= 'z'; }

/// Both standards put symbols first, then common characters, then rare ones.
double chinese_cost(TextEncoding encoding, unsigned lead, unsigned trail) {
  // Big5 has more common characters, so each is a little less likely.
  if (encoding == TextEncoding::big5) return lead >= 0xA1 && lead <= 0xC6 ? 4.5 : 8;
  if (trail < 0xA1 || lead < 0xA1 || lead > 0xF7) return 11;
  return lead <= 0xA3 || (lead >= 0xB0 && lead <= 0xD7) ? 4 : 8;
}

std::size_t length_of_first(std::string_view bytes, TextEncoding encoding) {
  if (encoding == TextEncoding::windows1252) return 1;
  if (encoding == TextEncoding::utf8) return std::max<std::size_t>(1, character_length(bytes));
  return encoding == TextEncoding::gbk && byte_at(bytes, 1) >= '0' && byte_at(bytes, 1) <= '9' ? 4 : 2;
}

/// `character` is what the `length` bytes at `at` are in that encoding.
double character_cost(const std::string& character, TextEncoding encoding, std::string_view bytes, std::size_t at,
                      std::size_t length) {
  if (character.find(unknown_character) != std::string::npos) return stray_cost;
  if (encoding == TextEncoding::utf8) return length == 2 ? 3 : 1;
  if (encoding == TextEncoding::windows1252) {
    return (usual_western.find(character) != std::string::npos ? 1.25 : 5) + (byte_at(bytes, at - 1) >= 0x80 ? 3.5 : 0);
  }
  const bool in_a_word = is_small_letter(byte_at(bytes, at - 1)) || is_small_letter(byte_at(bytes, at + length));
  const bool is_familiar = familiar_chinese.find(character) != std::string::npos;
  return (is_familiar ? 1 : chinese_cost(encoding, byte_at(bytes, at), byte_at(bytes, at + 1))) + (in_a_word ? 1 : 0);
}

/// Returns the mean cost of each byte beyond ASCII, and the total cost.
std::pair<double, double> cost_of(std::string_view bytes, TextEncoding encoding) {
  const Converter convert(system_name(encoding));
  double cost = 0;
  std::size_t counted = 0;
  for (std::size_t at = 0, length = 1; at < bytes.size() && counted < sample_bytes; at += length) {
    length = 1;
    if (byte_at(bytes, at) < 0x80) continue;
    length = length_of_first(bytes.substr(at), encoding);
    counted += length;
    cost += character_cost(convert(bytes.substr(at, length)), encoding, bytes, at, length);
  }
  return {cost / static_cast<double>(counted), cost};
}

/// Returns iconv's name for the encoding if the bytes are UTF-16, and otherwise null. UTF-16 is told by its
/// byte-order mark, or by the zero bytes of its ASCII characters.
const char* utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::array<std::size_t, 2> zeros{};
  const std::size_t length = std::min<std::size_t>(bytes.size(), 2000);
  for (std::size_t i = 0; i < length; ++i) zeros.at(i % 2) += bytes[i] == 0 ? 1 : 0;
  if (std::ranges::max(zeros) * 8 <= length) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string tidied(std::string_view text) {
  while (text.starts_with("\uFEFF")) text.remove_prefix(3);
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // DOS ends a file with this byte.
  std::string tidy;
  tidy.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') tidy += text[i];
    if (text[i] == '\r' && byte_at(text, i + 1) != '\n') tidy += '\n';
  }
  return tidy;
}

std::string ascii_only(std::string_view bytes) {
  std::string text;
  for (const char& c : bytes)
    text += static_cast<unsigned char>(c) < 0x80 ? std::string_view(&c, 1) : unknown_character;
  return text;
}

std::string without_comments(std::string_view text) {
  std::string kept;
  char until = 0;
  for (const char c : text) {
    if (c == '\n' || c == until) {
      until = 0;
    } else if (until == 0 && (c == '"' || c == '\'' || c == '#')) {
      until = c == '#' ? '\n' : c;
    }
    if (until != '\n') kept += c;
  }
  return kept;
}

}  // namespace

std::vector<std::string> readings_of(std::string_view bytes, std::optional<TextEncoding> known) {
  const auto read_as = [&](const char* name) { return tidied(Converter(name)(bytes)); };
  if (const char* order = utf16_order(bytes)) return {read_as(order)};
  if (bytes.starts_with("\uFEFF")) return {read_as("UTF-8")};
  if (known) return {read_as(system_name(*known))};
  std::string_view rest = bytes;
  for (std::size_t length = 0; !rest.empty() && (length = character_length(rest)) != 0;) rest.remove_prefix(length);
  if (rest.empty()) return {tidied(bytes)};

  std::vector<std::tuple<double, double, TextEncoding>> costs;
  for (const TextEncoding encoding :
       {TextEncoding::utf8, TextEncoding::gbk, TextEncoding::big5, TextEncoding::windows1252}) {
    const auto [per_byte, total] = cost_of(bytes, encoding);
    costs.emplace_back(total, per_byte, encoding);
  }
  std::ranges::sort(costs);
  if (std::get<1>(costs.front()) > highest_cost_per_byte) return {tidied(ascii_only(bytes))};
  std::vector<std::string> readings;
  for (const auto& [total, per_byte, encoding] : costs) {
    if (total <= std::get<0>(costs.front()) + cost_margin) readings.push_back(read_as(system_name(encoding)));
  }
  return readings;
}

std::string decode_text(std::string_view bytes, std::string_view source) {
  const std::vector<std::string> readings = readings_of(bytes);
  const std::string meant = without_comments(readings.front());
  std::size_t certain = std::min(meant.size(), meant.find(unknown_character));
  for (const std::string& other : readings) {
    const std::string differently = without_comments(other);
    certain = std::min<std::size_t>(certain, std::ranges::mismatch(meant, differently).in1 - meant.begin());
  }
  if (certain == meant.size()) return readings.front();
  throw InputError(Message("encoding_cannot_be_told", source, std::ranges::count(meant.substr(0, certain), '\n') + 1));
}

}  // namespace oledqc
