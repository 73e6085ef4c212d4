#include "station/workflows/import/column_plan.hpp"

#include <ranges>
#include <set>

#include "station/workflows/import/vocabulary.hpp"
#include "station/workflows/import/written_numbers.hpp"

namespace oledqc {
namespace {

constexpr int told_serial_rank = 5;

/// Splits "serial=Unit" at its first equals sign.
std::pair<std::string, std::string> sides_of(const std::string& answer) {
  const std::size_t equals = answer.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == answer.size())
    throw InputError(Message("answer_not_understood", in_quotes(answer)));
  return {lower_case(trimmed(answer.substr(0, equals))), answer.substr(equals + 1)};
}

/// Gives 4 for the surest title of serials, and 0 for a title that is none.
int serial_rank(const std::string& title) {
  constexpr std::array kinds{TitleKind::first_serial, TitleKind::serial, TitleKind::weak_serial, TitleKind::number};
  const std::vector<std::string> keys = title_keys(title);
  // "序号 S/N" is a running number in one language and a serial in the other, so another column goes before it.
  const bool is_in_doubt =
      !keys.empty() && !is_title_key(keys.front(), TitleKind::first_serial) && std::ranges::count(keys, "序号") != 0;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (std::ranges::any_of(keys, [&](const std::string& key) { return is_title_key(key, kinds[i]); }))
      return std::min(is_in_doubt ? 2 : told_serial_rank, static_cast<int>(kinds.size() - i));
  }
  return 0;
}

/// Parts "ICC (mA)" into "ICC" and its unit.
std::pair<std::string, std::string> name_and_unit_in(const std::string& title) {
  // A limit in the title is no part of the name.
  std::vector<std::string> atoms = atoms_of(title);
  if (const Limits<double> stated = limits_stated_in(title); stated.min || stated.max) {
    for (std::string& atom : atoms) atom.erase(0, atom.find_first_not_of("0123456789"));
    std::erase(atoms, "");
  }
  for (std::size_t count = 2; count > 0; --count) {
    for (std::size_t first = 1; first + count <= atoms.size(); ++first) {
      const std::string unit = unit_for(atoms[first] + (count == 2 ? atoms[first + 1] : ""));
      if (unit.empty()) continue;
      atoms.erase(atoms.begin() + static_cast<std::ptrdiff_t>(first),
                  atoms.begin() + static_cast<std::ptrdiff_t>(first + count));
      return {joined(atoms, " "), unit};
    }
  }
  return {atoms.size() == atoms_of(title).size() ? title : joined(atoms, " "), ""};
}

bool is_read_from_sheets(const Measurand& measurand, const Product& product) {
  if (measurand.kind == MeasurementKind::luminance || measurand.kind == MeasurementKind::colour) return true;
  return std::ranges::any_of(all_rails, [&](Rail rail) {
    return product.rail(rail) != nullptr &&
           (measurand.name == measurands::current(rail).name || measurand.name == measurands::sleep_current(rail).name);
  });
}

std::string layout_of(std::vector<std::string> titles) {
  std::ranges::transform(titles, titles.begin(), word_key);
  std::ranges::sort(titles);
  return joined(titles, " | ");
}

std::string titles_of(const std::vector<ColumnPlan>& plans) {
  constexpr std::size_t most_named = 30;
  std::vector<std::string> titles(plans.size());
  std::ranges::transform(plans, titles.begin(), [](const ColumnPlan& plan) { return in_quotes(plan.column.title); });
  return first_few_of(titles, most_named);
}

/// Two titles may differ only in their punctuation, so the very spelling comes first.
std::vector<ColumnPlan*> plans_titled(std::vector<ColumnPlan>& plans, const std::string& title) {
  std::vector<ColumnPlan*> exact;
  std::vector<ColumnPlan*> loose;
  for (ColumnPlan& plan : plans) {
    if (plan.column.title == trimmed(title)) exact.push_back(&plan);
    if (word_key(plan.column.title) == word_key(title)) loose.push_back(&plan);
  }
  if (loose.empty() && title != highlights_title)
    throw InputError(Message("no_such_column", in_quotes(title), titles_of(plans)));
  return exact.empty() ? loose : exact;
}

