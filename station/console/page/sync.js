import { get } from "./api.js";
import { pause } from "./bench.js";
import { fill, h, link, place } from "./dom.js";
import { statement, t } from "./messages.js";

/**
 * Keeps the strip under the header at what waits for the central database, and at the open conflicts.
 * @param {AbortSignal} until
 */
export async function followSync(until) {
  const strip = /** @type {HTMLElement} */ (document.getElementById("sync"));
  until.addEventListener("abort", () => fill(strip));
  while (!until.aborted) {
    /** @type {{waiting: number, problem: string, conflicts: {lot: string}[]} | null} */
    const state = await get("sync").catch(() => null);
    if (state && !until.aborted) {
      const lots = [...new Set(state.conflicts.map(({ lot }) => lot))].slice(0, 5);
      fill(
        strip,
        state.problem !== "" &&
          h(
            "span",
            { title: statement(state, "problem") },
            t("The central database is out of reach. Records waiting: {}.", state.waiting),
          ),
        lots.map((lot) => link(t("Conflict in lot {}", lot), place("lot", { lot }))),
      );
    }
    await pause(3000);
  }
}
