#pragma once

#include <cstddef>
#include <string>

#include "station/console/server.hpp"

namespace httplib {
struct Request;
}

// What is known of a request before its body is read.
namespace oledqc {

/// A file of 50 MB is so large as base64, with the other arguments.
inline constexpr std::size_t max_file_body_bytes = std::size_t{68} << 20U;

bool is_plain_address(const std::string& host);

/// Throws a Refusal for a request from another site, or with a body that is not taken.
void check_request(const httplib::Request& request, const Listening& listening);

/// Only someone who is signed in may have the program hold such a body.
bool has_large_body(const httplib::Request& request);

/// A proxy on this computer says whose request it passes on.
std::string client_address(const httplib::Request& request);

/// Makes the library answer in gzip, or without compression where no network lies between. It would prefer Brotli, at a
/// quality that takes twenty times as long.
void choose_compression(const httplib::Request& request);

}  // namespace oledqc
