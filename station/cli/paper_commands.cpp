#include "reports/papers/auditors_papers.hpp"
#include "station/cli/commands.hpp"
#include "station/cli/json_output.hpp"
#include "station/workflows/lots/production.hpp"

namespace oledqc {
namespace {

void warn_of_missing_issuer(const Context& context, Database& db) {
  if (issuer_of(db).name.empty())
    context.complain("warning: the paper names no issuer; set one with `oledqc company set`");
}

Exit announce_paper(const Context& context, Json keys = Json::object()) {
  keys.update({{"lot", context.options.lot}, {"report", context.options.out}});
  emit(context, keys);
  return Exit::done;
}

}  // namespace

Exit write_report(const Context& context) {
  const Options& options = context.options;
  const ReportFormat format = format_of(options.out);
  const Language language = parse_language(options.language);
  const auto db = context.open_database();
  context.write_out(report_file(*db, options.lot, format, language));
  return announce_paper(context);
}

Exit write_certificate(const Context& context) {
  const Options& options = context.options;
  const ReportFormat format = signable_format_of(options.out);
  const Language language = parse_language(options.language);
  const auto db = context.open_database();
  context.write_out(certificate_file(*db, options.lot, options.certificate, format, language));
  warn_of_missing_issuer(context, *db);
  return announce_paper(context, {{"number", certificate_number(lot_named(*db, options.lot))}});
}

Exit write_notice(const Context& context) {
  const Options& options = context.options;
  const ReportFormat format = signable_format_of(options.out);
  const Language language = parse_language(options.language);
  const auto db = context.open_database();
  const Json notice = issue_notice(*db, context.actor(), options.lot, options.notice,
                                   [&] { context.write_out(notice_file(*db, options.lot, format, language)); });
  warn_of_missing_issuer(context, *db);
  return announce_paper(context, notice);
}

Exit write_label(const Context& context) {
  const Options& options = context.options;
  LabelRequest request = options.label;
  request.format = parse_named<LabelFormat>(ending_of_file(options.out), "file ending");
  const Language language = parse_language(options.language);
  context.write_out(label_file(*context.open_database(), options.lot, request, language));
  return announce_paper(context);
}

Exit draw_lot(const Context& context) {
  const Options& options = context.options;
  const auto db = context.open_database();
  const Lot lot = lot_named(*db, options.lot);
  const Product product = lot.product();
  const std::vector<Pick> picks = draw_from(
      *db, lot,
      options.per_box ? Packing{options.per_box, options.trays} : Packing{product.per_box, product.trays_per_box});
  if (!options.out.empty() || options.json)
    return present(context, [&](const Translator& tr) { return draw_analysis(lot, picks, tr); });
  context.say("{}Lot {}, seed {}", lot.simulated ? "SIMULATED  " : "", lot.name, lot.sample_seed);
  if (picks.empty()) context.say("Inspect every module.");
  int round = 0;
  for (const Pick& pick : picks) {
    if (std::exchange(round, pick.round) != pick.round)
      context.say("Round {}{}", round, round == 1 ? "" : ", if a class still needs it");
    context.say("  module {:<7}{}{}", pick.position, pick.serial.empty() ? "" : " " + pick.serial,
                pick.box ? fmt::format(" box {:<3} tray {:<3} pocket {}", *pick.box, *pick.tray, *pick.pocket) : "");
  }
  return Exit::done;
}

Exit show_scorecard(const Context& context) {
  const ProcessFilter& filter = context.options.filter;
  return present(context, [&](const Translator& tr) {
    return analyse_suppliers(*context.open_database(), {{filter.from, filter.to}, filter.supplier, filter.simulated},
                             tr);
  });
}

Exit show_calibrations(const Context& context) {
  const ProcessFilter& filter = context.options.filter;
  return present(context, [&](const Translator& tr) {
    return analyse_calibrations(*context.open_database(), filter.bench, filter.simulated, tr);
  });
}

}  // namespace oledqc