void choose_serials(const SheetTable& table, std::vector<ColumnPlan>& plans) {
  constexpr std::size_t longest_running_number = 3;
  const auto rank_of = [](const ColumnPlan& plan) {
    if (plan.is_told) return plan.use == ColumnUse::serial ? told_serial_rank + (plan.is_kept ? 0 : 1) : 0;
    return serial_rank(plan.column.title);
  };
  const int best = rank_of(std::ranges::max(plans, {}, rank_of));
  if (best == 0) throw InputError(Message("no_column_for_serials"));
  std::vector<std::string> titles;
  for (ColumnPlan& plan : plans) {
    const bool is_best = rank_of(plan) == best;
    if (is_best) titles.push_back(in_quotes(plan.column.title));
    if (is_best || plan.use == ColumnUse::serial) plan.use = is_best ? ColumnUse::serial : ColumnUse::unknown;
  }
  if (titles.size() > 1) {
    throw InputError(titles[0] == titles[1] ? Message("two_serial_columns_alike", joined(titles, " and "))
                                            : Message("two_serial_columns", joined(titles, " and ")));
  }
  ColumnPlan& serials = *std::ranges::find(plans, ColumnUse::serial, &ColumnPlan::use);
  if (best == 1 && !table.rows.empty() && is_all_digits(table.rows.front().at(serials.column.index).text) &&
      table.rows.front().at(serials.column.index).text.size() <= longest_running_number) {
    throw InputError(Message("no_title_for_serials", titles_of(plans), titles[0]));
  }
}

}  // namespace

std::string ColumnAnswers::text() const {
  std::vector<std::string> options;
  for (const auto& [option, values] :
       {std::pair("--column ", &columns), {"--ignore ", &ignored}, {"--word ", &words}}) {
    for (const std::string& value : *values) options.push_back(option + in_quotes(value));
  }
  return joined(options, " ");
}

std::string unit_for(const std::string& key) {
  static const std::map<std::string, std::string> units{
      {"A", "A"},     {"MA", "mA"},      {"UA", "uA"},     {"\u039CA", "uA"}, {"NA", "nA"}, {"毫安", "mA"},
      {"微安", "uA"}, {"CDM2", "cd/m2"}, {"NIT", "cd/m2"}, {"NITS", "cd/m2"}, {"MM", "mm"}};
  return units.contains(key) ? units.at(key) : "";
}

std::string layout_of(const SheetTable& table) {
  std::vector<std::string> titles(table.columns.size());
  std::ranges::transform(table.columns, titles.begin(), &TableColumn::title);
  std::erase(titles, highlights_title);
  return layout_of(std::move(titles));
}

ColumnPlanner::ColumnPlanner(const Product& product, const DefectNames& names, const ColumnAnswers& given,
                             std::vector<KeptAnswers> kept)
    : product_(product), names_(names), given_(given), kept_(std::move(kept)) {
  for (const std::string& answer : given.columns) plan_as_told({}, sides_of(answer).first);
}

std::string ColumnPlanner::measurand_for(const std::string& title) const {
  const Rail drive = drive_rail(product_.supplies.begin()->first);
  const std::string name = name_and_unit_in(title).first;
  std::vector<std::string> keys = title_keys(name);
  // In "Current (IDD)" and "Logic current IDD" the symbol says most.
  const std::vector<std::string> atoms = atoms_of(name);
  const std::string whole = word_key(name);
  const bool is_asleep = whole.find("SLEEP") != std::string::npos || whole.find("STANDBY") != std::string::npos ||
                         whole.find("眠") != std::string::npos || whole.find("待机") != std::string::npos;
  for (const Rail rail : all_rails) {
    const bool is_of_current = whole.find("CURRENT") != std::string::npos || whole.find("电流") != std::string::npos;
    if (std::ranges::count(atoms, word_key(current_name(rail))) != 0 && (is_of_current || is_asleep))
      keys = {word_key((is_asleep ? measurands::sleep_current(rail) : measurands::current(rail)).name)};
  }
  for (const std::string& key : keys) {
    const auto word = std::ranges::find(reading_words(), key, &Meanings::value_type::first);
    std::string meaning = word == reading_words().end() ? key : word->second;
    if (meaning.starts_with("drive")) meaning.replace(0, std::string_view("drive").size(), current_name(drive));
    meaning = word_key(meaning);
    for (const Measurand& measurand : all_measurands()) {
      if (with_each_replaced(folded(measurand.name), "_", "") == meaning && is_read_from_sheets(measurand, product_))
        return measurand.name;
    }
  }
  return {};
}

