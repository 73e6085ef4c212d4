// A scanner is a keyboard, so outside a text field its spaces tick boxes and its Enter presses buttons.
import { h } from "./dom.js";
import { t } from "./messages.js";
import { play } from "./sound.js";

const longestGapMs = 150;

/** @param {string} text */
function showStrayScan(text) {
  document.querySelector(".stray")?.remove();
  const notice = h(
    "p",
    { className: "problem stray", role: "alert" },
    t("{} was scanned here, where it does nothing.", text),
  );
  (document.querySelector("dialog") ?? document.querySelector("main"))?.prepend(notice);
  play("question");
}

/**
 * A scanner types a label's separators as Ctrl and a key, which a field would drop. The program reads these stand-ins.
 * @param {KeyboardEvent} event
 */
function keepSeparator(event) {
  const { target, key } = event;
  if (!(target instanceof HTMLInputElement) || target.type !== "text" || !event.ctrlKey || event.altKey) return;
  const standIn = { "]": "<GS>", "^": "<RS>", 6: "<RS>", d: "<EOT>", D: "<EOT>" }[key];
  if (!standIn || target.value === "") return;
  event.preventDefault();
  target.value += standIn;
}

export function guardAgainstStrayScans() {
  addEventListener("keydown", keepSeparator, { capture: true });
  let text = "";
  let typedAt = 0;
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const { key, target } = event;
    const takesText =
      target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type !== "checkbox");
    if (takesText || event.timeStamp - typedAt > longestGapMs) text = "";
    if (takesText || event.ctrlKey || event.altKey || event.metaKey) return;
    if (key === "Enter" && text.length > 1) {
      event.preventDefault();
      showStrayScan(text);
    } else if (key.length === 1 && (key !== " " || text !== "")) {
      const choosesInDialog = target instanceof HTMLSelectElement && target.closest("dialog");
      if (key === " " || choosesInDialog) event.preventDefault();
      text += key;
      typedAt = event.timeStamp;
    }
  };
  addEventListener("keydown", onKey, { capture: true });
}
