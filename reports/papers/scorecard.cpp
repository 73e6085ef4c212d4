#include "reports/papers/scorecard.hpp"

#include "reports/plot.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

constexpr std::size_t most_leading_defects = 5;

struct DeliveryTotals {
  std::int64_t lots = 0, accepted = 0, rejected = 0;
  std::int64_t quantity = 0, quantity_rejected = 0;
  std::int64_t inspected = 0, defectives = 0;

  void add(const Delivery& lot) {
    ++lots;
    accepted += lot.status == LotStatus::accepted ? 1 : 0;
    rejected += lot.status == LotStatus::rejected ? 1 : 0;
    quantity += lot.size;
    quantity_rejected += lot.status == LotStatus::rejected ? lot.size : 0;
    inspected += lot.inspected;
    defectives += lot.defectives;
  }
  std::optional<double> ppm() const {
    if (inspected == 0) return std::nullopt;
    return 1e6 * static_cast<double>(defectives) / static_cast<double>(inspected);
  }
};

struct SupplierScore {
  std::string supplier;
  DeliveryTotals all;
  std::map<std::string, DeliveryTotals> by_month;
  std::map<std::string, std::int64_t> modules_by_defect;
  std::map<std::string, std::string> severity_by_product;
  std::string severity;  ///< This is the strictest of those.

  std::vector<std::pair<std::string, std::int64_t>> leading_defects() const {
    std::vector<std::pair<std::string, std::int64_t>> defects(modules_by_defect.begin(), modules_by_defect.end());
    std::ranges::stable_sort(defects, std::greater{}, [](const auto& defect) { return defect.second; });
    defects.resize(std::min(defects.size(), most_leading_defects));
    return defects;
  }
};

std::string stricter_of(const std::string& one, const std::string& other) {
  constexpr auto order = std::to_array<std::string_view>({"", "reduced", "normal", "tightened", "discontinued"});
  return std::ranges::find(order, one) > std::ranges::find(order, other) ? one : other;
}

std::vector<SupplierScore> scores_of(const ScorecardRecords& records) {
  std::map<std::string, SupplierScore> by_supplier;
  for (const Delivery& lot : records.deliveries) {
    SupplierScore& score = by_supplier[lot.stream.supplier];
    score.all.add(lot);
    score.by_month[lot.day.substr(0, lot.day.rfind('-'))].add(lot);
    for (const auto& [code, modules] : lot.modules_by_defect) score.modules_by_defect[code] += modules;
  }
  std::vector<SupplierScore> scores;
  for (auto& [supplier, score] : by_supplier) {
    score.supplier = supplier;
    for (const auto& [product, classes] : records.switching.at(supplier)) {
      std::string& severity = score.severity_by_product[product];
      for (const auto& [defect_class, state] : classes)
        severity = stricter_of(severity, state.discontinued() ? "discontinued" : name_of(state.severity()));
      score.severity = stricter_of(score.severity, severity);
    }
    scores.push_back(std::move(score));
  }
  std::ranges::stable_sort(scores, std::greater{}, [](const SupplierScore& score) { return score.all.ppm(); });
  return scores;
}

Json totals_json(const char* key, const std::string& name, const DeliveryTotals& totals) {
  return {{key, name},
          {"lots", totals.lots},
          {"accepted", totals.accepted},
          {"rejected", totals.rejected},
          {"open", totals.lots - totals.accepted - totals.rejected},
          {"quantity", totals.quantity},
          {"quantity_rejected", totals.quantity_rejected},
          {"inspected", totals.inspected},
          {"defectives", totals.defectives},
          {"ppm", or_null(totals.ppm())}};
}

Json score_json(const SupplierScore& score) {
  Json entry = totals_json("supplier", score.supplier, score.all);
  entry.update({{"severity", score.severity},
                {"severity_by_product", score.severity_by_product},
                {"leading_defects", Json::array()},
                {"months", Json::array()}});
  for (const auto& [code, modules] : score.leading_defects())
    entry["leading_defects"].push_back({{"code", code}, {"modules", modules}});
  for (const auto& [month, totals] : score.by_month) entry["months"].push_back(totals_json("month", month, totals));
  return entry;
}

