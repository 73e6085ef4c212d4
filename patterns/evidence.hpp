#pragma once

#include <filesystem>
#include <string>

#include "patterns/judge.hpp"
#include "patterns/photo/photograph.hpp"

namespace oledqc {

/// Defects are boxed in this orange red, which stands out from any panel's colour.
inline const cv::Scalar marker_colour(255, 70, 50);

/// At this scale OpenCV's font fits the strip of a caption.
inline constexpr double caption_font_scale = 0.7;

/// Returns, in RGB, the frame that shows the defects best. It is cut to the panel, with each defect boxed and a caption
/// beneath. `defects` may include some that the judge did not find, such as a current.
cv::Mat3b annotated_picture(const Capture& capture, const Judgement& judgement, const std::vector<Defect>& defects);

/// Does the same for a photograph, which keeps its colours.
cv::Mat3b annotated_picture(const Photograph& photo, const Judgement& judgement, const std::vector<Defect>& defects);

/// Returns the camera's marks among `defects`, and those that it judged to be defects or near a limit. The first twelve
/// get an enlarged picture, which `mark_file` names.
std::vector<Defect> marks_to_show(const Judgement& judgement, const std::vector<Defect>& defects);
std::string mark_file(std::int64_t number);

/// Returns an area of the picture with the gamma that a screen expects.
cv::Mat3b for_the_eye(const Picture& picture, cv::Rect area);
cv::Mat3b with_caption(const cv::Mat3b& picture, const std::string& caption, bool simulated);

/// Returns the whole picture, small enough to be shown live.
std::string preview_jpeg(const Picture& picture);

/// Writes the capture, annotated.jpg and, if the judge got that far, brightness.png. Returns the JPEG.
std::string save_evidence(const std::filesystem::path& folder, const Capture& capture, const Judgement& judgement,
                          const std::vector<Defect>& defects);

/// Writes the photograph, its bitmap, its corners and annotated.jpg. Returns the JPEG.
std::string save_evidence(const std::filesystem::path& folder, const Photograph& photo, const Judgement& judgement,
                          const std::vector<Defect>& defects);

/// Makes the small picture that a bench may keep of a module that has passed.
std::string keepsake_jpeg(const Capture& capture, const Judgement& judgement);

/// Cuts the caption off a picture of a run or of a mark. Captions are in English.
std::string without_caption(const std::string& jpeg);

}  // namespace oledqc
