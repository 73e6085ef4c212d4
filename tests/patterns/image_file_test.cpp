#include "patterns/images/image_file.hpp"

#include <cstdio>

#include <isa-l/crc.h>
#include <jpeglib.h>
#include <opencv2/imgproc.hpp>
#include <spng.h>
#include <tiffio.h>

#include "base/errors.hpp"
#include "patterns/images/plain_png.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

using namespace oledqc;

namespace {

cv::Mat noise_image(cv::Size size, int type) {
  cv::Mat image(size, type);
  cv::RNG(1).fill(image, cv::RNG::UNIFORM, 0, image.depth() == CV_16U ? 65536 : 256);
  return image;
}

cv::Mat decoded(const std::string& bytes) { return decode_image(bytes, "sample"); }

bool same_image(const cv::Mat& a, const cv::Mat& b) {
  return a.type() == b.type() && a.size() == b.size() && cv::norm(a, b, cv::NORM_INF) == 0;
}

struct PngForm {
  int colours = SPNG_COLOR_TYPE_GRAYSCALE;
  int filter = SPNG_FILTER_CHOICE_SUB;
  bool interlaced = false;
  std::vector<cv::Vec3b> palette;
};

std::string png_of(const cv::Mat& image, const PngForm& form) {
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> png(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  spng_ihdr header{};
  header.width = image.cols;
  header.height = image.rows;
  header.bit_depth = 8 * image.elemSize1();
  header.color_type = form.colours;
  header.interlace_method = form.interlaced ? 1 : 0;
  spng_set_ihdr(png.get(), &header);
  spng_plte palette{};
  for (const cv::Vec3b& colour : form.palette) palette.entries[palette.n_entries++] = {colour[0], colour[1], colour[2]};
  if (!form.palette.empty()) spng_set_plte(png.get(), &palette);
  spng_set_option(png.get(), SPNG_ENCODE_TO_BUFFER, 1);
  spng_set_option(png.get(), SPNG_FILTER_CHOICE, form.filter);
  REQUIRE(spng_encode_image(png.get(), image.data, image.total() * image.elemSize(), SPNG_FMT_PNG,
                            SPNG_ENCODE_FINALIZE) == 0);
  std::size_t size = 0;
  int status = 0;
  const std::unique_ptr<void, decltype(&std::free)> bytes(spng_get_png_buffer(png.get(), &size, &status), std::free);
  return {static_cast<const char*>(bytes.get()), size};
}

/// Gives the chunk whose type begins at `type_at` the checksum of what it now holds.
void mend_png_chunk(std::string& png, std::size_t type_at, std::size_t checksum_at) {
  const auto* checked = reinterpret_cast<const uchar*>(&png[type_at]);
  const std::uint32_t checksum = crc32_gzip_refl(0, checked, checksum_at - type_at);
  for (int i = 0; i < 4; ++i) png[checksum_at + i] = static_cast<char>(checksum >> (24 - 8 * i));
}

/// With `restarts`, a marker follows each row of blocks. A webcam leaves out the tables.
std::string jpeg_of(const cv::Mat& image, bool restarts, bool huffman_tables = true) {
  jpeg_compress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  uchar* buffer = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&jpeg, &buffer, &size);
  jpeg.image_width = image.cols;
  jpeg.image_height = image.rows;
  jpeg.input_components = image.channels();
  jpeg.in_color_space = image.channels() == 1 ? JCS_GRAYSCALE : JCS_RGB;
  jpeg_set_defaults(&jpeg);
  jpeg.restart_in_rows = restarts ? 1 : 0;
  for (int i = 0; i < 2; ++i) {
    jpeg.dc_huff_tbl_ptrs[i]->sent_table = jpeg.ac_huff_tbl_ptrs[i]->sent_table = huffman_tables ? FALSE : TRUE;
  }
  jpeg_start_compress(&jpeg, FALSE);
  for (int y = 0; y < image.rows; ++y) {
    auto* row = const_cast<uchar*>(image.ptr(y));
    jpeg_write_scanlines(&jpeg, &row, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  const std::unique_ptr<uchar, decltype(&std::free)> owned(buffer, std::free);
  return {reinterpret_cast<const char*>(buffer), size};
}

/// Puts `padding` before each restart marker and before the end marker.
std::string padded_jpeg(const std::string& jpeg, const std::string& padding) {
  std::string padded;
  for (std::size_t i = 0; i < jpeg.size(); ++i) {
    const auto next = static_cast<uchar>(jpeg[i + 1]);
    if (jpeg[i] == '\xFF' && ((next >= JPEG_RST0 && next < JPEG_RST0 + 8) || next == JPEG_EOI)) padded += padding;
    padded += jpeg[i];
  }
  return padded;
}

std::string low_byte_first(std::initializer_list<std::int64_t> numbers, int bytes_each) {
  std::string bytes;
  for (const std::int64_t number : numbers) {
    for (int i = 0; i < bytes_each; ++i) bytes += static_cast<char>(number >> (8 * i));
  }
  return bytes;
}

struct BmpForm {
  cv::Size size{3, 2};
  int bits = 24;
  int compression = 0;
  int header_bytes = 40;
  std::string masks;
  std::string palette;
  /// Each row is padded for the file, unless they are compressed.
  std::vector<std::string> rows;

  std::string file() const {
    std::string header = low_byte_first({header_bytes, size.width, size.height}, 4) + low_byte_first({1, bits}, 2) +
                         low_byte_first({compression, 0, 0, 0, std::ssize(palette) / 4, 0}, 4) + masks;
    header.resize(std::max<std::size_t>(header.size(), header_bytes));
    header += palette;
    std::string pixels;
    for (const std::string& row : rows) {
      pixels += row;
      if (compression != 1 && compression != 2) pixels.resize((pixels.size() + 3) / 4 * 4);
    }
    const std::int64_t pixels_at = 14 + std::ssize(header);
    return "BM" + low_byte_first({pixels_at + std::ssize(pixels), 0, pixels_at}, 4) + header + pixels;
  }
};

}  // namespace

TEST_CASE("the fast PNG decoder undoes every filter of every plain kind of picture") {
  const int type = GENERATE(CV_8UC1, CV_8UC3, CV_16UC1, CV_16UC3);
  const int filter = GENERATE(SPNG_FILTER_CHOICE_NONE, SPNG_FILTER_CHOICE_SUB, SPNG_FILTER_CHOICE_UP,
                              SPNG_FILTER_CHOICE_AVG, SPNG_FILTER_CHOICE_PAETH, SPNG_FILTER_CHOICE_ALL);
  // The rows are shorter than a vector, or no multiple of one; the last picture takes more than one band.
  const cv::Size size = GENERATE(cv::Size(2, 2), cv::Size(37, 5), cv::Size(701, 400));
  CAPTURE(type, filter, size);
  const cv::Mat image = noise_image(size, type);
  const int colours = image.channels() == 1 ? SPNG_COLOR_TYPE_GRAYSCALE : SPNG_COLOR_TYPE_TRUECOLOR;
  const std::string png = png_of(image, {.colours = colours, .filter = filter});
  cv::Mat fast(size, type);
  CHECK(decode_plain_png(png, fast));
  CHECK(same_image(fast, image));
  CHECK(same_image(decoded(png), image));
}

TEST_CASE("an interlaced PNG, and one with alpha, gives its own grey or colours") {
  const int depth = GENERATE(CV_8U, CV_16U);
  std::vector<cv::Mat> planes;
  cv::split(noise_image({19, 11}, CV_MAKETYPE(depth, 4)), planes);
  const auto first = [&](std::size_t channels) {
    cv::Mat image;
    cv::merge(planes.data(), channels, image);
    return image;
  };
  CHECK(same_image(decoded(png_of(first(1), {.interlaced = true})), first(1)));
  CHECK(same_image(decoded(png_of(first(2), {.colours = SPNG_COLOR_TYPE_GRAYSCALE_ALPHA})), first(1)));
  CHECK(same_image(decoded(png_of(first(3), {.colours = SPNG_COLOR_TYPE_TRUECOLOR, .interlaced = true})), first(3)));
  CHECK(same_image(decoded(png_of(first(4), {.colours = SPNG_COLOR_TYPE_TRUECOLOR_ALPHA})), first(3)));
}

TEST_CASE("a PNG with a palette has one channel if the palette is grey") {
  const cv::Mat1b indices = (cv::Mat1b(2, 2) << 0, 1, 1, 0);
  PngForm form{.colours = SPNG_COLOR_TYPE_INDEXED, .palette = {{0, 0, 0}, {90, 90, 90}}};
  CHECK(same_image(decoded(png_of(indices, form)), indices * 90));
  form.palette[1] = {90, 90, 91};
  const cv::Mat coloured = decoded(png_of(indices, form));
  REQUIRE(coloured.type() == CV_8UC3);
  CHECK(coloured.at<cv::Vec3b>(0, 1) == form.palette[1]);
}

TEST_CASE("a PNG that is cut anywhere, or has any byte changed, is refused") {
  const std::string png = encode_png(noise_image({20, 9}, CV_8U));
  const std::size_t end_chunk = png.size() - 12;
  for (std::size_t i = 8; i < end_chunk; ++i) {
    CAPTURE(i);
    std::string changed = png;
    changed[i] ^= 0x10;
    CHECK_THROWS_WITH(decoded(changed), has("cannot use the image sample"));
    CHECK_THROWS_WITH(decoded(png.substr(0, i)), has("cut short"));
  }
  CHECK_THROWS_WITH(decoded(png.substr(0, end_chunk)), has("cut short"));

  // The compressed stream has a checksum of its own, which is the last thing before the chunk's.
  std::string wrong_sum = png;
  wrong_sum[end_chunk - 5] ^= 1;
  mend_png_chunk(wrong_sum, png.find("IDAT"), end_chunk - 4);
  cv::Mat fast(9, 20, CV_8U);
  CHECK_FALSE(decode_plain_png(wrong_sum, fast));
  CHECK_THROWS_WITH(decoded(wrong_sum), has("damaged"));
}

TEST_CASE("a webcam's JPEG is read despite its padding and missing tables, but not when it is cut") {
  const cv::Mat image = noise_image({70, 50}, GENERATE(CV_8UC1, CV_8UC3));
  const bool restarts = GENERATE(false, true);
  const bool tables = GENERATE(false, true);
  const std::string padding = GENERATE(std::string(2, '\0'), std::string(300, '\0'), std::string(5, '\xFF'),
                                       std::string("what the camera's buffer held before"));
  CAPTURE(image.channels(), restarts, tables, padding.size());
  const std::string jpeg = padded_jpeg(jpeg_of(image, restarts, tables), padding);
  REQUIRE((jpeg.find("\xFF\xC4") != std::string::npos) == tables);
  CHECK(same_image(decoded(jpeg), decoded(jpeg_of(image, restarts))));

  const std::string most = jpeg.substr(0, jpeg.size() * 2 / 3);
  CHECK_THROWS_WITH(decoded(most), has("cut short"));
  CHECK_THROWS_WITH(decoded(most + "\xFF\xD9"), has("cut short"));
  CHECK_THROWS_WITH(decoded(jpeg.substr(0, jpeg.size() - 2)), has("cut short"));
}

TEST_CASE("bytes that damage leaves over in a JPEG are not taken for padding") {
  const std::string jpeg = jpeg_of(noise_image({160, 120}, CV_8U), false);
  // A piece that is stored twice adds blocks, so the decoder reaches the last one before the data ends.
  constexpr int trials = 100;
  int refused = 0;
  for (int i = 0; i < trials; ++i) {
    const std::size_t at = 1000 + 53 * i;
    try {
      decoded(jpeg.substr(0, at + 200 + i) + jpeg.substr(at));
    } catch (const InputError&) {
      ++refused;
    }
  }
  // A JPEG has no checksum, so some of these end just as a sound one does.
  CHECK(refused >= trials * 3 / 4);
}

TEST_CASE("a BMP without a palette gives its colours") {
  BmpForm form;
  const auto store = [&](int bits, std::int64_t red, std::int64_t green, std::int64_t blue) {
    form.bits = bits;
    form.rows = {low_byte_first({0, red | green | blue, 0}, bits / 8), low_byte_first({red, green, blue}, bits / 8)};
    if (form.compression != 0) form.masks = low_byte_first({red, green, blue}, 4);
  };
  cv::Mat wanted = (cv::Mat3b(2, 3) << cv::Vec3b(255, 0, 0), cv::Vec3b(0, 255, 0), cv::Vec3b(0, 0, 255), cv::Vec3b(),
                    cv::Vec3b::all(255), cv::Vec3b());
  form.header_bytes = GENERATE(40, 108, 124);
  SECTION("24 or 32 bits") { store(GENERATE(24, 32), 0xFF0000, 0xFF00, 0xFF); }
  SECTION("16 bits") { store(16, 0x7C00, 0x3E0, 0x1F); }
  SECTION("bitfields") {
    form.compression = 3;
    SECTION("5, 6 and 5 bits") { store(16, 0xF800, 0x7E0, 0x1F); }
    SECTION("red in the highest byte") { store(32, 0xFF000000, 0xFF0000, 0xFF00); }
    SECTION("10 bits each") {
      store(32, 0x3FF00000, 0xFFC00, 0x3FF);
      wanted.convertTo(wanted, CV_16U, 257);
    }
  }
  CHECK(same_image(decoded(form.file()), wanted));
  form.size.height = -2;
  std::ranges::reverse(form.rows);
  CHECK(same_image(decoded(form.file()), wanted));
}

TEST_CASE("a BMP with a palette has one channel if the palette is grey, and is refused if it is cut anywhere") {
  BmpForm form{.palette = low_byte_first({0x101010, 0xC0C0C0}, 4)};
  const auto store = [&](int bits, std::initializer_list<std::int64_t> lower,
                         std::initializer_list<std::int64_t> upper) {
    form.bits = bits;
    form.rows = {low_byte_first(lower, 1), low_byte_first(upper, 1)};
  };
  SECTION("1 bit") { store(1, {0b0110'0000}, {0b1010'0000}); }
  SECTION("4 bits") { store(4, {0x01, 0x10}, {0x10, 0x10}); }
  SECTION("8 bits") { store(8, {0, 1, 1}, {1, 0, 1}); }
  SECTION("runs of 8 bits, with a jump and single pixels") {
    form.compression = 1;
    store(8, {0, 2, 1, 0, 2, 1, 0, 0}, {0, 3, 1, 0, 1, 0, 0, 1});
  }
  SECTION("runs of 4 bits") {
    form.compression = 2;
    store(4, {0, 3, 0x01, 0x10, 0, 0}, {3, 0x10, 0, 0, 0, 1});
  }
  const std::string bmp = form.file();
  CHECK(same_image(decoded(bmp), (cv::Mat1b(2, 3) << 0xC0, 0x10, 0xC0, 0x10, 0xC0, 0xC0)));
  for (std::size_t size = 2; size < bmp.size(); ++size)
    CHECK_THROWS_WITH(decoded(bmp.substr(0, size)), has("cut short"));

  form.palette = low_byte_first({0, 0x010203}, 4);
  const cv::Mat coloured = decoded(form.file());
  REQUIRE(coloured.type() == CV_8UC3);
  CHECK(coloured.at<cv::Vec3b>(0, 0) == cv::Vec3b(1, 2, 3));
  form.palette.resize(4);
  CHECK_THROWS_WITH(decoded(form.file()), has("not in its palette"));
}

TEST_CASE("a BMP that cannot be read says why") {
  const auto read = [](const BmpForm& form) { return decoded(form.file()); };
  CHECK_THROWS_WITH(read({.size = {10001, -10000}}), has("100 megapixels"));
  CHECK_THROWS_WITH(read({.compression = 4}), has("compression 4"));
  CHECK_THROWS_WITH(read({.bits = 16, .compression = 3, .masks = low_byte_first({5, 8, 16}, 4)}), has("mask"));
  CHECK_THROWS_WITH(read({.bits = 8, .compression = 1, .rows = {low_byte_first({9, 0, 0, 1}, 1)}}),
                    has("leaves the picture"));
}

TEST_CASE("a grey TIFF has one channel, and a coloured one has three") {
  const cv::Mat image = noise_image({21, 8}, GENERATE(CV_8UC1, CV_8UC3, CV_16UC1, CV_16UC3));
  const Scratch scratch;
  const std::string path = scratch / "picture.tiff";
  TIFF* tiff = TIFFOpen(path.c_str(), "w");
  TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, image.cols);
  TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, image.rows);
  TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, image.depth() == CV_8U ? 8 : 16);
  TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, image.channels());
  TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, image.channels() == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
  for (int y = 0; y < image.rows; ++y) TIFFWriteScanline(tiff, const_cast<uchar*>(image.ptr(y)), y, 0);
  TIFFClose(tiff);
  CHECK(same_image(read_image(path), image));
}
