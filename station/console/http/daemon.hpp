#pragma once

#include <atomic>
#include <optional>

#include "station/console/http/exchange.hpp"

struct MHD_Daemon;

namespace oledqc {

struct HttpHandlers {
  /// Sees a request before its body is read, and may answer it at once. It must bound the body's stated length.
  std::function<std::optional<HttpResponse>(const HttpRequest&)> admit;
  std::function<HttpResponse(const HttpRequest&)> answer;
  /// Answers a request whose body there is no memory for.
  std::function<HttpResponse(const std::exception&)> explain;
};

/// Both are PEM. They are empty for plain HTTP.
struct TlsKeys {
  std::string certificate;
  std::string key;
};

/// Serves HTTP with libmicrohttpd, from construction to destruction. Each connection has a thread, a fixed room for its
/// headers, and one request.
class HttpDaemon {
 public:
  /// It takes over the socket, which must be listening. Throws InputError if the keys cannot be used.
  HttpDaemon(int socket, TlsKeys keys, HttpHandlers handlers);
  HttpDaemon(const HttpDaemon&) = delete;
  HttpDaemon& operator=(const HttpDaemon&) = delete;
  /// Requests that are under way get a moment to end.
  ~HttpDaemon();

 private:
  struct Callbacks;

  TlsKeys keys_;
  HttpHandlers handlers_;
  std::atomic<int> requests_under_way_ = 0;
  MHD_Daemon* daemon_ = nullptr;
};

}  // namespace oledqc
