import { get, post } from "../api.js";
import { runPicture } from "../bench.js";
import { dialogButton } from "../dialog.js";
import { badge, card, go, h, link, localTime, place, simulatedMark, table } from "../dom.js";
import { downloadLink } from "../download.js";
import { filledIn, form, menu, optionalField, periodFields, prefilled, reasonField, scanForm } from "../forms.js";
import { live } from "../live.js";
import { statement, t } from "../messages.js";
import { caveats, defectLine, readingsTable, standingTitle } from "../results.js";
import { lotsTable } from "./lots.js";
import { matchesCard } from "./matches.js";
import { reviewButton } from "./review.js";

const lotsPerPage = 50;
// Real glass has dozens of specks, and the camera lists the largest first.
const mostMarks = 8;

/**
 * A run whose checklist is open has only the camera's opinion, which must not pass for a verdict.
 * @param {import("../types.js").PastRun} run
 */
function verdictBadge(run) {
  if (!run.checklist_open || run.incomplete) return badge(run.verdict ?? "under way");
  if (run.doubt) return h("span", "badge", t("may be dust"));
  return h("span", "badge", run.can_be_reviewed ? t("to be checked by eye") : t("not confirmed"));
}

/**
 * A reference pair is a study too, but has no page of its own.
 * @param {string[]} names
 * @param {import("../types.js").Study[]} listed
 */
function studiesCard(names, listed) {
  /** @param {string} study */
  const pageOf = (study) =>
    listed.some((other) => other.study === study) ? place("study", { study }) : place("reference");
  return card(
    t("Studies"),
    h(
      "div",
      "actions",
      names.map((study) => link(study, pageOf(study), "button")),
    ),
  );
}

/**
 * @param {import("../types.js").PastRun} run
 * @param {import("../types.js").Checklist | undefined} checklist It is there if the run's may be answered.
 * @param {import("../types.js").Visit} visit
 */
function runCard(run, checklist, visit) {
  const counts = !run.voiding && (run.verdict === "pass" || run.verdict === "fail");
  const voiding =
    counts &&
    run.lot_status === "open" &&
    visit.session.account.quality &&
    dialogButton(
      t("Void this run"),
      () => [reasonField()],
      ({ reason }) => post("lot/void", { lot: run.lot, run: run.run, reason }).then(visit.refresh),
      run.serial,
    );
  const reviewing =
    checklist &&
    reviewButton(t("Answer the checklist"), {
      lot: run.lot,
      result: run,
      checklist,
      done: visit.refresh,
    });
  const { marks = [], measurements = [], margins = [] } = run;
  const moreMarks = marks.length > mostMarks && h("li", "", t("and {} more", marks.length - mostMarks));
  const facts = h(
    "div",
    "",
    h("h2", "", run.serial, " ", verdictBadge(run), simulatedMark(run.simulated)),
    h(
      "p",
      "",
      link(t("Lot {}", run.lot), place("lot", { lot: run.lot })),
      ` · ${run.product} · ${t("Run")} ${run.run}`,
    ),
    h("p", "", t("The module in this lot: {}", standingTitle(run.standing))),
    h("p", "faint", t("{}, by {}", localTime(run.started_at), run.operator)),
    run.pictures_from && h("p", "faint", t("Source") + t(": ") + run.pictures_from),
    run.voiding && h("p", "caveat", t("Voided {}: {}", run.voiding.by, run.voiding.reason)),
    run.reason && h("p", "", statement(run, "reason")),
    run.doubt && run.can_be_reviewed && h("p", "caveat", statement(run, "advice")),
    h("ul", "", (run.defects ?? []).map(defectLine)),
    h("ul", "faint", marks.slice(0, mostMarks).map(defectLine), moreMarks),
    caveats(run),
    h("div", "actions", reviewing, voiding),
  );
  const picture = run.has_picture && h("img", { src: runPicture(run), alt: t("The camera's picture") });
  return card("", h("div", "run", facts, h("div", "dense", readingsTable([...measurements, ...margins])), picture));
}

