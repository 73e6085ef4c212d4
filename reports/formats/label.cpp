#include <zint.h>

#include "reports/formats/painter.hpp"
#include "reports/papers/box_label.hpp"

// A label is laid out once, in points, and then painted for a PDF or told to a Zebra printer.
namespace oledqc {
namespace {

constexpr double points_per_inch = 72;
constexpr Extent label_size{283.5, 170};
constexpr double label_margin = 9;
constexpr double matrix_side = 88;
constexpr Drawing::Point matrix_corner{label_size.width - label_margin - matrix_side - 3, 69};
constexpr Extent logo_box{70, 24};
constexpr Drawing::Point logo_corner{label_size.width - label_margin - logo_box.width, 6};

struct LabelText {
  std::string text;
  Drawing::Point at;
  Extent box;
  TextStyle style;
  bool is_one_line = true;
};

struct DataMatrix {
  int side = 0;
  std::string modules;  ///< It has the rows one after the other, with '1' for a dark module.
};

DataMatrix data_matrix_of(const std::string& bytes) {
  constexpr int utf8_eci = 26;
  const Owned<ZBarcode_Delete, zint_symbol> symbol(ZBarcode_Create());
  symbol->symbology = BARCODE_DATAMATRIX;
  symbol->option_3 = DM_SQUARE;
  symbol->eci = is_ascii(bytes) ? 0 : utf8_eci;
  symbol->scale = 0.5;  // Each module is then one pixel.
  symbol->output_options = OUT_BUFFER_INTERMEDIATE;
  if (ZBarcode_Encode_and_Buffer(symbol.get(), reinterpret_cast<const unsigned char*>(bytes.data()),
                                 static_cast<int>(bytes.size()), 0) >= ZINT_ERROR)
    throw InputError(Message("barcode_failed", std::string(symbol->errtxt)));
  const int side = symbol->bitmap_width;
  return {side, std::string(reinterpret_cast<const char*>(symbol->bitmap), static_cast<std::size_t>(side) * side)};
}

/// Each row's dark modules are one shape, and rows overlap a little, or a viewer would show seams between them.
void paint_matrix(Painter& painter, const DataMatrix& matrix, Drawing::Point at, double pitch, double overlap) {
  for (int row = 0; row < matrix.side; ++row) {
    const std::string_view line =
        std::string_view(matrix.modules).substr(static_cast<std::size_t>(row) * matrix.side, matrix.side);
    for (std::size_t start = 0, end = 0; (start = line.find('1', end)) != std::string_view::npos;) {
      end = std::min(line.find('0', start), line.size());
      painter.fill({{at.x + pitch * static_cast<double>(start), at.y + pitch * row},
                    pitch * static_cast<double>(end - start),
                    pitch + overlap,
                    0});
    }
  }
}

/// A text that is too long for its place gets smaller, and is never cut.
std::vector<LabelText> lay_out(const BoxLabel& label) {
  constexpr double whole_width = label_size.width - 2 * label_margin;
  constexpr double beside_matrix = matrix_corner.x - 2 * label_margin;
  const double beside_logo = whole_width - (label.issuer.logo_png.empty() ? 0 : logo_box.width + label_margin);
  std::vector<LabelText> texts{
      {label.issuer.name, {label_margin, 6}, {beside_logo, 12}, {.size = 9, .bold = true}},
      {with_each_replaced(label.issuer.address, "\n", ", "), {label_margin, 18}, {beside_logo, 14}, {.size = 6}},
      {label.lot_line, {label_margin, 33}, {whole_width, 18}, {.size = 14, .bold = true}},
      {label.status, {label_margin, 51}, {whole_width, 15}, {.size = 12, .bold = true}}};
  constexpr double line_pitch = 13.5;
  double y = matrix_corner.y - 1;
  for (const std::string& line : label.lines) {
    texts.push_back({line, {label_margin, y}, {beside_matrix, line_pitch}, {.size = 9}});
    y += line_pitch;
  }
  std::erase_if(texts, [](const LabelText& entry) { return entry.text.empty(); });
  const Surface nowhere(cairo_image_surface_create(CAIRO_FORMAT_A1, 0, 0));
  Painter ruler(nowhere.get(), label.language);
  if (!ruler.has_glyphs_for(label.status)) throw InputError(Message("font_missing"));
  for (LabelText& entry : texts) {
    while (ruler.measure(entry.text, entry.style, entry.box.width).height > entry.box.height) entry.style.size *= 0.95;
    entry.is_one_line = ruler.measure(entry.text, entry.style).width <= entry.box.width;
  }
  return texts;
}

class ZplWriter {
 public:
  ZplWriter(Language language, int dots_per_inch)
      : language_(language), dots_per_point_(dots_per_inch / points_per_inch) {
    zpl_ = fmt::format("^XA\n^CI28\n^PW{}\n^LL{}\n^LH0,0\n", dots(label_size.width), dots(label_size.height));
  }

