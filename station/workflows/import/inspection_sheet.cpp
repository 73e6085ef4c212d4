#include "station/workflows/import/inspection_sheet.hpp"

#include <span>

#include "spec/labels/identity.hpp"
#include "station/workflows/import/module_claims.hpp"
#include "station/workflows/import/questions.hpp"

namespace oledqc {
namespace {

constexpr std::size_t shortest_date = 5;

std::unordered_map<std::string, std::string> told_words_in(const ColumnAnswers& answers, const DefectNames& names) {
  std::unordered_map<std::string, std::string> meanings;
  for (const std::string& answer : answers.words) {
    const std::size_t equals = std::min(answer.rfind('='), answer.size());
    const std::string meaning = lower_case(trimmed(answer.substr(std::min(equals + 1, answer.size()))));
    const std::string code = meaning == "pass" || meaning == "fail" ? meaning : names.code_for(word_key(meaning));
    if (code.empty() || equals == 0) {
      throw InputError(Message("word_not_understood", in_quotes(answer), joined(names.codes())));
    }
    meanings[word_key(answer.substr(0, equals))] = code;
  }
  return meanings;
}

/// The luminance's limit depends on the supply. The sheet shows that by its currents, or else it is the product's
/// first.
Supply supply_of(const std::vector<ColumnPlan>& plans, const Product& product) {
  for (const auto& [supply, spec] : product.supplies) {
    if (std::ranges::count(plans, current_name(drive_rail(supply)), &ColumnPlan::measurand) != 0) return supply;
  }
  return product.supplies.begin()->first;
}

/// A column that is left out on a person's word is still searched for words of failure. A kept answer was given for
/// other rows, so the rows that the column now singles out are warned of too.
ColumnEvidence ignore_column(ColumnPlan plan, const ColumnCells& cells, const SheetTerms& terms) {
  plan.use = ColumnUse::unknown;
  ColumnEvidence evidence{.read_as = Message("left_out_as_asked"),
                          .is_left_out = true,
                          .doubts = weigh_other_column(plan, cells, terms).doubts};
  for (Doubt& doubt : evidence.doubts) {
    const std::string& text = cells[doubt.row]->text;
    const bool is_failure =
        plan.column.title != highlights_title && (speaks_against(text, terms) || terms.names.tells_of_failure(text));
    doubt.kind = is_failure ? DoubtKind::unknown_word : DoubtKind::stands_out;
  }
  if (!plan.is_kept)
    std::erase_if(evidence.doubts, [](const Doubt& doubt) { return doubt.kind == DoubtKind::stands_out; });
  return evidence;
}

/// The sheet's own limits judge nothing, since they are not the product's, but a number outside them is asked about.
void doubt_outside_stated_limits(const ColumnPlan& plan, const ColumnCells& cells, ColumnEvidence& evidence) {
  if (!plan.stated.min && !plan.stated.max) return;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const auto number = number_in(*cells[row]);
    if (number && !plan.stated.hold(number->value)) evidence.doubts.push_back({row, DoubtKind::outside_stated_limits});
  }
}

ColumnEvidence evidence_in(ColumnPlan plan, const ColumnCells& cells, const SheetTerms& terms) {
  if (plan.use == ColumnUse::serial) return {.read_as = Message("read_as_serial")};
  if (plan.use == ColumnUse::lot) return {.read_as = Message("read_as_lot")};
  if (plan.use == ColumnUse::ignored) return ignore_column(plan, cells, terms);
  if (plan.use == ColumnUse::reading) {
    if (auto readings = read_readings(plan, cells, terms)) return std::move(*readings);
    const auto is_quantity = [](const GridCell* cell) {
      return number_in(*cell) && cell->text != "0" && cell->text != "1";
    };
    const auto is_empty = [](const GridCell* cell) { return cell->text.empty(); };
    plan.use = std::ranges::any_of(cells, is_quantity) || std::ranges::all_of(cells, is_empty) ? ColumnUse::unknown
                                                                                               : ColumnUse::defects;
  }
  if (plan.use >= ColumnUse::defects && plan.use <= ColumnUse::passed) return read_verdicts(plan, cells, terms);
  if (plan.use == ColumnUse::unknown || plan.use == ColumnUse::opinion) {
    if (auto verdicts = read_if_verdicts(plan, cells, terms)) return std::move(*verdicts);
  }
  return weigh_other_column(plan, cells, terms);
}

/// One table of the file, while its columns are read.
struct ReadTable {
  std::vector<ColumnPlan> plans;
  SheetTerms terms;
  ModuleRows modules;
  std::vector<std::size_t> module_of_row;
  std::vector<ColumnEvidence> evidence;
};

class SheetReader {
 public:
  SheetReader(const ColumnPlanner& planner, const Product& product, const DefectNames& names,
              const ImportTarget& target)
      : planner_(planner), product_(product), names_(names), target_(target) {}

