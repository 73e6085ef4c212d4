#pragma once

#include "station/console/call.hpp"
#include "station/console/http/exchange.hpp"

namespace oledqc {

struct GivenArguments {
  Json values = Json::object();
  /// The route does not read these, or they were given twice. Only the first few are listed.
  std::vector<std::string> unknown_keys;
};

/// Takes them from the query of a GET, or the body of a POST. Throws InputError if that is no JSON object.
GivenArguments arguments_of(const Route& route, const HttpRequest& request);

bool takes_key(const Route& route, const std::string& key);
/// Lists the route's keys for a message.
std::string known_keys_of(const Route& route);

}  // namespace oledqc
