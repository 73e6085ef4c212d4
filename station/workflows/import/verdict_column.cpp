#include <cmath>
#include <utility>

#include "spec/cosmetic/rules.hpp"
#include "station/workflows/import/column_evidence.hpp"
#include "station/workflows/import/vocabulary.hpp"

namespace oledqc {
namespace {

/// A tick or a cross means nothing until the rest of its column is known.
enum class Says { nothing, pass, fail, tick, cross, unknown };

struct CellOpinion {
  Says says = Says::unknown;
  Objection objection;          ///< An unknown text may name some defects all the same.
  bool rests_on_title = false;  ///< It is a number, a yes or a no, which could also mean the opposite.
};

/// Tells whether the column's title, or a person, says that it holds results.
bool is_titled_as_results(ColumnUse use) {
  return use == ColumnUse::defects || use == ColumnUse::result || use == ColumnUse::passed;
}

std::optional<Says> plain_word(const std::string& key, ColumnUse use) {
  const bool is_titled = is_titled_as_results(use);
  if (is_placeholder(key)) return Says::nothing;
  if (is_word(key, WordKind::pass) || (is_titled && is_word(key, WordKind::short_pass))) return Says::pass;
  if (is_word(key, WordKind::fail) || (is_titled && is_word(key, WordKind::short_fail))) return Says::fail;
  if (is_word(key, WordKind::tick)) return Says::tick;
  if (is_word(key, WordKind::cross)) return Says::cross;
  if (is_titled && (is_word(key, WordKind::yes) || is_word(key, WordKind::no)))
    return is_word(key, WordKind::yes) == (use == ColumnUse::defects) ? Says::fail : Says::pass;
  return std::nullopt;
}

/// A number is a count of defects, or a mark's size. Under "Result" it could be any code, and is not understood.
CellOpinion opinion_of_number(const WrittenNumber& number, const ColumnPlan& plan, const SheetTerms& terms) {
  constexpr double most_counted = 1000;
  const double value = number.value;
  if (plan.use == ColumnUse::passed && (value == 0 || value == 1)) return {value == 1 ? Says::pass : Says::fail};
  if (plan.use != ColumnUse::defects || value < 0) return {};
  if (value == 0) return {Says::pass};
  const auto table = terms.product.cosmetic.tables.find(plan.code);
  const bool is_size = plan.unit == "mm" || !number.rest.empty() || value != std::floor(value);
  if (is_size && table != terms.product.cosmetic.tables.end() && table->second.goes_by_diameter())
    return {Says::fail,
            {.findings = {finding_text(parse_finding(fmt::format("{}:{}", plan.code, value), terms.product))}}};
  return is_size || value > most_counted ? CellOpinion{} : CellOpinion{Says::fail, {.count = static_cast<int>(value)}};
}

CellOpinion own_opinion_of(const GridCell& cell, const ColumnPlan& plan, const SheetTerms& terms) {
  if (cell.text.empty()) return {Says::nothing};
  if (cell.kind == CellKind::error || cell.kind == CellKind::uncalculated) return {};
  const std::string key = word_key(cell.text);
  if (const auto number = number_in(cell); number && (number->rest.empty() || number->rest == "MM"))
    return opinion_of_number(*number, plan, terms);
  if (has_reservation(cell.text)) return {};
  if (const auto says = plain_word(key, plan.use)) return {*says};
  if (is_word(key, WordKind::critical) || is_word(key, WordKind::major))
    return {Says::fail, {.defect_class = DefectClass::major}};
  if (is_word(key, WordKind::minor)) return {Says::fail, {.defect_class = DefectClass::minor}};
  // A cell like "合格 OK" says the same in two languages.
  if (const std::vector<std::string> keys = title_keys(cell.text);
      keys.size() == 3 && (key == keys[1] + keys[2] || key == keys[2] + keys[1])) {
    if (const auto says = plain_word(keys[1], plan.use); says && says == plain_word(keys[2], plan.use)) return {*says};
  }
  DefectNames::Listed listed = terms.names.listed_in(cell.text);
  const Says says = listed.findings.empty() ? Says::pass : Says::fail;
  const bool is_clear = listed.is_understood && !atoms_of(cell.text).empty();
  std::erase(listed.findings, codes::unspecified);
  const bool is_unnamed = says == Says::fail && listed.findings.empty();
  return {is_clear ? says : Says::unknown,
          {.findings = std::move(listed.findings),
           .defect_class = is_unnamed ? std::optional(DefectClass::major) : std::nullopt}};
}

/// A person's word for "1" in one column must not undo a count in another. So it holds where a text is not sure by
/// itself.
CellOpinion opinion_of(const GridCell& cell, const ColumnPlan& plan, const SheetTerms& terms) {
  CellOpinion opinion;
  try {
    opinion = own_opinion_of(cell, plan, terms);
  } catch (const InputError&) {
    return {};  // Its size is wrong, as the question will say.
  }
  const std::string key = word_key(cell.text);
  opinion.rests_on_title = is_all_digits(key) || is_word(key, WordKind::yes) || is_word(key, WordKind::no);
  const auto told = terms.told_words.find(key);
  if (told == terms.told_words.end() || (opinion.rests_on_title && opinion.says != Says::unknown && !plan.is_told))
    return opinion;
  if (told->second == "pass") return {Says::pass};
  return {Says::fail, {.findings = told->second == "fail" ? std::vector<std::string>() : std::vector{told->second}}};
}

class VerdictColumn {
 public:
  VerdictColumn(const ColumnPlan& plan, const ColumnCells& cells, const SheetTerms& terms)
      : plan_(plan), terms_(terms) {
    opinions_.reserve(cells.size());
    for (const GridCell* cell : cells) {
      const auto [known, is_new] = by_text_.try_emplace(cell->text);
      if (is_new) known->second = opinion_of(*cell, plan, terms);
      opinions_.push_back(&known->second);
      ++counts_[known->second.says];
    }
    settle_marks();
    doubt_two_edged_marks();
    if (plan.is_told) doubt_if_inverted();
  }

