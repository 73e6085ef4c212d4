#include "patterns/cosmetic/surface_judge.hpp"

#include "patterns/cosmetic/check.hpp"

namespace oledqc {

/// The surface is judged only if the module has passed so far, because a major defective counts in no other class, and
/// its grid may be off.
void judge_surface(const Capture& capture, const Frame& patterned, Judgement& judgement) {
  if (!capture.front || !judgement.defects.empty() || capture.product.cosmetic.tables.empty()) return;
  CosmeticFindings findings = check_cosmetics(capture, judgement.grid.value(), patterned);
  judgement.defects = std::move(findings.marks.defects);
  judgement.marks = std::move(findings.marks.allowed);
  judgement.by_camera = std::move(findings.by_camera);
  judgement.cosmetic_note = std::move(findings.note);
}

}  // namespace oledqc
