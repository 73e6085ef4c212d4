#pragma once

#include "base/toml_reader.hpp"

namespace oledqc {

/// Describes every key that a profile must have and lacks. For a missing table, that is each of the table's keys.
std::vector<std::string> missing_keys(const TomlTable& profile);

}  // namespace oledqc
