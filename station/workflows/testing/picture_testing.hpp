#pragma once

#include <opencv2/core.hpp>

#include "reports/statistics/alarms.hpp"
#include "station/workflows/actor.hpp"
#include "station/workflows/bench/bench_access.hpp"
#include "station/workflows/testing/admission.hpp"
#include "station/workflows/testing/test_outcome.hpp"

// Pictures that were taken elsewhere enter a lot here. Both functions throw InputError, and then record nothing,
// for a closed lot, a bad serial or finding, files that are broken or of another product, and pictures that have
// already decided another module.
namespace oledqc {

struct PictureTestRequest {
  std::string lot;
  Scan scan;
  UnsavedListener on_unsaved;
  bool may_be_unlisted = false;
  std::string uploaded_as;  ///< The record has this name, and not the path of an upload's temporary copy.
};

struct PhotoFiles {
  std::filesystem::path photograph;
  std::filesystem::path bitmap;
  std::array<cv::Point2d, 4> corners;
};

struct PictureTest {
  Lot lot;
  TestOutcome outcome;
  std::vector<Alarm> alarms;
  Message warning;  ///< It names a run of another lot that had the same pictures, if there is one.
};

/// Judges a capture folder by the lot's profile, and records the run.
PictureTest test_from_capture(Database& db, const Actor& actor, PictureTestRequest request,
                              const std::filesystem::path& folder);

/// Judges one photograph, and records the run. The verdict is `fail` or `error`, and never `pass`.
PictureTest test_from_photograph(Database& db, const Actor& actor, PictureTestRequest request, const PhotoFiles& files);

}  // namespace oledqc