Table totals_table(const char* first_title, const Translator& tr) {
  return table_of({tr(first_title), tr("Lots"), tr("Accepted"), tr("Rejected"), tr("Modules"), tr("In rejected lots"),
                   tr("Inspected"), tr("Defectives"), "PPM"});
}

std::vector<Cell> totals_row(const std::string& name, const DeliveryTotals& totals) {
  std::optional<double> ppm = totals.ppm();
  if (ppm) ppm = std::round(*ppm);
  return {name,
          totals.lots,
          totals.accepted,
          {totals.rejected, totals.rejected == 0 ? Tone::plain : Tone::bad},
          totals.quantity,
          totals.quantity_rejected,
          totals.inspected,
          totals.defectives,
          decimal_cell(ppm, 0)};
}

std::string supplier_title(const SupplierScore& score, const Translator& tr) {
  return score.supplier.empty() ? tr("No supplier named") : score.supplier;
}

Cell severity_cell(const std::string& severity, const Translator& tr) {
  return {tr(severity), stricter_of(severity, "normal") == "normal" ? Tone::plain : Tone::bad};
}

Section supplier_section(const SupplierScore& score, const Translator& tr) {
  Table months = totals_table("Month", tr);
  Plot trend(tr("PPM by month"), "PPM");
  Plot::Points points;
  std::vector<std::string> names;
  for (const auto& [month, totals] : score.by_month) {
    months.rows.push_back(totals_row(month, totals));
    if (const auto ppm = totals.ppm()) points.push_back({static_cast<double>(names.size()), *ppm});
    names.push_back(month);
  }
  Figures figures;
  if (points.size() > 1 && score.all.defectives != 0) {
    trend.name_x(names);
    trend.line(points, data_colour);
    trend.dots(points, data_colour, 2.4);
    figures.push_back({.title = tr("PPM by month"), .drawing = trend.drawing()});
  }
  std::vector<NamedBar> bars;
  std::vector<std::string> lines;
  for (const auto& [code, modules] : score.leading_defects()) {
    bars.push_back({defect_title(code, tr), static_cast<double>(modules), std::to_string(modules)});
    lines.push_back(fmt::format("{} ({})", bars.back().name, modules));
  }
  if (bars.size() > 1)
    figures.push_back({.title = tr("Modules with each defect"), .drawing = bar_chart(tr("Leading defects"), bars)});
  std::vector<std::string> severities;
  for (const auto& [product, severity] : score.severity_by_product)
    severities.push_back(product + tr(": ") + tr(severity));
  const Facts facts{{tr("Severity today"), joined(severities, tr("; "))},
                    {tr("Leading defects"), lines.empty() ? tr("none") : joined(lines, tr("; "))}};
  return {supplier_title(score, tr), {facts, months, figures}};
}

}  // namespace

Analysis scorecard_analysis(const ScorecardRecords& records, const Translator& tr) {
  Analysis analysis = start_analysis(tr("Supplier scorecard"), period_title(records.period, tr), records.simulated, tr);
  analysis.json.update({{"from", records.period.from}, {"to", records.period.to}, {"suppliers", Json::array()}});
  const std::vector<SupplierScore> scores = scores_of(records);
  if (scores.empty()) {
    analysis.add({"",
                  {Paragraph{tr("No lot was received in this period. Real and simulated lots are counted apart."),
                             Tone::caution}}});
    return analysis;
  }
  Table overview = totals_table("Supplier", tr);
  overview.columns.push_back({tr("Severity")});
  for (const SupplierScore& score : scores) {
    analysis.json["suppliers"].push_back(score_json(score));
    overview.rows.push_back(totals_row(supplier_title(score, tr), score.all));
    overview.rows.back().push_back(severity_cell(score.severity, tr));
  }
  analysis.add(
      {"",
       {overview,
        Paragraph{
            tr("A lot counts on the day when it was opened, and only at its first inspection. A lot that is "
               "neither accepted nor rejected is still open. PPM is the defectives in a million inspected modules."),
            Tone::faint}}});
  for (const SupplierScore& score : scores) analysis.add(supplier_section(score, tr));
  return analysis;
}

}  // namespace oledqc