ColumnPlan ColumnPlanner::plan_by_title(const TableColumn& column) const {
  constexpr auto uses = std::to_array<std::pair<TitleKind, ColumnUse>>({{TitleKind::critical, ColumnUse::defects},
                                                                        {TitleKind::major, ColumnUse::defects},
                                                                        {TitleKind::minor, ColumnUse::defects},
                                                                        {TitleKind::result, ColumnUse::result},
                                                                        {TitleKind::defects, ColumnUse::defects},
                                                                        {TitleKind::passed, ColumnUse::passed},
                                                                        {TitleKind::function, ColumnUse::result},
                                                                        {TitleKind::opinion, ColumnUse::opinion},
                                                                        {TitleKind::inspector, ColumnUse::inspector},
                                                                        {TitleKind::date, ColumnUse::date},
                                                                        {TitleKind::lot, ColumnUse::lot},
                                                                        {TitleKind::batch, ColumnUse::batch},
                                                                        {TitleKind::setting, ColumnUse::setting}});
  const auto [name, unit] = name_and_unit_in(column.title);
  ColumnPlan plan{.column = column,
                  .measurand = measurand_for(column.title),
                  .unit = unit,
                  .stated = limits_stated_in(column.title)};
  if (column.title == highlights_title) return {.column = column, .use = ColumnUse::opinion};
  if (!plan.measurand.empty()) {
    plan.use = ColumnUse::reading;
    plan.assumes_supply =
        std::ranges::none_of(
            atoms_of(name),
            [&](const std::string& atom) { return atom.ends_with(word_key(plan.measurand.substr(1))); }) &&
        is_of_kind(plan.measurand, MeasurementKind::operating_current) && plan.measurand != current_name(Rail::vdd);
    plan.code = defect_of({.name = plan.measurand}).code;
    return plan;
  }
  for (const std::string& key : title_keys(name)) {
    const auto* known = std::ranges::find_if(uses, [&](const auto& entry) { return is_title_key(key, entry.first); });
    if (known == uses.end()) plan.code = names_.code_for(key);
    if (known == uses.end() && plan.code.empty()) continue;
    plan.use = known == uses.end() ? ColumnUse::defects : known->second;
    if (known == uses.end()) break;
    plan.is_critical = known->first == TitleKind::critical;
    if (plan.is_critical || known->first == TitleKind::major || known->first == TitleKind::function)
      plan.defect_class = DefectClass::major;
    if (known->first == TitleKind::minor) plan.defect_class = DefectClass::minor;
    break;
  }
  return plan;
}

ColumnPlan ColumnPlanner::plan_as_told(const TableColumn& column, const std::string& meaning) const {
  static const std::map<std::string, ColumnUse> uses{
      {"serial", ColumnUse::serial}, {"defect", ColumnUse::defects},      {"result", ColumnUse::result},
      {"passed", ColumnUse::passed}, {"inspector", ColumnUse::inspector}, {"date", ColumnUse::date},
      {"lot", ColumnUse::lot}};
  ColumnPlan plan = plan_by_title({.title = meaning});
  if (uses.contains(meaning)) plan.use = uses.at(meaning);
  if (plan.use == ColumnUse::unknown || plan.use == ColumnUse::setting || plan.use == ColumnUse::opinion) {
    throw InputError(Message("no_such_column_use", in_quotes(meaning)));
  }
  plan.column = column;
  plan.unit = plan.unit.empty() ? name_and_unit_in(column.title).second : plan.unit;
  plan.stated = limits_stated_in(column.title);
  plan.is_told = true;
  return plan;
}

