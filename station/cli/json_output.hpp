#pragma once

#include "reports/json.hpp"
#include "station/cli/context.hpp"

namespace oledqc {

/// Prints one line on stdout, if --json was given.
inline void emit(const Context& context, const Json& value) {
  if (!context.options.json) return;
  context.out << value.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n' << std::flush;
}

}  // namespace oledqc