  bool gives_classes() const {
    const auto is_class = [](const auto& entry) {
      return entry.second.says != Says::fail || entry.second.objection.defect_class;
    };
    return count(Says::fail) != 0 && std::ranges::all_of(by_text_, is_class);
  }

  std::size_t count(Says says) const { return counts_.contains(says) ? counts_.at(says) : 0; }
  std::size_t size() const { return opinions_.size(); }

  ColumnEvidence evidence() const {
    ColumnEvidence evidence{.tells_results = plan_.use == ColumnUse::defects || count(Says::nothing) != size()};
    const DoubtKind unknown = plan_.use == ColumnUse::defects ? DoubtKind::unknown_defect : DoubtKind::unknown_word;
    // Whoever names the column means that its odd cells are failures. That cannot be so for most of them.
    const bool unknown_fails = plan_.is_told && 2 * count(Says::unknown) <= std::max<std::size_t>(size(), 2);
    for (std::size_t row = 0; row < size(); ++row) {
      const Says says = opinions_[row]->says;
      Objection objection = opinions_[row]->objection;
      objection.row = row;
      if (says == Says::nothing && empty_is_doubtful()) evidence.doubts.push_back({row, DoubtKind::empty_result});
      if (says == Says::unknown && !unknown_fails) evidence.doubts.push_back({row, unknown});
      if (says == Says::fail || !objection.findings.empty())
        evidence.objections.push_back(with_columns_defect(objection));
      if (says == Says::unknown && unknown_fails)
        evidence.objections.push_back(
            with_columns_defect({.row = row, .defect_class = plan_.defect_class.value_or(DefectClass::major)}));
    }
    return evidence;
  }

 private:
  Objection with_columns_defect(Objection objection) const {
    if (!objection.defect_class) objection.defect_class = plan_.defect_class;
    if (objection.findings.empty() && !plan_.code.empty()) objection.findings = {plan_.code};
    return objection;
  }

  /// Where the others say that they passed, a module that says nothing may have failed, or not have been inspected.
  bool empty_is_doubtful() const {
    if (plan_.use == ColumnUse::defects) return ticks_pass_;
    if (plan_.use == ColumnUse::result || plan_.use == ColumnUse::passed)
      return count(Says::pass) != 0 || !terms_.has_defects_column;
    return count(Says::pass) >= count(Says::nothing);
  }

  void replace(Says mark, Says meaning) {
    for (auto& [text, opinion] : by_text_) opinion.says = opinion.says == mark ? meaning : opinion.says;
    counts_[meaning] += std::exchange(counts_[mark], 0);
  }

  /// Under a defect's name, a few ticks mark the defect. Beside crosses, or in most rows, they mark a check that was
  /// passed.
  void settle_marks() {
    constexpr std::size_t fewest_for_habit = 3;
    const bool is_alone = count(Says::pass) + count(Says::fail) + count(Says::tick) == 0;
    // A cross in every row may be that inspector's tick. Under "Pass", the letter X is one.
    Says cross = count(Says::cross) == size() && size() >= fewest_for_habit ? Says::unknown : Says::fail;
    if (plan_.use == ColumnUse::passed && is_alone)
      cross = by_text_.contains("X") || by_text_.contains("x") ? Says::pass : Says::unknown;
    Says tick = Says::pass;
    if (plan_.use == ColumnUse::defects && count(Says::cross) + count(Says::fail) == 0) {
      const bool is_habit = 2 * count(Says::tick) > size() && count(Says::pass) == 0 && size() >= fewest_for_habit &&
                            (!plan_.code.empty() || plan_.defect_class);
      if (!is_habit) tick = 2 * count(Says::tick) <= size() ? Says::fail : Says::unknown;
    } else if (plan_.use == ColumnUse::defects && count(Says::tick) < count(Says::nothing)) {
      tick = Says::fail;
    } else if (!is_titled_as_results(plan_.use)) {
      // A title that is not understood may be a defect's name.
      if (count(Says::tick) < count(Says::nothing) + count(Says::pass)) tick = Says::unknown;
    }
    ticks_pass_ = tick == Says::pass && count(Says::tick) != 0;
    replace(Says::tick, tick);
    replace(Says::cross, cross);
  }

