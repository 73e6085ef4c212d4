#pragma once

#include "spec/lot_counts.hpp"

namespace oledqc {

/// Equal facts give equal texts.
std::string stored_text(const ModuleFacts& facts);
std::string stored_text(const WorkingTime& time);

/// These throw InputError if the text is not what `stored_text` gives.
ModuleFacts facts_in(const std::string& text);
WorkingTime working_time_in(const std::string& text);

}  // namespace oledqc
