#include "spec/product/changes.hpp"

#include "base/toml_reader.hpp"

namespace oledqc {

std::vector<ProfileChange> changes_between(const std::string& earlier_text, const std::string& later_text) {
  std::map<std::string, ProfileChange> by_key;
  for (const auto& [key, value] : TomlTable::parse(earlier_text, "a profile").flattened()) by_key[key].before = value;
  for (const auto& [key, value] : TomlTable::parse(later_text, "a profile").flattened()) by_key[key].after = value;
  std::vector<ProfileChange> changes;
  for (const auto& [key, change] : by_key) {
    if (change.before != change.after) changes.push_back({key, change.before, change.after});
  }
  return changes;
}

}  // namespace oledqc
