import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { badge, card, h, link, place, simulatedMark, table } from "../dom.js";
import { form, menu, reasonField } from "../forms.js";
import { live } from "../live.js";
import { defectTitle, messageList, statement, t } from "../messages.js";
import { classProgress, severityLines, standingTitle, takeOutLine } from "../results.js";
import { contradictionButtons, correctionsCard } from "./corrections.js";
import { revisionText } from "./criteria.js";
import { papersCard, reportLinks } from "./papers.js";
import { picturesButtons } from "./pictures.js";
import { lineStop, outgoingSampleCard, socketsCard } from "./production.js";
import { reviewButton } from "./review.js";
import { afterRejection, familyCard } from "./sequel.js";

/** @typedef {import("../types.js").WholeLot} WholeLot */
/**
 * @typedef {{lot: WholeLot, owed: import("../types.js").LastResult[], alarms: {kind: string, text: string}[],
 *   picks: import("../types.js").Pick[], checklist: import("../types.js").Checklist}} LotPage
 */

/** @param {import("../types.js").Pick[]} picks */
function drawCard(picks) {
  if (picks.length === 0) return card(t("Modules to draw"), h("p", "", t("Test every module of the lot.")));
  /** @type {Map<string, {place: (string | number)[], numbers: (string | number)[]}>} */
  const trays = new Map();
  for (const { round, box, tray, pocket, position, serial } of picks) {
    const key = `${round} ${box} ${tray}`;
    if (!trays.has(key)) trays.set(key, { place: [round, box ?? "", tray ?? ""], numbers: [] });
    trays.get(key)?.numbers.push(serial ?? pocket ?? position);
  }
  const rows = [...trays.values()].map((tray) => [...tray.place, tray.numbers.join(",  ")]);
  return card(
    t("Modules to draw"),
    picks.some((pick) => pick.round > 1) && h("p", "faint", t("Draw a later round only when the count asks for more.")),
    h(
      "div",
      "dense",
      table([t("Round"), t("Box"), t("Tray"), picks[0].pocket && !picks[0].serial ? t("Pockets") : t("Modules")], rows),
    ),
  );
}

/** @param {WholeLot} lot */
function decision(lot) {
  const state = lot.contradicted || lot.held ? "doubtful" : lot.status;
  const word = {
    accepted: t("ACCEPTED"),
    rejected: t("REJECTED"),
    screened: lot.modules_wanted > 0 ? t("CLOSED SHORT") : t("SCREENED"),
    cancelled: t("CANCELLED"),
    doubtful: lot.held ? t("ON HOLD") : t("UNDECIDED"),
  }[state];
  const reasons = messageList(lot, "reasons").map((reason) => h("p", "", reason));
  return word ? h("div", `decision ${state}`, h("strong", "", word), h("div", "", reasons)) : h("div", "", reasons);
}

/**
 * @param {LotPage} page
 * @param {import("../types.js").Visit} visit
 */
function nextSteps({ lot, owed, checklist, alarms }, visit) {
  const { session, query, refresh } = visit;
  const wantsTests = lot.modules_wanted > 0 || lot.retests_wanted > 0;
  const atBench = session.has_bench && session.simulated === lot.simulated;
  const test =
    atBench && link(t("Test modules"), place("test", { lot: lot.lot }), wantsTests ? "button primary" : "button");
  const sheet = link(
    t("Import a sheet"),
    place("import", { lot: lot.lot }),
    wantsTests && !test ? "button primary" : "button",
  );
  const close =
    lot.outcome !== "open" && form([], t("Close the lot"), () => post("lot/close", { lot: lot.lot }).then(refresh));
  const reviews = owed.map((result) =>
    reviewButton(t("Checklist of {}", result.serial), {
      lot: lot.lot,
      result,
      checklist,
      done: refresh,
      tellsResult: true,
    }),
  );
  const isDone = !wantsTests || query.has("finish");
  const first = (isDone && ((close && close.querySelector("button")) || reviews[0])) || test || sheet;
  first.autofocus = true;

  const doubts = alarms
    .filter(({ kind }) => kind === "bench" || kind === "socket")
    .map((alarm) => statement(alarm, "text"));
  if (!lot.production && lot.switching.classes.some((state) => state.discontinued))
    doubts.push(
      t("Inspection of this product is discontinued, so the lot cannot be accepted. Call the quality engineer."),
    );
  return [
    ...doubts.map((text) => h("p", "problem", text)),
    h(
      "div",
      "actions",
      test,
      reviews,
      close,
      lot.contradicted && contradictionButtons(lot, visit),
      sheet,
      picturesButtons(lot.lot),
    ),
  ];
}

/** @param {WholeLot} lot */
function termsLine(lot) {
  const parts = [
    !lot.production && lot.edition,
    lot.revision !== null && revisionText(lot),
    lot.customer,
    lot.po && t("Order number") + t(": ") + lot.po,
    lot.date_code && t("Date code") + t(": ") + lot.date_code,
    lot.serials &&
      t("Serials") +
        t(": ") +
        t("{} ({} in all)", lot.serials.ranges[0] + (lot.serials.ranges.length > 1 ? ", …" : ""), lot.serials.count),
    lot.critical.length > 0 && t("Critical defects") + t(": ") + lot.critical.map(defectTitle).join(t(", ")),
  ];
  return [
    h("p", "faint", parts.filter(Boolean).join(" · ")),
    lot.revision === null && h("p", "caveat", revisionText(lot)),
  ];
}

