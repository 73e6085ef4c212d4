#include "station/console/request_checks.hpp"

#include <arpa/inet.h>

#include "station/console/call.hpp"
#include "station/console/own_address.hpp"

namespace oledqc {
namespace {

constexpr std::size_t max_head_bytes = std::size_t{32} * 1024;
constexpr std::size_t max_body_bytes = std::size_t{64} * 1024;
/// A file of 50 MB is so large as base64, with the other arguments.
constexpr std::size_t max_file_body_bytes = std::size_t{68} << 20U;

std::size_t body_limit_at(const std::string& path) {
  const bool takes_file =
      std::ranges::any_of(all_routes(), [&](const Route& route) { return route.takes_file && path == route.path; });
  return takes_file ? max_file_body_bytes : max_body_bytes;
}

std::size_t stated_length(const HttpRequest& request) {
  return std::strtoull(request.header("content-length").c_str(), nullptr, 10);
}

std::string name_in(const std::string& host_and_port) {
  return host_and_port.ends_with(']') ? host_and_port : host_and_port.substr(0, host_and_port.rfind(':'));
}

bool is_listed(const std::string& name, const Listening& listening) {
  return std::ranges::count(listening.host_names, name, lower_case) != 0;
}

/// Behind a proxy that ends TLS, the page has another scheme than the console, and may have another host and port.
bool is_from_own_page(const HttpRequest& request, const Listening& listening) {
  if (!request.has_header("origin")) return true;
  // The browser sets this, and no page can.
  if (request.has_header("sec-fetch-site")) return request.header("sec-fetch-site") == "same-origin";
  constexpr std::string_view secure = "https://";
  const std::string origin = lower_case(request.header("origin"));
  const std::string host = lower_case(request.header("host"));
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

void check_request(const HttpRequest& request, const Listening& listening) {
  if (request.head_bytes > max_head_bytes) throw Refusal(431, Message("head_too_large"));
  // Another site can point a name of its own at this computer, but not a plain address.
  const std::string name = name_in(lower_case(request.header("host")));
  if (name != "localhost" && !is_plain_address(name) && !is_listed(name, listening))
    throw Refusal(421, Message("unknown_host_name"));
  if (!is_from_own_page(request, listening)) throw Refusal(403, Message("request_from_other_site"));
  const bool has_body = stated_length(request) != 0 || request.has_header("transfer-encoding");
  if ((request.method == "GET" || request.method == "HEAD") && !has_body) return;
  // Only its stated length bounds a body.
  if (!request.has_header("content-length") || request.has_header("transfer-encoding") ||
      request.has_header("content-encoding")) {
    throw Refusal(411, Message("body_needs_length"));
  }
  if (stated_length(request) > body_limit_at(request.path))
    throw Refusal(
        413, body_limit_at(request.path) == max_body_bytes ? Message("body_too_large") : Message("upload_too_large"));
  // A form on another site cannot send this type.
  if (!lower_case(request.header("content-type")).starts_with("application/json"))
    throw Refusal(415, Message("body_must_be_json"));
}

bool has_large_body(const HttpRequest& request) { return stated_length(request) > max_body_bytes; }

std::string client_address(const HttpRequest& request) {
  const std::string forwarded = request.header("x-forwarded-for");
  // The proxy adds the last entry, and the client may have made up the others.
  return is_loopback(request.remote_address) && !forwarded.empty()
             ? std::string(trimmed(forwarded.substr(forwarded.rfind(',') + 1)))
             : request.remote_address;
}

}  // namespace oledqc
