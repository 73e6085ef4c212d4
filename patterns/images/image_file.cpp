#include "patterns/images/image_file.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include "base/errors.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "patterns/images/codecs.hpp"

namespace oledqc {

void check_image_size(std::uint64_t width, std::uint64_t height) {
  // This is more than a bench's camera gives, and keeps a damaged header from claiming all of the memory.
  constexpr int most_pixels = 100'000'000;
  if (width * height > most_pixels) {
    throw InputError(Message("picture_too_large", width, height));
  }
  if (width < 2 || height < 2) throw InputError(Message("picture_too_small"));
}

cv::Mat first_channel_of(const cv::Mat& image) {
  cv::Mat channel;
  cv::extractChannel(image, channel, 0);
  return channel;
}

cv::Mat decode_image(std::string_view bytes, const std::string& source) {
  try {
    if (bytes.starts_with("\x89PNG")) return decode_png(bytes);
    if (bytes.starts_with("\xFF\xD8")) return decode_jpeg(bytes);
    if (bytes.starts_with("II") || bytes.starts_with("MM")) return decode_tiff(bytes);
    if (bytes.starts_with("BM")) return decode_bmp(bytes);
    throw InputError(Message("picture_kind_unread"));
  } catch (const InputError& error) {
    throw InputError(Message("image_unusable", source, message_of(error)));
  }
}

cv::Mat read_image(const std::filesystem::path& path) {
  return decode_image(read_file(path, max_image_file_bytes), printable(path.string()));
}

Bitmap read_bitmap(const std::filesystem::path& path) {
  cv::Mat image = read_image(path);

  // This is four times the width of an SSD1306. A larger picture is a photograph that was given by mistake.
  constexpr int longest_side = 512;
  if (image.cols > longest_side || image.rows > longest_side) {
    throw InputError(Message("bitmap_too_large", printable(path.string()), image.cols, image.rows));
  }
  if (image.channels() == 3) cv::cvtColor(image, image, cv::COLOR_RGB2GRAY);

  // A pixel is lit if it is nearer to white than to black.
  constexpr int half_of_8_bits = 127;
  constexpr int half_of_16_bits = 32767;
  const cv::Mat1b lit = image > (image.depth() == CV_16U ? half_of_16_bits : half_of_8_bits);
  Bitmap bitmap(lit.cols, lit.rows);
  for (int y = 0; y < lit.rows; ++y) {
    for (int x = 0; x < lit.cols; ++x) bitmap.set(x, y, lit(y, x) != 0);
  }
  return bitmap;
}

cv::Mat1b to_mat(const Bitmap& bitmap) { return cv::Mat(bitmap.pixels()).reshape(1, bitmap.rows()) != 0; }

}  // namespace oledqc
