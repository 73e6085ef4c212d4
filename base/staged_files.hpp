#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace oledqc {

/// Files that appear in a folder only when all of them are whole. Until then they have no names, so a program that is
/// killed leaves nothing behind. Where the disk cannot keep a file without a name, as on FAT, they wait in a hidden
/// folder, which the next StagedFiles in that folder removes. Every call throws InputError.
class StagedFiles {
 public:
  explicit StagedFiles(std::filesystem::path folder);
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;
  ~StagedFiles();

  /// Starts a file, and returns its descriptor, which this object closes. `name` may have folders before it.
  int start(const std::filesystem::path& name);
  void add(const std::filesystem::path& name, std::string_view bytes);

  /// Gives the files their names, the first one last, and returns once they are on disk. It replaces no file.
  void publish();

 private:
  struct File {
    std::filesystem::path name;
    int descriptor = -1;
    std::filesystem::path waiting;  ///< It is empty for a file without a name.
  };

  std::filesystem::path waiting_folder();
  [[noreturn]] void refuse(const std::filesystem::path& name) const;

  std::filesystem::path folder_;
  std::filesystem::path waiting_folder_;
  int waiting_lock_ = -1;
  std::size_t most_open_ = 0;
  std::vector<File> files_;
};

}  // namespace oledqc
