// These tests scan and press keys at the wrong time.
import assert from "node:assert/strict";
import { test } from "node:test";
import { lockDuringRun } from "./database_lock.js";
import { focused, passes, scan, setUp, shows } from "./screen.js";
import { finished, password, product, shareSession, stateWhen } from "./station.js";

async function atTheBench(t, lot, pace = "0") {
  const bench = await setUp(t, pace);
  await bench.quality("lots", { lot: "L", product, ...lot });
  await shareSession(bench.context, bench.station, bench.quality);
  await bench.page.goto(`${bench.station.url}#test?lot=L`);
  await shows(bench.page, "waiting", "READY");
  return bench;
}

async function strayScan(page, text) {
  await scan(page, text);
  await page.getByText(`${text} was scanned here`).waitFor();
}

test("a scan in a dialog or on the lot's page presses nothing, and the next one is tested", async (t) => {
  const { station, page } = await atTheBench(t, { size: 2 });
  await scan(page, "L");
  await shows(page, "question", "label of a lot");
  await scan(page, "a");
  await shows(page, "check", "a");
  await page.keyboard.press("F9");
  await strayScan(page, "SN 0099");
  assert.equal(await page.locator("dialog :checked").count(), 0);
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.keyboard.type("SN 2");
  await page.keyboard.press("Tab");
  await passes(page, "SN 2");
  await page.reload();
  await shows(page, "waiting", "READY");
  await scan(page, "one too many");
  await shows(page, "question", "is none of them");

  await page.keyboard.press("F4");
  await page.locator("button:focus", { hasText: "Checklist of a" }).waitFor();
  await page.keyboard.press("Enter");
  await page.getByText("Confirm").click();
  await focused(page, "main form button");
  await strayScan(page, "NEXT-LOT");
  const { status, units } = station.command("lot", "show", "L");
  assert.deepEqual([status, ...units.map((unit) => unit.serial)], ["open", "a", "SN 2"]);
});

test("a module that has failed is not shown green after a retest, and its lot can be closed early", async (t) => {
  const { quality, page } = await atTheBench(t, { size: 200 });
  await quality("bench/next", { lot: "L", sim_fault: "current" });
  await scan(page, "b1");
  await shows(page, "fail", "b1");
  await scan(page, "b1");
  await shows(page, "question", "RETEST?");
  await page.keyboard.press("F2");
  await shows(page, "fail", "b1 failed in run 1");
  await page.keyboard.press("F4");
  await focused(page, "main form button");
  await page.keyboard.press("Enter");
  await page.locator(".decision", { hasText: "REJECTED" }).waitFor();
});

test("the longest checklist is wholly in view", async (t) => {
  const { quality, page } = await atTheBench(t, { product: "DE-128X32-SPI", size: 9 });
  await quality("bench/next", { lot: "L", sim_fault: "scratch" });
  await scan(page, "a");
  await shows(page, "wipe", "Scratch at");
  await quality("bench/next", { lot: "L", sim_fault: "scratch" });
  await page.keyboard.press("F2");
  await shows(page, "check", "Scratch at");
  await page.getByText("Checklists still to answer").waitFor();
  for (const [width, height] of [
    [1366, 768],
    [800, 1280],
  ]) {
    await page.setViewportSize({ width, height });
    assert.equal(await page.locator("#verdict .details").evaluate((list) => list.scrollHeight - list.clientHeight), 0);
  }
});

/** Presses Esc, and waits until whatever the page sent for it has arrived. */
async function pressEscape(page) {
  await page.keyboard.press("Escape");
  await page.evaluate(() => fetch("/api/session").then(() => new Promise((resolve) => setTimeout(resolve, 500))));
}

test("Esc on the test screen leaves a study's drive alone, and its own Stop names who pressed it", async (t) => {
  const { station, quality, page } = await atTheBench(t, { size: 2 }, "0.2");
  await quality("accounts", { name: "driver", password });
  const driver = await station.signIn("driver");
  await quality("studies", { study: "R", kind: "reliability", product, modules: ["a"], test: "hot_operation" });
  await driver("study/measure", { study: "R", serial: "a" });
  await driver("study/drive", { study: "R", serial: "a" });
  await shows(page, "waiting", "BUSY");
  await pressEscape(page);
  assert.equal((await quality("bench")).activity, "driving");

  await page.goto(`${station.url}#study?study=R`);
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await finished(quality);
  const { event, by } = (await quality("study?study=R")).events.at(-1);
  assert.deepEqual([event, by], ["stopped", "QE"]);
});

test("Esc on the test screen leaves a reference check alone", async (t) => {
  const { quality, page } = await atTheBench(t, { size: 2 }, "8");
  await quality("reference", { product, good: "G", bad: "B", defect: "missing_line" });
  const check = quality("reference/check", { product, serial: "G" });
  await shows(page, "waiting", "BUSY");
  await pressEscape(page);
  assert.equal((await check).outcome, "pass");
});

test("Esc stops a test that was only just scanned, and its finding stays on the screen", async (t) => {
  const { page } = await atTheBench(t, { size: 500 }, "8");
  await scan(page, "X1 +crack");
  await page.keyboard.press("Escape");
  await shows(page, "fail", "Crack");
  await shows(page, "fail", "Test it again");
  await page.getByText("Modules to test again: 1.").waitFor();
  await page.keyboard.press("F2");
  await shows(page, "testing", "X1");
});

test("while the database is locked the page shows no verdict, and tells the operator to wait", async (t) => {
  const { station, quality, page } = await atTheBench(t, { size: 2 }, "3");
  await quality("bench/next", { lot: "L", sim_fault: "missing_line" });
  const { release } = await lockDuringRun(station.db, () => scan(page, "a"));
  try {
    await stateWhen(quality, (state) => state.unsaved || state.last);
    await shows(page, "unsaved", "NOT SAVED YET");
    assert.doesNotMatch(await page.locator("#verdict").innerText(), /FAIL|PASS/);
    await scan(page, "b");
    await page.getByText("b was not tested").waitFor();
  } finally {
    await release();
  }
  await shows(page, "fail", "Missing line");
});

test("a module that is scanned again after a camera's mark is judged by its new picture", async (t) => {
  const { quality, page } = await atTheBench(t, { size: 2 });
  await quality("bench/next", { lot: "L", sim_fault: "spot" });
  await scan(page, "a");
  await shows(page, "wipe", "Spot at");
  await page.keyboard.press("F8"); // From habit. It must not make the mark count.
  await scan(page, "a");
  await shows(page, "check", "All fine");
  await page.keyboard.press("F8");
  await page.locator("#verdict:is(.pass, .fail)").waitFor();
  assert.equal(await page.locator("#verdict .word").innerText(), "PASS");
  const { outcome, checklists_open } = await quality("lot/summary?lot=L");
  assert.deepEqual([outcome, checklists_open], ["open", 0]);
});
