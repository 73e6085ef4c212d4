import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { finished, openBrowser, product, shareSession, Station } from "./station.js";

test("a bench tests without its server and counts what waits; the office then sees it all, and a conflict", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "oledqc-"));
  // PostgreSQL will not run as root.
  const account = process.getuid() === 0 ? { uid: 65534, gid: 65534, cwd: folder } : {};
  if (account.uid) chownSync(folder, account.uid, account.gid);
  const programs = execFileSync("pg_config", ["--bindir"], { encoding: "utf8" }).trim();
  execFileSync(
    `${programs}/initdb`,
    ["-D", `${folder}/data`, "--no-sync", "--auth=trust", "-U", "qc", "-E", "UTF8", "--locale=C"],
    account,
  );
  const address = `postgresql://qc@/postgres?port=5432&host=${folder}`;
  const bench = await new Station().start("--sim-pace", "0", "--sync-to", address);
  const office = await new Station().start("--office", "--sync-to", address);
  const { browser, context, page } = await openBrowser();
  t.after(() => Promise.all([browser.close(), bench.remove(), office.remove()]));

  const call = await bench.signIn("QE", "/api/first-account");
  await shareSession(context, bench, call);
  await call("lots", { lot: "L", product, size: 810 });
  await call("bench/test", { lot: "L", serial: "A1" });
  assert.equal((await finished(call)).verdict, "pass");
  await page.goto(bench.url);
  await page.getByText(`Records waiting: ${(await call("sync")).waiting}.`).waitFor();

  const options = ["-D", `${folder}/data`, "-k", folder, "-c", "listen_addresses="];
  const server = spawn(`${programs}/postgres`, options, { ...account, stdio: "ignore" });
  t.after(async () => {
    server.kill("SIGQUIT");
    await once(server, "exit");
    rmSync(folder, { recursive: true });
  });
  await page.getByText("Records waiting").waitFor({ state: "detached" });
  assert.equal((await call("sync")).waiting, 0);

  const other = (...words) =>
    execFileSync(process.env.OLEDQC, ["--db", join(folder, "other.db"), ...words], { stdio: "pipe" });
  other("lot", "open", "L", "--product", product, "--size", "90", "--simulated");
  writeFileSync(join(folder, "results.csv"), "serial,defect\nB1,\n");
  other("lot", "import", "L", join(folder, "results.csv"));
  other("sync", "--to", address);

  const quality = await office.signIn("QE", "/api/first-account");
  await shareSession(context, office, quality);
  await page.goto(office.url);
  await page.getByRole("link", { name: "Conflict in lot L", exact: true }).click();
  await page.getByRole("link", { name: "A1" }).waitFor();
  assert.equal(await page.getByRole("link", { name: "Test modules" }).count(), 0);
  await quality("bench/test", { lot: "L", serial: "A2" }, 404);
  await page.getByRole("button", { name: "Settle" }).click();
  await page.getByLabel("Reason").fill("a label was printed twice");
  await page.keyboard.press("Enter");
  await page.getByText("not to be released").waitFor();
  await quality("lot/settle", { lot: "L", certificate: "release", reason: "it was the same box" });
});
