#include <algorithm>
#include <cstdlib>
#include <memory>

#include <opencv2/imgproc.hpp>
#include <spng.h>
#include <zlib.h>

#include "base/errors.hpp"
#include "patterns/images/codecs.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/images/plain_png.hpp"

namespace oledqc {
namespace {

using Context = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

void check_png(int status) {
  if (status != 0) throw InputError(Message("picture_is_damaged", "PNG", spng_strerror(status)));
}

/// Returns the library's output format, and the matrix type that it fills.
std::pair<spng_format, int> layout_for(const spng_ihdr& header) {
  const bool deep = header.bit_depth == 16;
  const int depth = deep ? CV_16U : CV_8U;
  switch (header.color_type) {
    case SPNG_COLOR_TYPE_GRAYSCALE:
      return {header.bit_depth < 8 ? SPNG_FMT_G8 : SPNG_FMT_PNG, depth};
    case SPNG_COLOR_TYPE_GRAYSCALE_ALPHA:
      return {SPNG_FMT_PNG, CV_MAKETYPE(depth, 2)};
    case SPNG_COLOR_TYPE_TRUECOLOR:
      return {SPNG_FMT_PNG, CV_MAKETYPE(depth, 3)};
    default:
      return deep ? std::pair(SPNG_FMT_RGBA16, CV_16UC4) : std::pair(SPNG_FMT_RGB8, CV_8UC3);
  }
}

bool is_plain(const spng_ihdr& header) {
  return header.bit_depth >= 8 && header.interlace_method == SPNG_INTERLACE_NONE &&
         (header.color_type == SPNG_COLOR_TYPE_GRAYSCALE || header.color_type == SPNG_COLOR_TYPE_TRUECOLOR);
}

bool has_grey_palette(const Context& context, const spng_ihdr& header) {
  if (header.color_type != SPNG_COLOR_TYPE_INDEXED) return false;
  spng_plte palette{};
  check_png(spng_get_plte(context.get(), &palette));
  return std::all_of(palette.entries, palette.entries + palette.n_entries, [](const spng_plte_entry& colour) {
    return colour.red == colour.green && colour.green == colour.blue;
  });
}

}  // namespace

cv::Mat decode_png(std::string_view bytes) {
  const Context context(spng_ctx_new(0), spng_ctx_free);
  check_png(spng_set_png_buffer(context.get(), bytes.data(), bytes.size()));
  spng_ihdr header{};
  check_png(spng_get_ihdr(context.get(), &header));
  check_image_size(header.width, header.height);
  const auto [format, type] = layout_for(header);
  cv::Mat image(static_cast<int>(header.height), static_cast<int>(header.width), type);
  if (is_plain(header) && decode_plain_png(bytes, image)) return image;

  check_png(spng_decode_image(context.get(), image.data, image.total() * image.elemSize(), format, 0));
  check_png(spng_decode_chunks(context.get()));
  if (image.channels() == 2 || has_grey_palette(context, header)) return first_channel_of(image);
  if (image.channels() == 4) cv::cvtColor(image, image, cv::COLOR_RGBA2RGB);
  return image;
}

std::string encode_png(const cv::Mat& grey_or_rgb) {
  const cv::Mat image = grey_or_rgb.isContinuous() ? grey_or_rgb : grey_or_rgb.clone();
  const Context context(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  spng_ihdr header{};
  header.width = image.cols;
  header.height = image.rows;
  header.bit_depth = image.depth() == CV_16U ? 16 : 8;
  header.color_type = image.channels() == 3 ? SPNG_COLOR_TYPE_TRUECOLOR : SPNG_COLOR_TYPE_GRAYSCALE;
  check_png(spng_set_ihdr(context.get(), &header));
  check_png(spng_set_option(context.get(), SPNG_ENCODE_TO_BUFFER, 1));
  // Camera noise hardly compresses, and the operator waits for the evidence to be written.
  check_png(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 1));
  // Repeats in noise are short and by chance. Without them the file is smaller, and quicker to write and to read.
  check_png(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_STRATEGY, Z_RLE));
  check_png(spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_FILTER_CHOICE_SUB));
  check_png(spng_encode_image(context.get(), image.data, image.total() * image.elemSize(), SPNG_FMT_PNG,
                              SPNG_ENCODE_FINALIZE));
  std::size_t size = 0;
  int status = 0;
  const std::unique_ptr<void, decltype(&std::free)> png(spng_get_png_buffer(context.get(), &size, &status), std::free);
  check_png(status);
  return {static_cast<const char*>(png.get()), size};
}

}  // namespace oledqc
