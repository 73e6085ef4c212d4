// A scan is recognised once, whatever has the focus, whichever key ends it, and under an input method.
import assert from "node:assert/strict";
import { test } from "node:test";
import { scan, scanThroughInputMethod, sendKeys } from "./scanner.js";
import { intercept, notices, passes, sharedStation, shows } from "./screen.js";
import { product } from "./station.js";

const bench = sharedStation();
const isRefused = (page, text) => page.locator("dialog").getByText(`${text} was scanned here`).waitFor();

/** Keeps in `window.reached` each key that the browser would take for one of its own shortcuts. */
const watchBrowserKeys = (page) =>
  page.evaluate(() => {
    window.reached = [];
    addEventListener(
      "keydown",
      (event) => (event.ctrlKey || /^F\d/.test(event.key)) && !event.defaultPrevented && window.reached.push(event.key),
    );
  });

test("a label's Ctrl separators do not reach the browser where no field takes the scan", async () => {
  const { page } = await bench.atChecklist();
  await page.keyboard.press("F9");
  await page.locator("dialog [type=checkbox]").first().focus();
  await watchBrowserKeys(page);
  await sendKeys(page, [..."[)>", "Control+6", ..."06", "Control+]", ..."SA3", "Control+6", "Control+d"]);
  assert.deepEqual(await page.evaluate(() => window.reached), []);
});

for (const [separators, keys] of [
  ["F8", [..."1TLOT7", "F8", ..."SA3", "Enter"]],
  ["F8 and F9, and ends in Tab", [..."[)>", "F9", ..."06", "F8", ..."SA3", "F9", "Tab"]],
  ["an F8 at the very start", ["F8", ..."21A3", "Enter"]],
  [
    "Ctrl, and ends in two line ends",
    [..."[)>", "Control+6", ..."06", "Control+]", ..."SA3", "Control+6", "Control+d", "Enter", "Enter"],
  ],
  ["F8 after a stall", [..."1TLOT7", 200, "F8", ..."SA", 200, "3", "Enter"]],
]) {
  test(`a label whose separators come as ${separators} is tested, and answers no checklist`, async () => {
    const { lot, page } = await bench.atChecklist();
    await watchBrowserKeys(page);
    await page.evaluate(() => document.activeElement.blur());
    await sendKeys(page, keys);
    await shows(page, "check", "A3");
    assert.deepEqual(await bench.standings(lot), ["A1 pending", "A3 pending"]);
    assert.equal(await page.locator("dialog").count(), 0);
    assert.deepEqual(await page.evaluate(() => window.reached), []);
  });
}

for (const ending of ["Enter", "Tab"]) {
  test(`the next module's scan, ended by ${ending}, does not become the reason in the dialog`, async () => {
    const lot = await bench.openLot();
    await bench.call("bench/next", { lot, sim_fault: "spot" });
    const page = await bench.visit(`test?lot=${lot}`);
    await scan(page, "A1");
    await shows(page, "wipe", "A1");
    await page.keyboard.press("F9");
    await page.getByLabel("Your opinion").selectOption("no_mark");
    await page.getByLabel("Reason").fill("a refl");
    await scan(page, "A2", ending);
    await isRefused(page, "A2");
    assert.equal(await page.getByLabel("Reason").inputValue(), "a refl");
    assert.deepEqual(await bench.standings(lot), ["A1 pending"]);
    // A hand's typing, and its Enter, still work.
    await sendKeys(page, [..."ection", "Enter"], 120);
    await shows(page, "pass", "A1");
    assert.match((await bench.call(`audit?lot=${lot}`)).at(-1).reason, /a reflection/);
  });
}

test("a serial is no size, whether it is scanned or typed", async () => {
  const { lot, page } = await bench.atChecklist({ product: "DE-128X32-SPI" });
  await page.keyboard.press("F9");
  const size = page.locator("[name='sizes bubble']");
  await size.focus();
  await scan(page, "0042");
  await isRefused(page, "0042");
  assert.equal(await size.inputValue(), "");
  for (const [typed, refusal] of [
    ["0042", "is no size"],
    ["42", "more than the whole glass"],
  ]) {
    await size.fill(typed);
    await page.keyboard.press("Enter");
    await page.locator("dialog").getByText(refusal).waitFor();
  }
  assert.deepEqual(await bench.standings(lot), ["A1 pending"]);
});

test("a scan under a Chinese input method gives its keys, and not what they compose", async () => {
  const { lot, page } = await bench.atChecklist();
  await page.keyboard.press("F9");
  await page.locator("[name='sizes spot']").focus();
  await scanThroughInputMethod(page, "ab-12", "阿爸－１２");
  await isRefused(page, "ab-12");
  assert.equal(await page.locator("[name='sizes spot']").inputValue(), "");
  await page.getByText("Cancel", { exact: true }).click();
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.getByLabel("Serial").focus();
  await scanThroughInputMethod(page, "Sn-12", "是你－１２");
  await passes(page, "Sn-12");
  assert.equal(await page.getByLabel("Serial").inputValue(), "");
  assert.deepEqual(await bench.standings(lot), ["A1 pending", "Sn-12 passed"]);
});

