#pragma once

#include "reports/json.hpp"
#include "station/cli/context.hpp"

namespace oledqc {

/// Prints one line on stdout, if --json was given.
inline void emit(const Context& context, const Json& value) {
  if (!context.options.json) return;
  context.out << json_text(value) << '\n' << std::flush;
}

/// Prints an object with long lists, and then `ending`.
inline void emit_long(const Context& context, const LongJson& object, std::string_view ending = "\n") {
  if (!context.options.json) return;
  write_json(object, JsonLayout::one_line, [&](std::string_view bytes) { context.out << bytes; });
  context.out << ending << std::flush;
}

}  // namespace oledqc
