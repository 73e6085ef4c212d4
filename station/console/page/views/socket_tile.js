// A tile shows one socket: the module that is in it, the bin that it goes to, and the one that comes next.
import { h } from "../dom.js";
import { statement, t } from "../messages.js";
import { yieldText } from "../results.js";
import { reviewButton } from "./review.js";
import { resultPanel } from "./verdict.js";

/** @typedef {import("../types.js").BenchState} BenchState */
/**
 * @typedef {{lot: string, checklist: import("../types.js").Checklist, yields: import("../types.js").SocketYield[],
 *   done: () => void}} Setting
 */

/**
 * Only a module that has passed goes with the good ones.
 * @param {string} kind
 * @param {import("../types.js").LastResult} result
 */
function binFor(kind, result) {
  if (kind === "pass") return t("to the good bin");
  if (kind === "check") return t("no bin yet");
  return kind.startsWith("fail") && result.awaits !== "test" ? t("to the reject bin") : t("to the retest bin");
}

/**
 * @param {BenchState["load"][number] | undefined} module
 * @param {BenchState} state
 * @param {Setting} setting
 * @returns {import("./verdict.js").Panel & {bin?: string}}
 */
function panelOf(module, state, { lot, checklist, done }) {
  if (!module) return { kind: "unused", word: "", details: [] };
  const { serial, result } = module;
  if (!result) {
    const isTesting = state.activity === "testing";
    return {
      kind: isTesting ? "testing" : "question",
      word: isTesting ? t("TESTING") : t("VOIDED"),
      serial,
      details: [],
    };
  }
  const panel = { ...resultPanel(result, checklist), serial };
  if (panel.kind === "check")
    panel.details = [reviewButton(t("Something is wrong with it"), { lot, result, checklist, done })];
  if (panel.kind === "error") panel.details = [h("p", "", statement(result, "reason"))];
  return { ...panel, bin: binFor(panel.kind, result) };
}

/**
 * @param {number} socket
 * @param {BenchState["next"]} next
 */
function nextLine(socket, { serials, refused }) {
  const serial = serials[socket - 1];
  if (serial !== undefined)
    return h("footer", "scanned", serial === null ? t("Next: left out") : t("Next: {}", serial));
  if (socket > serials.length + 1) return h("footer", "", t("Next: {}", "–"));
  return refused === null
    ? h("footer", "wanted", t("Next: scan its module"))
    : h("footer", "refused", t("Not taken: {}", refused));
}

/**
 * @param {import("../types.js").SocketPlace} place
 * @param {BenchState} state
 * @param {Setting} setting
 */
export function socketTile({ socket, row, column }, state, setting) {
  const panel = panelOf(
    state.load.find((module) => module.socket === socket),
    state,
    setting,
  );
  const own = setting.yields.find((counts) => counts.socket === socket);
  const tile = h(
    "article",
    `socket ${panel.kind}`,
    h(
      "div",
      "head",
      h("span", "number", socket),
      h("span", "serial", panel.serial),
      own && h("span", own.worse_than_others ? "yield worse" : "yield", t("Yield {}", yieldText(own.yield))),
    ),
    h("div", "outcome", h("strong", "", panel.word), panel.bin && h("span", "bin", panel.bin)),
    h("div", "remarks", panel.details),
    nextLine(socket, state.next),
  );
  tile.dataset.socket = String(socket);
  tile.style.gridArea = `${row + 1} / ${column + 1}`;
  return tile;
}
