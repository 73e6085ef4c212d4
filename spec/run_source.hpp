#pragma once

#include "spec/lot.hpp"

namespace oledqc {

/// Where a run's findings come from. A run that no bench made has the word for its source as its bench's name,
/// and the file or folder in `imported_from`.
enum class RunSource { bench, import, capture, photograph };
constexpr auto words(RunSource) { return std::array{"bench", "import", "capture", "photograph"}; }

inline RunSource source_of(const RunStart& start) {
  return start.imported_from.empty() ? RunSource::bench
                                     : find_named<RunSource>(start.bench).value_or(RunSource::import);
}

inline bool is_from_pictures(const RunStart& start) {
  return source_of(start) == RunSource::capture || source_of(start) == RunSource::photograph;
}

}  // namespace oledqc