  /// A circle passes a module only where it is this sheet's usual way to say so.
  void doubt_two_edged_marks() {
    for (auto& [text, opinion] : by_text_) {
      const std::string key = word_key(text);
      if (opinion.says != Says::pass || !is_word(key, WordKind::two_edged) || terms_.told_words.contains(key)) continue;
      const auto rows = static_cast<std::size_t>(std::ranges::count(opinions_, &opinion));
      if (2 * rows > count(Says::pass)) continue;
      opinion.says = Says::unknown;
      counts_[Says::pass] -= rows;
      counts_[Says::unknown] += rows;
    }
  }

  /// If most rows say "1" or "yes", the person may have meant the column the other way round.
  void doubt_if_inverted() {
    const auto fails_by_title = [](const CellOpinion* opinion) {
      return opinion->rests_on_title && opinion->says == Says::fail;
    };
    if (size() == 1 || 2 * static_cast<std::size_t>(std::ranges::count_if(opinions_, fails_by_title)) <= size()) return;
    for (auto& [text, opinion] : by_text_) {
      if (opinion.rests_on_title) opinion.says = Says::unknown;
    }
    counts_.clear();
    for (const CellOpinion* opinion : opinions_) ++counts_[opinion->says];
  }

  const ColumnPlan& plan_;
  const SheetTerms& terms_;
  std::unordered_map<std::string_view, CellOpinion> by_text_;
  std::vector<const CellOpinion*> opinions_;
  std::map<Says, std::size_t> counts_;
  bool ticks_pass_ = false;
};

Message use_of(const ColumnPlan& plan) {
  if (plan.use != ColumnUse::defects)
    return plan.code.empty() ? Message("read_as_result") : Message("read_as_check_result", plan.code);
  if (!plan.code.empty()) return Message("read_as_one_defect", plan.code);
  if (plan.is_critical) return Message("read_as_critical");
  return plan.defect_class ? Message("read_as_class", name_of(*plan.defect_class)) : Message("read_as_defects");
}

}  // namespace

ColumnEvidence read_verdicts(const ColumnPlan& plan, const ColumnCells& cells, const SheetTerms& terms) {
  const VerdictColumn column(plan, cells, terms);
  // A title like "Interface" or "Display" may also head a description of the product.
  const bool may_be_other =
      !plan.is_told && !speaks_against(cells.front()->text, terms) && (!plan.code.empty() || plan.defect_class);
  const auto is_as_first = [&](const GridCell* cell) { return cell->text == cells.front()->text; };
  if (may_be_other && cells.size() > 1 && column.count(Says::unknown) == cells.size() &&
      std::ranges::all_of(cells, is_as_first))
    return weigh_other_column(plan, cells, terms);
  ColumnEvidence evidence = column.evidence();
  evidence.read_as = use_of(plan);
  return evidence;
}

std::optional<ColumnEvidence> read_if_verdicts(const ColumnPlan& plan, const ColumnCells& cells,
                                               const SheetTerms& terms) {
  // Most other columns have a number or a name in every row, and their first cell shows that at once.
  if (!cells.front()->text.empty() && !is_verdict_word(cells.front()->text) &&
      !speaks_against(cells.front()->text, terms) && !terms.told_words.contains(word_key(cells.front()->text)))
    return std::nullopt;
  const VerdictColumn column(plan, cells, terms);
  const bool is_told = std::ranges::any_of(cells, [&](const GridCell* cell) {
    return !terms.told_words.empty() && terms.told_words.contains(word_key(cell->text));
  });
  const bool is_all_failed = plan.use == ColumnUse::opinion && column.count(Says::fail) == column.size();
  if (column.count(Says::unknown) != 0 || (column.count(Says::pass) == 0 && !is_told && !is_all_failed &&
                                           !(plan.use == ColumnUse::opinion && column.gives_classes())))
    return std::nullopt;
  ColumnEvidence evidence = column.evidence();
  evidence.read_as = Message("read_as_result_by_values");
  evidence.tells_results = column.count(Says::nothing) == 0 || is_told;
  return evidence;
}

bool is_placeholder(const std::string& key) {
  return key.find_first_not_of("-/\\_.") == std::string::npos || is_word(key, WordKind::none);
}

bool speaks_against(const std::string& text, const SheetTerms& terms) {
  const std::string key = word_key(text);
  return is_word(key, WordKind::fail) || is_word(key, WordKind::unsure) || is_word(key, WordKind::cross) ||
         !terms.names.code_for(word_key(text.substr(0, text.find(':')))).empty();
}

bool has_reservation(std::string_view text) {
  const std::string plain = folded(text);
  return plain.find('?') != std::string::npos || plain.ends_with('*');
}

bool is_verdict_word(const std::string& text) {
  const std::string key = word_key(text);
  return plain_word(key, ColumnUse::result) || is_word(key, WordKind::unsure) || is_word(key, WordKind::critical) ||
         is_word(key, WordKind::major) || is_word(key, WordKind::minor);
}

}  // namespace oledqc
