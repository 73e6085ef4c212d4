#pragma once

#include "spec/studies/study.hpp"

namespace oledqc {

/// Gives the share of its first luminance that a simulated module has left, after its hours in a lifetime study.
double simulated_fade(const StudyRecord& record, const std::string& serial);

}  // namespace oledqc
