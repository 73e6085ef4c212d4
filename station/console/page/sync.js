import { get } from "./api.js";
import { pause } from "./bench.js";
import { fill, h, link, place } from "./dom.js";
import { statement, t } from "./messages.js";

/**
 * Keeps the strip under the header at what waits for the central database or a webhook, at a wrong clock, and at the
 * open conflicts. It also tells the views of new records.
 * @param {number} seen This was the records' version before the view read them.
 * @param {AbortSignal} until
 */
export async function followSync(seen, until) {
  const strip = /** @type {HTMLElement} */ (document.getElementById("sync"));
  until.addEventListener("abort", () => fill(strip));
  while (!until.aborted) {
    /**
     * @type {{records: number, waiting: number, problem: string, conflicts: {lot: string}[], clock: string,
     *   webhooks: {receiver: string, problem: string}[]} | null}
     */
    const state = await get("sync").catch(() => null);
    if (state && !until.aborted) {
      if (state.records !== seen) dispatchEvent(new CustomEvent("records", { detail: (seen = state.records) }));
      const lots = [...new Set(state.conflicts.map(({ lot }) => lot))].slice(0, 5);
      fill(
        strip,
        state.problem !== "" &&
          h(
            "span",
            { title: statement(state, "problem") },
            t("The central database is out of reach. Records waiting: {}.", state.waiting),
          ),
        state.clock !== "" &&
          h("span", { title: statement(state, "clock") }, t("Check this computer's date and time.")),
        state.webhooks
          .filter(({ problem }) => problem !== "")
          .map((webhook) =>
            h("span", { title: statement(webhook, "problem") }, t("Messages to {} are waiting.", webhook.receiver)),
          ),
        lots.map((lot) => link(t("Conflict in lot {}", lot), place("lot", { lot }))),
      );
    }
    await pause(1000);
  }
}
