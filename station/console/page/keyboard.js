// This is the page's one listener for keys. It sees each before any field, menu or shortcut does, so that no part of a
// scan can tick a box, choose from a menu or press a button.
import { t } from "./messages.js";
import { clearNotice, warn } from "./notice.js";
import { isComposed, keyOf, scannerGapMs, separatorFor, Strokes } from "./strokes.js";

/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextField */

const strokes = new Strokes();
/** @type {(key: string) => (() => unknown) | undefined} */
let shortcutFor = () => undefined;
/** @type {{action: () => unknown, timer: number} | null} This shortcut waits to see whether its key began a scan. */
let heldShortcut = null;
let scanEndedAt = -Infinity;

/**
 * Gives a view its keys. The action is chosen when the key goes down, and so is for what the screen showed then.
 * @param {typeof shortcutFor} choose
 * @param {AbortSignal} until
 */
export function useShortcuts(choose, until) {
  if (until.aborted) return;
  shortcutFor = choose;
  until.addEventListener("abort", () => (shortcutFor = () => undefined));
}

/**
 * @param {EventTarget | null} target
 * @returns {TextField | null}
 */
function asTextField(target) {
  const isInput = target instanceof HTMLInputElement && !["checkbox", "radio", "file"].includes(target.type);
  return isInput || target instanceof HTMLTextAreaElement ? target : null;
}

const openDialog = () => document.querySelector("dialog[open]");

/** @returns {HTMLInputElement | null} */
function scanField() {
  const field = document.querySelector("main:not([aria-busy=true]) input.scan");
  return field instanceof HTMLInputElement && field.offsetParent && !openDialog() ? field : null;
}

/**
 * Finds the field that a scan is for. A password manager types as fast as a scanner.
 * @param {TextField | null} focused
 */
function receiverOf(focused) {
  if (openDialog()) return focused?.matches("dialog :is(.takes-scan, [type=password])") ? focused : null;
  const isOwnField = focused?.isConnected && focused.type !== "date" && !focused.form?.querySelector("input.scan");
  return isOwnField ? focused : scanField();
}

/**
 * Taking the focus away also ends what an input method is composing.
 * @param {TextField} field
 * @param {string} value
 */
function overwrite(field, value) {
  const hadFocus = document.activeElement === field;
  field.blur();
  field.value = value;
  if (hadFocus) field.focus();
}

/**
 * Goes on from a field that a scan has filled: to the next that is needed, or else by sending the form.
 * @param {HTMLInputElement} field
 */
function goOnFrom({ form }) {
  const isNeeded = (/** @type {Element} */ control) => control.matches(":is(input, select, textarea):required:invalid");
  const needed = [...(form?.elements ?? [])].find(isNeeded);
  if (needed instanceof HTMLElement) needed.focus();
  else form?.requestSubmit();
}

/**
 * @param {TextField} field
 * @param {string} text
 * @param {string} ending
 * @returns {boolean} It is true if the ending has been dealt with, and false if Tab is to do its usual work.
 */
function deliver(field, text, ending) {
  const isList = field instanceof HTMLTextAreaElement;
  overwrite(field, isList ? `${field.value.replace(/([^\n])$/, "$1\n")}${text}\n` : text);
  if (field.matches(".scan")) {
    field.form?.requestSubmit();
    return true;
  }
  field.dispatchEvent(new Event("input", { bubbles: true }));
  if (isList) return true;
  const isLast = [...(field.form?.querySelectorAll("input, select, textarea") ?? [])].at(-1) === field;
  if (ending === "Tab" && !isLast) return false;
  goOnFrom(field);
  return true;
}

/**
 * An input method hands its text over only after the Enter, when the scan has been taken out of the field already.
 * @param {TextField} field
 */
function keepLateTextOut(field) {
  const { value } = field;
  const undo = () => strokes.all.length === 0 && (field.value = value);
  field.addEventListener("input", undo, { signal: AbortSignal.timeout(3 * scannerGapMs) });
}

/**
 * @param {KeyboardEvent} event
 * @param {string} ending
 */
function endWith(event, ending) {
  const focused = asTextField(event.target);
  const receiver = receiverOf(focused);
  const fast = strokes.scanEndingAt(event.timeStamp);
  // Where a scan is wanted, a slow start must not be cut off its serial.
  const scan = receiver && fast.length > 0 ? strokes.all : fast;
  if (receiver?.matches(".scan")) strokes.notePace();
  strokes.clear();
  if (scan.length === 0) {
    const wasTyped = ending === "Tab" && focused === scanField() && focused?.value.trim() && !event.shiftKey;
    if (wasTyped) event.preventDefault();
    return wasTyped && focused?.form?.requestSubmit();
  }
  const typedInto = scan.find(({ field }) => field);
  const isKnown = scan.every(({ text }) => text !== null);
  const text = isKnown
    ? scan.map((stroke) => stroke.text).join("")
    : (focused?.value.replace(typedInto?.before ?? "", "") ?? "");
  if (typedInto?.field) overwrite(typedInto.field, typedInto.before);
  scanEndedAt = event.timeStamp;
  event.stopImmediatePropagation();
  if (!receiver) refuseScan(text);
  if (!receiver || deliver(receiver, text, ending)) event.preventDefault();
  if (typedInto?.field && scan.some((stroke) => stroke.isComposed)) keepLateTextOut(typedInto.field);
}

