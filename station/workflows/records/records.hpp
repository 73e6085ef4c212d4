#pragma once

#include <filesystem>
#include <memory>

#include "base/message.hpp"

namespace oledqc {

class Database;

enum class IfMissing { refuse, create };

/// Opens the records, and migrates those of an older release. Only one thread may use the result at a time.
/// Throws InputError for a file that is not these records, and BenchError if the file is locked or cannot be written.
std::shared_ptr<Database> open_records(const std::filesystem::path& path, IfMissing if_missing);

/// Gives the file's real path, which is the same however the file was reached.
std::string path_of(const Database& db);

/// This number grows with every record, whichever program adds it.
std::int64_t records_version(Database& db);

/// Finishes the runs whose process is gone, and returns what to tell the user. Throws BenchError if they cannot be
/// stored.
std::vector<Message> recover_abandoned_runs(Database& db);

/// Does the same when a program starts. Records that take no writing can still be read, so that is only one more thing
/// to tell.
std::vector<Message> recover_from_crash(Database& db);

/// Warns of a clock that has gone back lately. Else it is empty.
Message clock_warning(Database& db);

}  // namespace oledqc
