// This is the operator of tests/station/console/browser_test.cpp, whose console drives a bench that is real down to
// USB. The fixture's button is down while the file in the second argument exists, and the third makes the camera fail.
import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { setTimeout as wait } from "node:timers/promises";
import { passes, scan, shows } from "./screen.js";
import { openBrowser, product, shareSession, Station } from "./station.js";

const [url, buttonFile, faultFile] = process.argv.slice(2);
const station = Object.assign(new Station(), { url });
rmSync(station.folder, { recursive: true });
const call = await station.signIn("QE", "/api/first-account");
const { browser, context, page } = await openBrowser();

/** Holds the button until the screen has answered. */
async function pressButton(answered) {
  await wait(500);
  writeFileSync(buttonFile, "");
  await answered();
  rmSync(buttonFile);
}

try {
  await shareSession(context, station, call);
  await page.goto(`${url}#test?lot=L`);
  await shows(page, "error", /LOCKED.*calibration is missing/);
  await scan(page, "A1");
  await shows(page, "error", "LOCKED");
  assert.deepEqual((await call("lot?lot=L")).units, []);
  await call("setup/calibrate", { product, luminance: "160" });
  await page.reload();
  await shows(page, "waiting", "READY");

  await pressButton(() => shows(page, "check", "#1"));
  await passes(page, "#1");
  await scan(page, "A1");
  await shows(page, "press", /PRESS STARTA1/);
  await pressButton(() => shows(page, "check", "A1"));
  await pressButton(() => page.locator(".notices .problem:visible").waitFor());
  await passes(page, "A1");

  writeFileSync(faultFile, "");
  await scan(page, "A2");
  await shows(page, "press", "A2");
  await pressButton(() => shows(page, "error", /BENCH ERRORA2.*Nothing is known about this module/));
  const { units } = await call("lot?lot=L");
  assert.deepEqual(
    units.map(({ serial, standing }) => `${serial} ${standing}`),
    ["#1 passed", "A1 passed", "A2 pending"],
  );
} finally {
  await browser.close();
}
