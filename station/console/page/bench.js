import { address, get } from "./api.js";
import { language, t } from "./messages.js";

/** @typedef {import("./types.js").BenchState} BenchState */

/** @param {boolean} lost */
export function showOffline(lost) {
  const banner = /** @type {HTMLElement} */ (document.getElementById("offline"));
  banner.hidden = !lost;
  banner.textContent = t("The station does not answer. Reconnecting…");
}

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Gives `show` each new state of the bench, and null while the program does not answer.
 * @param {(state: BenchState | null) => void} show
 * @param {AbortSignal} until
 */
export async function followBench(show, until) {
  /** @type {number | undefined} */
  let seen;
  while (!until.aborted) {
    // The program answers within five seconds, so a longer silence is one that hangs.
    const request = new AbortController();
    const giveUp = () => request.abort();
    const timer = setTimeout(giveUp, 8000);
    until.addEventListener("abort", giveUp);
    /** @type {BenchState | null} */
    const state = await get("bench", seen ? { after: seen } : {}, request.signal).catch(() => null);
    clearTimeout(timer);
    until.removeEventListener("abort", giveUp);
    if (until.aborted) return;
    showOffline(!state);
    if (!state || state.version !== seen) show(state);
    seen = state?.version;
    if (!state) await pause(500);
  }
}

/**
 * Keeps `image` at the camera's latest picture. Pictures that come while one loads are skipped.
 * @param {HTMLImageElement} image
 * @returns {(url: string | null) => void}
 */
export function pictureFeed(image) {
  /** @type {string | null} */
  let wanted = null;
  const load = () => {
    if (wanted && image.getAttribute("src") !== wanted) image.src = wanted;
  };
  image.onload = () => {
    image.hidden = !wanted;
    load();
  };
  image.onerror = load;
  image.hidden = true;
  return (url) => {
    wanted = url;
    if (!url) {
      image.hidden = true;
      image.removeAttribute("src");
    }
    if (image.complete) load();
  };
}

/** @param {BenchState | null} state */
export const livePicture = (state) => (state?.picture ? `/api/bench/picture?number=${state.picture}` : null);

/**
 * The caption in a picture is in English, and the page says the same beside it.
 * @param {{run: number | null}} result
 * @param {number} [mark]
 */
export const runPicture = ({ run }, mark) =>
  address(mark ? "/api/mark" : "/api/picture", {
    run: run ?? 0,
    ...(mark && { mark }),
    ...(language() === "zh" && { caption: false }),
  });

/** @param {BenchState} state */
export const driveInProgress = ({ serial, study, job_by }) =>
  t("The bench is driving {} for the study {}. {} started that drive.", serial, study, job_by);