void ColumnPlanner::apply(const ColumnAnswers& answers, bool are_kept, std::vector<ColumnPlan>& plans) const {
  for (const std::string& title : answers.ignored) {
    for (ColumnPlan* plan : plans_titled(plans, title))
      *plan = {.column = plan->column, .use = ColumnUse::ignored, .is_told = true, .is_kept = are_kept};
  }
  for (const std::string& answer : answers.columns) {
    const auto [meaning, title] = sides_of(answer);
    for (ColumnPlan* plan : plans_titled(plans, title)) {
      *plan = plan_as_told(plan->column, meaning);
      plan->is_kept = are_kept;
    }
  }
}

HeaderFit ColumnPlanner::fit_of(const GridRow& row) const {
  if (row.cells.size() < 2) return {};
  std::set<std::string> keys;
  for (const GridCell& cell : row.cells) keys.insert(word_key(cell.text));
  std::vector<std::string> answers = given_.columns;
  for (const KeptAnswers& kept : kept_) {
    const auto is_in_layout = [&](const std::string& key) { return kept.layout.find(key) != std::string::npos; };
    if (std::ranges::all_of(keys, is_in_layout))
      answers.insert(answers.end(), kept.answers.columns.begin(), kept.answers.columns.end());
  }
  HeaderFit fit;
  bool has_results = false;
  for (const GridCell& cell : row.cells) {
    int rank = serial_rank(cell.text);
    for (const std::string& answer : answers) {
      const auto [meaning, title] = sides_of(answer);
      if (word_key(title) != word_key(cell.text)) continue;
      if (meaning == "serial") rank = told_serial_rank;
      has_results = has_results || meaning != "serial";
    }
    if (rank > fit.rank) fit = {rank, cell.column};
    const ColumnUse use = plan_by_title({.title = cell.text}).use;
    has_results = has_results || (use >= ColumnUse::defects && use <= ColumnUse::reading);
  }
  // A row of the heading, like "Sample, 20, Result, OK", has values beside its titles.
  has_results = has_results && std::ranges::none_of(row.cells, is_all_digits, &GridCell::text);
  if (fit.rank != 0 && has_results) fit.rank += rank_with_results;
  return fit;
}

ColumnAnswers ColumnPlanner::answers_for(const SheetTable& table) const {
  const auto kept = std::ranges::find(kept_, layout_of(table), &KeptAnswers::layout);
  ColumnAnswers answers = kept == kept_.end() ? ColumnAnswers{} : kept->answers;
  // A new answer about a column replaces the kept one.
  std::set<std::string> answered;
  for (const std::string& title : given_.ignored) answered.insert(word_key(title));
  for (const std::string& answer : given_.columns) answered.insert(word_key(sides_of(answer).second));
  std::erase_if(answers.ignored, [&](const std::string& title) { return answered.contains(word_key(title)); });
  std::erase_if(answers.columns,
                [&](const std::string& answer) { return answered.contains(word_key(sides_of(answer).second)); });
  for (const auto list : {&ColumnAnswers::columns, &ColumnAnswers::ignored, &ColumnAnswers::words})
    (answers.*list).insert((answers.*list).end(), (given_.*list).begin(), (given_.*list).end());
  return answers;
}

std::vector<ColumnPlan> ColumnPlanner::plan(const SheetTable& table) const {
  std::vector<ColumnPlan> plans;
  plans.reserve(table.columns.size());
  for (const TableColumn& column : table.columns) plans.push_back(plan_by_title(column));
  apply(answers_for(table), true, plans);
  apply(given_, false, plans);
  choose_serials(table, plans);
  return plans;
}

}  // namespace oledqc
