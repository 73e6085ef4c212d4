#pragma once

#include <cstdint>
#include <memory>
#include <span>

namespace oledqc {

/// This decodes one JPEG, from a file or from a webcam. Many webcams leave out the Huffman tables and put stray bytes
/// before the markers, and both are accepted. A JPEG that is damaged or cut short throws InputError with the cause.
class JpegReader {
 public:
  /// A file's stray bytes are checked not to be the rest of a damaged picture. A camera's are trusted, and its colours
  /// are not smoothed, since its next frame is waiting.
  enum class Source { file, camera };

  /// Reads only the header. `bytes` must outlive the reader.
  JpegReader(std::span<const std::uint8_t> bytes, Source source);
  ~JpegReader();

  int width() const;
  int height() const;
  /// This is 1 for grey and 3 for RGB.
  int channels() const;

  /// Fills `pixels`, which has room for all rows with no gaps between them. Call it once.
  void read(std::uint8_t* pixels);

 private:
  struct Decoder;
  std::unique_ptr<Decoder> decoder_;
};

}  // namespace oledqc
