#include "db/studies.hpp"
#include "reports/analyses/study_analysis.hpp"
#include "reports/formats/formats.hpp"
#include "base/timestamp.hpp"
#include "station/console/call.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/reference_checks.hpp"

namespace oledqc {
namespace {

/// As JSON; with `page`, also as HTML; with `format`, as a file.
Reply present(const Call& call, const std::string& name, const Analysis& analysis) {
  if (const auto format = call.choice<ReportFormat>("format"))
    return Reply::file(analysis_file(analysis, *format), *format, name, !analysis.document.notice.empty());
  Json json = analysis.json;
  if (call.flag("page")) json["page"] = to_html_sections(analysis.document);
  return json;
}

Study study_of(const Call& call) { return load_study(call.db, call.text("study")); }

Reply show_statistics(const Call& call) {
  const auto text = [&](const char* key) { return std::string(trimmed(call.optional_text(key).value_or(""))); };
  const ProcessFilter filter{text("product"), text("supplier"), text("bench"),   text("operator"),
                             text("from"),    text("to"),       call.simulated()};
  return present(call, "statistics", analyse_process(call.db, filter, Translator(call.language())));
}

Reply show_alarms(const Call& call) {
  const Lot lot = call.lot();
  const BenchConfig bench = call.console.bench().description();
  return Json{{"alarms", json_of(alarms_for(call.db, lot, bench.name))},
              {"lock", lock_reason(call.db, bench, lot.product_id)}};
}

Reply show_references(const Call& call) {
  std::optional<BenchConfig> bench;
  if (call.console.worker && call.console.is_simulated() == call.simulated())
    bench = call.console.bench().description();
  return present(call, "reference",
                 reference_analysis(reference_standing(call.db, call.simulated(), bench), Translator(call.language())));
}

Reply set_references(const Call& call) {
  return json_of(set_reference_pair(call.db, {call.console.product(call.text("product")), call.text("good"),
                                              call.text("bad"), call.text("defect"), call.simulated(), call.by()}));
}

Reply measure_in(const Call& call, const Study& study) {
  const MeasureRequest request{call.text("serial"), call.by(), call.texts("findings"), call.choice<Verdict>("call"),
                               call.flag("early")};
  StudyReading reading;
  call.console.bench().set_up(
      study, [&](ChosenBench& chosen, Database& db) { reading = measure_in_study(db, chosen, study, request); });
  return json_of(study, reading);
}

Reply check_reference(const Call& call) {
  return measure_in(call, reference_pair(call.db, call.text("product"), call.console.is_simulated()));
}

Reply open_study(const Call& call) {
  const Study study{
      .name = call.text("study"),
      .kind = parse_named<StudyKind>(call.text("kind"), "kind"),
      .product = call.console.product(call.text("product")),
      .simulated = call.simulated(),
      .opened = {call.by(), utc_now()},
      .appraisers = call.texts("appraisers"),
      .trials = static_cast<int>(std::min<std::int64_t>(call.optional_integer("trials").value_or(2), 1000)),
      .test_id = call.optional_text("test").value_or("")};
  return json_of(add_study(call.db, with_modules(study, call.texts("modules"))));
}

Reply list_studies(const Call& call) {
  Json list = Json::array();
  for (const Study& study : load_studies(call.db)) list.push_back(json_of(study));
  return list;
}

Reply show_study(const Call& call) {
  const Study study = study_of(call);
  return present(call, "study-" + study.name, study_analysis(load_record(call.db, study), Translator(call.language())));
}

Reply move(const Call& call, StudyEventKind what) {
  return Json{
      {"modules", move_modules(call.db, study_of(call), {what, call.optional_text("serial").value_or(""), call.by()})}};
}

Reply drive(const Call& call) {
  const Study study = study_of(call);
  const DriveRequest request{call.text("serial"), call.by(), call.optional_number("hours")};
  drive_target(load_record(call.db, study), request);
  call.console.bench().start_drive(study, request);
  return json_of(study);
}

Reply wait(const Call& call) {
  skip_time(call.db, study_of(call), call.optional_number("hours").value_or(0), call.by());
  return json_of(study_of(call));
}

}  // namespace

std::vector<Route> study_routes() {
  return {{"GET", "/api/statistics", Access::signed_in, show_statistics},
          {"GET", "/api/alarms", Access::signed_in, show_alarms},
          {"GET", "/api/reference", Access::signed_in, show_references},
          {"POST", "/api/reference", Access::engineer, set_references},
          {"POST", "/api/reference/check", Access::signed_in, check_reference},
          {"GET", "/api/studies", Access::signed_in, list_studies},
          {"POST", "/api/studies", Access::engineer, open_study},
          {"GET", "/api/study", Access::signed_in, show_study},
          {"POST", "/api/study/measure", Access::signed_in,
           [](const Call& call) { return measure_in(call, study_of(call)); }},
          {"POST", "/api/study/load", Access::signed_in,
           [](const Call& call) { return move(call, call.flag("rack") ? StudyEventKind::racked : StudyEventKind::loaded); }},
          {"POST", "/api/study/unload", Access::signed_in,
           [](const Call& call) { return move(call, StudyEventKind::unloaded); }},
          {"POST", "/api/study/drive", Access::signed_in, drive},
          {"POST", "/api/study/wait", Access::signed_in, wait}};
}

}  // namespace oledqc
