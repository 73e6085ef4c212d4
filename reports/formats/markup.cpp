#include "reports/formats/markup.hpp"

#include <fmt/format.h>
#include <sodium/utils.h>

#include "base/errors.hpp"

namespace oledqc {

std::string base64(std::string_view bytes) {
  constexpr int variant = sodium_base64_VARIANT_ORIGINAL;
  std::string text(sodium_base64_encoded_len(bytes.size(), variant), '\0');
  sodium_bin2base64(text.data(), text.size(), reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
                    variant);
  text.pop_back();  // libsodium counts and writes the closing null.
  return text;
}

std::string from_base64(std::string_view text) {
  std::string bytes(text.size(), '\0');
  std::size_t length = 0;
  if (sodium_base642bin(reinterpret_cast<unsigned char*>(bytes.data()), bytes.size(), text.data(), text.size(), "\r\n",
                        &length, nullptr, sodium_base64_VARIANT_ORIGINAL) != 0)
    throw InputError(Message("file_must_be_base64"));
  bytes.resize(length);
  return bytes;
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

Markup embedded_picture(std::string_view bytes, const char* type, const std::string& description) {
  return Markup::trusted(
      fmt::format(R"(<img alt="{}" src="data:image/{};base64,{}">)", Markup(description).html(), type, base64(bytes)));
}

}  // namespace oledqc
