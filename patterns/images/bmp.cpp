#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "patterns/images/codecs.hpp"

// BMP is read here because the small libraries for it take a file that is cut short for a whole one.
namespace oledqc {
namespace {

enum class BmpCompression : std::uint32_t { none = 0, rle8 = 1, rle4 = 2, bitfields = 3, alpha_bitfields = 6 };

struct BmpHeader {
  cv::Size size;
  bool top_down = false;
  unsigned bits = 0;
  BmpCompression compression = BmpCompression::none;
  /// These are the bits of red, green and blue in a pixel that has no palette.
  std::array<std::uint32_t, 3> masks{};
  std::vector<cv::Vec3b> palette;
  std::size_t pixels_at = 0;

  bool has_runs() const { return compression == BmpCompression::rle8 || compression == BmpCompression::rle4; }
  int row_of(int stored_row) const { return top_down ? stored_row : size.height - 1 - stored_row; }
};

void check_bmp(bool is_sound, const char* cause) {
  if (!is_sound) throw InputError(Message("picture_is_damaged", "BMP", cause));
}

/// This reads a file's fields in turn, and throws at its end.
class BmpFields {
 public:
  BmpFields(std::string_view bytes, std::size_t start) : rest_(bytes) { take(start); }

  const uchar* take(std::uint64_t count) {
    check_bmp(count <= rest_.size(), "it ends too early");
    const auto* taken = reinterpret_cast<const uchar*>(rest_.data());
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint32_t number(unsigned bytes) { return number_at(take(bytes), bytes); }

  static std::uint32_t number_at(const uchar* low_byte, unsigned bytes) {
    std::uint32_t value = 0;
    for (unsigned i = 0; i < bytes; ++i) value |= std::uint32_t{low_byte[i]} << (8 * i);
    return value;
  }

 private:
  std::string_view rest_;
};

void check_bmp_kind(const BmpHeader& header) {
  const auto has_bits = [&](std::initializer_list<unsigned> choices) {
    return std::ranges::count(choices, header.bits) > 0;
  };
  using enum BmpCompression;
  const BmpCompression kind = header.compression;
  if ((kind == none && has_bits({1, 2, 4, 8, 16, 24, 32})) || (kind == rle8 && has_bits({8})) ||
      (kind == rle4 && has_bits({4})) || ((kind == bitfields || kind == alpha_bitfields) && has_bits({16, 32}))) {
    return;
  }
  throw InputError(Message("bmp_kind_unread", header.bits, static_cast<std::uint32_t>(kind)));
}

std::array<std::uint32_t, 3> read_bmp_masks(BmpFields& fields, const BmpHeader& header) {
  constexpr std::array<std::uint32_t, 3> five_bits_each{0x7C00, 0x03E0, 0x001F};
  constexpr std::array<std::uint32_t, 3> eight_bits_each{0xFF0000, 0x00FF00, 0x0000FF};
  if (header.compression == BmpCompression::none) return header.bits == 16 ? five_bits_each : eight_bits_each;
  std::array<std::uint32_t, 3> masks{};
  for (std::uint32_t& mask : masks) {
    mask = fields.number(4);
    const int width = std::popcount(mask);
    check_bmp(width > 0 && width <= 16 && std::countr_one(mask >> std::countr_zero(mask)) == width,
              "a colour's mask is not a run of 1 to 16 bits");
  }
  return masks;
}

BmpHeader read_bmp_header(std::string_view bytes) {
  constexpr std::size_t place_of_offset = 10;
  constexpr std::size_t file_header_bytes = 14;
  // OS/2's header has narrower fields. All later ones begin like that of Windows 3, and the masks follow that part.
  constexpr std::uint32_t os2_header_bytes = 12;
  constexpr std::uint32_t windows_header_bytes = 40;
  BmpFields fields(bytes, place_of_offset);
  BmpHeader header;
  header.pixels_at = fields.number(4);
  const std::uint32_t header_bytes = fields.number(4);
  const bool is_os2 = header_bytes == os2_header_bytes;
  check_bmp(is_os2 || (header_bytes >= windows_header_bytes && header_bytes < bytes.size()),
            "its header has no known size");
  const std::uint32_t width = fields.number(is_os2 ? 2 : 4);
  const std::int64_t height = static_cast<std::int32_t>(fields.number(is_os2 ? 2 : 4));
  check_image_size(width, std::abs(height));
  header.size = {static_cast<int>(width), static_cast<int>(std::abs(height))};
  header.top_down = height < 0;
  check_bmp(fields.number(2) == 1, "it does not have one plane");
  header.bits = fields.number(2);
  std::uint32_t colours = 0;
  if (!is_os2) {
    constexpr int data_size_and_resolution = 12;
    constexpr int count_of_important_colours = 4;
    header.compression = static_cast<BmpCompression>(fields.number(4));
    fields.take(data_size_and_resolution);
    colours = fields.number(4);
    fields.take(count_of_important_colours);
  }
  check_bmp_kind(header);
  const std::size_t palette_at = file_header_bytes + header_bytes;
  check_bmp(header.pixels_at >= palette_at, "its pixels begin within its header");
  if (header.bits > 8) {
    header.masks = read_bmp_masks(fields, header);
    return header;
  }
  const unsigned entry_bytes = is_os2 ? 3 : 4;
  const std::size_t most = std::min(std::size_t{1} << header.bits, (header.pixels_at - palette_at) / entry_bytes);
  BmpFields entries(bytes, palette_at);
  header.palette.resize(colours == 0 ? most : std::min<std::size_t>(colours, most));
  for (cv::Vec3b& colour : header.palette) {
    const uchar* bgr = entries.take(entry_bytes);
    colour = {bgr[2], bgr[1], bgr[0]};
  }
  return header;
}

/// Calls `read(stored, row)` for each row of a new image of this type, once it is sure that the file holds them all.
template <class Read>
cv::Mat read_bmp_rows(BmpFields& fields, const BmpHeader& header, int type, const Read& read) {
  // Each row is padded to whole words of 32 bits.
  const std::uint64_t row_bytes = (std::uint64_t{header.bits} * header.size.width + 31) / 32 * 4;
  const uchar* stored = fields.take(row_bytes * header.size.height);
  cv::Mat image(header.size, type);
  for (int y = 0; y < image.rows; ++y) read(stored + y * row_bytes, image.ptr(header.row_of(y)));
  return image;
}

/// The first index of a byte is in its highest bits.
void unpack_indices(const uchar* packed, unsigned bits, int count, uchar* indices) {
  if (bits == 8) {
    std::memcpy(indices, packed, count);
    return;
  }
  for (int x = 0; x < count; ++x) indices[x] = (packed[x * bits / 8] >> (8 - bits - x * bits % 8)) & ((1U << bits) - 1);
}

cv::Mat1b read_bmp_runs(BmpFields& fields, const BmpHeader& header) {
  // A run of no length is an escape, whose second byte is one of these or the length of a row of single pixels.
  enum Escape { end_of_row, end_of_picture, jump };
  cv::Mat1b indices = cv::Mat1b::zeros(header.size);
  cv::Point at;
  std::array<uchar, 256> run{};
  while (true) {
    int count = static_cast<int>(fields.number(1));
    const uchar value = *fields.take(1);
    if (count > 0) {
      std::array<uchar, run.size()> repeated{};
      repeated.fill(value);
      unpack_indices(repeated.data(), header.bits, count, run.data());
    } else if (value == end_of_picture) {
      return indices;
    } else if (value == end_of_row) {
      at = {0, at.y + 1};
    } else if (value == jump) {
      const uchar* step = fields.take(2);
      at += cv::Point(step[0], step[1]);
    } else {
      count = value;
      // Single pixels are padded to whole words of 16 bits.
      unpack_indices(fields.take(std::uint64_t{(count * header.bits + 15) / 16} * 2), header.bits, count, run.data());
    }
    // Some programs also encode the padding at the end of a row.
    const int most_padding = static_cast<int>(32 / header.bits) - 1;
    check_bmp(at.x + count <= indices.cols + most_padding && at.y + (count > 0 ? 1 : 0) <= indices.rows,
              "a run of pixels leaves the picture");
    const int inside = std::min(count, indices.cols - at.x);
    if (inside > 0) std::copy_n(run.begin(), inside, &indices(header.row_of(at.y), at.x));
    at.x += count;
  }
}

template <class Sample>
cv::Mat read_bmp_colours(BmpFields& fields, const BmpHeader& header) {
  // A table stretches each colour's own range to the full range of a sample.
  std::array<std::vector<Sample>, 3> levels;
  std::array<int, 3> shifts{};
  for (std::size_t colour = 0; colour < levels.size(); ++colour) {
    shifts[colour] = std::countr_zero(header.masks[colour]);
    const std::uint32_t top = header.masks[colour] >> shifts[colour];
    for (std::uint32_t level = 0; level <= top; ++level) {
      levels[colour].push_back((level * std::numeric_limits<Sample>::max() + top / 2) / top);
    }
  }
  const unsigned pixel_bytes = header.bits / 8;
  return read_bmp_rows(fields, header, CV_MAKETYPE(cv::DataType<Sample>::depth, 3),
                       [&](const uchar* stored, uchar* row) {
                         auto* sample = reinterpret_cast<Sample*>(row);
                         for (int x = 0; x < header.size.width; ++x, stored += pixel_bytes) {
                           const std::uint32_t pixel = BmpFields::number_at(stored, pixel_bytes);
                           for (std::size_t colour = 0; colour < levels.size(); ++colour) {
                             *sample++ = levels[colour][(pixel & header.masks[colour]) >> shifts[colour]];
                           }
                         }
                       });
}

}  // namespace

cv::Mat decode_bmp(std::string_view bytes) {
  const BmpHeader header = read_bmp_header(bytes);
  BmpFields fields(bytes, header.pixels_at);
  if (header.bits == 24) {
    cv::Mat image = read_bmp_rows(fields, header, CV_8UC3, [&](const uchar* stored, uchar* row) {
      std::memcpy(row, stored, std::size_t{3} * header.size.width);
    });
    cv::cvtColor(image, image, cv::COLOR_BGR2RGB);
    return image;
  }
  if (header.bits > 8) {
    const bool is_deep = std::ranges::any_of(header.masks, [](std::uint32_t mask) { return std::popcount(mask) > 8; });
    return is_deep ? read_bmp_colours<ushort>(fields, header) : read_bmp_colours<uchar>(fields, header);
  }
  const auto unpack = [&](const uchar* stored, uchar* row) {
    unpack_indices(stored, header.bits, header.size.width, row);
  };
  cv::Mat indices = header.has_runs() ? read_bmp_runs(fields, header) : read_bmp_rows(fields, header, CV_8U, unpack);
  double highest = 0;
  cv::minMaxIdx(indices, nullptr, &highest);
  check_bmp(highest < static_cast<double>(header.palette.size()), "a pixel's colour is not in its palette");

  cv::Mat3b table = cv::Mat3b::zeros(1, 256);
  std::ranges::copy(header.palette, table[0]);
  const auto is_grey = [](const cv::Vec3b& colour) { return colour[0] == colour[1] && colour[1] == colour[2]; };
  if (std::ranges::all_of(header.palette, is_grey)) {
    cv::LUT(indices, first_channel_of(table), indices);
  } else {
    cv::cvtColor(indices, indices, cv::COLOR_GRAY2RGB);
    cv::LUT(indices, table, indices);
  }
  return indices;
}

}  // namespace oledqc
