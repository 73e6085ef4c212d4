#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "patterns/images/picture.hpp"
#include "spec/bitmap.hpp"
#include "spec/calibration.hpp"
#include "spec/product/product.hpp"

namespace oledqc {

struct Frame {
  std::string name;
  Bitmap bitmap;  ///< The module was told to show this.
  Picture picture;
  std::optional<double> exposure_ms;
  bool has_every_row = false;  ///< It is made of so many brief exposures that the scan has missed no row.
  std::filesystem::path file;  ///< The picture was read from here. It is empty for a picture from a camera.

  /// A plain frame lights all pixels or none. Colour is judged from those, so no other needs to keep it.
  bool is_plain() const { return bitmap.lit_count() % bitmap.size() == 0; }
};

/// A capture is one module's pictures, all from nearly one pose, and everything else that its verdict depends on.
struct Capture {
  Product product;
  std::vector<Frame> frames;
  Supply supply = Supply::external;
  std::optional<Calibration> calibration;
  Picture calibration_dark;  ///< This is the calibration's dark frame, decoded.
  bool simulated = false;
  std::optional<Picture> front;  ///< This picture shows the unlit module under the lamp.
  std::optional<double> front_exposure_ms;
};

/// Reads a capture folder. `product` stands in for the one that the folder names.
/// Throws InputError, naming the file at fault.
Capture load_capture(const std::filesystem::path& folder, const std::optional<Product>& product = {});

/// Reads a capture folder that must be of `product`. A profile in the folder has no say in how it is judged.
/// Throws InputError, also if the folder names another product.
Capture load_capture_of(const std::filesystem::path& folder, const Product& product);

/// Writes a folder that load_capture reads back the same. Frames without a picture get only their bitmap.
/// A frame's files take its name only where that is a plain word, which no other file has.
void save_capture(const std::filesystem::path& folder, const Capture& capture);

}  // namespace oledqc