/** @param {string} text */
function refuseScan(text) {
  warn(
    openDialog()
      ? t("{} was scanned here, and not taken. Confirm or cancel this first, and then scan it again.", text)
      : t("{} was scanned here, where it does nothing.", text),
  );
  dispatchEvent(new CustomEvent("scan-refused", { detail: text }));
}

/**
 * @param {KeyboardEvent} event
 * @param {string | null} text
 */
function record(event, text) {
  const field = asTextField(document.activeElement);
  strokes.add({ text, at: event.timeStamp, field, before: field?.value ?? "", isComposed: isComposed(event) });
}

/**
 * @param {KeyboardEvent} event
 * @param {string | null} character
 */
function type(event, character) {
  const field = scanField();
  const focused = asTextField(event.target);
  if (field && (!focused || (focused === field && field.value === "" && !isComposed(event)))) {
    field.blur(); // After a dialog, Chromium can leave the field focused but without the caret.
    field.focus();
  } else if (!focused) {
    event.preventDefault();
  }
  record(event, character);
}

/** @param {boolean} isCarriedOut */
function releaseShortcut(isCarriedOut) {
  if (!heldShortcut) return;
  const { action, timer } = heldShortcut;
  clearTimeout(timer);
  heldShortcut = null;
  if (!isCarriedOut) return;
  strokes.clear();
  clearNotice();
  action();
}

/**
 * Takes a key that is pressed when no scan is under way.
 * @param {KeyboardEvent} event
 * @param {string} key
 */
function holdShortcut(event, key) {
  strokes.clear();
  const action = openDialog() ? undefined : shortcutFor(key);
  if (action) event.preventDefault();
  if (event.repeat) return;
  if (action) heldShortcut = { action, timer: setTimeout(releaseShortcut, strokes.shortcutWaitMs, true) };
  if (key === "Escape") return releaseShortcut(true);
  if (key !== " " || action) record(event, separatorFor(key, false) ?? "");
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const hasControl = event.ctrlKey && !event.altKey;
  const named = keyOf(event);
  const key =
    hasControl && /^[jm]$/i.test(named) && strokes.gapBefore(event.timeStamp) <= scannerGapMs ? "Enter" : named;
  if (["Shift", "Control", "Alt", "AltGraph", "CapsLock", "NumLock"].includes(key)) return;
  const isCharacter =
    (key.length === 1 || key === "Process") && !hasControl && !event.metaKey && event.altKey === event.ctrlKey;
  releaseShortcut(!isCharacter || strokes.gapBefore(event.timeStamp) > strokes.shortcutWaitMs);

  const focused = asTextField(event.target);
  const separator = separatorFor(key, hasControl);
  const isEnding = key === "Enter" || key === "Tab";
  const sinceScan = event.timeStamp - scanEndedAt;
  // Some scanners end with two line ends, of which the second may come as Ctrl+J or as an arrow.
  const mayTrail = isEnding || key === "ArrowDown" || hasControl || Boolean(separator);
  if (strokes.all.length === 0 && mayTrail && sinceScan >= 0 && sinceScan <= scannerGapMs)
    return event.preventDefault();
  if (isEnding) return endWith(event, key);

  const mayGoOn = strokes.mayGoOn(event.timeStamp, focused === scanField() && Boolean(focused?.value));
  if (separator !== undefined && (mayGoOn || (hasControl && separator === "<GS>"))) {
    event.preventDefault();
    record(event, separator);
    if (focused?.matches(".scan") && !isComposed(event)) focused.value += separator;
  } else if (key === " " && isCharacter && !mayGoOn && !(focused && (focused !== scanField() || focused.value))) {
    const isOnControl =
      event.target instanceof Element && event.target.matches("button, select, summary, input:not(.scan)");
    if (isOnControl) strokes.clear();
    else holdShortcut(event, key);
  } else if (isCharacter) {
    type(event, key === "Process" ? null : key);
  } else if (key === "Escape" ? !isComposed(event) : !hasControl && separator !== undefined) {
    holdShortcut(event, key);
  } else {
    strokes.clear();
  }
}

/**
 * Some input methods tell of their text alone, and of no key.
 * @param {CompositionEvent} event
 */
function onComposition({ timeStamp, target }) {
  const field = asTextField(target);
  const last = strokes.all.at(-1);
  if (last?.isComposed && last.text !== null) return;
  if (field && timeStamp - scanEndedAt > 3 * scannerGapMs)
    strokes.add({ text: null, at: timeStamp, field, before: field.value, isComposed: true });
}

/**
 * A tablet's own scanner may put its Tab into the field as text, and press no key.
 * @param {Event} event
 */
function onText({ target }) {
  const field = scanField();
  if (field && field === target && field.value.endsWith("\t")) deliver(field, field.value.trim(), "Tab");
}

export function ownTheKeyboard() {
  addEventListener("input", onText);
  addEventListener("keydown", onKey, { capture: true });
  addEventListener("compositionupdate", onComposition, { capture: true });
  addEventListener("pointerdown", () => strokes.clear(), { capture: true });
}
