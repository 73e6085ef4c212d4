#pragma once

#include <map>
#include <memory>
#include <string>

#include <pugixml.hpp>

struct zip;

namespace oledqc {

/// The XML files in an XLSX or ODS workbook. Every call throws InputError.
class ZipPackage {
 public:
  /// `bytes` must outlive the object.
  explicit ZipPackage(std::string_view bytes);

  /// A name's letter case does not matter, nor whether the file has it with backslashes.
  bool has(const std::string& name) const;
  pugi::xml_document xml(const std::string& name);

 private:
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::map<std::string, std::uint64_t> indices_;
  std::size_t unpacked_ = 0;
};

/// These go by a name without its prefix, since each program chooses its own prefixes.
bool is_named(pugi::xml_node node, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
pugi::xml_attribute attribute_named(pugi::xml_node node, std::string_view name);

}  // namespace oledqc
