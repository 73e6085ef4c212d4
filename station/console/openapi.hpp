#pragma once

#include "reports/long_json.hpp"

namespace oledqc {

/// Describes every route of the route table, as OpenAPI 3.1.
Json openapi_document();

}  // namespace oledqc