/**
 * @param {WholeLot} lot
 * @param {import("../types.js").Visit} visit
 */
function conflictsCard({ lot, conflicts, withheld, hold }, { session, refresh }) {
  // A hold withholds the lot too, but is no conflict, and settling does not lift it.
  const wasWithheld = withheld && !hold;
  const choices = [
    ["withhold", t("withhold")],
    ["release", t("release")],
  ];
  const fields = () => [menu(t("Certificate"), "certificate", choices), reasonField()];
  return (
    (conflicts.length > 0 || wasWithheld) &&
    card(
      t("Conflict in lot {}", lot),
      conflicts.map((conflict) => h("p", "problem", statement(conflict, "reason"))),
      wasWithheld && h("p", "problem", t("After a conflict, this lot is not to be released.")),
      session.account.quality
        ? dialogButton(t("Settle"), fields, (values) => post("lot/settle", { ...values, lot }).then(refresh), lot)
        : h("p", "faint", t("A quality engineer decides this.")),
    )
  );
}

/**
 * A module that has simply passed or failed needs no words beside its mark.
 * @param {import("../types.js").Unit} unit
 */
function unitChip({ serial, verdict, standing, awaits, in_doubt, passed_on_retest }) {
  const notes = [
    passed_on_retest && t("passed on a retest"),
    !["passed", "failed", "pending"].includes(standing) && standingTitle(standing),
    in_doubt && t("may be dust"),
    awaits === "test" && t("to be tested again"),
    awaits === "checklist" && t("to be checked by eye"),
  ].filter(Boolean);
  const chip = link(serial, place("history", { serial }), `unit ${standing}`);
  if (standing === "beyond_sample" && verdict === "fail") chip.classList.add("failed");
  if (notes.length > 0) chip.append(" ", h("small", "", notes.join(t("; "))));
  return chip;
}

const unitsPerPage = 400;

/** @param {import("../types.js").Visit} visit */
const offsetOf = ({ query }) => Math.max(0, parseInt(query.get("offset") ?? "") || 0);

/**
 * @param {WholeLot} lot
 * @param {number} offset
 */
function modulesCard({ lot, units, units_in_all: all }, offset) {
  /** @type {(title: string, from: number) => HTMLElement} */
  const pageLink = (title, from) => link(title, place("lot", { lot, offset: `${from}` }), "button");
  const end = offset + units.length;
  return (
    all > 0 &&
    card(
      t("Modules inspected"),
      units.length < all &&
        h(
          "div",
          "actions",
          offset > 0 && pageLink(t("Previous page"), Math.max(0, Math.min(offset, all) - unitsPerPage)),
          end < all && pageLink(t("Next page"), end),
          units.length > 0 &&
            h("span", "faint", t("{} to {} of {}; those that need a look come first", offset + 1, end, all)),
        ),
      h("div", "units", units.map(unitChip)),
    )
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function lotView(visit) {
  const query = { lot: visit.query.get("lot") ?? "" };
  const [{ picks }, checklist] = await Promise.all([get("lot/draw", query), get("lot/checklist", query)]);
  const load = async () => {
    /** @type {WholeLot} */
    const lot = await get("lot", { ...query, limit: unitsPerPage, offset: offsetOf(visit) });
    const isOpen = lot.status === "open";
    const { owed } = isOpen ? await get("lot/owed", query) : { owed: [] };
    const { alarms } = isOpen && visit.session.has_bench ? await get("alarms", query) : { alarms: [] };
    return { lot, owed, alarms };
  };
  return live(visit.left, load, (records) => lotPage({ ...records, picks, checklist }, visit));
}

/**
 * @param {LotPage} page
 * @param {import("../types.js").Visit} visit
 */
function lotPage(page, visit) {
  const { lot, picks } = page;
  const changed =
    lot.standard !== "c0" &&
    lot.switching.classes.some((state, index) => state.discontinued || state.severity !== lot.classes[index].severity);
  const summary = card(
    "",
    h("h1", "", t("Lot {}", lot.lot), " ", badge(lot.status), simulatedMark(lot.simulated)),
    h("p", "faint", [lot.product, t("{} modules", lot.size), lot.supplier].filter(Boolean).join(" · ")),
    termsLine(lot),
    decision(lot),
    lineStop(lot, visit.session.account, visit.refresh),
    lot.hold ? h("p", "problem", statement(lot, "hold")) : null,
    h("div", "classes", classProgress(lot)),
    takeOutLine(lot, 400),
    lot.status === "open" ? nextSteps(page, visit) : reportLinks(lot),
  );
  const severity = card(
    t("Severity for the next lot"),
    changed && lot.purpose === "original" && h("p", "caveat", t("The severity has changed.")),
    lot.switching.classes.map(severityLines),
  );
  const isOpen = lot.status === "open";
  const isSorted = lot.status === "screened";
  const sequel = lot.production
    ? isSorted && outgoingSampleCard(lot)
    : (isSorted || lot.status === "rejected") && afterRejection(lot, visit);
  return h(
    "div",
    "columns even",
    h(
      "div",
      "",
      conflictsCard(lot, visit),
      summary,
      sequel,
      familyCard(lot),
      papersCard(lot, visit),
      correctionsCard(lot, visit),
      isOpen ? modulesCard(lot, offsetOf(visit)) : null,
    ),
    h(
      "div",
      "",
      socketsCard(lot),
      isOpen ? drawCard(picks) : [!lot.production && severity, modulesCard(lot, offsetOf(visit))],
    ),
  );
}
