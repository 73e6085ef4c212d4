#include "patterns/photo/photograph.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "patterns/images/image_file.hpp"

namespace oledqc {
namespace {

/// The ending goes by the content, because the user's file name must not become part of a path.
const char* photograph_file_name(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return "photograph.png";
  if (bytes.starts_with("\xFF\xD8")) return "photograph.jpg";
  return bytes.starts_with("BM") ? "photograph.bmp" : "photograph.tif";
}

}  // namespace

Photograph load_photograph(const std::filesystem::path& image, const std::filesystem::path& bitmap,
                           const std::array<cv::Point2d, 4>& corners, const Product& product) {
  Photograph photo{.bitmap = read_bitmap(bitmap), .corners = corners};
  const Glass& glass = product.glass;
  if (photo.bitmap.columns() != glass.columns || photo.bitmap.rows() != glass.rows) {
    throw InputError(Message("bitmap_of_other_product", printable(bitmap.string()), photo.bitmap.columns(),
                             photo.bitmap.rows(), product.id, glass.columns, glass.rows));
  }
  if (photo.bitmap.lit_count() == 0) {
    throw InputError(Message("bitmap_is_dark", printable(bitmap.string())));
  }
  photo.file_bytes = read_file(image, max_image_file_bytes);
  photo.image = decode_image(photo.file_bytes, printable(image.string()));
  return photo;
}

void save_photograph(const std::filesystem::path& folder, const Photograph& photo) {
  make_folder(folder);
  write_file(folder / photograph_file_name(photo.file_bytes), photo.file_bytes);
  write_file(folder / "bitmap.png", encode_png(to_mat(photo.bitmap)));
  std::vector<std::string> corners;
  for (const cv::Point2d corner : photo.corners) corners.push_back(fmt::format("{},{}", corner.x, corner.y));
  write_file(folder / "corners.txt", joined(corners, ",") + "\n");
}

}  // namespace oledqc
