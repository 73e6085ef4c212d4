// A scanner is a keyboard that is faster than a hand. This file tells the two apart, and touches nothing on the page.

/**
 * @typedef {object} Stroke
 * @property {string | null} text It is null if an input method hid the key.
 * @property {number} at
 * @property {HTMLInputElement | HTMLTextAreaElement | null} field The key went into this field, if into any.
 * @property {string} before The field held this text before the key.
 * @property {boolean} isComposed
 */

/** Scanners send a key every 1 to 30 ms, and a fast typist every 100 ms. */
export const scannerGapMs = 50;
/** Nobody types outside a field, so a slower scanner is known there too. */
const gapOutsideFieldsMs = 150;
/** A radio link or a busy computer may hold a scan up for so long. */
const longestStallMs = 300;
/** Keys that are further apart have nothing to do with each other. */
const pauseMs = 1000;

/** Each key of a US keyboard has its character, and then the one with Shift. */
const punctuation = new Map(
  Object.entries({
    Space: "  ",
    Minus: "-_",
    Equal: "=+",
    BracketLeft: "[{",
    BracketRight: "]}",
    Backslash: "\\|",
    Semicolon: ";:",
    Quote: "'\"",
    Backquote: "`~",
    Comma: ",<",
    Period: ".>",
    Slash: "/?",
    NumpadAdd: "++",
    NumpadSubtract: "--",
    NumpadDecimal: "..",
    NumpadDivide: "//",
    NumpadMultiply: "**",
  }),
);

/** @param {KeyboardEvent} event */
export const isComposed = (event) => event.key === "Process" || event.keyCode === 229 || event.isComposing;

/**
 * Names the key as `event.key` does. Under an input method only its place on the keyboard is known.
 * @param {KeyboardEvent} event
 */
export function keyOf(event) {
  const { key, code, shiftKey } = event;
  if (key !== "Process" && key !== "Unidentified" && (key.length > 1 || !isComposed(event) || key <= "~")) return key;
  const [, letter, digit] = /^(?:Key(\w)|(?:Digit|Numpad)(\d))$/.exec(code) ?? [];
  if (letter) return shiftKey === event.getModifierState("CapsLock") ? letter.toLowerCase() : letter;
  if (digit) return shiftKey ? ")!@#$%^&*("[Number(digit)] : digit;
  return (
    punctuation.get(code)?.[Number(shiftKey)] ??
    (code.replace(/^Numpad(?=Enter)|(?<=Shift)(Left|Right)$/, "") || "Process")
  );
}

/**
 * Gives the stand-in by which the program reads a label's separator. It is empty for a control character that means
 * nothing in a label, and undefined for any other key.
 * @param {string} key
 * @param {boolean} hasControl
 * @returns {string | undefined}
 */
export function separatorFor(key, hasControl) {
  if (hasControl)
    return { "]": "<GS>", "^": "<RS>", 6: "<RS>", d: "<EOT>", "\\": "", _: "", "-": "" }[key.toLowerCase()];
  return /^F\d+$/.test(key) ? ({ F8: "<GS>", F9: "<RS>" }[key] ?? "") : undefined;
}

/** These are the keys since the last pause. */
export class Strokes {
  /** @type {Stroke[]} */
  all = [];
  /** This is the usual gap in the latest scan, if a slow scanner may have sent that. */
  slowGapMs = 0;

  clear() {
    this.all = [];
  }

  /** Learns the scanner's pace from the strokes that have just been ended. */
  notePace() {
    const gaps = this.all.slice(1).map(({ at }, index) => at - this.all[index].at);
    const median = gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 2)];
    if (median <= gapOutsideFieldsMs) this.slowGapMs = median;
  }

  /** A label may begin with the key of a shortcut, and its next key then comes within this time. */
  get shortcutWaitMs() {
    return Math.max(scannerGapMs, 1.5 * this.slowGapMs);
  }

  /** @param {number} at */
  gapBefore(at) {
    const gap = at - (this.all.at(-1)?.at ?? -Infinity);
    return gap < 0 ? Infinity : gap;
  }

  /** @param {Stroke} stroke */
  add(stroke) {
    if (this.gapBefore(stroke.at) > pauseMs) this.clear();
    this.all.push(stroke);
  }

  /**
   * Tells whether a key at that time may belong to a scan that has begun.
   * @param {number} at
   * @param {boolean} isInScanField A hand has no reason to press a function key in the middle of a serial.
   */
  mayGoOn(at, isInScanField) {
    const hasCharacters = this.all.some(({ text }) => text === null || text.trim().length === 1);
    return hasCharacters && this.gapBefore(at) <= (isInScanField ? pauseMs : longestStallMs);
  }

  /**
   * Gives the strokes of the scan that an Enter or a Tab at that time ends. It is empty if a hand typed them.
   * @param {number} at
   */
  scanEndingAt(at) {
    const { all } = this;
    /** @param {number} index */
    const gapAfter = (index) => (index === all.length - 1 ? this.gapBefore(at) : all[index + 1].at - all[index].at);
    /** @param {number} index */
    const isFast = (index) => index >= 0 && gapAfter(index) <= (all[index].field ? scannerGapMs : gapOutsideFieldsMs);
    /** @param {number} index */
    const isStall = (index) => gapAfter(index) <= longestStallMs && isFast(index - 1) && isFast(index - 2);
    let first = all.length;
    while (first > 0 && (isFast(first - 1) || isStall(first - 1))) --first;
    return all.slice(first);
  }
}
