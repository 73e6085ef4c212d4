#pragma once

#include "station/console/http/exchange.hpp"

namespace oledqc {

/// Packs a body of text that is in memory, if the request allows that.
void compress_if_wanted(const HttpRequest& request, HttpResponse& response);

}  // namespace oledqc