  InspectionSheet read(const TableFile& file) {
    sheet_.notes = file.notes;
    sheet_.answers = {layout_of(file.tables.front()), planner_.answers_for(file.tables.front())};
    std::vector<ReadTable> tables;
    for (const SheetTable& table : file.tables) tables.push_back(read_table(table));
    if (sheet_.modules.empty()) throw InputError(Message("sheet_has_no_results"));
    for (std::size_t i = 0; i < claims_.size(); ++i)
      sheet_.modules[i].result = claims_[i].result(product_, tables.front().terms.supply);
    for (const ReadTable& table : tables) account_for(table);
    return std::move(sheet_);
  }

 private:
  ReadTable read_table(const SheetTable& table) {
    std::vector<ColumnPlan> plans = planner_.plan(table);
    const SheetTerms terms{product_,
                           names_,
                           told_words_in(planner_.answers_for(table), names_),
                           supply_of(plans, product_),
                           table.separator,
                           std::ranges::count(plans, ColumnUse::defects, &ColumnPlan::use) != 0};
    ModuleRows modules = module_rows_of(table, plans, terms, target_);
    ReadTable read{std::move(plans), terms, std::move(modules)};
    const std::vector<const GridRow*>& rows = read.modules.rows;
    if (rows.empty()) return read;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const auto [entry, is_new] = position_.try_emplace(serial_key(read.modules.serials[row]), sheet_.modules.size());
      if (is_new) sheet_.modules.push_back({read.modules.serials[row], rows[row]->number});
      read.module_of_row.push_back(entry->second);
    }
    claims_.resize(sheet_.modules.size());
    for (ColumnPlan& plan : read.plans) {
      ColumnCells cells(rows.size());
      std::ranges::transform(rows, cells.begin(), [&](const GridRow* row) { return &row->at(plan.column.index); });
      // "Test time" may also be a duration.
      const auto is_short_number = [](const GridCell* cell) {
        return cell->text.size() < shortest_date && number_in(*cell) && !is_date(*cell);
      };
      if (plan.use == ColumnUse::date && !plan.is_told && std::ranges::any_of(cells, is_short_number))
        plan.use = ColumnUse::setting;
      read.evidence.push_back(evidence_in(plan, cells, terms));
      if (plan.use != ColumnUse::ignored && plan.use != ColumnUse::defects)
        doubt_outside_stated_limits(plan, cells, read.evidence.back());
      gather(read, plan, cells);
    }
    note_for_record(table, read, ColumnUse::inspector, TitleKind::inspector, &SheetModule::inspector);
    note_for_record(table, read, ColumnUse::date, TitleKind::date, &SheetModule::date);
    return read;
  }

