#pragma once

#include <filesystem>
#include <optional>

#include "spec/results.hpp"

// What a test has found so far is kept in a small file, so that it outlives a crash and a database that takes no
// writing. The file has one line of JSON for each time that it was written, and the last whole line counts.
namespace oledqc {

class KeptResultFile {
 public:
  /// Creates the file, and reserves its room on the disk. `run_uid` goes into every line, since a database that is
  /// restored from a backup gives the same run numbers out again. Throws BenchError.
  KeptResultFile(std::filesystem::path path, std::string run_uid);
  KeptResultFile(const KeptResultFile&) = delete;
  KeptResultFile& operator=(const KeptResultFile&) = delete;
  ~KeptResultFile();

  /// Returns whether the result is kept. One with defects then outlives a power cut too.
  bool append(const RunResult& result) noexcept;

 private:
  bool flush();

  std::filesystem::path path_;
  std::string run_uid_;
  int file_ = -1;
  std::size_t length_ = 0;  ///< The whole lines end here, and the reserved room follows.
};

/// Returns the last result that was kept whole for this run, if there is one.
std::optional<RunResult> read_kept_result(const std::filesystem::path& path, const std::string& run_uid);

}  // namespace oledqc
