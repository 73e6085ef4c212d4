#include "base/staged_files.hpp"

#include <cstring>
#include <ranges>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

constexpr std::string_view waiting_prefix = ".oledqc-unfinished-";
constexpr mode_t readable_by_all = 0644;

/// A folder's owner keeps it locked, so one that can be locked was left by a program that is gone.
void remove_abandoned_folders(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (!entry.path().filename().string().starts_with(waiting_prefix)) continue;
    const int lock = ::open(entry.path().c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (lock < 0) continue;
    if (::flock(lock, LOCK_EX | LOCK_NB) == 0) std::filesystem::remove_all(entry.path(), ignored);
    ::close(lock);
  }
}

/// A file without a name lives only while it is open, so the limit on open files is raised as far as it goes.
std::size_t room_for_open_files() {
  constexpr rlim_t for_other_uses = 256;
  rlimit limit{};
  ::getrlimit(RLIMIT_NOFILE, &limit);
  const rlimit raised{limit.rlim_max, limit.rlim_max};
  if (::setrlimit(RLIMIT_NOFILE, &raised) == 0) limit = raised;
  return limit.rlim_cur - std::min(limit.rlim_cur, for_other_uses);
}

}  // namespace

StagedFiles::StagedFiles(std::filesystem::path folder) : folder_(std::move(folder)), most_open_(room_for_open_files()) {
  make_folder(folder_);
  remove_abandoned_folders(folder_);
}

StagedFiles::~StagedFiles() {
  for (const File& file : files_) {
    if (file.descriptor >= 0) ::close(file.descriptor);
  }
  if (waiting_lock_ < 0) return;
  std::error_code ignored;
  std::filesystem::remove_all(waiting_folder_, ignored);
  ::close(waiting_lock_);
}

void StagedFiles::refuse(const std::filesystem::path& name) const {
  const std::string cause = std::strerror(errno);
  throw InputError(Message("cannot_write_file", printable((folder_ / name).string()), cause));
}

std::filesystem::path StagedFiles::waiting_folder() {
  if (waiting_lock_ >= 0) return waiting_folder_;
  std::string name = (folder_ / waiting_prefix).string() + "XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) refuse(files_.back().name);
  waiting_folder_ = name;
  waiting_lock_ = ::open(name.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  ::flock(waiting_lock_, LOCK_EX);
  return waiting_folder_;
}

int StagedFiles::start(const std::filesystem::path& name) {
  File& file = files_.emplace_back(File{name});
  if (files_.size() <= most_open_)
    file.descriptor = ::open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, readable_by_all);
  if (file.descriptor >= 0) return file.descriptor;
  file.waiting = waiting_folder() / std::to_string(files_.size());
  file.descriptor = ::open(file.waiting.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, readable_by_all);
  if (file.descriptor < 0) refuse(name);
  return file.descriptor;
}

void StagedFiles::add(const std::filesystem::path& name, std::string_view bytes) {
  const int descriptor = start(name);
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) refuse(name);
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
  if (files_.back().waiting.empty()) return;
  if (::fsync(descriptor) != 0) refuse(name);
  ::close(std::exchange(files_.back().descriptor, -1));
}

void StagedFiles::name_file(const File& file) const {
  const std::filesystem::path path = folder_ / file.name;
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  if (file.waiting.empty()) {
    const std::string unnamed = fmt::format("/proc/self/fd/{}", file.descriptor);
    if (::linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) != 0) refuse(file.name);
    return;
  }
  const bool is_taken = std::filesystem::exists(path, ignored);
  errno = EEXIST;
  if (is_taken || std::rename(file.waiting.c_str(), path.c_str()) != 0) refuse(file.name);
}

void StagedFiles::publish() {
  // All that takes time is done before the first name appears.
  for (const File& file : files_) {
    if (file.descriptor >= 0 && ::fsync(file.descriptor) != 0) refuse(file.name);
  }
  for (const File& file : std::views::reverse(files_)) name_file(file);
  if (::syncfs(files_.front().descriptor) != 0) refuse(files_.front().name);
}

}  // namespace oledqc
