#include "db/run_locks.hpp"

#include <cstring>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {

RunLocks::~RunLocks() {
  if (file_ >= 0) ::close(file_);
}

short RunLocks::request(int command, short type, std::int64_t run) {
  if (file_ < 0) file_ = ::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  struct flock lock{.l_type = type, .l_whence = SEEK_SET, .l_start = run, .l_len = 1};
  if (file_ < 0 || ::fcntl(file_, command, &lock) != 0) {
    throw BenchError(Message("cannot_lock_runs", printable(path_.string()), std::strerror(errno)));
  }
  return lock.l_type;
}

void RunLocks::hold(std::int64_t run) {
  request(F_OFD_SETLK, F_WRLCK, run);
  held_.insert(run);
}

void RunLocks::let_go(std::int64_t run) noexcept {
  held_.erase(run);
  try {
    request(F_OFD_SETLK, F_UNLCK, run);
  } catch (const BenchError&) {  // NOLINT(bugprone-empty-catch): the lock then goes with the process.
  }
}

bool RunLocks::is_held(std::int64_t run) {
  return held_.contains(run) || request(F_OFD_GETLK, F_WRLCK, run) != F_UNLCK;
}

}  // namespace oledqc
