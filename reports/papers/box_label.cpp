#include "reports/papers/box_label.hpp"

#include "reports/papers/lot_papers.hpp"

namespace oledqc {
namespace {

/// The data identifiers are those of ECIA's EIGP 114.
std::string envelope_of(const Lot& lot, std::int64_t quantity) {
  std::vector<std::string> fields{
      "[)>\x1E"
      "06",
      "1P" + lot.product_id, "1T" + lot.name, fmt::format("Q{}", quantity)};
  if (!lot.order.date_code.empty()) fields.push_back("10D" + lot.order.date_code);
  if (!lot.order.number.empty()) fields.push_back("K" + lot.order.number);
  return joined(fields, "\x1D") + "\x1E\x04";
}

std::string revision_line(const Lot& lot, const Translator& tr) {
  if (!lot.revision) return tr("Criteria never adopted");
  const std::string line = tr("Criteria revision {}", lot.revision->number);
  return lot.revision->adopted ? line + tr(", ") + lot.revision->adopted->by : line;
}

}  // namespace

BoxLabel box_label(const LotReport& report, std::optional<std::int64_t> quantity, const Translator& tr) {
  const Lot& lot = report.lot;
  if (lot.status == LotStatus::cancelled) throw InputError(Message("cancelled_lot_has_no_label", in_quotes(lot.name)));
  const std::int64_t whole = lot.status == LotStatus::screened ? report.standing.good_modules : lot.size;
  if (quantity && (*quantity < 1 || *quantity > whole)) throw InputError(Message("quantity_is_not_in_lot", whole));
  const bool has_certificate = obstacle_to_certificate(lot, report.audit, report.hold).empty();
  constexpr std::array statuses{"UNDECIDED", "ACCEPTED", "REJECTED", "SCREENED"};
  std::string status =
      tr(lot.status == LotStatus::accepted && !has_certificate ? "ON HOLD"
                                                               : statuses.at(static_cast<std::size_t>(lot.status)));
  const std::size_t failed = serials_to_take_out(lot, report.standing).size();
  if (has_certificate && failed != 0 && !quantity) status += tr(", ") + tr("{} to take out", failed);
  BoxLabel label{.language = tr.language(),
                 .issuer = report.issuer,
                 .status = lot.simulated ? "SIMULATED - " + status : status,
                 .lot_line = tr("Lot {}", lot.name),
                 .lines = {lot.product_id, tr("Quantity: {}", quantity.value_or(whole))},
                 .barcode = envelope_of(lot, quantity.value_or(whole))};
  for (const auto& [term, value] : {std::pair("Date code", lot.order.date_code), {"Order number", lot.order.number}}) {
    if (!value.empty()) label.lines.push_back(tr(term) + tr(": ") + value);
  }
  if (!lot.sorts_modules()) label.lines.push_back(lot.edition);
  label.lines.push_back(revision_line(lot, tr));
  if (has_certificate) label.lines.push_back(certificate_number(lot));
  return label;
}

}  // namespace oledqc