/**
 * @param {string} serial
 * @param {import("../types.js").TracedLot[]} lots
 */
function traceCard(serial, lots) {
  const rows = lots.map((traced) => [
    [link(traced.lot, place("lot", { lot: traced.lot })), " ", simulatedMark(traced.simulated)],
    traced.supplier,
    [badge(traced.status), traced.disposition && badge(traced.disposition)],
    traced.certificate ?? t("none"),
    traced.standing
      ? standingTitle(traced.standing)
      : traced.listed
        ? t("not tested")
        : t("not tested, and perhaps sorted out"),
  ]);
  return card(
    t("Module {}", serial),
    table([t("Lot"), t("Supplier"), t("Decision on the lot"), t("Certificate"), t("This module")], rows),
    h(
      "div",
      "actions",
      ["pdf", "html"].map((format) => downloadLink(format.toUpperCase(), "search", { serial, format })),
    ),
  );
}

/** @param {Record<string, string>} chosen */
function lotFilter(chosen) {
  const statuses = ["open", "accepted", "rejected", "screened", "cancelled"].map((status) => [status, t(status)]);
  const choosing = form(
    [
      optionalField(t("Supplier"), "supplier"),
      optionalField(t("Product"), "product"),
      optionalField(t("Customer"), "customer"),
      menu(t("Status"), "status", [["", t("all")], ...statuses]),
      ...periodFields(),
    ],
    t("Show"),
    async (values) => go("history", filledIn(values)),
  );
  choosing.className = "filter";
  return prefilled(choosing, chosen);
}

/** @param {string} text */
async function loadFindings(text) {
  /**
   * @type {{serial: string, runs: import("../types.js").PastRun[], studies: string[],
   *   lots: import("../types.js").TracedLot[], matches: import("./matches.js").Matches}}
   */
  const found = await get("search", { serial: text });
  const checklists = await Promise.all(
    found.runs.map((run) => (run.can_be_reviewed ? get("lot/checklist", { lot: run.lot }) : undefined)),
  );
  return { ...found, checklists, allStudies: found.studies.length > 0 ? await get("studies") : [] };
}

/**
 * @param {Awaited<ReturnType<typeof loadFindings>>} found
 * @param {import("../types.js").Visit} visit
 */
function findingsCards({ serial, runs, studies, lots, matches, checklists, allStudies }, visit) {
  const isModule = lots.length + studies.length > 0;
  // The program lists the module itself first.
  const others = matchesCard(serial, {
    ...matches,
    modules: matches.modules.slice(runs.length + studies.length > 0 ? 1 : 0),
  });
  return [
    lots.length > 0 && traceCard(runs[0]?.serial ?? serial, lots),
    studies.length > 0 && studiesCard(studies, allStudies),
    ...runs.map((run, index) => runCard(run, checklists[index], visit)),
    others || (!isModule && card("", h("p", "", t("No module, lot or supplier has {} in its name.", serial)))),
  ];
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function historyView(visit) {
  const serial = visit.query.get("serial");
  const search = card(
    "",
    scanForm(
      { label: t("Scan a serial, or type a part of a serial, lot or supplier"), submit: t("Search") },
      async (text) => go("history", { serial: text }),
    ),
  );
  if (serial)
    return h(
      "div",
      "",
      search,
      await live(
        visit.left,
        () => loadFindings(serial),
        (found) => findingsCards(found, visit),
      ),
    );
  const chosen = Object.fromEntries(visit.query);
  /** @param {import("../types.js").Lot[]} lots */
  const list = (lots) => [
    lotsTable(lots),
    lots.length === lotsPerPage &&
      link(t("Older lots"), place("history", { ...chosen, before: lots[lots.length - 1].lot }), "button"),
  ];
  return h(
    "div",
    "",
    search,
    card(t("Lots"), lotFilter(chosen), await live(visit.left, () => get("lots", chosen), list)),
  );
}
