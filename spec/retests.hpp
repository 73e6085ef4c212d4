#pragma once

#include "spec/lot.hpp"

namespace oledqc {

/// In a production lot a retest may replace a failure, but only if it has looked again at everything that had failed.
/// No retest takes back what an inspector has seen on a module.
bool retest_replaces(const Run& retest, const Run& failure);

}  // namespace oledqc
