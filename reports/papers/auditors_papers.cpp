#include "reports/papers/auditors_papers.hpp"

#include "reports/sections.hpp"

namespace oledqc {
namespace {

std::string concern_of(const AuditEntry& entry, const Translator& tr) {
  if (!entry.stream) return "";
  const Stream& stream = *entry.stream;
  const std::string product = stream.supplier.empty() ? stream.product : stream.product + " · " + stream.supplier;
  return (stream.simulated ? "SIMULATED " : "") + (entry.lot.empty() ? product : tr("Lot {}", entry.lot));
}

Table picks_table(const std::vector<Pick>& picks, const Translator& tr) {
  const bool has_boxes = picks.front().box.has_value();
  const bool has_serials = !picks.front().serial.empty();
  Table table = table_of({tr("Round"), tr("Position in the lot")}, 0);
  if (has_boxes)
    table.columns.insert(table.columns.end(), {{tr("Box"), true}, {tr("Tray"), true}, {tr("Pocket"), true}});
  table.columns.push_back({has_serials ? tr("Serial") : tr("Serial of the module taken")});
  for (const Pick& pick : picks) {
    std::vector<Cell>& row = table.rows.emplace_back(std::vector<Cell>{pick.round, pick.position});
    if (has_boxes) row.insert(row.end(), {pick.box.value(), pick.tray.value(), pick.pocket.value()});
    row.emplace_back(pick.serial);
  }
  return table;
}

Cell recorded_cell(const std::string& text, const Translator& tr) {
  return text.empty() ? Cell(tr("not recorded"), Tone::caution) : Cell(text);
}

}  // namespace

Analysis audit_analysis(const std::string& title, const std::vector<AuditEntry>& trail, const Seal& seal,
                        const Translator& tr) {
  const auto is_real = [](const AuditEntry& entry) { return !entry.stream || !entry.stream->simulated; };
  Analysis analysis =
      start_analysis(tr("Audit trail"), title, !trail.empty() && std::ranges::none_of(trail, is_real), tr);
  analysis.json = json_of(trail);
  Table table{{{tr("No."), true}, {tr("When")}, {tr("Who")}, {tr("Concerns")}, {tr("What")}, {tr("Why")}}};
  for (const AuditEntry& entry : trail)
    table.rows.push_back({entry.id, time_cell(entry.signature.at), who_did(entry.signature, tr), concern_of(entry, tr),
                          what_was_done(entry, tr), tr(entry.reason)});
  analysis.add(
      {"",
       {Paragraph{tr("Entries: {}. They stand in the order in which they were recorded, and none can be changed. The "
                     "records' hash chain ends at link {}, with {}.",
                     trail.size(), seal.link, seal.hash),
                  Tone::faint},
        table}});
  return analysis;
}

Analysis draw_analysis(const Lot& lot, const std::vector<Pick>& picks, const Translator& tr) {
  Analysis analysis = start_analysis(tr("Random draw"), tr("Lot {}", lot.name), lot.simulated, tr);
  analysis.json = marked({{"lot", lot.name}, {"seed", lot.sample_seed}, {"picks", json_of(picks)}}, lot.simulated);
  Facts facts = lot_facts(lot, {}, tr);
  facts.insert(facts.end(),
               {{tr("Opened"), signature_cell(lot.opened, tr)}, {tr("Seed"), std::to_string(lot.sample_seed)}});
  analysis.add({"", {facts}});
  if (picks.empty()) {
    analysis.add({"", {Paragraph{tr("Test every module of the lot.")}}});
    return analysis;
  }
  analysis.add({tr("Modules to draw"),
                {plan_sentence(lot, tr),
                 Paragraph{tr("The seed was fixed when the lot was opened. To check the draw, seed a 64-bit Mersenne "
                              "Twister with it, take "
                              "each output modulo the lot size, add one, and skip repeats. A later round is drawn only "
                              "if a class needs it."),
                           Tone::faint},
                 picks_table(picks, tr), Signatures{{tr("Drawn by, date")}}}});
  return analysis;
}

Analysis calibrations_analysis(const std::string& bench, const std::vector<Calibration>& calibrations, bool simulated,
                               const Translator& tr) {
  Analysis analysis =
      start_analysis(tr("Calibrations"), bench.empty() ? tr("All benches") : tr("Bench {}", bench), simulated, tr);
  analysis.json["calibrations"] = Json::array();
  Table table{{{tr("No."), true},
               {tr("When")},
               {tr("Bench")},
               {tr("Who")},
               {tr("Reference luminance"), true},
               {tr("Reference meter")},
               {tr("Its certificate")}}};
  for (const Calibration& made : calibrations) {
    analysis.json["calibrations"].push_back({{"calibration", made.id},
                                             {"bench", made.bench},
                                             {"camera", made.camera},
                                             {"made_at", made.made.at},
                                             {"made_by", made.made.by},
                                             {"luminance", made.reference.value},
                                             {"meter", made.meter.name},
                                             {"meter_certificate", made.meter.certificate}});
    table.rows.push_back({made.id, time_cell(made.made.at), made.bench, made.made.by,
                          quantity_cell(made.reference.value, "cd/m2"), recorded_cell(made.meter.name, tr),
                          recorded_cell(made.meter.certificate, tr)});
  }
  const Paragraph method{tr("A calibration sets the bench's camera against a good module, whose luminance the "
                            "reference meter has measured."),
                         Tone::faint};
  analysis.add(
      {"",
       {calibrations.empty() ? Block(Paragraph{tr("No calibration is on record."), Tone::caution}) : Block(table),
        method}});
  return analysis;
}

Analysis changes_analysis(const std::string& earlier, const std::string& later,
                          const std::vector<ProfileChange>& changes, const Translator& tr) {
  Analysis analysis = start_analysis(tr("Changes of criteria"), earlier + " → " + later, std::nullopt, tr);
  analysis.json.update({{"from", earlier}, {"to", later}, {"changes", Json::array()}});
  Table table = table_of({tr("Key"), tr("Before"), tr("After")}, 3);
  const auto cell = [](const std::optional<std::string>& value) {
    return value ? Cell(*value) : Cell("–", Tone::faint);
  };
  for (const auto& [key, before, after] : changes) {
    analysis.json["changes"].push_back({{"key", key}, {"before", or_null(before)}, {"after", or_null(after)}});
    table.rows.push_back({key, cell(before), cell(after)});
  }
  analysis.add({"", {changes.empty() ? Block(Paragraph{tr("No value differs.")}) : Block(table)}});
  return analysis;
}

}  // namespace oledqc
