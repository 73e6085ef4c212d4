#include "db/defect_rows.hpp"

#include <fmt/format.h>

#include "db/message_columns.hpp"

namespace oledqc {

void add_defect_rows(Database& db, const char* table, std::int64_t run_id, const RunResult& result) {
  const std::string sql = fmt::format(
      "INSERT INTO {} VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", table);
  int position = 0;
  for (const bool allowed : {false, true}) {
    for (const Defect& defect : allowed ? result.marks : result.defects) {
      const auto side = [&](int Area::* member) {
        return defect.area ? std::optional(*defect.area.*member) : std::nullopt;
      };
      const MarkSize& size = defect.size;
      db.execute(sql.c_str(), run_id, ++position, defect.code, name_of(defect.defect_class), defect.by_eye,
                 defect.detail.english(), defect.row, defect.column, side(&Area::column), side(&Area::row),
                 side(&Area::columns), side(&Area::rows), allowed, defect.set_aside.english(), size.number,
                 size.near_limit, size.zone, size.x, size.y, size.diameter, size.width, size.length, size.edge_length,
                 message_column(defect.detail), message_column(defect.set_aside));
    }
  }
}

void read_defect_row(const Query& row, RunResult& result) {
  Defect defect{.code = row.text("code"),
                .detail = message_in(row, "detail"),
                .row = row.optional_small("pixel_row"),
                .column = row.optional_small("pixel_column"),
                .defect_class = parse_named<DefectClass>(row.text("class"), "class"),
                .by_eye = row.flag("by_eye"),
                .size = {.x = row.optional_real("x_mm"),
                         .y = row.optional_real("y_mm"),
                         .diameter = row.optional_real("diameter_mm"),
                         .width = row.optional_real("width_mm"),
                         .length = row.optional_real("length_mm"),
                         .edge_length = row.optional_real("edge_mm"),
                         .zone = row.text("zone"),
                         .number = row.optional_small("number"),
                         .near_limit = row.flag("near_limit")},
                .set_aside = message_in(row, "set_aside")};
  if (!row.is_null("area_row")) {
    defect.area = Area{.column = row.small("area_column"),
                       .row = row.small("area_row"),
                       .columns = row.small("area_columns"),
                       .rows = row.small("area_rows")};
  }
  (row.flag("allowed") ? result.marks : result.defects).push_back(std::move(defect));
}

Message stored_note(const RunResult& result) {
  return result.doubt ? clauses({result.cosmetic_note, advice_on(*result.doubt)}) : result.cosmetic_note;
}

void read_stored_note(const Message& note, RunResult& result) {
  result.cosmetic_note = note;
  const bool has_two_parts = note.code() == "clauses";
  for (const char* word : words(CameraDoubt{})) {
    const auto doubt = parse_named<CameraDoubt>(word, "doubt");
    if (advice_on(doubt) != (has_two_parts ? note.arguments().back() : note)) continue;
    result.doubt = doubt;
    result.cosmetic_note = has_two_parts ? note.arguments().front() : Message();
  }
}

std::vector<std::string> words_in(const std::string& text) {
  std::vector<std::string> all;
  // A report holds these lists for every run of its lot, so they get no room to spare.
  if (!text.empty()) all.reserve(std::ranges::count(text, ' ') + 1);
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.size(), text.find(' ', start));
    all.push_back(text.substr(start, end - start));
  }
  return all;
}

std::string stored_classes(const std::vector<DefectClass>& classes) {
  std::vector<std::string> names(classes.size());
  std::ranges::transform(classes, names.begin(), name_of<DefectClass>);
  return joined(names, " ");
}

std::vector<DefectClass> classes_in(const std::string& text) {
  std::vector<DefectClass> classes;
  for (const std::string& word : words_in(text)) classes.push_back(parse_named<DefectClass>(word, "class"));
  return classes;
}

}  // namespace oledqc
