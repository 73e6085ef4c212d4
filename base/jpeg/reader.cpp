#include "base/jpeg/reader.hpp"

#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>
#include <optional>
#include <string>

#include <jpeglib.h>

// This header needs the one above.
#include <jerror.h>

#include "base/errors.hpp"
#include "base/jpeg/scan_check.hpp"

namespace oledqc {
namespace {

[[noreturn]] void refuse_jpeg(const std::string& cause) {
  throw InputError(Message("picture_is_damaged", "JPEG", cause));
}

HuffmanTable copy_of(const JHUFF_TBL& table) {
  HuffmanTable copy;
  std::ranges::copy(std::span(table.bits).subspan(1), copy.codes_of_length.begin());
  std::ranges::copy(table.huffval, copy.symbols.begin());
  return copy;
}

/// Only a picture in one Huffman-coded scan has a layout. That is the kind which webcams write.
std::optional<ScanLayout> layout_of(const jpeg_decompress_struct& jpeg) {
  if (jpeg.progressive_mode != 0 || jpeg.arith_code != 0 || jpeg.comps_in_scan != jpeg.num_components) return {};
  ScanLayout layout{.units = jpeg.MCUs_per_row * jpeg.MCU_rows_in_scan, .restart_interval = jpeg.restart_interval};
  for (const int member : std::span(jpeg.MCU_membership, jpeg.blocks_in_MCU)) {
    const jpeg_component_info& component = *jpeg.cur_comp_info[member];
    const JHUFF_TBL* dc = jpeg.dc_huff_tbl_ptrs[component.dc_tbl_no];
    const JHUFF_TBL* ac = jpeg.ac_huff_tbl_ptrs[component.ac_tbl_no];
    if (dc == nullptr || ac == nullptr) return {};
    layout.blocks.push_back({copy_of(*dc), copy_of(*ac)});
  }
  return layout;
}

}  // namespace

/// libjpeg's own interface is used because TurboJPEG reports only the first warning, so padding would hide a cut.
struct JpegReader::Decoder {
  jpeg_decompress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg_progress_mgr progress{};
  std::jmp_buf way_out{};
  std::array<char, JMSG_LENGTH_MAX> cause{};
  Source source = Source::file;
  bool skipped_bytes = false;

  ~Decoder() { jpeg_destroy_decompress(&jpeg); }

  /// An exception may not pass through C, so a failure jumps back here. `calls` must own nothing with a destructor.
  template <class Calls>
  void guarded(const Calls& calls) {
    if (setjmp(way_out) != 0) refuse_jpeg(cause.data());
    calls();
  }

  static Decoder& of(j_common_ptr common) { return *static_cast<Decoder*>(common->client_data); }

  static void on_error(j_common_ptr common) {
    common->err->format_message(common, of(common).cause.data());
    std::longjmp(of(common).way_out, 1);
  }

  static void on_message(j_common_ptr common, int level) {
    const bool is_warning = level < 0;
    const int code = common->err->msg_code;
    // These two are about fields of the header that decoding does not use.
    if (!is_warning || code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL) return;
    if (code != JWRN_EXTRANEOUS_DATA) on_error(common);
    of(common).skipped_bytes = true;
  }

  static void on_progress(j_common_ptr common) {
    // A progressive JPEG has about ten scans. Each takes a pass over the picture, so thousands would take minutes.
    constexpr int most_scans = 500;
    Decoder& decoder = of(common);
    if (decoder.jpeg.input_scan_number <= most_scans) return;
    std::snprintf(decoder.cause.data(), decoder.cause.size(), "it has more than %d scans", most_scans);
    std::longjmp(decoder.way_out, 1);
  }
};

JpegReader::JpegReader(std::span<const std::uint8_t> bytes, Source source) : decoder_(std::make_unique<Decoder>()) {
  Decoder& decoder = *decoder_;
  jpeg_decompress_struct& jpeg = decoder.jpeg;
  decoder.source = source;
  jpeg.client_data = &decoder;
  jpeg.err = jpeg_std_error(&decoder.errors);
  decoder.errors.error_exit = Decoder::on_error;
  decoder.errors.emit_message = Decoder::on_message;
  decoder.progress.progress_monitor = Decoder::on_progress;
  decoder.guarded([&] {
    jpeg_create_decompress(&jpeg);
    jpeg.progress = &decoder.progress;
    jpeg_mem_src(&jpeg, bytes.data(), bytes.size());
    jpeg_read_header(&jpeg, TRUE);
  });
  if (jpeg.out_color_space != JCS_GRAYSCALE && jpeg.out_color_space != JCS_RGB) {
    throw InputError(Message("jpeg_is_cmyk"));
  }
  jpeg.do_fancy_upsampling = source == Source::file ? TRUE : FALSE;
  // Bytes between the parts of the header are no part of the picture.
  decoder.skipped_bytes = false;
}

JpegReader::~JpegReader() = default;

int JpegReader::width() const { return static_cast<int>(decoder_->jpeg.image_width); }
int JpegReader::height() const { return static_cast<int>(decoder_->jpeg.image_height); }
int JpegReader::channels() const { return decoder_->jpeg.num_components; }

void JpegReader::read(std::uint8_t* pixels) {
  Decoder& decoder = *decoder_;
  jpeg_decompress_struct& jpeg = decoder.jpeg;
  const std::span scan(jpeg.src->next_input_byte, jpeg.src->bytes_in_buffer);
  const std::size_t row_bytes = std::size_t{jpeg.image_width} * channels();
  decoder.guarded([&] { jpeg_start_decompress(&jpeg); });
  const std::optional<ScanLayout> layout = layout_of(jpeg);
  decoder.guarded([&] {
    while (jpeg.output_scanline < jpeg.output_height) {
      JSAMPROW row = pixels + jpeg.output_scanline * row_bytes;
      jpeg_read_scanlines(&jpeg, &row, 1);
    }
    jpeg_finish_decompress(&jpeg);
  });
  if (decoder.skipped_bytes && decoder.source == Source::file && !(layout && ends_cleanly(scan, *layout))) {
    refuse_jpeg("its data does not end where the picture does");
  }
}

}  // namespace oledqc
