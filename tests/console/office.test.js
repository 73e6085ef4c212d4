// These tests do the quality office's work on the console's pages.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { runProgram } from "./drivers.js";
import { file, inDialog, scan, setUp, shows } from "./screen.js";
import { password, product, shareSession, Station } from "./station.js";

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path(), "latin1");
}

test("the office sets the issuer, terms and criteria, and a scanned lot gets them and its papers", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await shareSession(context, station, quality);
  const { profile } = (await quality("products")).find(({ id }) => id === product);
  await page.goto(`${station.url}#office`);
  await inDialog(page, "Set the issuer", async (dialog) => {
    await dialog.getByLabel("Company's name").fill("Example Ltd");
    await dialog.getByLabel("Logo").setInputFiles(file("logo.png", "no picture"));
    await dialog.getByRole("button", { name: "Confirm" }).click();
    await dialog.getByText("The logo is no picture").waitFor();
    await dialog
      .getByLabel("Logo")
      .setInputFiles({ name: "logo.png", mimeType: "image/png", buffer: await page.screenshot() });
  });
  await page.getByAltText("Logo").waitFor();
  await inDialog(page, "Keep terms", async (dialog) => {
    await dialog.getByLabel("Company's name").fill("North");
    await dialog.getByLabel("Sampling standard").selectOption("iso-2859-1");
    await dialog.getByLabel("Major AQL").fill("0,4");
    await dialog.getByText("Critical defects").click();
    for (const defect of ["Crack", "No display"]) await dialog.getByLabel(defect, { exact: true }).check();
    await dialog.getByLabel("Reason").fill("contract 4");
  });
  await page.getByText("ISO 2859-1; major AQL 0.40; Critical defects: Crack, No display").waitFor();
  await inDialog(page, "Adopt a profile", async (dialog) => {
    await dialog
      .getByLabel("file")
      .setInputFiles(file("p.toml", profile.replace(/minor_aql = \S+/, "minor_aql = 2.5")));
    await dialog.getByText("sampling.minor_aql").waitFor();
    await dialog.getByLabel("Reason").fill("ECN 7");
  });
  await page.getByRole("link", { name: product }).click();
  await page.getByText("ECN 7").waitFor();

  await page.goto(`${station.url}#lots`);
  await page.getByLabel("Scan or type a lot").fill(`[)><RS>06<GS>1P${product}<GS>1TL7<GS>Q90<GS>KPO-1<RS><EOT>`);
  await page.keyboard.press("Enter");
  await page.locator("input[name=size]:focus").waitFor();
  await page.getByLabel("Supplier (optional)").fill("north");
  await page.getByLabel("Packing list").setInputFiles(file("list.csv", "from,to\nA01,A90\n"));
  await page.getByRole("button", { name: "Open the lot" }).click();
  await page.getByText("ISO 2859-1:1999 · Criteria revision 1, QE · Order number: PO-1").waitFor();

  await page.goto(`${station.url}#test?lot=L7`);
  await shows(page, "waiting", "");
  await scan(page, "B01");
  await shows(page, "question", "OF THIS LOT?");
  await page.keyboard.press("F2");
  await shows(page, "check", "B01");

  writeFileSync(`${station.db}.csv`, "serial,defect\nA05,crack\n");
  await runProgram(station.db, "lot", "import", "L7", `${station.db}.csv`);
  await quality("lot/close", { lot: "L7" });
  await page.goto(`${station.url}#lot?lot=L7`);
  assert.match(await downloaded(page, () => inDialog(page, "Issue the notice")), /^%PDF/);
  await page.getByRole("link", { name: "Notice of rejection" }).waitFor();
  const asZpl = (dialog) => dialog.getByLabel("Format").selectOption("zpl 300");
  assert.match(await downloaded(page, () => inDialog(page, "Box label", asZpl)), /REJECTED/);
  await inDialog(page, "Order and serials", async (dialog) => {
    await dialog.getByLabel("Customer").fill("Beta");
    await dialog.getByLabel("Reason").fill("it was missing");
  });
  await page.getByText("Beta · Order number: PO-1").waitFor();

  await page.goto(`${station.url}#history?serial=a77`);
  await page.getByRole("row", { name: /L7.*north.*rejected.*not tested/ }).waitFor();
  await page.goto(`${station.url}#scorecard`);
  await page.getByText("Crack (1)").waitFor();
  await page.goto(`${station.url}#office`);
  assert.match(await downloaded(page, () => inDialog(page, "Audit trail")), /^%PDF/);
});

test("an operator may tighten a lot's terms, and only a quality engineer ease them or speak for the company", async (t) => {
  const station = await new Station().start();
  t.after(() => station.remove());
  const quality = await station.signIn("QE", "/api/first-account");
  await quality("accounts", { name: "Op", password });
  const operator = await station.signIn("Op");
  await quality("terms", {
    party: "customer",
    name: "Beta",
    aql: ["major=0.4"],
    severity: "tightened",
    reason: "contract",
  });
  const lot = { product, size: 150, customer: "Beta" };
  for (const eased of [{ aql: ["major=0.65"] }, { severity: "normal" }])
    await operator("lots", { ...lot, lot: "A", ...eased }, 403);
  assert.equal((await operator("lots", { ...lot, lot: "A", aql: ["major=0.25"] })).classes[0].aql, 0.25);
  assert.equal((await quality("lots", { ...lot, lot: "B", aql: ["major=1"] })).classes[0].aql, 1);
  for (const path of ["terms", "terms/remove", "company", "product/adopt", "lot/amend", "lot/notice"])
    await operator(path, {}, 403);
  await quality("product/history?product=../../README.md", undefined, 404);
  assert.deepEqual(
    (await operator("lots?customer=beta&status=open")).map((found) => found.lot),
    ["B", "A"],
  );
});
