import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as wait } from "node:timers/promises";
import { focused, scan, setUp } from "./screen.js";
import { fourSockets, password, shareSession, smallBoard as product } from "./station.js";

const tile = (page, socket, kind) => page.locator(`.socket.${kind}[data-socket="${socket}"]`);
const prompts = (page, text) => page.locator(".prompt", { hasText: text }).waitFor();
const next = (page, socket, text) => page.locator(`[data-socket="${socket}"] footer`, { hasText: text }).waitFor();
/** The station takes no start so soon after a load that nobody could have changed the modules. */
const changeModules = () => wait(2100);

/** With OLEDQC_SCREENS set to a folder, the test leaves pictures of its screens there. */
async function screenshot(page, name) {
  if (process.env.OLEDQC_SCREENS)
    writeFileSync(join(process.env.OLEDQC_SCREENS, `${name}.png`), await page.screenshot());
}

for (const language of ["en", "zh"]) {
  const says = (english, chinese) => (language === "en" ? english : chinese);

  test(`a production lot runs on four sockets by scanner alone, in ${language}`, async (t) => {
    const { station, quality, page } = await setUp(t, "3", fourSockets);
    await quality("accounts", { name: "op", password, language });
    await quality("lots", { lot: "P7", product, size: 7, production: true });
    const scanAll = async (...texts) => {
      for (const text of texts) await scan(page, text);
    };
    // The simulator's faults stand in for bad modules, and are chosen behind the operator's back.
    const spoilNext = (sim_fault) => quality("bench/next", { lot: "P7", sim_fault });

    await page.goto(station.url);
    await focused(page, "[name=name]");
    await scan(page, "op");
    await focused(page, "[name=password]");
    await scan(page, password);
    await focused(page, ".inline input");
    await scan(page, "P7");
    await prompts(page, says("socket 1", "插座 1"));
    const box = (socket) => page.locator(`[data-socket="${socket}"]`).boundingBox();
    const [first, second, third] = [await box(1), await box(2), await box(3)];
    assert.ok(second.x > first.x && second.y === first.y && third.y > first.y && third.x === first.x);

    await scanAll("A1", "A1", "A2");
    await next(page, 2, "A2");
    await spoilNext("missing_line");
    await scanAll("A3", "A4", "+START");
    await tile(page, 4, "testing").waitFor();
    // The next load is scanned meanwhile. The lot's label is a slip, and must move no later serial up.
    await scanAll("B1", "P7", "B3");
    await next(page, 2, "P7");
    await screenshot(page, `held-${language}`);
    await scanAll("+UNDO", "B2", "B3");
    await next(page, 3, "B3");

    await tile(page, 3, "fail").getByText(says("to the reject bin", "放入不良品盒")).waitFor();
    await prompts(page, "+ok");
    await screenshot(page, `check-${language}`);
    await scan(page, "+START");
    await page.locator("#notice", { hasText: "+ok" }).waitFor();
    await scan(page, "+OK");
    for (const socket of [1, 2, 4])
      await tile(page, socket, "pass").getByText(says("to the good bin", "放入良品盒")).waitFor();
    await page.locator(".figures", { hasText: "4 / 7" }).waitFor();
    await scan(page, "A3");
    await prompts(page, "+again");
    await scan(page, "+AGAIN");
    await next(page, 4, "A3");
    await screenshot(page, `bins-${language}`);
    if (language === "zh")
      assert.doesNotMatch(
        (await page.locator(".middle, .bottom").allInnerTexts()).join().replace(/\+[a-z]+/g, ""),
        /[a-z]{4}/,
      );

    await changeModules();
    await scan(page, "+START");
    await tile(page, 4, "check").getByText("A3").waitFor();
    await scan(page, "+OK");
    await tile(page, 4, "pass").getByText(says("on a retest", "复测合格")).waitFor();
    await page.locator(".figures", { hasText: /7 \/ 7.*85\.7 %.*100\.0 %/ }).waitFor();
    await prompts(page, "+close");
    await scan(page, "+CLOSE");
    await page.locator(".decision.screened").waitFor();
    await screenshot(page, `lot-${language}`);

    const { units, status } = station.command("lot", "show", "P7");
    assert.equal(status, "screened");
    assert.deepEqual(
      units.map(({ serial, runs }) => `${serial} ${runs.map((run) => `${run.socket} ${run.verdict}`)}`),
      ["A1 1 pass", "A2 2 pass", "A3 3 fail,4 pass", "A4 4 pass", "B1 1 pass", "B2 2 pass", "B3 3 pass"],
    );
  });
}

