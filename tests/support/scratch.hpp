#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"

namespace oledqc {

/// A temporary folder, which is deleted with the object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string operator/(const std::string& name) const { return path_ / name; }

  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path path_;
};

std::string contents_of(const std::filesystem::path& file);

/// Splits a table that has no quoted commas, and leaves its header out.
std::vector<std::vector<std::string>> rows_of(const std::filesystem::path& csv);

std::filesystem::path project_file(const std::string& name);

/// Finds a file of the reference data in ../shared. If the file is absent, the caller must return, and CTest reports
/// the whole test as skipped. So checks that need no such file belong in a test of their own.
std::optional<std::filesystem::path> reference_data(const std::string& name);
bool reference_data_was_missing();

/// Throws if `text` lacks `old`, so that a test cannot quietly stop changing anything.
std::string replaced(std::string text, const std::string& old, const std::string& with);

}  // namespace oledqc
