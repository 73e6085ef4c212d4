// The set-up and the studies say what is so, and ask before they take what is probably a slip.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inDialog, scan, sharedStation, shows } from "./screen.js";
import { password, product } from "./station.js";

const bench = sharedStation();
const studyOf = (study) => bench.call(`study?study=${study}`);

async function setUpFor(id) {
  const page = await bench.visit("setup");
  await page.getByLabel("Product").selectOption(id);
  return page;
}

test("set-up names the product that it has calibrated, and its doctor then measures luminance", async () => {
  const page = await setUpFor(product);
  await inDialog(page, "Calibrate");
  await page.getByText(`The luminance of ${product} is judged from now on.`).waitFor();
  await page.getByRole("row", { name: new RegExp(`${product}.*cd/m².*QE`) }).waitFor();
  await page.getByRole("button", { name: "Doctor" }).click();
  assert.doesNotMatch(await page.getByRole("row", { name: "Test run" }).innerText(), /luminance/i);
});

test("a luminance with a digit too few or too many is asked about, and nothing is stored", async () => {
  const page = await setUpFor("TOX096KSWEG01");
  const stored = async () => (await bench.call("calibrations")).calibrations.length;
  const before = await stored();
  await inDialog(page, "Calibrate", async (dialog) => {
    for (const [typed, doubt] of [
      ["16", "is not within that"],
      ["1600", "far from the luminance"],
    ]) {
      await dialog.getByLabel("luminance").fill(typed);
      await dialog.getByRole("button", { name: "Confirm" }).click();
      await dialog.getByText(doubt).waitFor();
    }
    assert.equal(await stored(), before);
    await dialog.getByLabel("luminance").fill("１６０");
  });
  assert.equal(await stored(), before + 1);
});

test("a calibration in the middle of a gauge study is asked about and flagged, and the study ends in a summary", async () => {
  await bench.call("accounts", { name: "Li", password });
  const calls = { QE: bench.call, Li: await bench.station.signIn("Li") };
  await bench.call("studies", {
    study: "gauge",
    kind: "gauge",
    product,
    modules: ["G1", "G2"],
    appraisers: ["QE", "Li"],
  });
  const measure = ({ operator, serial }) => calls[operator]("study/measure", { study: "gauge", serial });
  const [first, ...rest] = (await studyOf("gauge")).due;
  await measure(first);
  await inDialog(await setUpFor(product), "Calibrate", async (dialog) => {
    await dialog.getByRole("button", { name: "Confirm" }).click();
    await dialog.getByText("is under way").waitFor();
    await dialog.getByLabel("Calibrate all the same").check();
  });
  const [page, list] = [await bench.visit("study?study=gauge"), await bench.visit("studies")];
  await page.getByText("calibrated anew").waitFor();
  await list.getByRole("row", { name: /gauge.*under way.*Readings due: 7/ }).waitFor();
  for (const step of rest) await measure(step);
  await page.getByRole("heading", { name: "Summary" }).waitFor();
  await page.getByText("calibrated anew").waitFor();
  await list.getByRole("row", { name: /gauge.*complete/ }).waitFor();
});

test("a study takes only appraisers who have an account, in any letter case", async () => {
  const page = await bench.visit("studies");
  await page.getByLabel("Title").fill("eyes");
  await page.getByLabel("Kind").selectOption("agreement");
  await page.getByLabel("Product").selectOption(product);
  await page.getByLabel("Serials").fill("E1=good\nE2=missing_line");
  await page.getByLabel("Appraisers").fill("nigth");
  await page.getByRole("button", { name: "Open the study" }).click();
  await page.getByText('"nigth" has no account').waitFor();
  await page.getByLabel("Appraisers").fill("qe");
  await page.getByLabel("Serials").fill("E1=good\n");
  await scan(page, "E2");
  await page.getByLabel("Known state of E2").selectOption("missing_line");
  await page.getByRole("button", { name: "Open the study" }).click();
  await page.getByText(/Seat E\d, and scan it/).waitFor();
});

test("a powered test that is loaded and not driven says that no time counts", async () => {
  await bench.call("studies", { study: "idle", kind: "reliability", product, modules: ["I1"], test: "hot_operation" });
  await bench.call("study/measure", { study: "idle", serial: "I1" });
  const page = await bench.visit("study?study=idle");
  await inDialog(page, "Load");
  await page.getByText("no time counts").waitFor();
});

test("a crack at a retest is shown, although the criteria do not count it", async () => {
  const study = { study: "crack", serial: "C1" };
  await bench.call("studies", {
    study: study.study,
    kind: "reliability",
    product,
    modules: ["C1"],
    test: "hot_storage",
  });
  for (const [step, hours] of [["measure"], ["load"], ["wait", 300], ["unload"], ["wait", 5]])
    await bench.call(`study/${step}`, hours ? { study: study.study, hours } : study);
  await bench.call("study/measure", { ...study, findings: ["crack"] });
  const page = await bench.visit("study?study=crack");
  await page.getByText("found, but outside the criteria: Crack").waitFor();
});

test("sizes are taken as they are typed", async () => {
  const { lot, page } = await bench.atChecklist();
  await page.keyboard.press("F9");
  await page.locator("[name='sizes scratch']").fill("0,2x3 0.2 × 3 mm ０．２ｘ３");
  await page.keyboard.press("Enter");
  await shows(page, "fail", "A1");
  const [{ defects }] = (await bench.call(`lot?lot=${lot}`)).units[0].runs;
  assert.deepEqual(
    defects.map(({ width_mm, length_mm }) => [width_mm, length_mm]),
    Array(3).fill([0.2, 3]),
  );
});

test("an error names the page's own fields and buttons", async () => {
  const lot = await bench.openLot();
  await bench.call("lot/reject", { lot, reason: "wet" });
  const page = await bench.visit(`lot?lot=${lot}`);
  await page.getByRole("button", { name: "Resubmit" }).click();
  await page.getByLabel("Reason").fill("sorted");
  for (const [size, error] of [
    ["", "press Screen 100 %"],
    ["many", '"many" is no whole number'],
  ]) {
    await page.getByLabel("Modules left").fill(size);
    await page.getByRole("button", { name: "Confirm" }).click();
    await page.locator("dialog").getByText(error).waitFor();
  }
});

test("a reference module's defect must be one that the bench can find", async () => {
  await bench.call("reference", { product: "ZJY091-2832TSWFG02", good: "G", bad: "B", defect: "fingerprint" }, 400);
  const page = await bench.visit("reference");
  await page.getByRole("button", { name: "Name the reference modules" }).click();
  const offered = await page.getByLabel("Its defect").innerText();
  assert.ok(offered.includes("Missing line") && !offered.includes("Fingerprint"));
});

test("two products with the same reference serials are each checked", async () => {
  const products = ["TSO12864-07", "DE-128X32-SPI"];
  for (const id of products)
    await bench.call("reference", { product: id, good: "GOOD", bad: "BAD", defect: "missing_line" });
  const asking = await bench.visit("reference");
  await scan(asking, "GOOD");
  await asking.getByText("choose the product").waitFor();
  for (const id of products) {
    const page = await bench.visit(`test?lot=${await bench.openLot({ product: id })}`);
    await shows(page, "error", "LOCKED");
    await page.getByRole("link", { name: "Reference checks" }).click();
    await page.getByText("Seat the good module").waitFor();
    await scan(page, "GOOD");
    await page.getByText("Now seat the bad module").waitFor();
    await scan(page, "BAD");
    await page.getByText("Seat the good module").waitFor();
    assert.equal((await bench.call("reference")).locks[id], "");
  }
});
