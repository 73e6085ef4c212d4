#pragma once

#include <filesystem>
#include <string>

#include "base/message.hpp"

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
  /// Takes the folder out of the paths in a message, since its reader knows the files by their names.
  Message with_plain_names(const Message& message) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace oledqc
