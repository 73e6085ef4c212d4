#pragma once

#include <map>
#include <vector>

#include "station/console/http/spool.hpp"

namespace oledqc {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  std::string method;
  std::string path;
  std::string remote_address;
  NamedTexts query;
  std::map<std::string, std::string> headers;  ///< The names are in small letters.
  std::size_t head_bytes = 0;                  ///< This counts the request line and the headers.
  std::string body;

  bool has_header(const std::string& name) const { return headers.contains(name); }
  std::string header(const std::string& name) const { return has_header(name) ? headers.at(name) : ""; }
};

struct HttpResponse {
  int status = 200;
  std::string type;
  Spool body;
  NamedTexts headers;
};

}  // namespace oledqc
