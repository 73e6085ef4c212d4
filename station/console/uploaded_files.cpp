#include "station/console/uploaded_files.hpp"

#include <cstdlib>

#include <nlohmann/json.hpp>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace oledqc {
namespace {

void require_plain_name(const std::string& name) {
  if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos || printable(name) != name)
    throw InputError(Message("upload_name_refused", in_quotes(name)));
}

}  // namespace

UploadedFiles::UploadedFiles() {
  std::string name = std::filesystem::temp_directory_path() / "upload-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw BenchError(Message("upload_not_stored"));
  folder_ = name;
}

UploadedFiles::~UploadedFiles() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path UploadedFiles::add(const std::string& name, const std::string& bytes) const {
  require_plain_name(name);
  write_file(folder_ / name, bytes);
  return folder_ / name;
}

Message UploadedFiles::with_plain_names(const Message& message) const {
  if (message.code().empty())
    return Message::verbatim(with_each_replaced(with_each_replaced(message.english(), folder_.string() + "/", ""),
                                                folder_.string(), "capture.json"));
  std::vector<Message> arguments;
  for (const Message& argument : message.arguments()) arguments.push_back(with_plain_names(argument));
  return Message::from_parts(message.code(), arguments);
}

void UploadedFiles::require_whole_capture() const {
  using Parsed = nlohmann::json;
  const std::filesystem::path index = folder_ / "capture.json";
  if (!std::filesystem::exists(index)) throw InputError(Message("capture_index_wanted"));
  // A request must not have the program read any file of this computer.
  bool names_file = false;
  const auto check = [&](int /*depth*/, Parsed::parse_event_t event, const Parsed& parsed) {
    if (event == Parsed::parse_event_t::value && names_file && parsed.is_string()) {
      const auto name = parsed.get<std::string>();
      require_plain_name(name.starts_with("./") ? name.substr(2) : name);
      if (!std::filesystem::exists(folder_ / name)) throw InputError(Message("upload_name_refused", in_quotes(name)));
    }
    names_file = event == Parsed::parse_event_t::key && (parsed == "image" || parsed == "bitmap" || parsed == "dark");
    return true;
  };
  if (Parsed::parse(read_text_file(index), check, false).is_discarded())
    throw InputError(Message("capture_index_wanted"));
}

}  // namespace oledqc