  /// A printer's own font has only Latin letters, so any other text goes as a picture.
  void add(const LabelText& entry) {
    if (is_ascii(entry.text) && entry.is_one_line) {
      zpl_ += fmt::format("{0}^A0N,{1},{1}{2}", origin(entry.at), dots(entry.style.size * 1.1), field(entry.text));
    } else {
      add_picture(entry.at, entry.box,
                  [&](Painter& painter) { painter.write(entry.text, entry.style, {0, 0}, entry.box.width); });
    }
  }

  /// A printer encodes plain bytes itself. It has no sure way to mark them as UTF-8, so those go as a picture.
  void add_barcode(const std::string& bytes) {
    const DataMatrix matrix = data_matrix_of(bytes);
    // The printer's symbol may be a size larger than this one.
    const int pitch = std::max(1, dots(matrix_side) / (matrix.side + 4));
    if (is_ascii(bytes) && bytes.find(barcode_escape) == std::string::npos) {
      zpl_ += fmt::format("{}^BXN,{},200,,,,{},1{}", origin(matrix_corner), pitch, barcode_escape, field(bytes));
    } else {
      add_picture(matrix_corner, {matrix_side, matrix_side},
                  [&](Painter& painter) { paint_matrix(painter, matrix, {0, 0}, pitch / dots_per_point_, 0); });
    }
  }

  void add_picture(Drawing::Point at, Extent box, const std::function<void(Painter&)>& paint) {
    const int row_bytes = (dots(box.width) + 7) / 8;
    const int rows = dots(box.height);
    const Surface picture(cairo_image_surface_create(CAIRO_FORMAT_RGB24, row_bytes * 8, rows));
    Painter painter(picture.get(), language_);
    painter.fill({{0, 0}, row_bytes * 8.0, static_cast<double>(rows), 0xFFFFFF});
    painter.scale(dots_per_point_);
    paint(painter);
    cairo_surface_flush(picture.get());
    zpl_ += fmt::format("{0}^GFA,{1},{1},{2},", origin(at), row_bytes * rows, row_bytes);
    const auto* pixel = reinterpret_cast<const Colour*>(cairo_image_surface_get_data(picture.get()));
    for (int byte = 0; byte < row_bytes * rows; ++byte) {
      unsigned bits = 0;
      for (int bit = 0; bit < 8; ++bit) bits = bits << 1U | (is_dark(*pixel++) ? 1U : 0U);
      zpl_ += as_hex(bits);
    }
    zpl_ += "^FS\n";
  }

  std::string finish() { return zpl_ + "^XZ\n"; }

 private:
  /// Within a barcode's data this character would start a command of its own.
  static constexpr char barcode_escape = '|';

  static bool is_dark(Colour colour) {
    constexpr unsigned lightest_sum = 3 * 160;
    return (colour >> 16U & 0xFFU) + (colour >> 8U & 0xFFU) + (colour & 0xFFU) < lightest_sum;
  }

  /// Whatever the printer could take for a command is sent in hexadecimal.
  static std::string field(const std::string& text) {
    std::string data;
    for (const char c : text)
      data += c < ' ' || c == '^' || c == '~' || c == '_' || c == '\\' ? "_" + as_hex(c) : std::string{c};
    return "^FH^FD" + data + "^FS\n";
  }

  int dots(double points) const { return static_cast<int>(std::lround(points * dots_per_point_)); }
  std::string origin(Drawing::Point at) const { return fmt::format("^FO{},{}", dots(at.x), dots(at.y)); }

  Language language_;
  double dots_per_point_;
  std::string zpl_;
};

}  // namespace

std::string to_pdf(const BoxLabel& label) {
  const std::vector<LabelText> texts = lay_out(label);
  const DataMatrix matrix = data_matrix_of(label.barcode);
  return bytes_of(pdf_of(label_size, [&](cairo_surface_t* pdf) {
    constexpr double overlap = 0.05;
    Painter painter(pdf, label.language);
    for (const LabelText& entry : texts) painter.write(entry.text, entry.style, entry.at, entry.box.width);
    if (!label.issuer.logo_png.empty()) painter.place_png(label.issuer.logo_png, logo_corner, logo_box);
    paint_matrix(painter, matrix, matrix_corner, matrix_side / matrix.side, overlap);
    painter.end_page();
  }));
}

std::string to_zpl(const BoxLabel& label, int dots_per_inch) {
  if (std::ranges::count(std::array{203, 300, 600}, dots_per_inch) == 0)
    throw InputError(Message("no_such_resolution", dots_per_inch));
  ZplWriter writer(label.language, dots_per_inch);
  for (const LabelText& entry : lay_out(label)) writer.add(entry);
  if (const std::string& logo = label.issuer.logo_png; !logo.empty())
    writer.add_picture(logo_corner, logo_box, [&](Painter& painter) { painter.place_png(logo, {0, 0}, logo_box); });
  writer.add_barcode(label.barcode);
  return writer.finish();
}

}  // namespace oledqc
