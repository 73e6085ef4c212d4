#include "station/console/request_checks.hpp"

#include <httplib.h>

#include "station/console/call.hpp"
#include "station/console/own_address.hpp"

namespace oledqc {
namespace {

using httplib::Request;

constexpr std::size_t max_body_bytes = std::size_t{64} * 1024;

std::size_t body_limit_at(const std::string& path) {
  static const std::vector<Route> routes = all_routes();
  const bool takes_file =
      std::ranges::any_of(routes, [&](const Route& route) { return route.takes_file && path == route.path; });
  return takes_file ? max_file_body_bytes : max_body_bytes;
}

std::size_t stated_length(const Request& request) {
  return std::strtoull(request.get_header_value("Content-Length").c_str(), nullptr, 10);
}

std::string name_in(const std::string& host_and_port) {
  return host_and_port.ends_with(']') ? host_and_port : host_and_port.substr(0, host_and_port.rfind(':'));
}

bool is_listed(const std::string& name, const Listening& listening) {
  return std::ranges::count(listening.host_names, name, lower_case) != 0;
}

/// Behind a proxy that ends TLS, the page has another scheme than the console, and may have another host and port.
bool is_from_own_page(const Request& request, const Listening& listening) {
  if (!request.has_header("Origin")) return true;
  // The browser sets this, and no page can.
  if (request.has_header("Sec-Fetch-Site")) return request.get_header_value("Sec-Fetch-Site") == "same-origin";
  constexpr std::string_view secure = "https://";
  const std::string origin = lower_case(request.get_header_value("Origin"));
  const std::string host = lower_case(request.get_header_value("Host"));
  if (!origin.starts_with(secure)) return listening.tls_key.empty() && origin == "http://" + host;
  const std::string origin_host = origin.substr(secure.size());
  return origin_host == host || (listening.tls_key.empty() && is_listed(name_in(origin_host), listening));
}

}  // namespace

bool is_plain_address(const std::string& host) {
  std::array<unsigned char, 16> bytes{};
  if (host.starts_with('[') && host.ends_with(']'))
    return inet_pton(AF_INET6, host.substr(1, host.size() - 2).c_str(), bytes.data()) == 1;
  return inet_pton(AF_INET, host.c_str(), bytes.data()) == 1;
}

void check_request(const Request& request, const Listening& listening) {
  // Another site can point a name of its own at this computer, but not a plain address.
  const std::string name = name_in(lower_case(request.get_header_value("Host")));
  if (name != "localhost" && !is_plain_address(name) && !is_listed(name, listening))
    throw Refusal(421, Message("unknown_host_name"));
  if (!is_from_own_page(request, listening)) throw Refusal(403, Message("request_from_other_site"));
  if (request.method == "GET" || request.method == "HEAD") return;
  // The library bounds a body only by its stated length.
  if (!request.has_header("Content-Length") || request.has_header("Transfer-Encoding") ||
      request.has_header("Content-Encoding")) {
    throw Refusal(411, Message("body_needs_length"));
  }
  if (stated_length(request) > body_limit_at(request.path))
    throw Refusal(
        413, body_limit_at(request.path) == max_body_bytes ? Message("body_too_large") : Message("upload_too_large"));
  // A form on another site cannot send this type.
  if (!lower_case(request.get_header_value("Content-Type")).starts_with("application/json"))
    throw Refusal(415, Message("body_must_be_json"));
}

bool has_large_body(const Request& request) { return stated_length(request) > max_body_bytes; }

std::string client_address(const Request& request) {
  const std::string forwarded = request.get_header_value("X-Forwarded-For");
  // The proxy adds the last entry, and the client may have made up the others.
  return is_loopback(request.remote_addr) && !forwarded.empty()
             ? std::string(trimmed(forwarded.substr(forwarded.rfind(',') + 1)))
             : request.remote_addr;
}

void choose_compression(const Request& request) {
  const bool wants_gzip = request.get_header_value("Accept-Encoding").find("gzip") != std::string::npos;
  // The library has no setting for this, and reads the header after the handler has run.
  httplib::Headers& headers = const_cast<Request&>(request).headers;  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  headers.erase("Accept-Encoding");
  if (wants_gzip && !is_loopback(client_address(request))) headers.emplace("Accept-Encoding", "gzip");
}

}  // namespace oledqc
