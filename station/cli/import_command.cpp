#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/import/results_file.hpp"

namespace oledqc {
namespace {

Json import_json(const ImportedResults& imported, bool is_dry_run) {
  Json columns = Json::array();
  for (const ColumnAccount& column : imported.columns) {
    const bool is_asked = !column.question.empty();
    const char* use = column.is_left_out ? "left_out" : "read";
    columns.push_back({{"title", column.title},
                       {"use", is_asked ? "question" : use},
                       {"detail", is_asked ? column.question : column.read_as},
                       {"odd_rows", column.odd_rows}});
  }
  return {{"imported", imported.added}, {"already_imported", imported.known},
          {"dry_run", is_dry_run},      {"columns", columns},
          {"notes", imported.notes},    {"warnings", imported.warnings}};
}

void say_columns(const Context& context, const ImportedResults& imported) {
  for (const ColumnAccount& column : imported.columns) {
    const std::string account = (column.is_left_out ? "left out: " : "read as ") + column.read_as;
    context.say("Column {}: {}", in_quotes(column.title), column.question.empty() ? account : "needs an answer");
  }
  for (const std::string& note : imported.notes) context.say("Note: {}.", note);
}

}  // namespace

Exit import_lot(const Context& context) {
  const Options& options = context.options;
  const ImportRequest request{.lot = options.lot,
                              .file = options.file,
                              .table = {choice<TextEncoding>(options.encoding, "encoding"), options.sheet},
                              .answers = options.answers,
                              .remembers = options.remember,
                              .forgets = options.forget,
                              .is_dry_run = options.dry_run,
                              .may_be_unlisted = options.unlisted};
  const auto db = context.open_database();
  const ImportedResults imported = import_results(*db, context.actor(), request);
  say_columns(context, imported);
  for (const std::string& warning : imported.warnings) context.complain("warning: " + warning);
  if (!imported.questions.empty()) {
    emit(context, import_json(imported, true));
    throw InputError(fmt::format("{}: {}", printable(options.file), imported.questions));
  }
  context.say("Modules {}: {}{}", options.dry_run ? "that would be imported" : "imported", imported.added,
              imported.known == 0 ? "" : fmt::format("; already there: {}", imported.known));
  if (options.dry_run) context.say("Nothing was changed. The lot would stand so:");
  announce_lot(context, *db, imported.state, import_json(imported, options.dry_run));
  return Exit::done;
}

}  // namespace oledqc
