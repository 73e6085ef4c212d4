#include "station/workflows/tables/zip_package.hpp"

#include <zip.h>

#include "base/text.hpp"
#include "station/workflows/tables/sheet_builder.hpp"

namespace oledqc {
namespace {

std::string part_key(const std::string& name) {
  const std::string key = lower_case(with_each_replaced(name, "\\", "/"));
  return key.substr(key.starts_with('/') ? 1 : 0);
}

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

ZipPackage::ZipPackage(std::string_view bytes) : zip_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    refuse_damaged_workbook();
  }
  zip_uint64_t declared = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    zip_stat_t entry{};
    if (zip_stat_index(zip_.get(), i, 0, &entry) != 0) refuse_damaged_workbook();
    if (entry.size > max_import_bytes || (declared += entry.size) > max_import_bytes) refuse_large_workbook();
    indices_[part_key(entry.name)] = entry.index;
  }
}

bool ZipPackage::has(const std::string& name) const { return indices_.contains(part_key(name)); }

pugi::xml_document ZipPackage::xml(const std::string& name) {
  if (!has(name)) refuse_damaged_workbook();
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(zip_.get(), indices_.at(part_key(name)), 0), zip_fclose);
  if (!file) refuse_damaged_workbook();
  std::string bytes;
  std::string piece(1U << 16U, '\0');
  for (zip_int64_t count = 0; (count = zip_fread(file.get(), piece.data(), piece.size())) != 0;) {
    if (count < 0) refuse_damaged_workbook();
    if ((unpacked_ += count) > max_import_bytes) refuse_large_workbook();  // The declared sizes may lie.
    bytes.append(piece, 0, count);
  }
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(bytes.data(), bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed) refuse_damaged_workbook();
  return document;
}

bool is_named(pugi::xml_node node, std::string_view name) { return local_name(node.name()) == name; }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_named(node, name); });
}

pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute attribute) { return local_name(attribute.name()) == name; });
}

}  // namespace oledqc
