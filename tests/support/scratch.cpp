#include "support/scratch.hpp"

#include <cstdlib>
#include <iostream>

#include "base/encoding.hpp"
#include "base/files.hpp"

namespace oledqc {

namespace fs = std::filesystem;

namespace {
bool lacked_reference_data = false;
}  // namespace

Scratch::Scratch() {
  std::string name = fs::temp_directory_path() / "oledqc-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  fs::remove(path_ / name);  // It may be a database, which write_file would not replace.
  write_file(path_ / name, bytes);
  return path_ / name;
}

std::string contents_of(const fs::path& file) { return read_file(file, std::size_t{1} << 30U); }

std::vector<std::vector<std::string>> rows_of(const fs::path& csv) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(decode_text(contents_of(csv), "the table"), '\n'))
    rows.push_back(split(line, ','));
  rows.erase(rows.begin());
  return rows;
}

fs::path project_file(const std::string& name) { return fs::path(SOURCE_DIR) / name; }

std::optional<fs::path> reference_data(const std::string& name) {
  const fs::path path = project_file("../shared") / name;
  if (fs::exists(path)) return path;
  std::cout << "SKIPPED, for want of ../shared/" << name << '\n';
  lacked_reference_data = true;
  return std::nullopt;
}

bool reference_data_was_missing() { return lacked_reference_data; }

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  const std::size_t at = text.find(old);
  if (at == std::string::npos) throw std::logic_error("nothing to replace: " + old);
  return text.replace(at, old.size(), with);
}

}  // namespace oledqc
