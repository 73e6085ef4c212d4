#include "base/files.hpp"
#include "patterns/compare.hpp"
#include "patterns/cosmetic/check.hpp"
#include "patterns/cosmetic/mark_pictures.hpp"
#include "patterns/images/image_file.hpp"
#include "patterns/judge.hpp"
#include "patterns/sequence.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/cli/progress.hpp"
#include "station/workflows/testing/corners.hpp"

namespace oledqc {
namespace {

void announce(const Context& context, const std::string& folder, const Judgement& judgement, bool simulated) {
  Json line{{"capture", folder}, {"verdict", name_of(judgement.verdict)}};
  if (!judgement.reason.empty()) put_message(line, "reason", judgement.reason);
  line["defects"] = json_of(judgement.defects);
  line["marks"] = json_of(judgement.marks);
  line["by_camera"] = judgement.by_camera;
  if (!judgement.cosmetic_note.empty()) put_message(line, "cosmetic_note", judgement.cosmetic_note);
  line["analysis_ms"] = std::round(judgement.analysis_ms * 100) / 100;
  if (judgement.luminance) line["measurements"] = json_of(std::vector{*judgement.luminance});
  line["margins"] = json_of(judgement.margins);
  std::vector<std::string> not_measured = judgement.not_measured;
  if (!judgement.luminance) not_measured.insert(not_measured.begin(), measurands::luminance().name);
  line["not_measured"] = not_measured;
  if (simulated) line["notice"] = "SIMULATED";
  emit(context, line);

  constexpr std::size_t most_listed = 3;
  std::vector<std::string> findings;
  if (!judgement.reason.empty()) findings.push_back(judgement.reason.english());
  for (const Defect& defect : std::span(judgement.defects).first(std::min(most_listed, judgement.defects.size()))) {
    findings.push_back(describe(defect));
  }
  if (judgement.defects.size() > most_listed)
    findings.push_back(fmt::format("and {} more", judgement.defects.size() - most_listed));
  if (judgement.verdict == Verdict::pass) {
    findings.push_back("luminance " +
                       (judgement.luminance ? judgement.luminance->value_text().english() : "not measured"));
    for (const std::string& check : judgement.not_measured)
      findings.push_back(lower_case(check_title(check).english()) + " not measured");
    for (const Measurement& margin : judgement.margins) {
      if (is_near_miss(margin))
        findings.push_back(fmt::format("NEAR MISS: {} is {}", margin.name, margin.value_text().english()));
    }
  }
  if (!judgement.marks.empty()) findings.push_back(fmt::format("marks that do not count: {}", judgement.marks.size()));
  if (!judgement.cosmetic_note.empty()) findings.push_back(judgement.cosmetic_note.english());
  context.say("{}: {}{} ({})", printable(folder), simulated ? "SIMULATED " : "", name_of(judgement.verdict),
              joined(findings, "; "));
}

}  // namespace

Exit write_patterns(const Context& context) {
  const std::filesystem::path folder = context.options.out;
  Capture capture{.product = context.product(context.options.product)};
  capture.supply = capture.product.supplies.begin()->first;
  Json names;
  for (const Pattern& pattern : pattern_sequence(capture.product.glass)) {
    capture.frames.push_back({.name = pattern.name, .bitmap = pattern.bitmap});
    names.push_back(pattern.name);
  }
  if (!capture.product.cosmetic.tables.empty()) capture.front.emplace();
  save_capture(folder, capture);
  emit(context, {{"capture", folder.string()}, {"product", capture.product.id}, {"frames", names}});
  context.say(
      "Wrote {} patterns to {}. Add the pictures that capture.json names, then run `oledqc judge` on the folder.",
      names.size(), printable(folder.string()));
  if (capture.front) context.say("Its last frame is the unlit module under a lamp; without one, remove that entry.");
  return Exit::done;
}

Exit judge_folders(const Context& context) {
  const Options& options = context.options;
  const auto product = options.product.empty() ? std::nullopt : std::optional(context.product(options.product));
  Progress progress(context.err, "Judging", static_cast<int>(options.folders.size()));
  Exit exit = Exit::done;
  int done = 0;
  for (const std::string& folder : options.folders) {
    progress.show(done++);
    try {
      const Capture capture = load_capture(folder, product);
      const Judgement judgement = judge(capture);
      progress.hide();
      announce(context, folder, judgement, capture.simulated);
      exit = std::max(exit, exit_for(judgement.verdict));
    } catch (const InputError& error) {
      progress.hide();
      if (options.json) announce(context, folder, {.reason = error.message()}, false);
      context.complain(error.what());
      exit = std::max(exit, Exit::bad_input);
    }
  }
  return exit;
}

Exit find_photo_marks(const Context& context) {
  const Options& options = context.options;
  const double pixel = options.pixel_mm;
  const Surface surface{Picture(read_image(options.file), options.linear ? Encoding::linear : Encoding::srgb),
                        [pixel](cv::Point2d mm) { return mm / pixel - cv::Point2d(0.5, 0.5); }, pixel, 0.8 * pixel};
  cv::Rect2d area({}, cv::Size2d(surface.picture.size()));
  if (!options.area.empty()) area &= cv::Rect2d(options.area[0], options.area[1], options.area[2], options.area[3]);
  if (area.width < 16 || area.height < 16)
    throw InputError("less than 16 pixels of the photograph are left; correct --area");
  const auto product = options.product.empty() ? std::nullopt : std::optional(context.product(options.product));
  const std::vector<PhotoMark> marks = marks_in_photo(surface, {area.tl() * pixel, area.br() * pixel}, product);
  if (!options.out.empty()) write_file(options.out, encode_jpeg(marked_surface(surface, marks)));
  Json list = Json::array();
  for (const PhotoMark& found : marks) {
    Json& entry = list.emplace_back(json_of(found.mark));
    if (found.counts) entry["counts"] = *found.counts;
    context.say("{:>3}  {}{}{}", list.size(), finding_text(found.mark), place_of(found.mark),
                found.counts == true ? "  WOULD COUNT" : "");
  }
  if (product) {
    context.say("{} of {} marks would count on {}.", std::ranges::count(marks, std::optional(true), &PhotoMark::counts),
                marks.size(), product->id);
  }
  emit(context, {{"marks", list}});
  return Exit::done;
}

Exit compare_one_photo(const Context& context) {
  const Options& options = context.options;
  const auto corners = parse_corners(options.corners);
  const Bitmap expected = read_bitmap(options.expect);
  const std::vector<Mismatch> mismatches = compare_photo(read_image(options.file), expected, corners);
  Json list = Json::array();
  context.say("{} of {} pixels differ from the bitmap.", mismatches.size(), expected.size());
  for (const Mismatch& mismatch : mismatches) {
    const char* seen = mismatch.seen_lit ? "lit" : "dark";
    list.push_back({{"row", mismatch.row}, {"column", mismatch.column}, {"seen", seen}});
    context.say("  row {}, column {} is {}", mismatch.row, mismatch.column, seen);
  }
  emit(context, {{"mismatches", list}});
  return mismatches.empty() ? Exit::done : Exit::failed;
}

}  // namespace oledqc