test("what a bumped key has left in the field is no part of the next serial", async () => {
  const { page } = await bench.atChecklist();
  await sendKeys(page, ["x", 2000, ..."B2", "Enter"]);
  await shows(page, "check", /EYEB2/);
});

async function agreementStudy(study) {
  await bench.call("studies", {
    study,
    kind: "agreement",
    product,
    modules: ["P1=good", "P2=missing_line"],
    appraisers: ["QE"],
    trials: 1,
  });
  const { due } = await bench.call(`study?study=${study}`);
  const page = await bench.visit(`study?study=${study}`);
  const calls = async () => (await bench.call(`study?study=${study}`)).results.operators.QE;
  return { page, serials: due.map(({ serial }) => serial), calls };
}

test("in an agreement study a scan does not change the call that was chosen", async () => {
  const { page, serials, calls } = await agreementStudy("chosen");
  for (const serial of serials) {
    await page.getByText(`Seat ${serial}, and scan it.`).waitFor();
    await page.getByLabel("Your call").selectOption("fail");
    await page.getByLabel("Your call").focus();
    await scan(page, serial);
  }
  await page.getByText("Against the known states").waitFor();
  const { misses, false_alarms } = await calls();
  assert.deepEqual([misses, false_alarms], [0, 1]);
});

test("an agreement study takes the call from the scan, as in P2+pass, and names the module that was missed", async () => {
  const { page, serials, calls } = await agreementStudy("scanned");
  for (const serial of serials) {
    await page.getByText(`Seat ${serial}, and scan it.`).waitFor();
    await scan(page, `${serial}+pass`);
  }
  await page.getByRole("row", { name: "P2 Missing line QE missed 1 / 1" }).waitFor();
  assert.deepEqual((await calls()).missed, ["P2"]);
});

test("a finding that was entered before a refused scan is not recorded for the next module", async () => {
  await bench.call("studies", {
    study: "hot",
    kind: "reliability",
    product,
    modules: ["R1", "R2"],
    test: "hot_operation",
  });
  const page = await bench.visit("study?study=hot");
  const finding = page.locator("[name=finding]");
  await finding.selectOption("crack").catch(() => finding.fill("crack"));
  await page.getByLabel("Serial").focus();
  await scan(page, "R9");
  await notices(page, "R9");
  await scan(page, "R1");
  await page.getByText("Seat R2, and scan it.").waitFor();
  assert.deepEqual((await bench.call("study?study=hot")).runs[0].defects, []);
});

test("a reference module that is scanned during the other's test does not stay in the field", async () => {
  await bench.call("reference", { product: "TSO12864-07", good: "G3", bad: "B3", defect: "missing_line" });
  const page = await bench.visit("reference");
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await intercept(page, "**/reference/check", (route) => released.then(() => route.continue()));
  await scan(page, "G3");
  await scan(page, "B3");
  assert.equal(await page.getByLabel("Serial").inputValue(), "");
  await page.getByText("B3 was not tested").waitFor();
  release();
  await page.getByText("Now seat the bad module").waitFor();
  await page.reload();
  await page.getByText("Now seat the bad module").waitFor();
  await scan(page, "B3");
  await page.getByText("The bench is free.").waitFor();
});

test("a slow scanner's label that begins with F8 answers no checklist", async () => {
  const lot = await bench.openLot();
  const page = await bench.visit(`test?lot=${lot}`);
  await shows(page, "waiting", "READY");
  await sendKeys(page, [..."T1", "Tab"], 120);
  await shows(page, "check", "T1");
  await sendKeys(page, ["F8", ..."010950600013435221T2", "Enter"], 120);
  await shows(page, "check", "T2");
  assert.deepEqual(await bench.standings(lot), ["T1 pending", "T2 pending"]);
});

test("a scan that comes as text with a Tab is tested", async () => {
  const { page } = await bench.atChecklist();
  await page.keyboard.insertText("B2\t");
  await shows(page, "check", /EYEB2/);
});

test("a defect may be given by the title that the page shows", async () => {
  const { lot, page } = await bench.atChecklist();
  for (const [serial, title] of [
    ["B1", "No display"],
    ["B2", "裂纹"],
  ]) {
    await scan(page, `${serial} +${title}`);
    await shows(page, "fail", serial);
  }
  await scan(page, "B3+裂纹");
  await shows(page, "question", "NOT TESTED");
  assert.deepEqual(await bench.standings(lot), ["A1 pending", "B1 failed", "B2 failed"]);
  const modules = ["S1=good", "S2=Missing line"];
  await bench.call("studies", { study: "titled", kind: "agreement", product, modules, appraisers: ["QE"] });
});
