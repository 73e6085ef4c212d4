#pragma once

#include "spec/labels/serial_range.hpp"
#include "station/workflows/tables/table_file.hpp"

namespace oledqc {

/// Reads the serials of one lot from a supplier's list. It may have columns of serials or of ranges, a column each for
/// the first and the last serial, or one serial a line and no header. Throws InputError, with the row and the cause.
SerialList read_packing_list(const std::string& bytes, const std::string& lot_name, const TableOptions& options);

}  // namespace oledqc
