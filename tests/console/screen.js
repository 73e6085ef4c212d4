// These helpers do and see what an operator does and sees at the test screen.
import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import { scan } from "./scanner.js";
import { openBrowser, product, shareSession, Station } from "./station.js";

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

export { scan };

export const notices = (page, text) => page.locator(".notice", { hasText: text }).waitFor();
export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** Answers one request in the program's place. A busy browser starts to intercept only after it has said so. */
export async function intercept(page, url, answer) {
  await page.route(url, answer, { times: 1 });
  await page.route("**/intercepted", (route) => route.fulfill({ status: 204 }));
  while ((await page.evaluate(async () => (await fetch("/intercepted")).status)) !== 204);
}

/** Opens the dialog, lets `answer` fill it in, and confirms it. */
export async function inDialog(page, title, answer = async () => {}) {
  await page.getByRole("button", { name: title, exact: true }).click();
  const dialog = await page.locator("dialog").elementHandle();
  await answer(page.locator("dialog"));
  await page.getByRole("button", { name: "Confirm" }).click();
  await dialog
    .waitForElementState("hidden")
    .catch(async () => assert.fail(await page.locator("dialog .problem").last().innerText()));
}

/**
 * Gives all the tests of a file one station and one browser, which take longer to start than most of them take to run.
 * Each test opens pages of its own with `visit`.
 */
export function sharedStation({ isDesk = false } = {}) {
  const shared = { station: Object.assign(new Station(), { isDesk }), lots: 0 };
  const problems = [];
  before(async () => {
    await shared.station.start("--sim-pace", "0");
    shared.call = await shared.station.signIn("QE", "/api/first-account");
    Object.assign(shared, await openBrowser());
    shared.context.on("weberror", (error) => problems.push(error.error().message));
    await shareSession(shared.context, shared.station, shared.call);
  });
  afterEach(() => Promise.all(shared.context.pages().map((page) => page.close())));
  after(async () => {
    await shared.browser.close();
    await shared.station.remove();
    assert.deepEqual(problems, []);
  });
  shared.visit = async (view) => {
    const page = await shared.context.newPage();
    await page.goto(`${shared.station.url}#${view}`);
    await page.locator("main[aria-busy=false]").waitFor();
    return page;
  };
  shared.openLot = async (more = {}) =>
    (await shared.call("lots", { lot: `LOT${++shared.lots}`, product, size: 9, ...more })).lot;
  /** Opens a lot, and tests the module A1, which then awaits its checklist. */
  shared.atChecklist = async (more) => {
    const lot = await shared.openLot(more);
    const page = await shared.visit(`test?lot=${lot}`);
    await shows(page, "waiting", "READY");
    await scan(page, "A1");
    await shows(page, "check", "A1");
    return { lot, page };
  };
  /** Gives each module of the lot with its standing. */
  shared.standings = async (lot) =>
    (await shared.call(`lot?lot=${lot}`)).units.map(({ serial, standing }) => `${serial} ${standing}`);
  return shared;
}
