#include "station/console/call.hpp"
#include "station/console/uploaded_files.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/lots/lot_json.hpp"
#include "station/workflows/studies/gauge_sheet.hpp"
#include "station/workflows/testing/corners.hpp"
#include "station/workflows/testing/picture_testing.hpp"

namespace oledqc {
namespace {

std::string file_in(const Call& call, const char* key) {
  call.text(key);  // This throws if the file is absent.
  return call.file(key).value();
}

std::string file_name_in(const Call& call) { return call.optional_text("file_name").value_or("upload"); }

Reply import_sheet(const Call& call) {
  const ImportRequest request{.lot = call.text("lot"),
                              .file = file_name_in(call),
                              .contents = file_in(call, "file"),
                              .table = call.table_options(),
                              .answers = {call.texts("columns"), call.texts("ignore"), call.texts("words")},
                              .remembers = call.flag("remember"),
                              .forgets = call.flag("forget"),
                              .is_dry_run = call.flag("dry_run"),
                              .may_be_unlisted = call.flag("unlisted")};
  const ImportedResults imported = import_results(call.db, call.actor(), request);
  Json entry = json_of(imported, request.is_dry_run);
  entry["summary"] = summary_json(imported.state);
  return entry;
}

Reply show_titles(const Call& call) {
  return Json{{"titles", likely_titles(file_in(call, "file"), call.table_options())}};
}

Reply study_gauge_file(const Call& call) {
  GaugeAnalysis analysed = analyse_gauge_file(
      {file_name_in(call), file_in(call, "file"), call.table_options(), call.optional_number("tolerance")},
      call.translator());
  put_messages(analysed.analysis.json, "notes", analysed.notes);
  return present(call, "gauge-study", analysed.analysis);
}

PictureTest test_uploaded_pictures(const Call& call, const PictureTestRequest& request, const UploadedFiles& uploads) {
  if (call.arguments.contains("photo")) {
    const PhotoFiles files{
        uploads.add("photo" + std::filesystem::path(request.uploaded_as).extension().string(), file_in(call, "photo")),
        uploads.add("bitmap", file_in(call, "bitmap")), parse_corners(call.trimmed_text("corners"))};
    return test_from_photograph(call.db, call.actor(), request, files);
  }
  for (const Json& file : call.arguments.value("files", Json::array())) {
    const Call fields{call.console, call.db, file};
    uploads.add(fields.text("name"), file_in(fields, "file"));
  }
  uploads.require_whole_capture();
  return test_from_capture(call.db, call.actor(), request, uploads.folder());
}

Reply test_pictures(const Call& call) {
  const PictureTestRequest request{.lot = call.lot().name,
                                   .scan = parse_scan(call.text("serial")),
                                   .may_be_unlisted = call.flag("unlisted"),
                                   .uploaded_as = file_name_in(call)};
  const UploadedFiles uploads;
  try {
    const PictureTest test = test_uploaded_pictures(call, request, uploads);
    Json entry = json_of(test.outcome);
    put_message(entry, "warning", uploads.with_plain_names(test.warning));
    return marked(entry, test.lot.simulated);
  } catch (const NeedsConsent&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(uploads.with_plain_names(error.message()));
  }
}

}  // namespace

std::vector<Route> upload_routes() {
  return {{"POST",
           "/api/lot/import",
           {"Imports a sheet of results",
            "lot +Table dry_run?:flag columns?:[text] ignore?:[text] words?:[text] remember?:flag forget?:flag "
            "unlisted?:flag",
            "Imported", may_record_pass},
           duties::test_modules,
           import_sheet,
           with_large_file},
          {"POST",
           "/api/sheet/titles",
           {"Finds a sheet's titles", "+Table", "Titles"},
           duties::test_modules,
           show_titles,
           with_large_file},
          {"POST",
           "/api/lot/pictures",
           {"Judges and records pictures that were taken elsewhere",
            "lot serial file_name? unlisted?:flag files?:[NamedFile] photo?:base64 bitmap?:base64 corners?",
            "PictureTest", may_record_pass},
           duties::test_modules,
           test_pictures,
           with_large_file},
          {"POST",
           "/api/grr",
           {"Analyses a gauge study's sheet", "+Table tolerance?:number +Presented", "GaugeAnalysis|report"},
           duties::read_records,
           study_gauge_file,
           with_large_file}};
}

}  // namespace oledqc
