#include "spec/titles.hpp"

#include <map>

#include "spec/measurements.hpp"

namespace oledqc {

std::string measurement_title(const std::string& name, const Translator& tr) { return tr(check_title(name)); }

std::string defect_title(const std::string& code, const Translator& tr) {
  const std::string translated = tr(code);
  return translated == code ? code : fmt::format("{}（{}）", translated, code);
}

std::string describe(const Defect& defect, const Translator& tr) {
  std::string text = defect_title(defect.code, tr);
  if (defect.row) text = tr("{}, row {}", text, *defect.row);
  if (defect.column) text = tr("{}, column {}", text, *defect.column);
  if (defect.size.x)
    text = tr("{} at {} mm", text, fmt::format("{:.1f}, {:.1f}", *defect.size.x, defect.size.y.value()));
  if (!defect.detail.empty()) text += tr(": ") + tr(defect.detail);
  return defect.set_aside.empty() ? text : text + tr("; ") + tr(defect.set_aside);
}

}  // namespace oledqc
