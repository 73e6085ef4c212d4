#include <algorithm>
#include <cstring>
#include <memory>
#include <mutex>

#include <opencv2/imgproc.hpp>
#include <tiffio.h>

#include "base/errors.hpp"
#include "patterns/images/codecs.hpp"

namespace oledqc {
namespace {

struct MemoryFile {
  std::string_view bytes;
  toff_t position = 0;

  static MemoryFile& of(thandle_t handle) { return *static_cast<MemoryFile*>(handle); }
  static toff_t size(thandle_t handle) { return of(handle).bytes.size(); }

  static tmsize_t read(thandle_t handle, void* out, tmsize_t wanted) {
    MemoryFile& file = of(handle);
    if (file.position >= file.bytes.size()) return 0;
    const std::size_t count = file.bytes.copy(static_cast<char*>(out), wanted, file.position);
    file.position += count;
    return static_cast<tmsize_t>(count);
  }

  static toff_t seek(thandle_t handle, toff_t offset, int from) {
    if (from == SEEK_CUR) offset += of(handle).position;
    if (from == SEEK_END) offset += size(handle);
    return of(handle).position = offset;
  }
};

void check_tiff(bool succeeded) {
  if (!succeeded) throw InputError(Message("tiff_is_damaged"));
}

template <class Value>
Value field(TIFF* tiff, ttag_t tag) {
  Value value = 0;
  TIFFGetFieldDefaulted(tiff, tag, &value);
  return value;
}

bool is_grey(TIFF* tiff) {
  const auto colours = field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC);
  if (colours != PHOTOMETRIC_PALETTE) {
    // A file that does not state its colours gives the first of these, so its samples are counted too.
    return (colours == PHOTOMETRIC_MINISWHITE || colours == PHOTOMETRIC_MINISBLACK) &&
           field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL) < 3;
  }
  const std::uint16_t* red = nullptr;
  const std::uint16_t* green = nullptr;
  const std::uint16_t* blue = nullptr;
  const std::size_t entries = std::size_t{1} << field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE);
  return TIFFGetField(tiff, TIFFTAG_COLORMAP, &red, &green, &blue) == 1 && std::equal(red, red + entries, green) &&
         std::equal(red, red + entries, blue);
}

cv::Mat read_8_bits(TIFF* tiff, cv::Size size) {
  cv::Mat4b rgba(size);
  check_tiff(
      TIFFReadRGBAImageOriented(tiff, size.width, size.height, rgba.ptr<std::uint32_t>(), ORIENTATION_TOPLEFT, 1) == 1);
  if (is_grey(tiff)) return first_channel_of(rgba);
  cv::Mat rgb;
  cv::cvtColor(rgba, rgb, cv::COLOR_RGBA2RGB);
  return rgb;
}

cv::Mat read_16_bits(TIFF* tiff, cv::Size size) {
  const int channels = field<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL);
  const auto colours = field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC);
  const bool plain = (channels == 1 && colours == PHOTOMETRIC_MINISBLACK) ||
                     ((channels == 3 || channels == 4) && colours == PHOTOMETRIC_RGB);
  if (!plain || TIFFIsTiled(tiff) != 0 || TIFFScanlineSize(tiff) != tmsize_t{2} * channels * size.width) {
    throw InputError(Message("tiff_depth_unread"));
  }
  cv::Mat image(size, CV_16UC(channels));
  for (int y = 0; y < size.height; ++y) check_tiff(TIFFReadScanline(tiff, image.ptr(y), y, 0) == 1);
  if (channels == 4) cv::cvtColor(image, image, cv::COLOR_RGBA2RGB);
  return image;
}

}  // namespace

cv::Mat decode_tiff(std::string_view bytes) {
  static std::once_flag silenced;
  std::call_once(silenced, [] {
    TIFFSetErrorHandler(nullptr);
    TIFFSetWarningHandler(nullptr);
  });
  MemoryFile file{bytes};
  const std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff(
      TIFFClientOpen(
          "image", "rm", &file, MemoryFile::read, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; },
          MemoryFile::seek, [](thandle_t) { return 0; }, MemoryFile::size, nullptr, nullptr),
      TIFFClose);
  check_tiff(tiff != nullptr);
  const auto width = field<std::uint32_t>(tiff.get(), TIFFTAG_IMAGEWIDTH);
  const auto height = field<std::uint32_t>(tiff.get(), TIFFTAG_IMAGELENGTH);
  check_image_size(width, height);
  if (field<std::uint16_t>(tiff.get(), TIFFTAG_SAMPLEFORMAT) != SAMPLEFORMAT_UINT) {
    throw InputError(Message("tiff_samples_unread"));
  }
  const cv::Size size(static_cast<int>(width), static_cast<int>(height));
  const bool deep = field<std::uint16_t>(tiff.get(), TIFFTAG_BITSPERSAMPLE) > 8;
  return deep ? read_16_bits(tiff.get(), size) : read_8_bits(tiff.get(), size);
}

}  // namespace oledqc
