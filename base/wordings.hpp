#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

// The texts of each language, which are compiled into the program from base/messages/ and base/labels/.

namespace oledqc {

/// How one message's code is worded.
struct Wording {
  std::string english;
  std::string chinese;                ///< It is empty if the message has no translation.
  std::vector<std::string> formerly;  ///< Earlier releases stored the message in these English words.
  /// The console says this where the usual wording names a command, an option or a file of the manual.
  std::string english_on_page, chinese_on_page;

  /// Gives the English where there is no Chinese, and the usual wording where the page has none of its own.
  const std::string& form(Language language, Medium medium) const;
  /// A form that only joins other messages has no words by which a text could be known for it.
  bool has_words() const;
};

using Wordings = std::map<std::string, Wording, std::less<>>;
/// Every message's wording, by its code.
const Wordings& all_wordings();
/// Returns null for a code that this program does not know.
const Wording* find_wording(std::string_view code);

/// The Chinese for each title, button and term, by its exact English.
const std::map<std::string, std::string, std::less<>>& chinese_labels();

/// In a form, `{}` stands for the next argument and `{2}` for the third. `{2*}` says that the third is the program's
/// own word or message, and so is translated too.
struct Placeholder {
  std::size_t index = 0;
  bool is_translated = false;
};

/// Replaces each placeholder in the form with what `value_of` returns for it.
std::string fill_form(std::string_view form, const std::function<std::string(const Placeholder&)>& value_of);

}  // namespace oledqc
