#pragma once

#include <string>
#include <vector>

namespace oledqc {

/// Changes single keys of a hand-written TOML file, and keeps its comments and its order. The text must be sound TOML.
/// A table is named with dots, like "supply.board", and the top table has an empty name.
class TomlEditor {
 public:
  explicit TomlEditor(std::string text);

  /// `value` is written as it is given. A comment behind an old value goes with it, and `comment` takes its place.
  /// Throws InputError if the key is new, and its table has no [header] under which it could stand.
  void set(const std::string& table, const std::string& key, const std::string& value, const std::string& comment = {});

  /// Removes the key's lines, if there is such a key.
  void remove(const std::string& table, const std::string& key);

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// Writes any text as a TOML string.
std::string toml_string(const std::string& text);

}  // namespace oledqc
