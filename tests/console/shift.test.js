import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { focused, passes, scan, setUp, shows } from "./screen.js";
import { finished, password, product, shareSession } from "./station.js";

test("a shift, with the keyboard alone", async (t) => {
  const { station, quality, context, page } = await setUp(t, "4");
  await quality("accounts", { name: "op", password });
  const { keyboard } = page;
  await page.goto(station.url);
  await focused(page, "[name=name]");
  await keyboard.type("op");
  await keyboard.press("Tab");
  await scan(page, password);

  await focused(page, ".inline input");
  await scan(page, "LOT7/1");
  await focused(page, "[name=product]");
  await scan(page, product);
  await scan(page, "4");
  await page.getByText("Test every module of the lot.").waitFor();
  await keyboard.press("Enter");
  await shows(page, "waiting", "READY");

  await scan(page, "A1");
  await page.locator(".picture img:visible").waitFor();
  await passes(page, "A1");
  await page.getByText("Not measured: Luminance; Colour").waitFor();
  await scan(page, "A1");
  await shows(page, "question", "RETEST?");
  await keyboard.press("F2");
  await shows(page, "testing", "A1");
  await scan(page, "too soon");
  await page.getByText("too soon was not tested").waitFor();
  await shows(page, "pass", "Something else (F9)");

  // The focus stays on the fault's list, and the scan must work all the same.
  while (!(await page.locator("[name=sim_fault]:focus").count())) await keyboard.press("Tab");
  await Promise.all([page.waitForResponse("**/bench/next"), keyboard.press("End")]);
  await scan(page, "A2");
  await shows(page, "fail", "Trace damage");

  await scan(page, "A3");
  await page.locator(".steps .present").waitFor();
  const second = await context.newPage();
  await Promise.all([page.reload(), second.goto(page.url())]);
  await shows(second, "check", "A3");
  await passes(page, "A3");
  await shows(second, "pass", "A3");
  await second.close();

  await keyboard.press("Space");
  await page.locator(".steps .present").waitFor();
  await keyboard.press("Escape");
  await shows(page, "stopped", "#1");
  await keyboard.press("Space");
  await passes(page, "#1");
  await page.getByText("The sample is complete.").waitFor();

  await keyboard.press("F4");
  await focused(page, "form button");
  await keyboard.press("Enter");
  await page.locator(".decision", { hasText: "REJECTED" }).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), keyboard.press("Enter")]);
  assert.match(execFileSync("pdftotext", [await download.path(), "-"], { encoding: "utf8" }), /REJECTED[^]*A2/);
  const runs = station
    .command("lot", "show", "LOT7/1")
    .units.map((unit) => `${unit.serial} ${unit.runs.map((run) => run.verdict)}`);
  assert.deepEqual(runs, ["A1 pass,pass", "A2 fail", "A3 pass", "#1 error,pass"]);
});

test("markup in a serial, lot or name stays text, in both languages", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  const markup = `"'><img src=x onerror=alert(1)><b>{0}$&`;
  const serial = `${markup}1`;
  await quality("accounts", { name: markup, password, quality: true });
  const call = await station.signIn(markup);
  await call("tokens", { account: markup, label: markup });
  await call("lots", { lot: markup, product, size: 5, supplier: markup });
  await call("bench/test", { lot: markup, serial });
  await call("lot/void", { lot: markup, run: (await finished(call)).run, reason: markup });
  await shareSession(context, station, call);
  const query = new URLSearchParams({ lot: markup, serial });
  for (const language of ["en", "zh"]) {
    await call("language", { language });
    for (const view of [
      "lots",
      `lot?${query}`,
      `test?${query}`,
      "history",
      `history?${query}`,
      "switching",
      "accounts",
    ]) {
      await page.goto("about:blank");
      await page.goto(`${station.url}#${view}`);
      await page.locator("main").getByText(markup).first().waitFor();
      assert.equal(await page.locator("b, img[src=x]").count(), 0);
      assert.match(
        await page.locator("header").innerText(),
        language === "en" ? /SIMULATED[^]*Sign out/ : /SIMULATED[^]*退出/,
      );
    }
  }
});

