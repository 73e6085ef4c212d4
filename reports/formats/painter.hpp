#pragma once

#include <functional>
#include <memory>

#include <pango/pangocairo.h>

#include "reports/document.hpp"

namespace oledqc {

template <auto Release, class Object>
using Owned = std::unique_ptr<Object, std::integral_constant<decltype(Release), Release>>;
using Surface = Owned<cairo_surface_destroy, cairo_surface_t>;

struct TextStyle {
  double size = 8;
  Tone tone = Tone::plain;
  bool bold = false;
  bool to_the_right = false;
};

struct Extent {
  double width = 0;
  double height = 0;
};

/// Paints text, charts and pictures on a Cairo surface. All lengths are in points.
class Painter {
 public:
  Painter(cairo_surface_t* surface, Language language);

  /// The text is wrapped to `width`, if that is given.
  Extent measure(const std::string& text, const TextStyle& style, double width = -1);
  void write(const std::string& text, const TextStyle& style, Drawing::Point at, double width);
  bool has_glyphs_for(const std::string& text);

  void fill(const Drawing::Bar& bar);
  void draw(const Drawing& drawing, Drawing::Point at, double scale = 1);

  /// This works only on a PDF surface, which takes the JPEG as it is.
  void place_jpeg(const std::string& jpeg, Drawing::Point at, double width);
  /// Fits a PNG into the box, against its right edge.
  void place_png(const std::string& png, Drawing::Point at, Extent box);
  void scale(double factor) { cairo_scale(cairo_.get(), factor, factor); }
  /// Throws InputError if anything could not be painted.
  void end_page();

 private:
  void set_colour(Colour colour);

  Owned<cairo_destroy, cairo_t> cairo_;
  Owned<g_object_unref, PangoLayout> layout_;
};

/// Returns the size in pixels, or nothing if the bytes are no JPEG.
std::optional<Extent> jpeg_extent(const std::string& jpeg);

/// Throws InputError if the PNG cannot be read.
Extent png_extent(const std::string& png);

/// Makes a PDF of the pages that `paint` puts on its surface. Throws InputError.
Contents pdf_of(Extent page, std::function<void(cairo_surface_t*)> paint);

std::string to_png(const Drawing& drawing, Language language, double pixels_per_point);

}  // namespace oledqc
