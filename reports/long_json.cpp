#include "reports/long_json.hpp"

#include "base/text.hpp"

namespace oledqc {

std::string json_text(const Json& value, JsonLayout layout) {
  return value.dump(layout == JsonLayout::indented ? 1 : -1, ' ', false, Json::error_handler_t::replace);
}

void write_json(const LongJson& object, JsonLayout layout, const Sink& sink) {
  const auto new_line = [&](std::size_t depth) {
    return layout == JsonLayout::indented ? "\n" + std::string(depth, ' ') : "";
  };
  const std::string head = json_text(object.head, layout);
  sink(std::string_view(head).substr(0, head.size() - new_line(0).size() - 1));
  for (const auto& [key, items] : object.lists) {
    sink("," + new_line(1) + json_text(key) + (layout == JsonLayout::indented ? ": [" : ":["));
    bool is_empty = true;
    items([&](const Json& item) {
      std::string text = is_empty ? "" : ",";
      for (const std::string& line : split(json_text(item, layout), '\n')) (text += new_line(2)) += line;
      sink(text);
      is_empty = false;
    });
    sink(is_empty ? "]" : new_line(1) + "]");
  }
  sink(new_line(0) + "}");
}

}  // namespace oledqc
