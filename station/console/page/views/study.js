import { analysisCard, analysisLinks, loadAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import { driveInProgress, followBench } from "../bench.js";
import { dialogButton } from "../dialog.js";
import { button, card, fill, h, simulatedMark } from "../dom.js";
import { field, menu, optionalField, plainChoices, scanForm } from "../forms.js";
import { follow, refill } from "../live.js";
import { defectTitle, statement, t } from "../messages.js";
import { play } from "../sound.js";
import { correctionButton } from "./corrections.js";
import { studyKinds, studyStatus } from "./studies.js";

/** @typedef {import("../types.js").Study & {due: {serial: string, operator: string}[]}} Study */

/**
 * @param {Study} study
 * @param {import("../types.js").Product | undefined} product
 */
function answerFields({ kind }, product) {
  if (kind === "agreement")
    return [
      menu(t("Your call, by eye"), "call", [
        ["", t("Choose…")],
        ["pass", t("pass")],
        ["fail", t("fail")],
      ]),
    ];
  if (kind !== "reliability") return [];
  const defects = Object.keys(product?.cosmetic_codes ?? {}).map((code) => [code, defectTitle(code)]);
  return [
    h(
      "div",
      "pairs",
      menu(t("Seen by eye"), "finding", [["", t("Choose…")], ["ok", t("All fine")], ...defects]),
      optionalField(t("Its size in mm, if any"), "size"),
    ),
    field(t("Retest early"), { name: "early", type: "checkbox" }),
  ];
}

/**
 * The form outlasts each change of the study, so that no scan finds it missing.
 * @param {Study} first
 * @param {import("../types.js").Product | undefined} product
 * @param {{account: string, update: () => Promise<void>}} setting
 */
function measureCard(first, product, { account, update }) {
  const prompt = h("p", { role: "status" });
  let [study, asked, isMeasuring] = [first, "", false];
  /** @type {Parameters<typeof scanForm>[1]} */
  const measure = async (serial, { call, finding, size, early }) => {
    if (size?.trim() && (!finding || finding === "ok")) throw new Error(t("Choose the defect that has this size."));
    const findings = finding ? [size?.trim() ? `${finding}:${size}` : finding] : [];
    isMeasuring = true;
    prompt.textContent = t("Testing {}…", serial);
    try {
      const reading = await post("study/measure", {
        study: study.study,
        serial,
        call: call || null,
        findings,
        early: Boolean(early),
      });
      if (reading.outcome === "error") throw new Error(statement(reading, "remark"));
      play(reading.outcome);
    } finally {
      await update().catch(() => {});
      isMeasuring = false;
      show(study);
    }
  };
  const measuring = scanForm(
    { label: t("Serial"), submit: t("Start"), answers: answerFields(first, product) },
    measure,
  );
  const element = card(t("Take a reading"), prompt, measuring);
  /** @param {Study} latest */
  const show = (latest) => {
    study = latest;
    if (isMeasuring) return;
    const { kind, due, cancelled } = study;
    const next = due.find(({ operator }) => operator === "" || operator === account);
    const isOthersTurn = !next && (kind === "gauge" || kind === "agreement");
    const text = next
      ? t("Seat {}, and scan it.", next.serial)
      : isOthersTurn && due.length > 0
        ? t("It is the turn of {}.", due[0].operator)
        : "";
    // The answers were for the module that was asked for until now.
    if (text !== asked) measuring.reset();
    prompt.textContent = asked = text;
    measuring.hidden = isOthersTurn;
    element.hidden = Boolean(cancelled) || (isOthersTurn && due.length === 0);
  };
  return { element, show };
}

/**
 * @param {Study} study
 * @param {import("../types.js").Visit} visit
 */
function exposureCard({ study, kind, modules, powered, simulated }, { refresh, left }) {
  const each = plainChoices(modules);
  const anyModule = () => menu(t("Module"), "serial", [["", t("all")], ...each]);
  /** @type {(required: boolean) => HTMLElement} */
  const hours = (required) => field(t("Hours"), { name: "hours", inputMode: "decimal", required });
  /** @type {(path: string) => (values: Record<string, string>) => Promise<void>} */
  const send = (path) => (values) =>
    post(`study/${path}`, { ...values, study, rack: values.rack && true, hours: values.hours || undefined }).then(
      refresh,
    );
  const rack = () =>
    powered &&
    h(
      "div",
      "",
      field(t("A rack powers them, and not this bench"), { name: "rack", type: "checkbox" }),
      h("p", "caveat", t("Without a rack, time counts only while you let the bench drive the module.")),
    );

  const activity = h("div", { role: "status" });
  let shown = "";
  followBench((state) => {
    if (!state || shown === `${state.job} ${state.drive_problem}`) return;
    shown = `${state.job} ${state.drive_problem}`;
    const driving = state.activity === "driving";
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
  const { session, left, refresh } = visit;
  const query = { study: visit.query.get("study") ?? "" };
  /** @type {[Study, import("../types.js").Product[]]} */
  const [first, products] = await Promise.all([get("study", query), get("products")]);
  const [results, head] = [h("div", ""), h("div", "")];
  const measuring = measureCard(
    first,
    products.find(({ id }) => id === first.product),
    { account: session.account.name, update: () => update() },
  );
  const exposure =
    session.has_bench && (first.kind === "reliability" || first.kind === "lifetime") && exposureCard(first, visit);
  const cancel = correctionButton(
    t("Cancel the study"),
    t("The study takes no more readings, and its name can be used again."),
    { path: "study/cancel", body: query, done: refresh },
  );
  /** @type {() => Promise<void>} */
  const update = await follow(
    left,
    () => loadAnalysis("study", query),
    (/** @type {Study & {page: string}} */ study) => {
      fill(results, analysisCard(study));
      refill(
        head,
        card(
          study.study,
          h("p", "", studyKinds()[study.kind], " ", simulatedMark(study.simulated), studyStatus(study)),
          h("div", "actions", analysisLinks("study", query), session.account.engineer && !study.cancelled && cancel),
        ),
      );
      measuring.show(study);
      if (exposure) exposure.hidden = Boolean(study.cancelled);
    },
  );
  return h("div", "columns work-first", results, h("div", "", head, session.has_bench && measuring.element, exposure));
}
