import assert from "node:assert/strict";
import { test } from "node:test";
import { scan as scanOn } from "./scanner.js";
import { finished, openBrowser, product, shareSession, Station } from "./station.js";

async function withPage(t, pace = "0") {
  const station = await new Station().start("--sim-pace", pace);
  const call = await station.signIn("QE", "/api/first-account");
  const { browser, context, page } = await openBrowser();
  t.after(() => browser.close().then(() => station.remove()));
  await shareSession(context, station, call);
  const scan = (serial) => scanOn(page, serial);
  return { station, call, page, scan };
}

test("the page unlocks the bench with its reference modules, warns of the lens, and draws the charts", async (t) => {
  const { station, call, page, scan } = await withPage(t);
  await call("lots", { lot: "<b>L", product, size: 810, supplier: "<img src=x>" });
  await call("reference", { product, good: "G", bad: "B", defect: "missing_line" });
  await page.goto(`${station.url}#test?lot=%3Cb%3EL`);
  await page.locator("#verdict", { hasText: "check is due" }).getByRole("link").click();
  await page.getByText("Seat the good module").waitFor();
  await scan("G");
  await page.getByText("Now seat the bad module").waitFor();
  await scan("B");
  await page.getByText("The bench is free.").waitFor();

  await station.end();
  await station.start("--sim-pace", "0", "--sim-bench-fault", "lens_speck");
  await page.goto(`${station.url}#test?lot=%3Cb%3EL`);
  // The first module's dim pixels stay at its second look, and so give the statistics a defect to place.
  for (const serial of ["1", "1", "2", "3"]) {
    await call("bench/test", { lot: "<b>L", serial });
    await finished(call);
  }
  await page.locator(".alarms", { hasText: "clean the lens" }).waitFor();

  await page.getByRole("link", { name: "Statistics" }).click();
  await page.getByRole("img", { name: "Where defects fall" }).waitFor();
  await page.getByRole("cell", { name: "<img src=x>" }).waitFor();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "PDF" }).click(),
  ]);
  assert.equal(download.suggestedFilename(), "SIMULATED-statistics.pdf");
});

test("a page that is slow to come shows that it is loading", async (t) => {
  const { station, page } = await withPage(t);
  const held = new Promise((resolve) => page.route("**/api/statistics?*", resolve));
  const showsSpinner = () => {
    const { content, visibility } = getComputedStyle(document.querySelector("main"), "::after");
    return content !== "none" && visibility === "visible";
  };
  await page.goto(`${station.url}#statistics`);
  const request = await held;
  for (let tries = 0; tries < 600 && !(await page.evaluate(showsSpinner)); ++tries) await page.waitForTimeout(100);
  assert.equal(await page.evaluate(showsSpinner), true);
  await request.continue();
  await page.getByRole("button", { name: "Show" }).waitFor();
  assert.equal(await page.evaluate(showsSpinner), false);
});

test("a reliability test is run from the page, and the console goes on with it after a restart", async (t) => {
  const { station, call, page, scan } = await withPage(t, "0.2");
  await page.goto(`${station.url}#studies`);
  await page.getByLabel("Title").fill("R");
  await page.getByLabel("Kind").selectOption("reliability");
  await page.getByLabel("Product").selectOption(product);
  await page.getByLabel("Serials").fill("a\n");
  await page.getByRole("button", { name: "Open the study" }).click();
  await page.getByText("Seat a, and scan it.").waitFor();
  await scan("a");
  await page.getByText("awaits exposure").waitFor();

  await call("study/drive", { study: "R", serial: "a" });
  const hours = async () => (await call("study?study=R")).results[0].hours;
  while ((await hours()) === 0);
  await station.end();
  assert.ok(station.command("study", "show", "R").results[0].hours < 120);
  await station.start("--sim-pace", "0");
  await finished(call);
  assert.equal(await hours(), 120);

  await page.reload();
  await page.getByText("Gap of").waitFor();
  await page.getByRole("button", { name: "Unload" }).click();
  await page.getByRole("button", { name: "Confirm" }).click();
  await page.getByText("recovering").waitFor();
  await call("study/wait", { study: "R", hours: 2 });
  await page.getByText("is due for its retest").waitFor();
  await scan("a");
  await page.getByText("1 have passed").waitFor();
});
