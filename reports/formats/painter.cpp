#include "reports/formats/painter.hpp"

#include <cairo-pdf.h>
#include <turbojpeg.h>

#include "reports/formats/formats.hpp"

namespace oledqc {
namespace {

cairo_status_t append_to_string(void* bytes, const unsigned char* more, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(more), length);
  return CAIRO_STATUS_SUCCESS;
}

/// Nothing may be thrown through Cairo, so the sink's failure waits here.
struct Outlet {
  const Sink& sink;
  std::exception_ptr failure;

  static cairo_status_t write(void* self, const unsigned char* bytes, unsigned length) {
    auto& outlet = *static_cast<Outlet*>(self);
    try {
      if (!outlet.failure) outlet.sink({reinterpret_cast<const char*>(bytes), length});
    } catch (...) {
      outlet.failure = std::current_exception();
    }
    return CAIRO_STATUS_SUCCESS;
  }
};

void require_success(cairo_status_t status) {
  if (status == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();
  if (status != CAIRO_STATUS_SUCCESS) throw InputError(Message("pdf_failed", cairo_status_to_string(status)));
}

Surface read_png(std::string_view png) {
  const auto read = [](void* source, unsigned char* into, unsigned length) {
    auto& rest = *static_cast<std::string_view*>(source);
    if (rest.size() < length) return CAIRO_STATUS_READ_ERROR;
    rest.remove_prefix(rest.copy(reinterpret_cast<char*>(into), length));
    return CAIRO_STATUS_SUCCESS;
  };
  Surface picture(cairo_image_surface_create_from_png_stream(read, &png));
  if (const cairo_status_t status = cairo_surface_status(picture.get()); status != CAIRO_STATUS_SUCCESS)
    throw InputError(Message("logo_is_no_picture", cairo_status_to_string(status)));
  return picture;
}

std::string png_of(const Surface& picture) {
  std::string png;
  cairo_surface_write_to_png_stream(picture.get(), append_to_string, &png);
  return png;
}

Extent size_of(const Surface& picture) {
  return {static_cast<double>(cairo_image_surface_get_width(picture.get())),
          static_cast<double>(cairo_image_surface_get_height(picture.get()))};
}

}  // namespace

Painter::Painter(cairo_surface_t* surface, Language language) : cairo_(cairo_create(surface)) {
  const Owned<g_object_unref, PangoFontMap> fonts(pango_cairo_font_map_new());
  const Owned<g_object_unref, PangoContext> context(pango_font_map_create_context(fonts.get()));
  pango_context_set_language(context.get(), pango_language_from_string(language == Language::zh ? "zh-cn" : "en"));
  pango_context_set_round_glyph_positions(context.get(), FALSE);
  const Owned<cairo_font_options_destroy, cairo_font_options_t> options(cairo_font_options_create());
  cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(context.get(), options.get());
  layout_.reset(pango_layout_new(context.get()));
  pango_layout_set_wrap(layout_.get(), PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir(layout_.get(), FALSE);
  // A serial must be copied out of the page as it was typed.
  const Owned<pango_attr_list_unref, PangoAttrList> attributes(pango_attr_list_new());
  pango_attr_list_insert(attributes.get(), pango_attr_insert_hyphens_new(FALSE));
  pango_attr_list_insert(attributes.get(), pango_attr_font_features_new("liga=0"));
  pango_layout_set_attributes(layout_.get(), attributes.get());
}

Extent Painter::measure(const std::string& text, const TextStyle& style, double width) {
  const Owned<pango_font_description_free, PangoFontDescription> font(pango_font_description_new());
  pango_font_description_set_family_static(font.get(), "DejaVu Sans,WenQuanYi Micro Hei,Noto Sans CJK SC,sans-serif");
  pango_font_description_set_absolute_size(font.get(), style.size * PANGO_SCALE);
  pango_font_description_set_weight(font.get(), style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout_.get(), font.get());
  pango_layout_set_width(layout_.get(), width < 0 ? -1 : pango_units_from_double(width));
  pango_layout_set_alignment(layout_.get(), style.to_the_right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  pango_layout_set_spacing(layout_.get(), pango_units_from_double(style.size * 0.2));
  const std::string shown = without_noncharacters(text);
  pango_layout_set_text(layout_.get(), shown.data(), static_cast<int>(shown.size()));
  int across = 0;
  int down = 0;
  pango_layout_get_size(layout_.get(), &across, &down);
  return {pango_units_to_double(across), pango_units_to_double(down)};
}

void Painter::write(const std::string& text, const TextStyle& style, Drawing::Point at, double width) {
  measure(text, style, width);
  set_colour(colour_of(style.tone));
  cairo_move_to(cairo_.get(), at.x, at.y);
  pango_cairo_show_layout(cairo_.get(), layout_.get());
  cairo_new_path(cairo_.get());
}

void Painter::end_page() {
  // After an error Cairo paints nothing more, and the file would lack the rest without a word.
  require_success(cairo_status(cairo_.get()));
  cairo_show_page(cairo_.get());
}

bool Painter::has_glyphs_for(const std::string& text) {
  measure(text, {});
  return pango_layout_get_unknown_glyphs_count(layout_.get()) == 0;
}

void Painter::set_colour(Colour colour) {
  const auto channel = [&](unsigned shift) { return (colour >> shift & 0xFFU) / 255.0; };
  cairo_set_source_rgb(cairo_.get(), channel(16), channel(8), channel(0));
}

void Painter::fill(const Drawing::Bar& bar) {
  set_colour(bar.colour);
  cairo_rectangle(cairo_.get(), bar.corner.x, bar.corner.y, bar.width, bar.height);
  cairo_fill(cairo_.get());
}

void Painter::draw(const Drawing& drawing, Drawing::Point at, double scale) {
  cairo_t* cairo = cairo_.get();
  cairo_save(cairo);
  cairo_translate(cairo, at.x, at.y);
  cairo_scale(cairo, scale, scale);
  for (const auto& bar : drawing.bars) fill(bar);
  for (const auto& line : drawing.lines) {
    set_colour(line.colour);
    cairo_set_line_width(cairo, line.width);
    for (const auto& point : line.points) cairo_line_to(cairo, point.x, point.y);
    cairo_stroke(cairo);
  }
  for (const auto& label : drawing.labels) {
    const Extent extent = measure(label.text, {.size = Drawing::label_size});
    set_colour(label.colour);
    cairo_move_to(cairo, label.at.x - extent.width * label.anchor, label.at.y - extent.height / 2);
    pango_cairo_show_layout(cairo, layout_.get());
    cairo_new_path(cairo);
  }
  cairo_restore(cairo);
}

void Painter::place_jpeg(const std::string& jpeg, Drawing::Point at, double width) {
  const Extent pixels = jpeg_extent(jpeg).value();
  const Surface picture(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(pixels.width), static_cast<int>(pixels.height)));
  // Cairo reads the bytes only at the end of the page, so it gets a copy of its own.
  auto* bytes = static_cast<unsigned char*>(g_memdup2(jpeg.data(), jpeg.size()));
  require_success(cairo_surface_set_mime_data(picture.get(), CAIRO_MIME_TYPE_JPEG, bytes, jpeg.size(), g_free, bytes));
  cairo_save(cairo_.get());
  cairo_translate(cairo_.get(), at.x, at.y);
  cairo_scale(cairo_.get(), width / pixels.width, width / pixels.width);
  cairo_set_source_surface(cairo_.get(), picture.get(), 0, 0);
  cairo_paint(cairo_.get());
  cairo_restore(cairo_.get());
}

void Painter::place_png(const std::string& png, Drawing::Point at, Extent box) {
  const Surface picture = read_png(png);
  const Extent pixels = size_of(picture);
  const double zoom = std::min(box.width / pixels.width, box.height / pixels.height);
  cairo_save(cairo_.get());
  cairo_translate(cairo_.get(), at.x + box.width - pixels.width * zoom, at.y + (box.height - pixels.height * zoom) / 2);
  scale(zoom);
  cairo_set_source_surface(cairo_.get(), picture.get(), 0, 0);
  cairo_paint(cairo_.get());
  cairo_restore(cairo_.get());
}

Extent png_extent(const std::string& png) { return size_of(read_png(png)); }

std::string as_logo(const std::string& png) {
  // This is about 300 dpi in a letterhead.
  constexpr Extent largest{600, 180};
  const Extent given = png_extent(png);
  const double zoom = std::min({1.0, largest.width / given.width, largest.height / given.height});
  const Extent size{std::ceil(given.width * zoom), std::ceil(given.height * zoom)};
  const Surface logo(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(size.width), static_cast<int>(size.height)));
  Painter painter(logo.get(), Language::en);
  painter.fill({{0, 0}, size.width, size.height, 0xFFFFFF});
  painter.place_png(png, {0, 0}, size);
  return png_of(logo);
}

Contents pdf_of(Extent page, std::function<void(cairo_surface_t*)> paint) {
  return [page, paint = std::move(paint)](const Sink& sink) {
    Outlet outlet{sink};
    const Surface pdf(cairo_pdf_surface_create_for_stream(Outlet::write, &outlet, page.width, page.height));
    cairo_pdf_surface_set_metadata(pdf.get(), CAIRO_PDF_METADATA_CREATOR, "oledqc");
    paint(pdf.get());
    cairo_surface_finish(pdf.get());
    if (outlet.failure) std::rethrow_exception(outlet.failure);
    require_success(cairo_surface_status(pdf.get()));
  };
}

std::optional<Extent> jpeg_extent(const std::string& jpeg) {
  const Owned<tjDestroy, void> reader(tjInitDecompress());
  std::array<int, 4> header{};
  auto& [width, height, subsampling, colours] = header;
  if (tjDecompressHeader3(reader.get(), reinterpret_cast<const unsigned char*>(jpeg.data()), jpeg.size(), &width,
                          &height, &subsampling, &colours) != 0 ||
      width == 0) {
    return std::nullopt;
  }
  return Extent{static_cast<double>(width), static_cast<double>(height)};
}

std::string to_png(const Drawing& drawing, Language language, double pixels_per_point) {
  const Surface picture(cairo_image_surface_create(CAIRO_FORMAT_ARGB32,
                                                   static_cast<int>(drawing.width * pixels_per_point),
                                                   static_cast<int>(drawing.height * pixels_per_point)));
  Painter(picture.get(), language).draw(drawing, {0, 0}, pixels_per_point);
  return png_of(picture);
}

}  // namespace oledqc

#ifdef __SANITIZE_ADDRESS__
/// Fontconfig keeps its configuration to the end, behind offsets that the leak checker cannot follow.
extern "C" const char* __lsan_default_suppressions() { return "leak:libfontconfig.so\n"; }
extern "C" const char* __lsan_default_options() { return "print_suppressions=0"; }
#endif
