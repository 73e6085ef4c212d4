#pragma once

#include <functional>

struct sqlite3;

namespace oledqc {

/// Two bytes at this place in a database's header are 2 if it has a write-ahead log, and else 1.
inline constexpr int format_offset = 18;
inline constexpr char rollback_format = 1;

/// Writes the database as one self-contained file into an empty file that is open as `descriptor`, and need have no
/// name. It calls `between_steps` now and then, which may throw. Returns SQLite's status, which is SQLITE_OK once done.
int write_snapshot(sqlite3* source, int descriptor, const std::function<void()>& between_steps);

}  // namespace oledqc
