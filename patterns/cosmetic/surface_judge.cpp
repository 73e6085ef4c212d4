#include "patterns/cosmetic/surface_judge.hpp"

#include "patterns/cosmetic/check.hpp"
#include "patterns/cosmetic/shadows.hpp"
#include "spec/cosmetic/second_look.hpp"

namespace oledqc {
namespace {

/// A speck can only dim pixels, and no speck is as long as a line of the panel.
bool may_be_shadow(const Defect& defect, const Glass& glass) {
  const bool is_dim =
      defect.code == codes::darker_pixel || defect.code == codes::un_uniform || defect.code == codes::missing_line;
  return is_dim && defect.area && defect.area->columns < glass.columns && defect.area->rows < glass.rows;
}

void take_findings(CosmeticFindings findings, Judgement& judgement) {
  std::ranges::move(findings.marks.defects, std::back_inserter(judgement.defects));
  judgement.marks = std::move(findings.marks.allowed);
  judgement.by_camera = std::move(findings.by_camera);
  judgement.cosmetic_note = std::move(findings.note);
}

/// The pattern check's defects stand either way. If marks lie over them all, they say so, and the marks are listed.
void look_for_marks_over(CosmeticFindings findings, const PatternCriteria& criteria, Judgement& judgement) {
  // A major defective counts in no other class.
  std::vector<Defect> marks = std::exchange(findings.marks.defects, {});
  std::ranges::for_each(marks, leave_unjudged);
  std::ranges::move(findings.marks.allowed, std::back_inserter(marks));
  std::vector<Defect> defects = judgement.defects;
  for (Defect& defect : defects) {
    const std::optional<int> number = mark_over(defect, marks, judgement.brightness, criteria);
    if (!number) return;
    note_mark_over(defect, *number);
  }
  judgement.defects = std::move(defects);
  findings.marks.allowed = std::move(marks);
  take_findings(std::move(findings), judgement);
}

}  // namespace

void judge_surface(const Capture& capture, const Frame& patterned, Judgement& judgement) {
  const Product& product = capture.product;
  if (!capture.front || product.cosmetic.tables.empty()) return;
  const auto check = [&] { return check_cosmetics(capture, judgement.grid.value(), patterned, judgement.brightness); };
  if (judgement.defects.empty()) return take_findings(check(), judgement);

  // With any other defect the module has failed for good, and its grid may be off.
  const auto is_shadow = [&](const Defect& defect) { return may_be_shadow(defect, product.glass); };
  if (!judgement.grid || judgement.brightness.empty() || !std::ranges::all_of(judgement.defects, is_shadow)) return;
  try {
    look_for_marks_over(check(), product.pattern, judgement);
  } catch (const BenchError&) {  // NOLINT(bugprone-empty-catch): a poor front-lit frame casts no doubt on the lit ones.
  }
}

}  // namespace oledqc
