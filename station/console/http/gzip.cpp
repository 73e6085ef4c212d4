#include "station/console/http/gzip.hpp"

#include <zlib.h>

namespace oledqc {

void compress_if_wanted(const HttpRequest& request, HttpResponse& response) {
  const bool is_text =
      response.type.starts_with("text/") || response.type.ends_with("json") || response.type.ends_with("xml");
  if (!is_text || response.body.file() != nullptr ||
      request.header("accept-encoding").find("gzip") == std::string::npos)
    return;
  constexpr int window_with_gzip_header = 15 + 16;
  constexpr int usual_memory_level = 8;
  z_stream stream{};
  std::string plain = response.body.bytes();
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, window_with_gzip_header, usual_memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    return;
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, plain.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(plain.data());
  stream.avail_in = plain.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) return;
  packed.resize(stream.total_out);
  response.body = Spool(std::move(packed));
  response.headers.emplace_back("Content-Encoding", "gzip");
}

}  // namespace oledqc
