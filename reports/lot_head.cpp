#include "base/timestamp.hpp"
#include "reports/sections.hpp"
#include "spec/titles.hpp"

namespace oledqc {
namespace {

/// A list is cut short, since a certificate has one page.
constexpr std::size_t most_serials_named = 5;

bool is_acceptance(const AuditEntry& entry) {
  return entry.action == Action::closed && entry.subject == name_of(LotStatus::accepted);
}

std::vector<Block> cautions(const LotReport& report, const Translator& tr) {
  std::vector<Block> blocks;
  if (!report.hold.empty()) blocks.emplace_back(Paragraph{tr("On hold: {}", tr(report.hold)), Tone::bad});
  for (const AuditEntry& conflict : unsettled(report.audit))
    blocks.emplace_back(Paragraph{tr("Open conflict: {}.", tr(conflict.reason)), Tone::bad});
  if (is_withheld(report.audit))
    blocks.emplace_back(Paragraph{tr("After a conflict, this lot is not to be released."), Tone::bad});
  for (const MeasurementSummary& condition : report.conditions) {
    if (condition.outside == 0) continue;
    blocks.emplace_back(Paragraph{
        tr("{} was outside the datasheet's {} for {} of the modules.", measurement_title(condition.limits.name, tr),
           tr(condition.limits.limits_text()), condition.outside),
        Tone::caution});
  }
  if (report.lot.status == LotStatus::rejected && std::ranges::any_of(report.audit, is_acceptance))
    blocks.emplace_back(Paragraph{tr("This lot had been accepted. Its certificate is withdrawn."), Tone::bad});
  if (report.replaced_by) {
    blocks.emplace_back(
        Paragraph{tr("When this lot was opened, revision {} had already replaced its criteria.", *report.replaced_by),
                  Tone::caution});
  }
  if (!report.failed_elsewhere.empty()) {
    constexpr std::size_t most_excepted = 200;
    blocks.emplace_back(
        Paragraph{tr("Modules among the serials below that have failed in another lot, and that this paper does not "
                     "cover: {} ({}).",
                     report.failed_elsewhere.size(), first_few_of(report.failed_elsewhere, most_excepted)),
                  Tone::caution});
  }
  if (!report.unlisted.empty()) {
    blocks.emplace_back(Paragraph{tr("Modules that were tested, and are not among the lot's serials: {} ({}).",
                                     report.unlisted.size(), first_few_of(report.unlisted, most_serials_named)),
                                  Tone::caution});
  }
  if (!report.failed_earlier.empty()) {
    blocks.emplace_back(Paragraph{
        tr("Modules that passed here but failed earlier, and must be taken out unless they were reworked: {} ({}).",
           report.failed_earlier.size(), first_few_of(report.failed_earlier, most_serials_named)),
        Tone::caution});
  }
  std::vector<std::string> marked_serials;
  for (const TestedModule& module : report.standing.modules) {
    if (has_unconfirmed_marks(module, report.runs)) marked_serials.push_back(module.serial);
  }
  if (!marked_serials.empty()) {
    blocks.emplace_back(Paragraph{tr("Modules with a camera's mark that no inspector has checked: {} ({}).",
                                     marked_serials.size(), first_few_of(marked_serials, most_serials_named)),
                                  Tone::caution});
  }
  if (const std::vector<std::string> serials = report.standing.modules_to_retest(); !serials.empty()) {
    blocks.emplace_back(Paragraph{tr("Modules of the sample that must be tested again: {} ({}).", serials.size(),
                                     first_few_of(serials, most_serials_named)),
                                  Tone::caution});
  }
  return blocks;
}

std::string serials_text(const SerialList& serials, const Translator& tr) {
  std::vector<std::string> ranges;
  for (const SerialRange& range : std::span(serials).first(std::min(serials.size(), most_serials_named + 1)))
    ranges.push_back(range.size() == 1 ? range.first() : tr("{} to {}", range.first(), range.last()));
  return tr("{} ({} in all)", first_few_of(ranges, most_serials_named), serials_in(serials));
}

}  // namespace

Document lot_paper(const LotReport& report, const char* kind, const Translator& tr) {
  Document document{
      .language = tr.language(), .kind = tr(kind), .title = tr("Lot {}", report.lot.name), .issuer = report.issuer};
  document.footer = tr("{} · written {} · record {}, seal {}", document.title, local_time(report.written_at),
                       report.seal_link, report.seal_hash.substr(0, 16));
  if (report.lot.simulated) mark_as_simulated(document, tr);
  return document;
}

Cell criteria_cell(const Lot& lot, const Translator& tr) {
  if (!lot.revision)
    return {tr("These criteria were never adopted, so they have no revision and no approver."), Tone::bad};
  if (!lot.revision->adopted) return tr("Revision 0, as built into oledqc");
  return tr("Revision {}, approved by {} on {}", lot.revision->number, lot.revision->adopted->by,
            local_day(lot.revision->adopted->at));
}

std::string disposition_text(const std::vector<AuditEntry>& trail, const Translator& tr) {
  constexpr std::array texts{"Return to the supplier", "Scrap", "Rework", "Use under concession"};
  const std::optional<AuditEntry> entry = latest_disposition(trail);
  if (!entry) return tr("Not decided yet");
  return tr(texts.at(static_cast<std::size_t>(parse_named<Disposition>(entry->subject, "disposition"))));
}

Facts lot_facts(const Lot& lot, const SerialList& serials, const Translator& tr) {
  Facts facts{{tr("Product"), lot.product_id + ", " + lot.product().description}};
  for (const auto& [term, value] :
       {std::pair("Supplier", lot.supplier), {"Order number", lot.order.number}, {"Date code", lot.order.date_code}}) {
    if (!value.empty()) facts.emplace_back(tr(term), value);
  }
  facts.emplace_back(tr("Lot size"), tr("{} modules", lot.size));
  if (!serials.empty())
    facts.emplace_back(serials_in(serials) > lot.size ? tr("Among the serials") : tr("Serials"),
                       serials_text(serials, tr));
  if (lot.is_outgoing_sample()) {
    facts.emplace_back(tr("Outgoing sample of"), tr("the modules that passed in {}", lot.parent));
  } else if (!lot.parent.empty()) {
    facts.emplace_back(lot.purpose == Purpose::screening ? tr("Screening of") : tr("Resubmission of"),
                       tr("{}, which was rejected", lot.parent));
  }
  if (!lot.sorts_modules()) facts.emplace_back(tr("Sampling standard"), lot.edition);
  facts.emplace_back(tr("Inspection criteria"), criteria_cell(lot, tr));
  return facts;
}

Section head_section(const LotReport& report, const Banner& banner, const Facts& more, const Translator& tr) {
  const Lot& lot = report.lot;
  Facts facts = more;
  if (!lot.order.customer.empty()) facts.emplace_back(tr("Customer"), lot.order.customer);
  std::ranges::move(lot_facts(lot, report.serials, tr), std::back_inserter(facts));
  facts.emplace_back(tr("Opened"), signature_cell(lot.opened, tr));
  if (lot.closed) facts.emplace_back(tr("Closed"), signature_cell(*lot.closed, tr));
  Section head{"", cautions(report, tr)};
  head.blocks.insert(head.blocks.begin(), banner);
  head.blocks.emplace_back(facts);
  return head;
}

}  // namespace oledqc
