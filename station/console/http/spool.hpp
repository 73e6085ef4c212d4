#pragma once

#include <cstdio>
#include <memory>

#include "base/sequence.hpp"

namespace oledqc {

/// A reply's body. A short one stays in memory, and a long one goes into a temporary file that has no name.
class Spool {
 public:
  Spool() = default;
  explicit Spool(std::string bytes) : bytes_(std::move(bytes)) {}
  /// Throws BenchError if the temporary file cannot be written.
  static Spool of(const Contents& contents);

  /// These are all the bytes, unless there is a file.
  const std::string& bytes() const { return bytes_; }
  std::FILE* file() const { return file_.get(); }

 private:
  void move_to_file();

  std::string bytes_;
  std::shared_ptr<std::FILE> file_;
};

}  // namespace oledqc