  void gather(ReadTable& read, const ColumnPlan& plan, const ColumnCells& cells) {
    const ColumnEvidence& evidence = read.evidence.back();
    const auto quote = [&](std::size_t row) {
      return Message("sheet_says", in_quotes(plan.column.title), in_quotes(cells[row]->text));
    };
    for (const Objection& objection : evidence.objections) {
      if (plan.is_critical || is_word(word_key(cells[objection.row]->text), WordKind::critical))
        sheet_.modules[read.module_of_row[objection.row]].critical_mark = quote(objection.row);
      try {
        claims_[read.module_of_row[objection.row]].add(objection, quote(objection.row));
      } catch (const InputError& error) {
        refuse_row(*read.modules.rows[objection.row], error.message());
      }
    }
    for (const auto& [row, reading] : evidence.readings) claims_[read.module_of_row[row]].add(reading);
    for (const Doubt& doubt : evidence.doubts) {
      if (doubt.kind == DoubtKind::unknown_defect)
        claims_[read.module_of_row[doubt.row]].add_unknown_defect(quote(doubt.row));
    }
  }

  /// An empty cell goes on with the one above it, and the first with the sheet's heading.
  void note_for_record(const SheetTable& table, ReadTable& read, ColumnUse use, TitleKind kind,
                       std::string SheetModule::* field) {
    constexpr std::size_t longest_bytes = 200;
    const auto plan = std::ranges::find(read.plans, use, &ColumnPlan::use);
    if (plan != read.plans.end()) {
      read.evidence[plan->column.index].read_as =
          use == ColumnUse::date ? Message("read_as_date") : Message("read_as_inspector");
      read.evidence[plan->column.index].is_left_out = false;
    }
    std::string value = printable(heading_value(table, kind).substr(0, longest_bytes));
    for (std::size_t row = 0; row < read.modules.rows.size(); ++row) {
      const GridCell& cell = read.modules.rows[row]->at(plan == read.plans.end() ? -1 : plan->column.index);
      if (!cell.text.empty() && cell.kind != CellKind::uncalculated && cell.text != value)
        value = printable(cell.text.substr(0, longest_bytes));
      std::string& recorded = sheet_.modules[read.module_of_row[row]].*field;
      if (recorded.empty()) recorded = value;
    }
  }

  /// A doubt needs no answer if the module has failed as badly as the cell could mean.
  bool is_settled(const Doubt& doubt, const ReadTable& read) const {
    const std::size_t module = read.module_of_row[doubt.row];
    const RunResult& result = sheet_.modules[module].result;
    const auto says_pass = [&](const ColumnPlan& plan) {
      return plan.use == ColumnUse::result &&
             is_word(word_key(read.modules.rows[doubt.row]->at(plan.column.index).text), WordKind::pass);
    };
    if (doubt.kind == DoubtKind::lacks_reading && std::ranges::any_of(read.plans, says_pass)) return true;
    if (doubt.kind == DoubtKind::unknown_defect && claims_[module].is_said_to_fail()) return true;
    return doubt.kind >= DoubtKind::names_major_defect ? result.has_major_defect() : result.verdict == Verdict::fail;
  }

  void account_for(const ReadTable& read) {
    std::ranges::copy(read.modules.notes, std::back_inserter(sheet_.notes));
    std::ranges::copy(read.modules.warnings, std::back_inserter(sheet_.warnings));
    for (std::size_t i = 0; i < read.evidence.size(); ++i) {
      const ColumnPlan& plan = read.plans[i];
      ColumnAccount account{plan.column.title, read.evidence[i].read_as, read.evidence[i].is_left_out};
      std::vector<OddCell> odd;
      for (const Doubt& doubt : read.evidence[i].doubts) {
        if (!is_settled(doubt, read)) odd.push_back({read.modules.rows[doubt.row], doubt.kind});
      }
      const bool has_failure_word = std::ranges::count(odd, DoubtKind::unknown_word, &OddCell::kind) != 0;
      if (!odd.empty() && plan.use == ColumnUse::ignored && !(plan.is_kept && has_failure_word)) {
        sheet_.warnings.push_back(Message("left_out_despite", in_quotes(plan.column.title), odd.front().row->number,
                                          in_quotes(odd.front().row->at(plan.column.index).text)));
      } else if (!odd.empty()) {
        account.question = question_about(plan, odd, read.modules.rows, read.terms);
        account.words = words_in_question(plan, odd);
        for (const OddCell& cell : odd) account.odd_rows.push_back(cell.row->number);
      }
      sheet_.columns.push_back(std::move(account));
    }
    if (read.evidence.empty() || !sheet_.questions().empty()) return;
    if (std::ranges::none_of(read.evidence, &ColumnEvidence::tells_results))
      throw InputError(Message("no_column_of_results"));
    const auto has_failed = [](const SheetModule& module) { return module.result.verdict == Verdict::fail; };
    if (read.modules.failing_summary != nullptr && std::ranges::none_of(sheet_.modules, has_failed))
      refuse_row(*read.modules.failing_summary, Message("summary_tells_of_failure"));
  }

