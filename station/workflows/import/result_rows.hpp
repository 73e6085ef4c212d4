#pragma once

#include <set>

#include "spec/product/product.hpp"
#include "station/workflows/import/table_file.hpp"

namespace oledqc {

using Codes = std::multiset<std::string>;  ///< Each finding is as `finding_text` writes it.

struct ModuleResult {
  std::string serial;
  Codes defects;
};

/// Reads the modules in the file's order. A row without a defect passes its module, so a row that could mean anything
/// else is refused. Throws InputError, with the row and the cause.
std::vector<ModuleResult> read_results(std::string_view bytes, const TableOptions& options, const Product& product);

}  // namespace oledqc
