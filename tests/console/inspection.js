// These checks hold for every screen and every dialog.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

export const viewports = { laptop: { width: 1366, height: 768 }, tablet: { width: 800, height: 1280 } };
export const axeSource = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/**
 * This runs in the page. A test screen must fit without scrolling, and so must a dialog's heading, buttons and error.
 * Any other control may lie further down, but must be whole and uncovered once it is scrolled to.
 */
function controlsOutOfView() {
  const dialog = document.querySelector("dialog[open]");
  const found = [];
  const main = document.querySelector("main");
  if (!dialog && (main.scrollWidth > main.clientWidth || document.body.scrollWidth > innerWidth))
    found.push("the page scrolls sideways");
  const list = !dialog && document.querySelector("#verdict.check .details");
  if (list && list.scrollHeight > list.clientHeight) found.push("the checklist is cut off");
  const controls = (dialog ?? document).querySelectorAll(
    "a[href], button, input, select, textarea, summary, dialog > h2, dialog .problem, dialog .notice",
  );
  const mustFit = (control) =>
    dialog ? !control.closest(".fields") || control.closest(".items, .mark") : control.closest(".test, header");
  for (const control of [...controls]
    .filter((one) => one.checkVisibility())
    .sort((a, b) => Boolean(mustFit(b)) - Boolean(mustFit(a)))) {
    if (!mustFit(control)) control.scrollIntoView({ block: "center" });
    const [box] = control.getClientRects();
    const inside = box.left >= 0 && box.top >= 0 && box.right <= innerWidth + 1 && box.bottom <= innerHeight + 1;
    const isUncovered = [box.top + 3, box.bottom - 3].every((y) =>
      control.contains(document.elementFromPoint(box.left + box.width / 2, y)),
    );
    if (!inside || !isUncovered) found.push(`out of view: ${control.outerHTML.slice(0, 100)}`);
  }
  for (const scrolled of [main, dialog?.querySelector(".fields")]) scrolled?.scrollTo(0, 0);
  return found;
}

/** This runs in the page. It gives all that a person can read there, apart from the text of a file. */
function readableText() {
  const parts = [];
  const read = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return parts.push(node.data);
    if (node.matches?.("code, pre, textarea, style, [hidden]")) return;
    for (const name of ["placeholder", "alt", "title", "aria-label"]) parts.push(node.getAttribute?.(name) ?? "");
    for (const child of (node.shadowRoot ?? node).childNodes) read(child);
  };
  read(document.querySelector("dialog[open]") ?? document.body);
  return parts.join("\n");
}

const codesAndCommands =
  /\b[a-z]+(?:_[a-z]+)+\b|(?<!\w)--[a-z][a-z-]+|\S+\.md\b|oledqc [a-z]+|undefined|\[object|NaN|\{\d?\*?\}/g;
// These are names of things, symbols, a scanner's commands, and the keys and names of files.
const sameInChinese =
  /oledqc|English|\b(?:min|dpi|sim|four-up|Esc|vdd|vcc|Cpk|Ppk|Kappa|Windows|Big5)\b|\w+ = |\+[a-z]+|\S+\.(?:csv|toml)\b/g;

/**
 * Lists what is wrong with the screen as it stands. With OLEDQC_SCREENS set to a folder, it leaves pictures there.
 * The rules of axe-core take most of the time, and hardly depend on the language or the size, so each size has them
 * in one language.
 */
export async function inspect(page, name, language) {
  const text = await page.evaluate(readableText);
  const found = [...(text.match(codesAndCommands) ?? []).map((code) => `raw: ${code}`)];
  if (language === "zh")
    found.push(
      ...(text.replace(sameInChinese, "").match(/[A-Za-z][a-z]{2,}(?: [a-z]+)*/g) ?? []).map(
        (words) => `English: ${words}`,
      ),
    );
  for (const [size, viewport] of Object.entries(viewports)) {
    await page.setViewportSize(viewport);
    found.push(...(await page.evaluate(controlsOutOfView)).map((problem) => `${size}: ${problem}`));
    if (process.env.OLEDQC_SCREENS)
      writeFileSync(
        join(process.env.OLEDQC_SCREENS, `${language}-${size}-${name.replace(/[\s/?=&]+/g, "_")}.png`),
        await page.screenshot(),
      );
    if ((size === "laptop") !== (language === "en")) continue;
    const { violations } = await page.evaluate(() =>
      window.axe.run(document.querySelector("dialog[open]") ?? document, {
        resultTypes: ["violations"],
        preload: false,
      }),
    );
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    found.push(...serious.map(({ id, nodes }) => `${size}: ${id} at ${nodes[0].html.slice(0, 120)}`));
  }
  await page.setViewportSize(viewports.laptop);
  return [...new Set(found)].map((problem) => `${name}, ${problem}`);
}
