#pragma once

#include <string>

#include "station/console/http/exchange.hpp"
#include "station/console/server.hpp"

// What is known of a request before its body is read.
namespace oledqc {

bool is_plain_address(const std::string& host);

/// Throws a Refusal for a request from another site, or with a head or a body that is not taken.
void check_request(const HttpRequest& request, const Listening& listening);

/// Only someone who is signed in may have the program hold such a body.
bool has_large_body(const HttpRequest& request);

/// A proxy on this computer says whose request it passes on.
std::string client_address(const HttpRequest& request);

}  // namespace oledqc
