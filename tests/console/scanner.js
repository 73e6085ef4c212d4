// This scanner gives each key its own time, so that the page sees a scanner's pace however busy this computer is.

const sessions = new WeakMap();
const keyCodes = { Enter: 13, Tab: 9, " ": 32, F8: 119, F9: 120, ArrowDown: 40 };

async function devtoolsOf(page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  return sessions.get(page);
}

function codeOf(key) {
  if (/^[a-z]$/i.test(key)) return `Key${key.toUpperCase()}`;
  return /^\d$/.test(key) ? `Digit${key}` : ({ " ": "Space", "-": "Minus", "+": "Equal" }[key] ?? key);
}

/** Gives the times of so many keys. They lie in the past, so that a key which follows is no part of the scan. */
const timesFor = (count, gapMs) =>
  Array.from({ length: count }, (_, index) => (Date.now() - 400 - (count - index) * gapMs) / 1000);

/** Types characters, and keys like "F8" or "Control+]". A number is a stall of so many ms. */
export async function sendKeys(page, keys, gapMs = 5) {
  const devtools = await devtoolsOf(page);
  const times = timesFor(keys.length, gapMs);
  let stalled = -keys.reduce((sum, key) => sum + (typeof key === "number" ? key : 0), 0);
  const events = keys.flatMap((named, index) => {
    if (typeof named === "number") return ((stalled += named), []);
    const [, control, key] = /^(Control\+)?(.+)$/su.exec(named);
    const text = control ? undefined : key === "Enter" ? "\r" : [...key].length === 1 ? key : undefined;
    const common = {
      key,
      code: codeOf(key),
      modifiers: control ? 2 : 0,
      windowsVirtualKeyCode: keyCodes[key],
      timestamp: times[index] + stalled / 1000,
    };
    return [
      { type: text ? "keyDown" : "rawKeyDown", text, ...common },
      { type: "keyUp", ...common },
    ];
  });
  await Promise.all(events.map((event) => devtools.send("Input.dispatchKeyEvent", event)));
}

export const scan = (page, text, ending = "Enter") => sendKeys(page, [...text, ending]);

/** A Chinese input method hides each key, composes `typed` in the field, and hands that over after the Enter. */
export async function scanThroughInputMethod(page, text, typed) {
  const devtools = await devtoolsOf(page);
  const keys = [...text, "Enter"];
  const times = timesFor(keys.length, 5);
  for (const [index, key] of keys.entries()) {
    const modifiers = /^[A-Z+]$/.test(key) ? 8 : 0;
    await devtools.send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key: "Process",
      code: codeOf(key),
      windowsVirtualKeyCode: 229,
      modifiers,
      timestamp: times[index],
    });
    const composed = typed.slice(0, index + 1);
    if (key !== "Enter")
      await devtools.send("Input.imeSetComposition", {
        text: composed,
        selectionStart: composed.length,
        selectionEnd: composed.length,
      });
  }
}
