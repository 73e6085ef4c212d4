// The page has one notice. It is about the last thing that was done, and goes with the next.
import { capitalised, messageList } from "./messages.js";
import { play } from "./sound.js";

const line = /** @type {HTMLElement} */ (document.getElementById("notice"));
/** @type {Parameters<typeof notify> | null} */
let forNextView = null;

export function clearNotice() {
  for (const shown of document.querySelectorAll(".notice")) shown.textContent = "";
}

/**
 * An open dialog covers the page, so the notice then stands in the dialog.
 * @param {string} text
 * @param {boolean} [isGood]
 */
export function notify(text, isGood = false) {
  clearNotice();
  const shown = document.querySelector("dialog[open] .notice") ?? line;
  shown.classList.toggle("good", isGood);
  shown.textContent = text;
}

/** @param {string} text */
export function warn(text) {
  notify(text);
  play("question");
}

/**
 * Has the view that comes next tell what a request did, with the warnings of its reply.
 * @param {import("./messages.js").MessageHolder} reply
 * @param {string} [done]
 */
export function tellInNextView(reply, done = "") {
  const warnings = messageList(reply, "warnings").map(capitalised);
  forNextView = [[done, ...warnings].filter(Boolean).join("\n"), warnings.length === 0];
}

export function beginView() {
  clearNotice();
  if (forNextView) notify(...forNextView);
  forNextView = null;
}

for (const action of ["submit", "click"]) {
  addEventListener(
    action,
    ({ target }) => target instanceof Element && target.matches("form, button") && clearNotice(),
    { capture: true },
  );
}