  const ColumnPlanner& planner_;
  const Product& product_;
  const DefectNames& names_;
  const ImportTarget& target_;
  InspectionSheet sheet_;
  std::vector<ModuleClaims> claims_;
  std::unordered_map<std::string, std::size_t> position_;
};

/// A code page that is in doubt matters only where it changes a serial or a result.
void check_reads_alike(const InspectionSheet& sheet, const InspectionSheet& other) {
  const auto essence = [](const SheetModule& module) {
    return module.result.verdict == Verdict::fail ? Message("module_as_failed", in_quotes(module.serial))
                                                  : Message::verbatim(in_quotes(module.serial));
  };
  const auto [one, two] = std::ranges::mismatch(sheet.modules, other.modules, {}, essence, essence);
  if (one != sheet.modules.end() && two != other.modules.end())
    refuse_doubtful_encoding(Message("at_row", one->row, essence(*one)), essence(*two));
}

}  // namespace

Message InspectionSheet::questions() const {
  Message all;
  for (const ColumnAccount& column : columns) {
    if (!column.question.empty()) all = all.empty() ? column.question : Message("also", all, column.question);
  }
  return all;
}

std::vector<std::string> likely_titles(std::string_view bytes, const TableOptions& options) {
  const auto count_titles = [](const GridRow& row) {
    const auto titles = std::ranges::count_if(row.cells, [](const GridCell& cell) { return !number_in(cell); });
    return titles < 2 ? HeaderFit{} : HeaderFit{static_cast<int>(titles), row.cells.front().column};
  };
  const std::vector<TableFile> files =
      read_table_file(bytes, {count_titles, 2, Message("sheet_has_no_header"), true}, options);
  std::vector<std::string> titles;
  std::ranges::transform(files.front().tables.front().columns, std::back_inserter(titles), &TableColumn::title);
  return titles;
}

InspectionSheet read_inspection_sheet(std::string_view bytes, const SheetOptions& options, const Product& product,
                                      const ImportTarget& target) {
  const DefectNames names(product);
  const ColumnPlanner planner(product, names, options.answers, options.kept);
  const WantedHeader header{[&](const GridRow& row) { return planner.fit_of(row); }, rank_with_results,
                            Message("sheet_has_no_header")};
  const std::vector<TableFile> files = read_table_file(bytes, header, options.table);
  InspectionSheet sheet = SheetReader(planner, product, names, target).read(files.front());
  for (const TableFile& file : std::span(files).subspan(1)) {
    std::optional<InspectionSheet> other;
    try {
      other = SheetReader(planner, product, names, target).read(file);
    } catch (const InputError&) {
      continue;  // In that encoding it makes no sense, so it is not in that encoding.
    }
    // Where only one encoding gives words that are understood, the file is in that one.
    if (other->questions().empty() == sheet.questions().empty()) {
      check_reads_alike(sheet, *other);
    } else if (other->questions().empty()) {
      sheet.columns.push_back({.title = "the encoding", .question = Message("encoding_unsaid")});
    }
  }
  return sheet;
}

}  // namespace oledqc
