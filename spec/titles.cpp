#include "spec/titles.hpp"

#include <map>

#include "spec/measurements.hpp"

namespace oledqc {
namespace {

Message with_titles(const Message& message, const Translator& tr) {
  if (message.code().empty()) return message;
  std::vector<Message> arguments;
  for (const Message& argument : message.arguments()) {
    const std::string word = argument.code().empty() ? argument.english() : "";
    if (const auto measurand = find_measurand(word)) {
      arguments.push_back(measurand->title);
    } else if (word.find('_') != std::string::npos &&
               word.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos) {
      arguments.push_back(Message::verbatim(defect_title(word, tr)));
    } else {
      arguments.push_back(with_titles(argument, tr));
    }
  }
  return Message::from_parts(message.code(), arguments);
}

}  // namespace

std::string measurement_title(const std::string& name, const Translator& tr) { return tr(check_title(name)); }

std::string defect_title(const std::string& code, const Translator& tr) {
  static const std::map<std::string, std::string> titles{{codes::un_uniform, "Uneven brightness"},
                                                         {codes::darker_pixel, "Dark or dim pixel"},
                                                         {codes::pixel_short, "Shorted pixel"},
                                                         {codes::current, "Current out of limits"},
                                                         {codes::luminance, "Luminance out of limits"},
                                                         {codes::colour, "Colour out of limits"},
                                                         {codes::interface, "Interface fault"},
                                                         {codes::unspecified, "Unspecified defect"},
                                                         {codes::chip, "Chipped glass"},
                                                         {"bezel_wrong", "Wrong bezel"},
                                                         {"bezel_marked", "Marked bezel"},
                                                         {"cob_height", "Chip coating too high"},
                                                         {"cob_seal", "Poor chip coating"},
                                                         {"pcb_contamination", "Contaminated circuit board"},
                                                         {"solder", "Poor soldering"},
                                                         {"sealant_soft", "Soft sealant"}};
  if (const std::string translated = tr(code); translated != code) return translated;
  if (titles.contains(code)) return titles.at(code);
  std::string title = with_each_replaced(code, "_", " ");
  if (!title.empty()) title[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(title[0])));
  return title;
}

std::string defect_code(const std::string& typed, const Product& product) {
  if (product.has_defect(typed)) return typed;
  const std::string key = folded(trimmed(typed));
  for (const std::string& code : product.defect_codes()) {
    if (key == folded(code) || key == folded(defect_title(code, Translator())) ||
        key == folded(defect_title(code, Translator(Language::zh))))
      return code;
  }
  return typed;
}

std::string in_words(const Message& message, const Translator& tr) { return tr(with_titles(message, tr)); }

Message defect_message(const Defect& defect) { return Message("titled", defect.code, describe(defect)); }

std::string describe(const Defect& defect, const Translator& tr) {
  std::string text = defect_title(defect.code, tr);
  if (defect.row) text = tr("{}, row {}", text, *defect.row);
  if (defect.column) text = tr("{}, column {}", text, *defect.column);
  if (defect.size.x)
    text = tr("{} at {} mm", text, fmt::format("{:.1f}, {:.1f}", *defect.size.x, defect.size.y.value()));
  if (!defect.detail.empty()) text += tr(": ") + in_words(defect.detail, tr);
  return defect.set_aside.empty() ? text : text + tr("; ") + tr(defect.set_aside);
}

}  // namespace oledqc
