#pragma once

#include <unordered_map>

#include "spec/product/product.hpp"

namespace oledqc {

/// Recognises a product's defects as people write them.
class DefectNames {
 public:
  explicit DefectNames(const Product& product);

  /// Gives the code if the key is that of a defect's name, and else nothing.
  std::string code_for(const std::string& key) const;

  struct Listed {
    std::vector<std::string> findings;  ///< Each is as `finding_text` writes it.
    bool is_understood = true;          ///< Nothing in the text could be a further defect.
  };
  /// Reads a cell like "dead pixel, spot:0.2" or "屏幕左上角划伤". Throws InputError for a size that is wrong.
  Listed listed_in(const std::string& cell) const;

  /// Tells whether a free text has a word of failure anywhere in it, or with `only_major` the name of a major defect.
  bool tells_of_failure(const std::string& text, bool only_major = false) const;

  /// Tells whether the text says plainly that something failed, as "no defects" and "current is OK" do not.
  bool reports_failure(const std::string& text) const;

  std::vector<std::string> codes() const;

 private:
  struct Phrase {
    std::vector<std::string> codes;
    bool has_failure = false, has_pass = false, has_negation = false, has_other_words = false;
  };
  Phrase read_phrase(const std::string& text) const;
  void add_entry(const std::string& entry, Listed& listed) const;
  bool is_major(const std::string& code) const { return product_.class_of(code) == DefectClass::major; }

  const Product& product_;
  std::unordered_map<std::string, std::string> codes_;
};

}  // namespace oledqc