test("when the program dies the page says so, drops the verdict, and reconnects", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await quality("lots", { lot: "L", product, size: 5 });
  await quality("bench/next", { lot: "L", sim_fault: "current" });
  await shareSession(context, station, quality);
  await page.goto(`${station.url}#test?lot=L`);
  await shows(page, "waiting", "READY");
  await scan(page, "a");
  await shows(page, "fail", "must be at most");
  await page.locator(".outside").waitFor();
  await page.locator(".picture img[src*='run=1']:visible").waitFor();
  await station.end("SIGKILL");
  await shows(page, "offline", "NO CONNECTION");
  assert.doesNotMatch(await page.locator("main").innerText(), /FAIL|mA|µA/);
  await station.start("--sim-pace", "0");
  await shows(page, "waiting", "READY");
  await scan(page, "b");
  await passes(page, "b");
});

test("the operator sees the camera's mark enlarged, wipes it, and enters what the eye saw", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await quality("lots", { lot: "L", product, size: 5 });
  await quality("bench/next", { lot: "L", sim_fault: "spot" });
  await shareSession(context, station, quality);
  await page.goto(`${station.url}#test?lot=L`);
  await shows(page, "waiting", "READY");
  await scan(page, "a");
  await shows(page, "wipe", "wipe the glass");
  await quality("bench/next", { lot: "L", sim_fault: "spot" });
  await page.keyboard.press("F2");
  await shows(page, "check", "30 W fluorescent lamp");
  await page.locator(".picture img[src*='/api/mark']:visible").waitFor();
  await page.keyboard.press("F9");
  await page.getByLabel("Your opinion").selectOption("wiped");
  await page.getByText("Confirm").click();
  await shows(page, "wiped", "a");
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.keyboard.press("F2");
  await shows(page, "check", "All fine");
  await page.keyboard.press("F9");
  await page.locator("[name='sizes spot']").fill("0.2 0.15");
  await page.keyboard.press("Enter");
  await shows(page, "fail", "one of 2 of this size");
  assert.equal(station.command("lot", "show", "L").classes[1].defectives, 1);
});

test("dust is wiped off, and a near miss is shown with the pass and in the history", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await quality("lots", { lot: "L", product, size: 5 });
  await quality("bench/next", { lot: "L", sim_fault: "dust" });
  await shareSession(context, station, quality);
  await page.goto(`${station.url}#test?lot=L`);
  await shows(page, "waiting", "READY");
  await scan(page, "a +ok");
  await shows(page, "wipe", "under mark");
  await page.keyboard.press("F2");
  await passes(page, "a");
  assert.doesNotMatch(await page.locator("#verdict").innerText(), /Near miss/);
  await page.locator(".evidence").getByText("Margin of").waitFor();

  // The console's list has only faults that fail a module, so this one is tested beside it.
  station.command("test", "--lot", "L", "--serial", "b", "--bench", "sim", "--sim-fault", "mild_pixel");
  await page.goto(`${station.url}#history?serial=b`);
  await page.getByText("Near miss: Margin of the worst pixel").waitFor();
});

test("a lot is opened with the folded options, and its page and the history give each module's standing", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await shareSession(context, station, quality);
  await page.goto(station.url);
  await page.getByLabel("Lot", { exact: true }).fill("L");
  await page.locator("[name=product]").fill(product);
  await page.getByLabel("Lot size").fill("400");
  await page.getByText("More options").click();
  await page.getByLabel("Inspection level").selectOption("III");
  await page.getByLabel("Inspect every module").check();
  await page.getByLabel("Seed").fill("7");
  await page.getByRole("button", { name: "Open the lot" }).click();
  await page.getByRole("heading", { name: "Lot L" }).waitFor();
  const { level, sample_seed, modules_wanted } = await quality("lot/summary?lot=L");
  assert.deepEqual([level, sample_seed, modules_wanted], ["III", 7, 400]);

  await quality("bench/test", { lot: "L", serial: "a" });
  await quality("lot/void", { lot: "L", run: (await finished(quality)).run, reason: "the wrong tray" });
  await quality("bench/test", { lot: "L", serial: "b" });
  await finished(quality);
  await quality("bench/test", { lot: "L", serial: "c +crack" });
  await finished(quality);
  await quality("studies", { study: "Life", kind: "lifetime", product, modules: ["a"] });
  await page.reload();
  await page.locator(".unit.failed", { hasText: "c" }).waitFor();
  await page.getByRole("link", { name: "b to be checked by eye" }).waitFor();
  await page.getByRole("link", { name: "a voided" }).click();
  await page.getByText("The module in this lot: voided").waitFor();
  await page.getByRole("link", { name: "Life" }).click();
  await page.getByText("Take a reading").waitFor();
});
