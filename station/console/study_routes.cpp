#include "reports/analyses/study_analysis.hpp"
#include "station/console/call.hpp"
#include "station/workflows/json.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/studies/chamber.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/studies/studies.hpp"

namespace oledqc {
namespace {

Study study_of(const Call& call) { return study_named(call.db, call.text("study")); }

Reply show_statistics(const Call& call) {
  const ProcessFilter filter{.product = call.trimmed_text("product"),
                             .supplier = call.trimmed_text("supplier"),
                             .bench = call.trimmed_text("bench"),
                             .by = call.trimmed_text("operator"),
                             .from = call.trimmed_text("from"),
                             .to = call.trimmed_text("to"),
                             .simulated = call.simulated()};
  return present(call, "statistics", analyse_process(call.db, filter, call.translator()));
}

Reply show_alarms(const Call& call) {
  const Lot lot = call.lot();
  const BenchConfig bench = call.bench().description();
  Json entry{{"alarms", json_of(alarms_for(call.db, lot, bench.name))}};
  put_message(entry, "lock", lock_reason(call.db, bench, lot.product_id));
  return entry;
}

Reply show_references(const Call& call) {
  std::optional<BenchConfig> bench;
  if (call.worker && call.has_simulated_bench() == call.simulated()) bench = call.bench().description();
  return present(call, "reference",
                 reference_analysis(reference_standing(call.db, call.simulated(), bench), call.translator()));
}

Reply set_references(const Call& call) {
  return json_of(set_reference_pair(call.db, call.actor(),
                                    {.product = call.product(),
                                     .good = call.text("good"),
                                     .bad = call.text("bad"),
                                     .defect = call.text("defect"),
                                     .simulated = call.simulated(),
                                     .bench = call.bench_of_its_own()}));
}

Reply measure_in(const Call& call, const Study& study) {
  const MeasureRequest request{.serial = call.text("serial"),
                               .by_eye = call.texts("findings"),
                               .call = call.choice<Verdict>("call"),
                               .early = call.flag("early")};
  StudyReading reading;
  call.bench().set_up(call.actor(), study.name, [&](Database& db, const BenchAccess& access) {
    reading = StudySession(db, access, study).measure(call.actor(), request);
  });
  return json_of(study, reading);
}

Reply check_reference(const Call& call) {
  const bool simulated = call.has_simulated_bench();
  const std::optional<std::string> product = call.optional_text("product");
  return measure_in(call, product ? reference_pair(call.db, *product, simulated)
                                  : reference_pair_with(call.db, call.text("serial"), call.bench().description()));
}

Reply open_study(const Call& call) {
  const Study study{
      .name = call.text("study"),
      .kind = parse_named<StudyKind>(call.text("kind"), "kind"),
      .product = call.product(),
      .simulated = call.simulated(),
      .appraisers = call.texts("appraisers"),
      .trials = static_cast<int>(std::min<std::int64_t>(call.optional_integer("trials").value_or(2), 1000)),
      .test_id = call.optional_text("test").value_or("")};
  return json_of(
      start_study(call.db, call.actor(),
                  plan_study(call.actor(), with_accounts_as_appraisers(call.db, study), call.texts("modules"))));
}

Reply list_studies(const Call& call) {
  Json list = Json::array();
  for (const StudyRecord& record : all_studies(call.db)) list.push_back(json_of(record));
  return list;
}

Reply show_study(const Call& call) {
  const Study study = study_of(call);
  return present(call, "study-" + study.name, analyse_study(call.db, study, call.translator()));
}

Reply move(const Call& call, StudyEventKind what) {
  return Json{{"modules",
               move_modules(call.db, call.actor(), study_of(call), {what, call.optional_text("serial").value_or("")})}};
}

Reply drive(const Call& call) {
  const Study study = study_of(call);
  const DriveRequest request{study, call.text("serial"), call.optional_number("hours")};
  check_drive(call.db, call.actor(), request);
  call.bench().start_drive(call.actor(), request);
  return json_of(study);
}

Reply wait(const Call& call) {
  skip_time(call.db, call.actor(), study_of(call), call.optional_number("hours").value_or(0));
  return json_of(study_of(call));
}

}  // namespace

std::vector<Route> study_routes() {
  return {{"GET",
           "/api/statistics",
           {"Analyses the process", "product? supplier? bench? operator? +Period simulated?:flag +Presented",
            "Statistics|report"},
           duties::read_records,
           show_statistics},
          {"GET",
           "/api/alarms",
           {"Gives this bench's alarms for a lot's product", "lot", "Alarms"},
           duties::read_records,
           show_alarms},
          {"GET",
           "/api/reference",
           {"Says how the reference checks stand", "simulated?:flag +Presented", "References|report"},
           duties::read_records,
           show_references},
          {"POST",
           "/api/reference",
           {"Sets a reference pair", "product good bad defect simulated?:flag", "Study"},
           duties::plan_studies,
           set_references},
          {"POST",
           "/api/reference/check",
           {"Tests a reference module", "serial product? +Measuring", "StudyReading", may_record_pass},
           duties::run_studies,
           check_reference},
          {"GET", "/api/studies", {"Lists the studies", "", "[StudyRecord]"}, duties::read_records, list_studies},
          {"POST",
           "/api/studies",
           {"Opens a study",
            "study kind product modules:[text] appraisers?:[text] trials?:integer test? simulated?:flag", "Study"},
           duties::plan_studies,
           open_study},
          {"GET",
           "/api/study",
           {"Analyses a study", "study +Presented", "StudyAnalysis|report"},
           duties::read_records,
           show_study},
          {"POST",
           "/api/study/measure",
           {"Takes a study's reading", "study serial +Measuring", "StudyReading", may_record_pass},
           duties::run_studies,
           [](const Call& call) { return measure_in(call, study_of(call)); }},
          {"POST",
           "/api/study/load",
           {"Puts modules into the chamber", "study serial? rack?:flag", "MovedModules"},
           duties::run_studies,
           [](const Call& call) {
             return move(call, call.flag("rack") ? StudyEventKind::racked : StudyEventKind::loaded);
           }},
          {"POST",
           "/api/study/unload",
           {"Takes modules out of the chamber", "study serial?", "MovedModules"},
           duties::run_studies,
           [](const Call& call) { return move(call, StudyEventKind::unloaded); }},
          {"POST",
           "/api/study/drive",
           {"Starts to drive a module on the bench", "study serial hours?:number", "Study"},
           duties::run_studies,
           drive},
          {"POST",
           "/api/study/wait",
           {"Lets hours pass in a simulated study", "study hours:number", "Study"},
           duties::run_studies,
           wait}};
}

}  // namespace oledqc
