#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// An XLS file holds a stream of BIFF8 records, which Microsoft describes in [MS-XLS]. Every call throws InputError.
namespace oledqc {

/// Takes the stream out of the file's container.
std::string workbook_stream_of(std::string_view file);

/// One record, with the Continue records that follow it. It is read from the front.
class BiffRecord {
 public:
  /// Takes the record off the front of `stream`.
  explicit BiffRecord(std::string_view& stream);

  std::uint16_t type() const { return type_; }
  /// So many bytes are left before the record's end, or its next Continue.
  std::size_t left() const { return part_ < parts_.size() ? parts_[part_].size() : 0; }

  /// Reads a little-endian number.
  std::uint64_t number(int bytes);
  int word() { return static_cast<int>(number(2)); }
  void skip(std::size_t bytes);
  /// Reads a string whose length comes first, in so many bytes. It gives UTF-8.
  std::string text(int length_bytes);

 private:
  std::uint16_t type_ = 0;
  std::vector<std::string_view> parts_;
  std::size_t part_ = 0;
};

}  // namespace oledqc
