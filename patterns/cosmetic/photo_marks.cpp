#include "patterns/cosmetic/photo_marks.hpp"

#include "patterns/cosmetic/check.hpp"

namespace oledqc {

std::vector<PhotoMark> marks_in_photo(const Surface& surface, cv::Rect2d area, const std::optional<Product>& product) {
  // Without a product, this is the size up to which most of the built-in ones ignore a bubble.
  constexpr double usual_ignored_mm = 0.5;
  const double ignored_mm = product ? ignored_bubble_mm(product->cosmetic) : usual_ignored_mm;
  std::vector<PhotoMark> marks;
  std::vector<Defect> with_table;
  for (const FoundMark& found : find_marks(surface, area, std::nullopt, ignored_mm)) {
    marks.push_back({as_defect(found, static_cast<int>(marks.size()) + 1), found.box});
    if (!product) continue;
    marks.back().counts = false;
    if (product->cosmetic.tables.contains(found.code)) with_table.push_back(marks.back().mark);
  }
  if (!product) return marks;
  const JudgedMarks judged = judge_marks(with_table, *product);
  for (const std::vector<Defect>* list : {&judged.defects, &judged.allowed}) {
    for (const Defect& mark : *list) {
      PhotoMark& found = marks.at(mark.size.number.value() - 1);
      found.mark = mark;
      found.counts = list == &judged.defects;
    }
  }
  return marks;
}

}  // namespace oledqc
