// These helpers do and see what an operator does and sees at the test screen.
import assert from "node:assert/strict";
import { openBrowser, Station } from "./station.js";

export async function setUp(t, pace, benchOf = () => []) {
  const station = new Station();
  await station.start("--sim-pace", pace, ...benchOf(station));
  const quality = await station.signIn("QE", "/api/first-account");
  const { browser, context, page } = await openBrowser();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => /Content Security/.test(message.text()) && problems.push(message.text()));
  t.after(async () => {
    await browser.close();
    await station.remove();
    assert.deepEqual(problems, []);
  });
  return { station, quality, context, page };
}

export const shows = (page, kind, text) => page.locator(`#verdict.${kind}`, { hasText: text }).waitFor();
export const focused = (page, selector) => page.locator(`${selector}:focus`).waitFor();

export async function passes(page, serial) {
  await shows(page, "check", serial);
  await page.keyboard.press("F8");
  await shows(page, "pass", serial);
}

export async function scan(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}
