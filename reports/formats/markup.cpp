#include "reports/formats/markup.hpp"

#include <fmt/format.h>
#include <sodium/utils.h>

namespace oledqc {

std::string base64(std::string_view bytes) {
  constexpr int variant = sodium_base64_VARIANT_ORIGINAL;
  std::string text(sodium_base64_encoded_len(bytes.size(), variant), '\0');
  sodium_bin2base64(text.data(), text.size(), reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
                    variant);
  text.pop_back();  // libsodium counts and writes the closing null.
  return text;
}

Markup::Markup(std::string_view text) {
  for (const char c : text) {
    switch (c) {
      case '&':
        html_ += "&amp;";
        break;
      case '<':
        html_ += "&lt;";
        break;
      case '>':
        html_ += "&gt;";
        break;
      case '"':
        html_ += "&quot;";
        break;
      default:
        html_ += c;
    }
  }
}

Markup Markup::trusted(std::string html) {
  Markup markup;
  markup.html_ = std::move(html);
  return markup;
}

Markup element(const char* tag, const Markup& content, const Attributes& attributes) {
  std::string opening = tag;
  for (const auto& [name, value] : attributes) opening += fmt::format(" {}=\"{}\"", name, Markup(value).html());
  return Markup::trusted(fmt::format("<{}>{}</{}>", opening, content.html(), tag));
}

Markup embedded_jpeg(std::string_view jpeg, const std::string& description) {
  return Markup::trusted(
      fmt::format(R"(<img alt="{}" src="data:image/jpeg;base64,{}">)", Markup(description).html(), base64(jpeg)));
}

}  // namespace oledqc
