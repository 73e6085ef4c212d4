#include <memory>

#include <libexif/exif-data.h>
#include <turbojpeg.h>

#include "base/errors.hpp"
#include "base/jpeg/reader.hpp"
#include "patterns/images/codecs.hpp"
#include "patterns/images/image_file.hpp"

namespace oledqc {
namespace {

/// Phones store the sensor's picture and a tag; every viewer shows it turned.
cv::Mat turned_as_tagged(cv::Mat image, const unsigned char* jpeg, std::size_t size) {
  const std::unique_ptr<ExifData, decltype(&exif_data_unref)> exif(
      exif_data_new_from_data(jpeg, static_cast<unsigned>(size)), exif_data_unref);
  const ExifEntry* tag = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (tag == nullptr || tag->size < 2) return image;
  const int orientation = exif_get_short(tag->data, exif_data_get_byte_order(exif.get()));

  // EXIF numbers the orientations from 1, which is upright. The last four are the first four, transposed.
  constexpr int first_changed = 2;
  constexpr int last_orientation = 8;
  if (orientation < first_changed || orientation > last_orientation) return image;

  constexpr int first_transposed = 5;
  if (orientation >= first_transposed) image = image.t();
  if (orientation % 4 >= 2) cv::flip(image, image, 1);
  if (orientation % 4 == 3 || orientation % 4 == 0) cv::flip(image, image, 0);
  return image;
}

}  // namespace

cv::Mat decode_jpeg(std::string_view bytes) {
  const auto* jpeg = reinterpret_cast<const unsigned char*>(bytes.data());
  JpegReader reader({jpeg, bytes.size()}, JpegReader::Source::file);
  check_image_size(reader.width(), reader.height());
  cv::Mat image(reader.height(), reader.width(), CV_8UC(reader.channels()));
  reader.read(image.data);
  return turned_as_tagged(image, jpeg, bytes.size());
}

std::string encode_jpeg(const cv::Mat3b& rgb) {
  const std::unique_ptr<void, decltype(&tjDestroy)> codec(tjInitCompress(), tjDestroy);
  unsigned long size = tjBufSize(rgb.cols, rgb.rows, TJSAMP_444);
  std::string jpeg(size, '\0');
  auto* buffer = reinterpret_cast<unsigned char*>(jpeg.data());

  // These pictures are only for people to look at, and this keeps single display pixels clear in a small file.
  constexpr int quality = 85;
  const int status = tjCompress2(codec.get(), rgb.data, rgb.cols, static_cast<int>(rgb.step), rgb.rows, TJPF_RGB,
                                 &buffer, &size, TJSAMP_444, quality, TJFLAG_NOREALLOC);
  if (status != 0) throw InputError(std::string("cannot make a JPEG of the picture: ") + tjGetErrorStr2(codec.get()));
  jpeg.resize(size);
  return jpeg;
}

}  // namespace oledqc
