#pragma once

#include <nlohmann/json.hpp>

#include "spec/results.hpp"

// This form of a result loses nothing, unlike the one that reports show. Only kept_result.cpp uses it.
namespace oledqc {

using StoredJson = nlohmann::ordered_json;

StoredJson stored_json(const RunResult& result);
/// Throws if the JSON is not what `stored_json` gives.
RunResult result_from_json(const StoredJson& json);

}  // namespace oledqc
