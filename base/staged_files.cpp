#include "base/staged_files.hpp"

#include <cstring>
#include <ranges>
#include <set>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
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

struct Naming {
  std::string from, to;
  bool is_unnamed = false;
  std::vector<std::string> folders;  ///< These must be there first, the outermost first.
};

/// It only calls the system, so it may run after a fork. Returns 0, or the number of the error.
int give_names(const std::vector<Naming>& namings) {
  for (const Naming& naming : namings) {
    for (const std::string& folder : naming.folders) ::mkdir(folder.c_str(), ACCESSPERMS);
    if (::access(naming.to.c_str(), F_OK) == 0) return EEXIST;
    const int result = naming.is_unnamed
                           ? ::linkat(AT_FDCWD, naming.from.c_str(), AT_FDCWD, naming.to.c_str(), AT_SYMLINK_FOLLOW)
                           : std::rename(naming.from.c_str(), naming.to.c_str());
    if (result != 0) return errno;
  }
  return 0;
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

void StagedFiles::publish() {
  std::vector<Naming> namings;
  for (const File& file : std::views::reverse(files_)) {
    if (file.descriptor >= 0 && ::fsync(file.descriptor) != 0) refuse(file.name);
    Naming& naming = namings.emplace_back(
        Naming{.from = file.waiting.empty() ? fmt::format("/proc/self/fd/{}", file.descriptor) : file.waiting.string(),
               .to = folder_ / file.name,
               .is_unnamed = file.waiting.empty()});
    for (auto parent = file.name.parent_path(); !parent.empty(); parent = parent.parent_path())
      naming.folders.insert(naming.folders.begin(), folder_ / parent);
  }
  // The names are given by a process of its own, which a kill of this one does not stop half way.
  const pid_t child = ::fork();
  if (child == 0) {
    ::setsid();
    ::_exit(give_names(namings));
  }
  int status = 0;
  while (child > 0 && ::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  errno = child > 0 ? (WIFEXITED(status) ? WEXITSTATUS(status) : EINTR) : give_names(namings);
  if (errno != 0) refuse(files_.front().name);
  std::set<std::string> folders{folder_};
  for (const Naming& naming : namings) folders.insert(naming.folders.begin(), naming.folders.end());
  for (const std::string& folder : folders) flush_folder(folder);
}

}  // namespace oledqc
