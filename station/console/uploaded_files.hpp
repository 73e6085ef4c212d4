#pragma once

#include <filesystem>
#include <string>

namespace oledqc {

/// The files of one request, in a temporary folder that lives as long as this object.
class UploadedFiles {
 public:
  /// Throws BenchError.
  UploadedFiles();
  UploadedFiles(const UploadedFiles&) = delete;
  UploadedFiles& operator=(const UploadedFiles&) = delete;
  ~UploadedFiles();

  const std::filesystem::path& folder() const { return folder_; }
  /// Throws InputError for a name that is a path.
  std::filesystem::path add(const std::string& name, const std::string& bytes) const;
  /// Throws InputError unless the files have a capture.json, and it names only files among them.
  void require_whole_capture() const;

 private:
  std::filesystem::path folder_;
};

}  // namespace oledqc
