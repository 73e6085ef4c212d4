#include "spec/cosmetic/second_look.hpp"

#include <cmath>

#include "spec/cosmetic/recurrence.hpp"
#include "spec/cosmetic/review.hpp"
#include "spec/cosmetic/rules.hpp"
#include "spec/measurements.hpp"

namespace oledqc {
namespace {

/// No cloth takes a chip or a crack away.
bool is_surface_mark(const Defect& defect) {
  return defect.size.number && defect.code != codes::chip && defect.code != codes::crack;
}

bool lies_under_mark(const Defect& defect) { return defect.detail.mentions("lies_under_mark"); }

bool may_be_dust(const Defect& defect) { return is_surface_mark(defect) || lies_under_mark(defect); }

/// Blur and noise move the rim of an area by one display pixel.
bool areas_touch(const Defect& one, const Defect& other) {
  if (!one.area || !other.area) return false;
  const Area& a = *one.area;
  const Area& b = *other.area;
  return a.column <= b.column + b.columns && b.column <= a.column + a.columns && a.row <= b.row + b.rows &&
         b.row <= a.row + a.rows;
}

bool is_same_mark(const Defect& one, const Defect& other) {
  if (!is_surface_mark(one) || !is_surface_mark(other) || !are_alike_in_size(one.size, other.size)) return false;
  // Places are measured from the lit pixels, so seating does not move them. The middle of a long mark moves with its
  // fading ends.
  constexpr double place_error_mm = 0.1;
  constexpr double error_per_size = 0.25;
  return std::hypot(one.size.x.value() - other.size.x.value(), one.size.y.value() - other.size.y.value()) <=
         place_error_mm + error_per_size * std::max(one.size.phi(), other.size.phi());
}

/// Finds what is left of an earlier mark among `marks`. A faint line may have come apart.
std::vector<Defect> remains_of(const Defect& earlier, const std::vector<Defect>& marks) {
  std::vector<Defect> remains;
  std::ranges::copy_if(marks, std::back_inserter(remains),
                       [&](const Defect& mark) { return is_same_mark(earlier, mark); });
  if (!remains.empty() || !earlier.size.width) return remains;
  MarkSize whole{.width = earlier.size.width, .length = 0};
  for (const Defect& mark : marks) {
    if (!is_surface_mark(mark) || !mark.size.width || !areas_touch(earlier, mark)) continue;
    if (!are_alike_in_size(earlier.size, {.width = mark.size.width, .length = earlier.size.length})) continue;
    remains.push_back(mark);
    whole.length = whole.length.value() + mark.size.length.value();
  }
  return remains.size() > 1 && are_alike_in_size(earlier.size, whole) ? remains : std::vector<Defect>();
}

/// A mark near a limit is measured over it at one look, and under it at the next. The worse size stands.
void keep_worse_size(RunResult& result, Defect earlier) {
  const std::vector<Defect> remains = remains_of(earlier, result.marks);
  if (remains.empty() || !remains_of(earlier, result.defects).empty()) return;
  const Defect& now = remains.front();
  const bool is_no_smaller = now.size.phi() >= earlier.size.phi() && now.size.width >= earlier.size.width;
  if (now.code == earlier.code && now.size.zone == earlier.size.zone && is_no_smaller) return;
  earlier.size.number = now.size.number;
  earlier.set_aside = {};
  if (!earlier.detail.mentions("sized_at_earlier_look")) add_remark(earlier, Message("sized_at_earlier_look"));
  std::erase_if(result.marks, [&](const Defect& mark) { return std::ranges::count(remains, mark) != 0; });
  result.marks.push_back(earlier);
}

/// In the same way, a dim pixel stands if the mark that dimmed it is still there, and the panel only just passes.
void keep_dim_pixels(RunResult& result, Defect earlier, const RunResult& look) {
  const auto is_ample = [](const Measurement& margin) { return margin.within_limits() && !is_near_miss(margin); };
  if (!result.margins.empty() && std::ranges::all_of(result.margins, is_ample)) return;
  const auto is_found_again = [&](const Defect& defect) { return !defect.size.number && areas_touch(defect, earlier); };
  if (std::ranges::any_of(result.defects, is_found_again)) return;
  for (const Defect& mark : look.marks) {
    if (!areas_touch(mark, earlier)) continue;
    const std::vector<Defect> remains = remains_of(mark, findings_of(result));
    if (remains.empty()) continue;
    // The earlier remark names the mark by the number that it had then.
    while (earlier.detail.code() == "clauses") earlier.detail = Message(earlier.detail.arguments().front());
    add_remark(earlier, Message("sized_at_earlier_look"));
    note_mark_over(earlier, remains.front().size.number.value());
    result.defects.push_back(earlier);
    return;
  }
}

void carry_over(RunResult& result, const Run& look) {
  const RunResult& earlier = look.result.value();
  if (look.is_unanswered()) {
    for (const Defect& defect : earlier.defects) {
      if (is_surface_mark(defect)) keep_worse_size(result, defect);
      if (lies_under_mark(defect)) keep_dim_pixels(result, defect, earlier);
    }
    for (const Defect& mark : earlier.marks) {
      if (is_left_unjudged(mark)) keep_worse_size(result, mark);
    }
  }
  // The film stays on, so the inspector need not say twice what is on it.
  for (const Defect& on_film : earlier.marks) {
    if (!is_on_film(on_film)) continue;
    for (Defect& mark : result.defects) {
      if (is_same_mark(on_film, mark)) mark.set_aside = on_film.set_aside;
    }
  }
}

bool was_seen_in(const std::vector<Run>& looks, const Defect& defect) {
  const auto is_it = [&](const Defect& earlier) {
    return defect.size.number ? is_same_mark(earlier, defect)
                              : lies_under_mark(earlier) && areas_touch(earlier, defect);
  };
  return std::ranges::any_of(looks,
                             [&](const Run& look) { return std::ranges::any_of(findings_of(*look.result), is_it); });
}

/// Returns the result as it would be without the marks and dim pixels that are new at this look.
RunResult what_stayed(RunResult result, const std::vector<Run>& looks, const Product& product) {
  std::erase_if(result.defects,
                [&](const Defect& defect) { return !defect.size.number && !was_seen_in(looks, defect); });
  for (Defect& defect : result.defects) {
    if (was_seen_in(looks, defect)) {
      add_remark(defect, Message("still_there_after_wiping"));
    } else {
      defect.set_aside = Message("new_at_this_look");
    }
  }
  add_findings(result, {}, product);
  return result;
}

bool recurs_on_bench(const RunResult& result, const std::vector<Run>& other_modules, const Glass& glass) {
  std::vector<const RunResult*> results = latest_results(other_modules);
  results.insert(results.begin(), &result);
  return std::ranges::any_of(result.defects,
                             [&](const Defect& defect) { return recurrences_of(defect, results, glass) != 0; });
}

void cast_doubt(RunResult& result, CameraDoubt doubt, const Product& product) {
  result.doubt = doubt;
  result.awaiting.assign(defect_classes.begin(), defect_classes.end());
  result.checklist = codes_for_the_eye(result, product);
}

}  // namespace

void note_mark_over(Defect& pattern_defect, int mark_number) {
  add_remark(pattern_defect, Message("lies_under_mark", mark_number));
}

void leave_unjudged(Defect& mark) { mark.set_aside = Message("mark_left_unjudged"); }

bool is_left_unjudged(const Defect& mark) { return mark.set_aside.mentions("mark_left_unjudged"); }

std::vector<Run> looks_among(std::vector<Run> runs_of_module) {
  std::erase_if(runs_of_module, [](const Run& run) {
    if (!run.counts()) return true;
    const bool was_wiped = run.reviewed && !run.result->awaiting.empty();
    return !was_wiped && std::ranges::none_of(run.result->defects, may_be_dust) &&
           std::ranges::none_of(run.result->marks, is_on_film);
  });
  return runs_of_module;
}

void weigh_looks(RunResult& result, const std::vector<Run>& looks, const std::vector<Run>& other_modules,
                 const Product& product) {
  // Where the camera vouches for no code, no later picture could take this one's place.
  if (result.by_camera.empty()) return;
  for (const Run& look : looks) carry_over(result, look);
  if (!looks.empty()) add_findings(result, {}, product);

  // An inspector who has entered a finding has examined this glass, and a second look would lose that finding.
  const bool was_examined = std::ranges::any_of(findings_of(result), &Defect::by_eye);
  if (result.defects.empty() || was_examined || !std::ranges::all_of(result.defects, may_be_dust)) return;

  const RunResult stayed = what_stayed(result, looks, product);
  // New dust that dims a pixel must not make a major defective of a minor one.
  if (!stayed.defects.empty() && stayed.has_major_defect() == result.has_major_defect()) {
    result = stayed;
    // A pixel that was dim before and is dim now needs no inspector's word.
    if (std::ranges::any_of(result.defects, lies_under_mark)) result.awaiting.clear();
    if (recurs_on_bench(result, other_modules, product.glass)) cast_doubt(result, CameraDoubt::recurring, product);
  } else if (std::ssize(looks) + 1 >= most_looks) {
    cast_doubt(result, CameraDoubt::dusty_bench, product);
  } else {
    cast_doubt(result, recurs_on_bench(result, other_modules, product.glass) ? CameraDoubt::optics : CameraDoubt::dust,
               product);
  }
}

}  // namespace oledqc
