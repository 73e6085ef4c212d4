#include "base/files.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "base/encoding.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

namespace fs = std::filesystem;
using File = std::unique_ptr<std::FILE, decltype([](std::FILE* file) { std::fclose(file); })>;

void flush_folder_of(const fs::path& path) { flush_folder(fs::absolute(path).parent_path()); }

[[noreturn]] void refuse_to_write(const fs::path& partial, const fs::path& path) {
  const std::string cause = std::strerror(errno);
  ::unlink(partial.c_str());
  throw InputError(Message("cannot_write_file", printable(path.string()), cause));
}

bool is_database(const fs::path& path) {
  constexpr std::string_view mark = "SQLite format 3";
  std::error_code ignored;
  const File file{fs::is_regular_file(path, ignored) ? std::fopen(path.c_str(), "rbe") : nullptr};
  std::string start(mark.size(), ' ');
  return file && std::fread(start.data(), 1, start.size(), file.get()) == mark.size() && start == mark;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  const auto unreadable = [&](const std::string& cause) {
    return InputError(Message("cannot_read_file", printable(path.string()), cause));
  };
  std::error_code error;
  const auto size = fs::file_size(path, error);
  if (error) throw unreadable(error.message());
  if (size > max_bytes) {
    throw InputError(Message("file_too_large", printable(path.string()), max_bytes / 1'000'000));
  }
  const File file{std::fopen(path.c_str(), "rbe")};
  std::string bytes(size, '\0');
  if (!file || std::fread(bytes.data(), 1, size, file.get()) != size) throw unreadable(std::strerror(errno));
  return bytes;
}

std::string read_text_file(const fs::path& path) {
  return decode_text(read_file(path, std::size_t{1} << 20U), printable(path.string()));
}

void write_file(const fs::path& path, std::string_view bytes) {
  write_file(path, [&](const Sink& sink) { sink(bytes); });
}

void write_file(const fs::path& path, const Contents& contents) {
  if (is_database(path)) throw InputError(Message("file_is_database", in_quotes(path.string())));
  const std::string partial = fmt::format("{}.{}.partial", path.string(), ::getpid());
  const File file{std::fopen(partial.c_str(), "wbe")};
  if (!file) refuse_to_write(partial, path);
  try {
    contents([&](std::string_view bytes) {
      if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, file.get()) != 1) refuse_to_write(partial, path);
    });
  } catch (...) {
    ::unlink(partial.c_str());
    throw;
  }
  if (std::fflush(file.get()) != 0 || ::fsync(fileno(file.get())) != 0) refuse_to_write(partial, path);
  put_in_place(partial, path);
}

void put_in_place(const fs::path& finished, const fs::path& path) {
  if (std::rename(finished.c_str(), path.c_str()) != 0) refuse_to_write(finished, path);
  flush_folder_of(path);
}

bool flush_folder(const fs::path& path) {
  const int folder = ::open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return false;
  const bool is_flushed = ::fsync(folder) == 0;
  ::close(folder);
  return is_flushed;
}

fs::path set_aside(const fs::path& path) {
  std::error_code error;
  if (!fs::exists(fs::symlink_status(path, error))) return {};
  fs::path aside;
  for (int number = 1; aside.empty() || fs::exists(aside, error); ++number)
    aside = fmt::format("{}.old-{}", path.string(), number);
  fs::rename(path, aside, error);
  if (error) throw InputError(Message("cannot_write_file", printable(aside.string()), error.message()));
  return aside;
}

fs::path temporary_folder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

void make_folder(const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error)) flush_folder_of(path);
  if (error) {
    throw InputError(Message("cannot_create_folder", in_quotes(path.string()), error.message()));
  }
}

}  // namespace oledqc
