#include "db/snapshot.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <string>

#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

// SQLite opens files only by their names. This small VFS takes a descriptor's number for the name.
namespace oledqc {
namespace {

constexpr const char* descriptor_vfs = "oledqc-descriptor";

struct DescriptorFile {
  sqlite3_file base;
  int descriptor;
};

int descriptor_of(sqlite3_file* file) { return reinterpret_cast<DescriptorFile*>(file)->descriptor; }

int read_part(sqlite3_file* file, void* bytes, int count, sqlite3_int64 offset) {
  const ssize_t got = ::pread(descriptor_of(file), bytes, count, offset);
  if (got < 0) return SQLITE_IOERR_READ;
  std::fill(static_cast<char*>(bytes) + got, static_cast<char*>(bytes) + count, 0);
  return got == count ? SQLITE_OK : SQLITE_IOERR_SHORT_READ;
}

int write_part(sqlite3_file* file, const void* bytes, int count, sqlite3_int64 offset) {
  return ::pwrite(descriptor_of(file), bytes, count, offset) == count ? SQLITE_OK : SQLITE_FULL;
}

int size_of_file(sqlite3_file* file, sqlite3_int64* size) {
  struct stat status{};
  if (::fstat(descriptor_of(file), &status) != 0) return SQLITE_IOERR_FSTAT;
  *size = status.st_size;
  return SQLITE_OK;
}

/// Nobody else can reach the file, so it needs no locks. Its owner flushes and closes it.
int open_descriptor(sqlite3_vfs*, const char* name, sqlite3_file* file, int flags, int*) {
  const auto nothing_to_do = [](sqlite3_file*, int) { return SQLITE_OK; };
  static const sqlite3_io_methods methods{
      .iVersion = 1,
      .xClose = [](sqlite3_file*) { return SQLITE_OK; },
      .xRead = read_part,
      .xWrite = write_part,
      .xTruncate =
          [](sqlite3_file* open, sqlite3_int64 size) {
            return ::ftruncate(descriptor_of(open), size) == 0 ? SQLITE_OK : SQLITE_IOERR_TRUNCATE;
          },
      .xSync = nothing_to_do,
      .xFileSize = size_of_file,
      .xLock = nothing_to_do,
      .xUnlock = nothing_to_do,
      .xCheckReservedLock =
          [](sqlite3_file*, int* is_locked) {
            *is_locked = 0;
            return SQLITE_OK;
          },
      .xFileControl = [](sqlite3_file*, int, void*) { return SQLITE_NOTFOUND; },
      .xSectorSize = [](sqlite3_file*) { return 0; },
      .xDeviceCharacteristics = [](sqlite3_file*) { return 0; }};
  file->pMethods = nullptr;
  if ((flags & SQLITE_OPEN_MAIN_DB) == 0) return SQLITE_CANTOPEN;
  *reinterpret_cast<DescriptorFile*>(file) = {{&methods}, std::atoi(name)};
  return SQLITE_OK;
}

int register_descriptor_vfs() {
  static sqlite3_vfs vfs = *sqlite3_vfs_find(nullptr);
  vfs.zName = descriptor_vfs;
  vfs.xOpen = open_descriptor;
  vfs.xDelete = [](sqlite3_vfs*, const char*, int) { return SQLITE_OK; };
  vfs.xAccess = [](sqlite3_vfs*, const char*, int, int* exists) {
    *exists = 0;
    return SQLITE_OK;
  };
  vfs.xFullPathname = [](sqlite3_vfs*, const char* name, int room, char* full) {
    sqlite3_snprintf(room, full, "%s", name);
    return SQLITE_OK;
  };
  return sqlite3_vfs_register(&vfs, 0);
}

int copy_pages(sqlite3* source, int descriptor, const std::function<void()>& between_steps) {
  constexpr int pages_per_step = 4096;
  sqlite3* opened = nullptr;
  int status = sqlite3_open_v2(std::to_string(descriptor).c_str(), &opened, SQLITE_OPEN_READWRITE, descriptor_vfs);
  const std::unique_ptr<sqlite3, int (*)(sqlite3*)> copy(opened, sqlite3_close);
  if (status == SQLITE_OK) status = sqlite3_exec(opened, "PRAGMA journal_mode = OFF", nullptr, nullptr, nullptr);
  if (status != SQLITE_OK) return status;
  const std::unique_ptr<sqlite3_backup, int (*)(sqlite3_backup*)> backup(
      sqlite3_backup_init(opened, "main", source, "main"), sqlite3_backup_finish);
  if (!backup) return sqlite3_errcode(opened);
  while ((status = sqlite3_backup_step(backup.get(), pages_per_step)) == SQLITE_OK) between_steps();
  return status == SQLITE_DONE ? SQLITE_OK : status;
}

}  // namespace

int write_snapshot(sqlite3* source, int descriptor, const std::function<void()>& between_steps) {
  if (static const int registered = register_descriptor_vfs(); registered != SQLITE_OK) return registered;
  if (const int status = copy_pages(source, descriptor, between_steps); status != SQLITE_OK) return status;
  // The header says that the file has no write-ahead log, so that reading it makes no file beside it.
  constexpr std::array<char, 2> versions{rollback_format, rollback_format};
  return ::pwrite(descriptor, versions.data(), versions.size(), format_offset) == std::ssize(versions) ? SQLITE_OK
                                                                                                       : SQLITE_FULL;
}

}  // namespace oledqc
