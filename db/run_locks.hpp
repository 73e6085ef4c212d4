#pragma once

#include <cstdint>
#include <filesystem>
#include <set>

namespace oledqc {

/// Tells a run that is under way from one whose process died. Each run locks one byte of a file,
/// and the kernel lets go when the process ends, however it ends.
class RunLocks {
 public:
  explicit RunLocks(std::filesystem::path file) : path_(std::move(file)) {}
  RunLocks(const RunLocks&) = delete;
  RunLocks& operator=(const RunLocks&) = delete;
  ~RunLocks();

  void hold(std::int64_t run);
  void let_go(std::int64_t run) noexcept;
  /// Tells whether this object or any other, in any process, holds the run.
  bool is_held(std::int64_t run);

 private:
  short request(int command, short type, std::int64_t run);

  std::filesystem::path path_;
  int file_ = -1;
  std::set<std::int64_t> held_;  ///< The kernel reports only the locks of others.
};

}  // namespace oledqc
