#include "reports/formats/xlsx_files.hpp"

#include <cstdlib>
#include <fstream>

#include <expat.h>
#include <zip.h>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "reports/formats/painter.hpp"

namespace oledqc {
namespace {

constexpr std::size_t bytes_at_a_time = 1U << 16U;

/// A part is whole if it can be unpacked to its end, and is well-formed where it is XML.
bool is_whole_part(zip_t* book, zip_uint64_t index) {
  const Owned<zip_fclose, zip_file_t> part(zip_fopen_index(book, index, 0));
  const Owned<XML_ParserFree, XML_ParserStruct> parser(XML_ParserCreate(nullptr));
  if (!part || !parser) return false;
  const bool is_xml = !std::string_view(zip_get_name(book, index, 0)).starts_with("xl/media/");
  std::string bytes(bytes_at_a_time, '\0');
  for (zip_int64_t length = 1; length != 0;) {
    length = zip_fread(part.get(), bytes.data(), bytes.size());
    if (length < 0) return false;
    if (is_xml && XML_Parse(parser.get(), bytes.data(), static_cast<int>(length), length == 0 ? 1 : 0) != XML_STATUS_OK)
      return false;
  }
  return true;
}

bool is_whole_book(const std::string& file) {
  const Owned<zip_discard, zip_t> book(zip_open(file.c_str(), ZIP_RDONLY, nullptr));
  if (!book) return false;
  for (zip_int64_t index = 0; index < zip_get_num_entries(book.get(), 0); ++index) {
    if (!is_whole_part(book.get(), index)) return false;
  }
  return true;
}

}  // namespace

WorkbookFiles::WorkbookFiles() {
  std::string name = temporary_folder() / "oledqc-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) throw InputError(Message("temporary_file_failed", printable(name)));
  folder_ = name;
}

WorkbookFiles::~WorkbookFiles() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string WorkbookFiles::add_picture(const std::string& bytes) {
  std::string name = folder_ / std::to_string(++pictures_);
  if (!std::ofstream(name, std::ios::binary).write(bytes.data(), std::ssize(bytes)).flush())
    throw InputError(Message("workbook_cut_short"));
  return name;
}

void WorkbookFiles::hand_over(const Sink& sink) const {
  if (!is_whole_book(book())) throw InputError(Message("workbook_cut_short"));
  std::ifstream file(book(), std::ios::binary);
  std::string bytes(bytes_at_a_time, '\0');
  while (file.read(bytes.data(), std::ssize(bytes)).gcount() > 0)
    sink({bytes.data(), static_cast<std::size_t>(file.gcount())});
  if (!file.eof()) throw InputError(Message("workbook_cut_short"));
}

}  // namespace oledqc
