#pragma once

#include <nlohmann/json.hpp>

#include "base/sequence.hpp"

namespace oledqc {

using Json = nlohmann::ordered_json;

/// A JSON object with lists that are too long to be held. They follow the keys of `head`, which must not be empty.
struct LongJson {
  Json head;
  std::vector<std::pair<std::string, Sequence<Json>>> lists;
};

enum class JsonLayout { one_line, indented };

/// Bytes that are no UTF-8 are replaced.
std::string json_text(const Json& value, JsonLayout layout = JsonLayout::one_line);
void write_json(const LongJson& object, JsonLayout layout, const Sink& sink);

}  // namespace oledqc
