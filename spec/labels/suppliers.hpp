#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace oledqc {

/// The suppliers on record. Names that differ only in case, width, spaces or punctuation are one supplier, and so are
/// names that were merged.
class Suppliers {
 public:
  /// Notes a name that a lot has. A supplier is called by the first of its spellings.
  void add(const std::string& name);
  /// From now on `name` stands for the supplier `into`.
  void merge(const std::string& name, const std::string& into);
  /// A person has said that the name is a supplier of its own, whatever others it is like.
  void part(const std::string& name);

  /// Returns what the supplier is called. A name that is not on record is returned as it is.
  std::string name_of(const std::string& spelling) const;
  bool knows(const std::string& spelling) const;
  bool is_merged(const std::string& spelling) const;
  bool is_parted(const std::string& spelling) const;
  /// Lists each supplier's name, with the other names that were merged into it.
  std::map<std::string, std::vector<std::string>> all() const;

 private:
  std::map<std::string, std::string> spellings_;    ///< It gives the first spelling of each key.
  std::map<std::string, std::string> merged_into_;  ///< It leads from a key to another key.
  std::set<std::string> parted_;
};

/// Tells whether the text only says that there is no supplier, as "-" and "N/A" do.
bool names_no_supplier(const std::string& name);

enum class Likeness {
  none,
  close,               ///< One name is a slip of the keys away from the other, or a part of it.
  same_but_legal_form  ///< The names differ only in words like "Co., Ltd." or 有限公司.
};
Likeness likeness_of(const std::string& one, const std::string& other);

}  // namespace oledqc
