#include "patterns/images/plain_png.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <span>
#include <vector>

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include "patterns/images/png_filters.hpp"

namespace oledqc {
namespace {

std::uint32_t big_endian_at(std::string_view bytes, std::size_t at) {
  std::uint32_t value = 0;
  for (const char byte : bytes.substr(at, sizeof value)) value = value << 8U | static_cast<std::uint8_t>(byte);
  return value;
}

/// Returns the pieces of the compressed stream, or none unless all chunks up to the last are whole and in order.
std::vector<std::string_view> stream_pieces_of(std::string_view bytes) {
  constexpr std::size_t signature_bytes = 8;
  // A chunk is its length, its type, its data and a checksum. All but the data have this size.
  constexpr std::size_t field = 4;
  std::vector<std::string_view> pieces;
  std::string_view previous;
  for (bytes.remove_prefix(signature_bytes); bytes.size() >= 3 * field;) {
    const std::size_t length = big_endian_at(bytes, 0);
    if (length > bytes.size() - 3 * field) return {};
    const std::string_view type = bytes.substr(field, field);
    const auto* checked = reinterpret_cast<const unsigned char*>(type.data());
    if (crc32_gzip_refl(0, checked, field + length) != big_endian_at(bytes, 2 * field + length)) return {};
    if (type == "IEND") return pieces;
    const bool may_be_ignored = type.front() >= 'a' || previous.empty();
    if (type == "IDAT" && (pieces.empty() || previous == type)) {
      pieces.push_back(bytes.substr(2 * field, length));
    } else if (!may_be_ignored) {
      return {};
    }
    previous = type;
    bytes.remove_prefix(3 * field + length);
  }
  return {};
}

/// This inflates the pieces where they lie in the file.
class Inflater {
 public:
  explicit Inflater(std::span<const std::string_view> pieces) : pieces_(pieces) {
    isal_inflate_init(state_.get());
    state_->crc_flag = ISAL_ZLIB;
  }

  /// Returns how many bytes it wrote. They are too few if the stream has ended or is damaged.
  std::size_t fill(std::span<std::uint8_t> out) {
    inflate_state& state = *state_;
    state.next_out = out.data();
    state.avail_out = out.size();
    while (state.avail_out > 0 && state.block_state != ISAL_BLOCK_FINISH && !failed_) {
      if (state.avail_in == 0 && !pieces_.empty()) {
        state.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(pieces_.front().data()));
        state.avail_in = pieces_.front().size();
        pieces_ = pieces_.subspan(1);
      }
      const auto before = std::pair(state.avail_in, state.avail_out);
      failed_ = isal_inflate(&state) != ISAL_DECOMP_OK;
      const bool is_stuck = before == std::pair(state.avail_in, state.avail_out);
      if (is_stuck && (state.avail_in > 0 || pieces_.empty())) break;
    }
    return out.size() - state.avail_out;
  }

  /// Returns whether the stream ends here, with the right checksum.
  bool ends_soundly() {
    std::uint8_t surplus = 0;
    return fill({&surplus, 1}) == 0 && !failed_ && state_->block_state == ISAL_BLOCK_FINISH;
  }

 private:
  std::unique_ptr<inflate_state> state_ = std::make_unique<inflate_state>();
  std::span<const std::string_view> pieces_;
  bool failed_ = false;
};

/// A PNG stores the high byte of a 16-bit sample first.
void put_in_host_order(cv::Mat row) {
  if (row.depth() != CV_16U || std::endian::native == std::endian::big) return;
  for (ushort& sample : std::span(row.ptr<ushort>(), row.total() * row.channels())) {
    sample = static_cast<ushort>(sample << 8U | sample >> 8U);
  }
}

}  // namespace

bool decode_plain_png(std::string_view bytes, cv::Mat& image) {
  const std::vector<std::string_view> pieces = stream_pieces_of(bytes);
  Inflater inflater(pieces);

  // A band of this size stays in the processor's cache between inflating and unfiltering.
  constexpr std::size_t band_bytes = std::size_t{256} << 10U;
  const std::size_t stored_row = 1 + image.cols * image.elemSize();
  const int band_rows = std::clamp(static_cast<int>(band_bytes / stored_row), 1, image.rows);
  std::vector<std::uint8_t> band(band_rows * stored_row);
  const std::vector<std::uint8_t> zeros(stored_row);
  for (int top = 0; top < image.rows; top += band_rows) {
    const int end = std::min(top + band_rows, image.rows);
    const std::span stored(band.data(), (end - top) * stored_row);
    if (inflater.fill(stored) != stored.size()) return false;
    for (int y = top; y < end; ++y) {
      const std::uint8_t* above = y > 0 ? image.ptr(y - 1) : zeros.data();
      if (!unfilter_png_row(stored.subspan((y - top) * stored_row, stored_row), above, image.ptr(y),
                            image.elemSize())) {
        return false;
      }
      // The row above was needed as it is stored until now.
      if (y > 0) put_in_host_order(image.row(y - 1));
    }
  }
  put_in_host_order(image.row(image.rows - 1));
  return inflater.ends_soundly();
}

}  // namespace oledqc
