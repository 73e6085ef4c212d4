// OpenCV hands its work to TBB, whose synchronisation ThreadSanitizer cannot see, so every such hand-over would be
// reported as a race. OPENCV_FOR_THREADS_NUM does not turn TBB off, so this file is linked into the program instead.

#include <opencv2/core/utility.hpp>

namespace {

[[gnu::constructor]] void keep_opencv_on_the_calling_thread() { cv::setNumThreads(0); }

}  // namespace
