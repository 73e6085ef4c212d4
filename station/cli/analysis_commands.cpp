#include "base/files.hpp"
#include "reports/analyses/gauge_analysis.hpp"
#include "reports/analyses/study_analysis.hpp"
#include "reports/formats/formats.hpp"
#include "spec/product/catalogue.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/bench/bench_files.hpp"
#include "station/workflows/import/gauge_file.hpp"
#include "station/workflows/process_watch.hpp"
#include "station/workflows/studies/gauge_sheet.hpp"
#include "station/workflows/studies/reference_checks.hpp"
#include "station/workflows/studies/studies.hpp"

namespace oledqc {

Exit present(const Context& context, const std::function<Analysis(const Translator&)>& analyse) {
  const Options& options = context.options;
  const bool writes_file = !options.out.empty();
  if (writes_file) format_of(options.out);  // A wrong ending is refused before the work is done.
  Analysis analysis = analyse(Translator(parse_language(options.language)));
  if (writes_file) {
    if (const auto db = context.database_if_any()) analysis = issued_by_company(*db, std::move(analysis));
    context.write_out(analysis_file(analysis, format_of(options.out)));
  }
  emit(context, analysis.json);
  if (!writes_file && !options.json) context.out << to_plain_text(analysis.document);
  return Exit::done;
}

Exit study_gauge(const Context& context) {
  const Options& options = context.options;
  const GaugeRequest request{options.file,
                             read_file(options.file, max_import_bytes),
                             {choice<TextEncoding>(options.encoding, "encoding"), options.sheet},
                             options.tolerance};
  return present(context, [&](const Translator& tr) {
    GaugeAnalysis analysed = analyse_gauge_file(request, tr);
    for (const Message& note : analysed.notes) context.complain("note: " + note.english());
    return std::move(analysed.analysis);
  });
}

Exit show_study(const Context& context) {
  return present(context, [&](const Translator& tr) {
    const auto db = context.open_database();
    return analyse_study(*db, study_named(*db, context.options.study), tr);
  });
}

Exit show_statistics(const Context& context) {
  return present(context, [&](const Translator& tr) {
    return analyse_process(*context.open_database(), context.options.filter, tr);
  });
}

Exit show_references(const Context& context) {
  const Options& options = context.options;
  return present(context, [&](const Translator& tr) {
    const std::optional<BenchConfig> bench =
        options.bench.empty() ? std::nullopt : std::optional(describe_bench(options.bench));
    const bool simulated = bench ? bench->simulated : options.simulated;
    return reference_analysis(reference_standing(*context.open_database(), simulated, bench), tr);
  });
}

}  // namespace oledqc
