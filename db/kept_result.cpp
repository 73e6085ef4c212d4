#include "db/kept_result.hpp"

#include <cstring>
#include <fstream>

#include <fcntl.h>
#include <unistd.h>

#include "base/files.hpp"
#include "db/result_json.hpp"

namespace oledqc {
namespace {

/// A line is seldom longer than 10 kB, and a test writes only a few.
constexpr off_t reserved_bytes = off_t{256} * 1024;

}  // namespace

KeptResultFile::KeptResultFile(std::filesystem::path path, std::string run_uid)
    : path_(std::move(path)), run_uid_(std::move(run_uid)) {
  std::error_code ignored;
  std::filesystem::create_directory(path_.parent_path(), ignored);
  file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  const int error = file_ < 0 ? errno : ::posix_fallocate(file_, 0, reserved_bytes);
  if (error == 0) return;
  if (file_ >= 0) ::close(file_);
  std::filesystem::remove(path_, ignored);
  throw BenchError(Message("no_room_for_result", printable(path_.string()), std::strerror(error)));
}

KeptResultFile::~KeptResultFile() { ::close(file_); }

bool KeptResultFile::append(const RunResult& result) noexcept {
  try {
    const StoredJson entry{{"run", run_uid_}, {"result", stored_json(result)}};
    const std::string line = entry.dump(-1, ' ', false, StoredJson::error_handler_t::replace) + '\n';
    // A line that was cut short has no line end, so nobody reads it, and the next one is written over it.
    if (::pwrite(file_, line.data(), line.size(), static_cast<off_t>(length_)) != std::ssize(line)) return false;
    length_ += line.size();
    return result.defects.empty() || flush();
  } catch (const std::exception&) {
    return false;
  }
}

bool KeptResultFile::flush() { return ::fsync(file_) == 0 && flush_folder(path_.parent_path()); }

std::optional<RunResult> read_kept_result(const std::filesystem::path& path, const std::string& run_uid) {
  std::ifstream file(path, std::ios::binary);
  std::optional<RunResult> latest;
  for (std::string line; std::getline(file, line) && !file.eof();) {
    try {
      const StoredJson entry = StoredJson::parse(line);
      if (entry.at("run") == run_uid) latest = result_from_json(entry.at("result"));
    } catch (const std::exception&) {
      continue;  // A power cut may spoil any line that was not flushed.
    }
  }
  return latest;
}

}  // namespace oledqc
