#include "station/workflows/tables/biff_records.hpp"

#include <memory>

#include <gsf/gsf.h>

#include "base/encoding.hpp"
#include "base/errors.hpp"
#include "station/workflows/tables/sheet_builder.hpp"

namespace oledqc {
namespace {

template <class Object>
using GlibObject = std::unique_ptr<Object, void (*)(gpointer)>;

/// libgsf would print its doubts about a damaged file, beside our own message.
bool start_gsf() {
  for (const char* domain : {"libgsf", "libgsf:msole"})
    g_log_set_handler(domain, G_LOG_LEVEL_MASK, [](const gchar*, GLogLevelFlags, const gchar*, gpointer) {}, nullptr);
  gsf_init();
  return true;
}

std::uint16_t word_at(std::string_view bytes, std::size_t at) {
  if (bytes.size() < at + 2) refuse_damaged_workbook();
  return static_cast<std::uint16_t>(static_cast<unsigned char>(bytes[at]) | static_cast<unsigned char>(bytes[at + 1])
                                                                                << 8U);
}

}  // namespace

std::string workbook_stream_of(std::string_view file) {
  [[maybe_unused]] static const bool is_started = start_gsf();
  const GlibObject<GsfInput> input(
      gsf_input_memory_new(reinterpret_cast<const guint8*>(file.data()), std::ssize(file), FALSE), g_object_unref);
  const GlibObject<GsfInfile> container(gsf_infile_msole_new(input.get(), nullptr), g_object_unref);
  if (!container) refuse_damaged_workbook();
  for (const char* name : {"Workbook", "WORKBOOK", "Book"}) {
    const GlibObject<GsfInput> stream(gsf_infile_child_by_name(container.get(), name), g_object_unref);
    if (!stream) continue;
    const auto size = static_cast<std::size_t>(gsf_input_size(stream.get()));
    std::string bytes(std::min(size, file.size()), '\0');
    if (size > file.size() || gsf_input_read(stream.get(), size, reinterpret_cast<guint8*>(bytes.data())) == nullptr)
      refuse_damaged_workbook();
    return bytes;
  }
  throw InputError(Message("workbook_is_locked"));
}

BiffRecord::BiffRecord(std::string_view& stream) : type_(word_at(stream, 0)) {
  constexpr std::uint16_t continuation = 0x3C;
  constexpr std::size_t head_bytes = 4;
  do {
    const std::size_t size = word_at(stream, 2);
    if (stream.size() < head_bytes + size) refuse_damaged_workbook();
    parts_.push_back(stream.substr(head_bytes, size));
    stream.remove_prefix(head_bytes + size);
  } while (stream.size() >= head_bytes && word_at(stream, 0) == continuation);
}

std::uint64_t BiffRecord::number(int bytes) {
  std::uint64_t value = 0;
  for (int i = 0; i < bytes; ++i) {
    while (part_ < parts_.size() && parts_[part_].empty()) ++part_;
    if (part_ == parts_.size()) refuse_damaged_workbook();
    value |= std::uint64_t{static_cast<unsigned char>(parts_[part_].front())} << (8 * i);
    parts_[part_].remove_prefix(1);
  }
  return value;
}

void BiffRecord::skip(std::size_t bytes) {
  for (; bytes > 0; --bytes) number(1);
}

std::string BiffRecord::text(int length_bytes) {
  constexpr unsigned has_wide_characters = 1;
  constexpr unsigned has_phonetics = 4;
  constexpr unsigned has_runs = 8;
  constexpr std::size_t bytes_per_run = 4;
  const std::uint64_t length = number(length_bytes);
  std::uint64_t flags = length == 0 && left() == 0 ? 0 : number(1);
  std::size_t trailing_bytes = (flags & has_runs) != 0 ? bytes_per_run * number(2) : 0;
  trailing_bytes += (flags & has_phonetics) != 0 ? number(4) : 0;
  std::vector<gunichar2> units;
  while (units.size() < length) {
    if (left() == 0) flags = number(1);  // Each Continue says anew how wide the characters are.
    units.push_back(static_cast<gunichar2>(number((flags & has_wide_characters) != 0 ? 2 : 1)));
  }
  skip(trailing_bytes);
  if (units.empty()) return {};
  const std::unique_ptr<gchar, void (*)(gpointer)> utf8(
      g_utf16_to_utf8(units.data(), std::ssize(units), nullptr, nullptr, nullptr), g_free);
  return utf8 ? utf8.get() : std::string(unknown_character);
}

}  // namespace oledqc
