#pragma once

#include <string>

namespace oledqc {

/// Makes a database file of one of the dumps in tests/db, and returns its name.
std::string restore_dump(const std::string& dump, const std::string& file);

}  // namespace oledqc