test("a stop marks every socket, and failures in a row stop the line for an engineer", async (t) => {
  const { station, quality, context, page } = await setUp(t, "3", fourSockets);
  await quality("accounts", { name: "op", password });
  const operator = await station.signIn("op");
  await quality("lots", { lot: "P", product, size: 20, production: true, stop_after: 2 });
  await shareSession(context, station, operator);
  await page.goto(`${station.url}#test?lot=P`);
  await prompts(page, "socket 1");
  for (const text of ["A", "B", "+start"]) await scan(page, text);
  await tile(page, 2, "testing").waitFor();
  await page.keyboard.press("Escape");
  for (const socket of [1, 2]) await tile(page, socket, "stopped").getByText("to the retest bin").waitFor();

  for (const text of ["A +crack", "+skip", "B +crack"]) await operator("bench/scan", { lot: "P", text });
  await page.reload();
  await next(page, 3, "B");
  await changeModules();
  await scan(page, "+start");
  await page.locator(".line-stop", { hasText: "2 modules in a row" }).waitFor();
  await screenshot(page, "line-stop");
  await operator("bench/scan", { lot: "P", text: "C" });
  assert.match((await operator("bench/scan", { lot: "P", text: "+start" }, 400)).error, /line is stopped/);
  await operator("lot/resume", { lot: "P", reason: "I think it is fine" }, 403);
  await quality("lot/resume", { lot: "P", reason: "a bent pin" });
  await page.locator(".line-stop").waitFor({ state: "detached" });
});

test("no scan that goes astray moves a serial up, and +ok passes no module that was scanned with a finding", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0", fourSockets);
  await quality("lots", { lot: "P", product, size: 20, production: true });
  await shareSession(context, station, quality);
  await page.goto(`${station.url}#test?lot=P`);
  await prompts(page, "socket 1");
  for (const text of ["A1", "A2", "A3", "+start"]) await scan(page, text);
  await tile(page, 1, "check").getByRole("button").click();
  await scan(page, "B1");
  await next(page, 1, "Not taken: B1");
  await page.getByText("Cancel", { exact: true }).click();
  await page.locator("dialog").waitFor({ state: "detached" });
  for (const text of ["B2", "+undo", "B1"]) await scan(page, text);
  await next(page, 1, "Next: B1");

  await page.keyboard.press("F4");
  await page.locator("main[aria-busy=false]:not(:has(.test))").waitFor();
  await scan(page, "B2");
  await page.getByText("B2 was scanned here").waitFor();
  await page.goBack();
  await next(page, 2, "Not taken: B2");
  for (const text of ["+undo", "A2 +crack"]) await scan(page, text);
  await tile(page, 2, "fail").getByText("to the reject bin").waitFor();

  for (const text of ["A3 +crak", "+ok", "+undo", "A3 +crack"]) await scan(page, text);
  await tile(page, 3, "fail").waitFor();
  await scan(page, "+ok");
  await tile(page, 1, "pass").waitFor();
  const { units } = await quality("lot?lot=P");
  assert.deepEqual(
    units.map(({ standing }) => standing),
    ["passed", "failed", "failed"],
  );
  assert.deepEqual((await quality("bench")).next.serials, ["B1"]);
});
