import { loadAnalysis } from "../analysis.js";
import { post } from "../api.js";
import { driveInProgress, followBench } from "../bench.js";
import { button, card, dialogButton, field, fill, form, h, menu, simulatedMark } from "../dom.js";
import { statement, t } from "../messages.js";
import { play } from "../sound.js";
import { correctionButton } from "./corrections.js";
import { studyKinds } from "./studies.js";

/** @typedef {import("../types.js").Study & {due: {serial: string, operator: string}[]}} Study */

/**
 * @param {Study} study
 * @param {import("../types.js").Visit} visit
 */
function measureCard({ study, kind, due }, { session, refresh }) {
  const next = due.find(({ operator }) => operator === "" || operator === session.account.name);
  if (!next && (kind === "gauge" || kind === "agreement"))
    return due.length > 0 && card("", h("p", "", t("It is the turn of {}.", due[0].operator)));
  const fields = [
    next && h("p", "", t("Seat {}, and scan it.", next.serial)),
    kind === "agreement" &&
      menu(t("Your call, by eye"), "call", [
        ["", ""],
        ["pass", t("pass")],
        ["fail", t("fail")],
      ]),
    kind === "reliability" && field(t("By eye: ok, or a defect's code"), { name: "finding", required: false }),
    field(t("Serial"), { name: "serial", autofocus: true, className: "large" }),
    kind === "reliability" && field(t("Retest early"), { name: "early", type: "checkbox" }),
  ];
  const measuring = form(fields, t("Start"), async ({ serial, call, finding, early }) => {
    /** @type {HTMLInputElement} */ (measuring.elements.namedItem("serial")).value = "";
    const findings = finding ? [finding] : [];
    const reading = await post("study/measure", { study, serial, call: call || null, findings, early: Boolean(early) });
    play(reading.outcome);
    if (reading.outcome === "error") throw new Error(statement(reading, "remark"));
    refresh();
  });
  return card(t("Take a reading"), measuring);
}

/**
 * @param {Study} study
 * @param {import("../types.js").Visit} visit
 */
function exposureCard({ study, kind, modules, powered, simulated }, { refresh, left }) {
  const each = modules.map((serial) => [serial, serial]);
  const anyModule = () => menu(t("Module"), "serial", [["", t("all")], ...each]);
  /** @type {(required: boolean) => HTMLElement} */
  const hours = (required) => field(t("Hours"), { name: "hours", inputMode: "decimal", required });
  /** @type {(path: string) => (values: Record<string, string>) => Promise<void>} */
  const send = (path) => (values) =>
    post(`study/${path}`, { ...values, study, rack: Boolean(values.rack), hours: values.hours || null }).then(refresh);
  const rack = () => powered && field(t("A rack powers them, and not this bench"), { name: "rack", type: "checkbox" });

  const activity = h("div", { role: "status" });
  let wasDriving = false;
  followBench((state) => {
    if (!state) return;
    const driving = state.activity === "driving";
    if (wasDriving && !driving) return refresh();
    wasDriving = driving;
    fill(
      activity,
      driving && [
        h("p", "", driveInProgress(state)),
        state.study === study && button(t("Stop"), () => post("bench/stop", { job: state.job }), "danger"),
      ],
      state.drive_problem !== "" && h("p", "problem", statement(state, "drive_problem")),
    );
  }, left);
  return card(
    t("Time exposed"),
    activity,
    h(
      "div",
      "actions",
      kind === "reliability" && dialogButton(t("Load"), () => [anyModule(), rack()], send("load")),
      powered && dialogButton(t("Drive"), () => [menu(t("Module"), "serial", each), hours(false)], send("drive")),
      kind === "reliability" && dialogButton(t("Unload"), () => [anyModule()], send("unload")),
      simulated && dialogButton(t("Skip time"), () => [hours(true)], send("wait")),
    ),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function studyView(visit) {
  const { data, element, downloads } = await loadAnalysis("study", { study: visit.query.get("study") ?? "" });
  /** @type {Study} */
  const study = data;
  const takesReadings = visit.session.has_bench && !study.cancelled;
  const cancel = correctionButton(
    t("Cancel the study"),
    t("The study takes no more readings, and its name can be used again."),
    { path: "study/cancel", body: { study: study.study }, done: visit.refresh },
  );
  return h(
    "div",
    "columns",
    element,
    h(
      "div",
      "",
      card(
        study.study,
        h("p", "", studyKinds()[study.kind], " ", simulatedMark(study.simulated)),
        h("div", "actions", downloads, visit.session.account.engineer && !study.cancelled && cancel),
      ),
      takesReadings && measureCard(study, visit),
      takesReadings && (study.kind === "reliability" || study.kind === "lifetime") && exposureCard(study, visit),
    ),
  );
}
