// These tests correct mistakes on the console's pages.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { runProgram } from "./drivers.js";
import { setUp } from "./screen.js";
import { product, shareSession } from "./station.js";

async function signedIn(t) {
  const bench = await setUp(t, "0");
  await shareSession(bench.context, bench.station, bench.quality);
  return bench;
}

async function confirm(page, title) {
  await page.getByRole("button", { name: title, exact: true }).click();
  await page.getByLabel("Reason").fill("looked into");
  await page.getByRole("button", { name: "Confirm" }).click();
  await page.locator("dialog").waitFor({ state: "detached" });
}

test("the screens name the failures beyond the sample, and a quality engineer decides the lot", async (t) => {
  const { station, quality, page } = await signedIn(t);
  await quality("lots", { lot: "L", product, size: 150 });
  const rows = Array.from({ length: 60 }, (_, index) => `A${index + 1},${index >= 20 && index < 30 ? "dead" : ""}\n`);
  writeFileSync(`${station.db}.csv`, `serial,defect\n${rows.join("")}`);
  await runProgram(station.db, "lot", "import", "L", `${station.db}.csv`);
  await page.goto(`${station.url}#lots`);
  await page.getByText("Failed beyond the sample: 10").waitFor();
  for (const view of ["test", "lot"]) {
    await page.goto(`${station.url}#${view}?lot=L`);
    await page.getByText("Beyond the sample: 10 of 40 defective").waitFor();
    await page.getByText("Take out (10): A21, A22").waitFor();
  }
  const decision = (word) => page.locator(".decision strong", { hasText: word }).waitFor();
  await decision("UNDECIDED");
  assert.equal(await page.getByText("Close the lot").count(), 0);
  await confirm(page, "Accept despite the failures");
  await decision("ACCEPTED");
  await confirm(page, "Put on hold");
  await decision("ON HOLD");
  assert.equal(await page.getByRole("link", { name: "Certificate" }).count(), 0);
  await confirm(page, "Release");
  await page.getByRole("link", { name: "Certificate" }).waitFor();
  await confirm(page, "Reject the lot");
  await decision("REJECTED");
});

test("the console asks about a supplier who is missing, or is like one on tightened inspection", async (t) => {
  const { station, quality, page } = await signedIn(t);
  for (const lot of ["L1", "L2"]) {
    await quality("lots", { lot, product, size: 2, supplier: "Brightway" });
    await quality("lot/reject", { lot, reason: "wet" });
  }
  await page.goto(`${station.url}#lots`);
  for (const [label, value] of [
    ["Lot", "L3"],
    ["Product", product],
    ["Lot size", "2"],
  ])
    await page.getByLabel(label, { exact: true }).fill(value);
  const open = () => page.getByRole("button", { name: "Open the lot" }).click();
  await open();
  await page.getByLabel("This lot has no supplier").waitFor();
  await page.getByLabel("Supplier (optional)").fill("Brigthway");
  await open();
  await page.getByLabel("This is another supplier").check();
  assert.equal((await quality("lots")).length, 2);
  await open();
  await page.getByRole("heading", { name: "Lot L3" }).waitFor();
  await confirm(page, "Cancel the lot");
  await page.locator(".decision", { hasText: "CANCELLED" }).waitFor();
});
