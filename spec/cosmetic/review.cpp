#include "spec/cosmetic/review.hpp"

#include <set>

#include <fmt/format.h>

#include "spec/cosmetic/rules.hpp"
#include "spec/cosmetic/second_look.hpp"

namespace oledqc {
namespace {

/// The film and wiping are reasons in themselves. Any other opinion needs one.
Message remark_of(const Overruling& overruling) {
  const bool has_reason = !trimmed(overruling.reason).empty();
  if (overruling.opinion == Opinion::film && !has_reason) return Message("on_film");
  if (overruling.opinion == Opinion::wiped && !has_reason) return Message("wiped_off");
  const std::string reason = checked_label(overruling.reason, "reason", 2000);
  const std::array remarks{Message("on_film_because", reason), Message("wiped_off_because", reason),
                           Message("no_mark_because", reason), Message("measured_again_because", reason)};
  return remarks.at(static_cast<std::size_t>(overruling.opinion));
}

Defect& camera_mark(RunResult& result, int number) {
  for (std::vector<Defect>* list : {&result.defects, &result.marks}) {
    const auto mark =
        std::ranges::find(*list, number, [](const Defect& found) { return found.size.number.value_or(-1); });
    if (mark != list->end() && (mark->set_aside.empty() || is_left_unjudged(*mark))) return *mark;
  }
  throw InputError(Message("no_such_mark", number));
}

/// The pixels that a wiped mark may have dimmed are judged by the next picture.
void set_dim_pixels_aside(RunResult& result, const Product& product) {
  const auto is_of_pattern = [&](const Defect& defect) { return !product.cosmetic.codes.contains(defect.code); };
  for (Defect defect : result.defects) {
    if (!is_of_pattern(defect)) continue;
    defect.set_aside = Message("wiped_off");
    result.marks.push_back(defect);
  }
  std::erase_if(result.defects, is_of_pattern);
}

}  // namespace

bool is_on_film(const Defect& mark) {
  return mark.set_aside.mentions("on_film") || mark.set_aside.mentions("on_film_because");
}

std::vector<std::string> codes_for_the_eye(const RunResult& result, const Product& product) {
  std::vector<std::string> checklist;
  for (const auto& [code, defect_class] : product.cosmetic.codes) {
    if (std::ranges::count(result.by_camera, code) == 0) checklist.push_back(code);
  }
  return checklist;
}

std::vector<Defect> parse_entries(const std::vector<std::string>& entries, const Product& product) {
  constexpr std::size_t most_findings = 100;
  std::vector<Defect> findings;
  for (const std::string& entry : entries) {
    if (entry != all_fine) std::ranges::move(parse_findings(entry, product), std::back_inserter(findings));
    if (std::max(entries.size(), findings.size()) > most_findings) throw InputError(Message("too_many_findings"));
  }
  return findings;
}

void apply_entries(RunResult& result, const std::vector<std::string>& entries, const Product& product) {
  // A major defective counts in no other class, so nothing that the eye could add would matter.
  const bool is_settled = std::ranges::any_of(
      result.defects, [&](const Defect& found) { return !product.cosmetic.codes.contains(found.code); });
  add_findings(result, parse_entries(entries, product), product);
  result.checklist = codes_for_the_eye(result, product);
  std::set<DefectClass> classes;
  for (const auto& [code, defect_class] : product.cosmetic.codes) classes.insert(defect_class);
  // An incomplete test is done again, and the checklist belongs to that one.
  if (entries.empty() && !is_settled && !result.incomplete) result.awaiting.assign(classes.begin(), classes.end());
  if (entries.empty() && (is_settled || result.incomplete)) result.checklist.clear();
}

RunResult reviewed(RunResult result, const Answers& answers, const Product& product) {
  std::vector<Defect> findings = parse_entries(answers.findings, product);
  for (const Overruling& overruling : answers.overrulings) {
    Defect& mark = camera_mark(result, overruling.mark);
    if (overruling.opinion == Opinion::measured) {
      Defect& remeasured =
          findings.emplace_back(Defect{.code = mark.code, .area = mark.area, .by_eye = true, .size = mark.size});
      remeasured.size.number.reset();
      remeasured.size.near_limit = false;
      set_size(remeasured, overruling.size, product);
    }
    mark.set_aside = remark_of(overruling);
  }
  const bool was_wiped = std::ranges::count(answers.overrulings, Opinion::wiped, &Overruling::opinion) != 0;
  if (result.doubt && was_wiped) set_dim_pixels_aside(result, product);
  result.doubt.reset();
  add_findings(result, findings, product);
  if (result.has_major_defect() || !was_wiped) result.awaiting.clear();
  return result;
}

}  // namespace oledqc
