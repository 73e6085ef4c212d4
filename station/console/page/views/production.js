// These are the parts of the console that only a production lot, or a bench with several sockets, has.
import { post } from "../api.js";
import { card, h, link, place, table } from "../dom.js";
import { form } from "../forms.js";
import { statement, t } from "../messages.js";
import { yieldText } from "../results.js";
import { correctionButton } from "./corrections.js";

/** @typedef {import("../types.js").WholeLot} WholeLot */

/**
 * @param {import("../types.js").Lot} lot
 * @param {import("../types.js").Account} account
 * @param {() => void} done It is called when the line has been resumed.
 */
export function lineStop(lot, account, done) {
  if (!lot.line_stop) return false;
  const request = { path: "lot/resume", body: { lot: lot.lot }, done };
  return h(
    "div",
    { className: "line-stop", role: "alert" },
    h("strong", "", t("LINE STOPPED")),
    h("span", "", statement(lot, "line_stop")),
    account.engineer && correctionButton(t("Resume the line"), t("Say what you have found, and mended."), request),
  );
}

/** @param {WholeLot} lot */
export function socketsCard({ sockets = [] }) {
  const rows = sockets.map((own) => [
    own.bench,
    own.socket,
    own.passed,
    own.failed,
    own.errors,
    [yieldText(own.yield), own.worse_than_others && h("div", "outside", t("worse than the others"))],
  ]);
  const titles = [t("Bench"), t("Socket"), t("Passed"), t("Failed"), t("Bench errors"), t("Yield")];
  return rows.length > 0 && card(t("Yield by socket"), h("div", "dense", table(titles, rows)));
}

/** @param {WholeLot} lot */
export function outgoingSampleCard({ lot, audit }) {
  const samples = audit.filter(({ action }) => action === "sampled");
  const hasSample = samples.length > audit.filter(({ action }) => action === "cancelled").length;
  const start = async () => (location.hash = place("lot", { lot: (await post("lot/sample", { lot })).lot }));
  return card(
    t("Outgoing sample"),
    hasSample
      ? samples.slice(-1).map(({ subject }) => link(subject, place("lot", { lot: subject })))
      : form([h("p", "", t("It is drawn from the modules that passed."))], t("Draw the sample"), start),
  );
}
