// A view shows the records as they are now, whoever has changed them.
import { card, fill, h } from "./dom.js";
import { explained } from "./messages.js";

/** Hours in a chamber pass, and checks fall due, without any new record. */
const longestAgeMs = 20000;

/**
 * Calls `update` when the records have changed, and never twice at once.
 * @param {AbortSignal} until
 * @param {(version: number) => Promise<unknown>} update It gets the records' version, or Infinity if only time has passed.
 */
export function whenRecordsChange(until, update) {
  /** @type {number | null} */
  let wanted = null;
  let isUpdating = false;
  /** @param {number} version */
  const request = async (version) => {
    wanted = version;
    if (isUpdating) return;
    isUpdating = true;
    while (wanted !== null && !until.aborted) {
      const next = wanted;
      wanted = null;
      await update(next).catch(() => {}); // The banner says so if the program is gone.
    }
    isUpdating = false;
  };
  addEventListener("records", (event) => request(/** @type {CustomEvent} */ (event).detail), { signal: until });
  const timer = setInterval(() => (until.aborted ? clearInterval(timer) : request(Infinity)), longestAgeMs);
}

/**
 * Shows what `load` gives, now and whenever that changes. The first load's error is thrown.
 * @template Data
 * @param {AbortSignal} until
 * @param {() => Promise<Data>} load
 * @param {(data: Data) => unknown} show
 * @returns {Promise<() => Promise<void>>} This loads it again at once.
 */
export async function follow(until, load, show) {
  let shown = "";
  let turns = 0;
  const update = async () => {
    const turn = ++turns;
    const data = await load();
    const text = JSON.stringify(data);
    if (turn !== turns || text === shown) return;
    shown = text;
    show(data);
  };
  await update();
  whenRecordsChange(until, update);
  return update;
}

/**
 * Fills `part`, and gives the focus to the control that takes the place of the one that had it.
 * @param {HTMLElement} part
 * @param {import("./dom.js").Content | import("./dom.js").Content[]} content
 */
export function refill(part, content) {
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  fill(part, content);
  const isSame = (/** @type {Element} */ other) =>
    other.tagName === focused?.tagName && other.textContent === focused.textContent;
  const successors = [...part.querySelectorAll("a, button")].filter(isSame);
  if (successors.length === 1) /** @type {HTMLElement} */ (successors[0]).focus();
}

/** @param {unknown} error */
export const problemCard = (error) => card("", h("p", { className: "problem", role: "alert" }, explained(error)));

/**
 * Makes a part of a view that follows the records. An error takes the place of this part alone.
 * @template Data
 * @param {AbortSignal} until
 * @param {() => Promise<Data>} load
 * @param {(data: Data) => Parameters<typeof refill>[1]} show
 */
export async function live(until, load, show) {
  const part = h("div", "");
  await follow(until, load, (data) => refill(part, show(data))).catch((error) => fill(part, problemCard(error)));
  return part;
}
