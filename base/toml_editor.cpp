#include "base/toml_editor.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

/// The parser counts lines and characters from 1, and the text is cut by bytes.
std::size_t offset_of(const std::string& text, toml::source_position position) {
  std::size_t offset = 0;
  for (toml::source_index line = 1; line < position.line; ++line) offset = text.find('\n', offset) + 1;
  for (toml::source_index column = 1; column < position.column && offset < text.size(); ++column)
    offset += std::max<std::size_t>(1, character_length(std::string_view(text).substr(offset)));
  return offset;
}

std::size_t end_of_line(const std::string& text, std::size_t from) { return text.find('\n', from); }

const toml::table* table_named(const toml::table& root, const std::string& name) {
  return name.empty() ? &root : root.at_path(name).as_table();
}

std::string written_key(const std::string& key) {
  const auto is_bare = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  return std::ranges::all_of(key, is_bare) ? key : toml_string(key);
}

/// Returns the end of the table's last line that holds a value, or of its header if there is none.
std::size_t end_of_values(const std::string& text, const toml::table& table) {
  std::size_t end = offset_of(text, table.source().begin);
  for (const auto& [key, node] : table) {
    const bool has_own_header = node.is_table()
                                    ? !node.as_table()->is_inline()
                                    : node.is_array_of_tables() && !node.as_array()->front().as_table()->is_inline();
    if (!has_own_header) end = std::max(end, offset_of(text, node.source().end) - 1);
  }
  return end_of_line(text, end);
}

}  // namespace

std::string toml_string(const std::string& text) {
  return '"' + with_each_replaced(with_each_replaced(printable(text), "\\", "\\\\"), "\"", "\\\"") + '"';
}

TomlEditor::TomlEditor(std::string text) : text_(with_each_replaced(std::move(text), "\r\n", "\n")) {
  if (!text_.ends_with('\n')) text_ += '\n';
}

void TomlEditor::set(const std::string& table, const std::string& key, const std::string& value,
                     const std::string& comment) {
  const toml::table root = toml::parse(text_);
  const toml::table* parent = table_named(root, table);
  const std::string remark = comment.empty() ? "" : " # " + comment;
  const std::string line = fmt::format("{} = {}{}", written_key(key), value, remark);
  if (parent == nullptr) {
    text_ += fmt::format("\n[{}]\n{}\n", table, line);
    return;
  }
  const toml::node* old = parent->get(key);
  const bool has_header = table.empty() || text_[offset_of(text_, parent->source().begin)] == '[';
  if (old == nullptr ? !has_header : old->is_table() && !old->as_table()->is_inline()) {
    throw InputError(
        fmt::format("{0}.{1} cannot be changed in this file; write the table under a line [{0}], with {1} "
                    "on one line of its own",
                    table, key));
  }
  if (old == nullptr) {
    text_.insert(end_of_values(text_, *parent), "\n" + line);
    return;
  }
  const std::size_t from = offset_of(text_, old->source().begin);
  const std::size_t to = offset_of(text_, old->source().end);
  if (parent->is_inline()) {
    text_.replace(from, to - from, value);
  } else {
    text_.replace(from, end_of_line(text_, to) - from, value + remark);
  }
}

void TomlEditor::remove(const std::string& table, const std::string& key) {
  const toml::table root = toml::parse(text_);
  const toml::table* parent = table_named(root, table);
  if (parent == nullptr || !parent->contains(key)) return;
  if (parent->is_inline())
    throw InputError(fmt::format("{0} cannot be changed in this file; write the table under a line [{0}]", table));
  const toml::source_region place = parent->get(key)->source();
  const std::size_t from = offset_of(text_, {place.begin.line, 1});
  text_.erase(from, end_of_line(text_, offset_of(text_, place.end)) + 1 - from);
}

}  // namespace oledqc
