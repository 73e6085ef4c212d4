import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { scan, setUp, shows } from "./screen.js";
import { product, shareSession, Station } from "./station.js";

test("all that the page says has its Chinese, with the same values", async (t) => {
  const station = await new Station().start();
  t.after(() => station.remove());
  const chinese = (await station.send("/api/messages")).body;
  const said = ["page", "page/views"].flatMap((folder) =>
    readdirSync(`../../station/console/${folder}`)
      .filter((name) => name.endsWith(".js"))
      .flatMap((name) => [
        ...readFileSync(`../../station/console/${folder}/${name}`, "utf8").matchAll(/\bt\(\s*"([^"]+)"/g),
      ])
      .map((match) => match[1]),
  );
  assert.ok(said.length > 150);
  const call = await station.signIn("QE", "/api/first-account");
  for (const { id } of await call("products")) {
    await call("lots", { lot: id, product: id, size: 9 });
    const { viewing, items } = await call(`lot/checklist?lot=${id}`);
    said.push(...viewing, ...Object.entries(items).flatMap(([code, { text }]) => [code, text]));
  }
  assert.deepEqual(
    [...new Set(said)].filter((english) => !(english in chinese)),
    [],
  );

  for (const [english, translation] of Object.entries(chinese)) {
    let next = 0;
    const used = [...translation.matchAll(/\{(\d?)\*?\}/g)].map(([, index]) => (index === "" ? next++ : Number(index)));
    assert.ok(
      used.every((index) => index < english.split("{}").length - 1),
      english,
    );
  }
});

test("the page words the program's messages and measurements in Chinese, from their codes", async (t) => {
  const { station, quality, context, page } = await setUp(t, "0");
  await quality("language", { language: "zh" });
  await quality("lots", { lot: "L", product, size: 9 });
  await quality("bench/next", { lot: "L", sim_fault: "current" });
  await shareSession(context, station, quality);
  const assertNoEnglish = async (selector) =>
    assert.doesNotMatch(await page.locator(selector).first().innerText(), /[a-z]{4}/);

  await page.goto(`${station.url}#test?lot=L`);
  await shows(page, "waiting", "");
  await scan(page, "L");
  await shows(page, "question", "L");
  await assertNoEnglish("#verdict");
  await scan(page, "A1");
  await shows(page, "fail", "A1");
  await assertNoEnglish("#verdict");
  await scan(page, "A2");
  await shows(page, "check", "A2");
  await assertNoEnglish(".evidence");

  await quality("lot/close", { lot: "L" });
  await page.goto(`${station.url}#lot?lot=L`);
  await page.locator(".decision").waitFor();
  await assertNoEnglish("main");
});
