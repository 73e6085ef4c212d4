#pragma once

#include <memory>
#include <string>
#include <vector>

namespace oledqc {

struct Console;
class HttpDaemon;

struct Listening {
  std::string address = "127.0.0.1";
  int port = 8306;                      ///< A port of 0 takes a free one.
  std::vector<std::string> host_names;  ///< These are allowed besides localhost and plain addresses.
  std::string tls_certificate;
  std::string tls_key;
  bool without_tls = false;  ///< This allows plain HTTP beyond loopback.

  /// Throws InputError if passwords would cross a network in the clear without that being asked for.
  void check() const;
};

/// The page and its API over HTTP, from construction to destruction.
class Server {
 public:
  /// Throws InputError if it cannot listen.
  Server(Console& console, const Listening& listening);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server();

  const std::string& url() const { return url_; }

 private:
  Console& console_;
  std::string url_;
  std::unique_ptr<HttpDaemon> daemon_;
};

}  // namespace oledqc
