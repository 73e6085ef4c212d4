// These tests are about accounts, and about how the console is reached.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { inDialog, sharedStation } from "./screen.js";
import { password } from "./station.js";

const bench = sharedStation();

test("disabling an account ends its sessions and tokens for good", async () => {
  await bench.call("accounts", { name: "leaver", password });
  const { token } = await bench.call("tokens", { account: "leaver", label: "MES" });
  const clients = [await bench.station.signIn("leaver"), bench.station.client({ Authorization: `Bearer ${token}` })];
  const page = await bench.visit("accounts");
  for (const isDisabled of [true, false]) {
    await page
      .getByRole("row", { name: isDisabled ? "leaver operator" : "leaver disabled" })
      .getByRole("button")
      .click();
    await page.getByLabel("Disabled").setChecked(isDisabled);
    await page.getByRole("button", { name: "Confirm" }).click();
    await page.locator("dialog").waitFor({ state: "detached" });
  }
  for (const client of clients) await client("lots", undefined, 401);
  await bench.station.signIn("leaver");
});

test("each form asks for a new password twice", async () => {
  const page = await bench.visit("accounts");
  const slip = async (form, label, submit) => {
    await form.getByLabel(label, { exact: true }).fill("one password");
    await form.getByLabel("Password again").fill("one pasword");
    await form.getByRole("button", { name: submit }).click();
    await form.getByText("The two passwords differ.").waitFor();
    await form.getByLabel(label, { exact: true }).fill(password);
    await form.getByLabel("Password again").fill(password);
  };
  await page.getByLabel("Name", { exact: true }).fill("new");
  await slip(page.locator("main form"), "Password", "Create the account");
  await page.getByRole("button", { name: "Change" }).first().click();
  await slip(page.locator("dialog"), "New password (optional)", "Confirm");
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await inDialog(page, "Password", async (dialog) => {
    await dialog.getByLabel("Present password").fill(password);
    await slip(dialog, "New password", "Confirm");
  });
  bench.call = await bench.station.signIn("QE");
});

for (const keepsHost of [true, false]) {
  test(`signing in works behind a TLS proxy that ${keepsHost ? "keeps" : "replaces"} the host's name`, async (t) => {
    const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(bench.station.folder, name));
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=proxy".split(" ");
    execFileSync("openssl", [...request, "-out", cert, "-keyout", key], { stdio: "pipe" });
    const proxy = https.createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (asked, answer) => {
      const headers = { ...asked.headers, ...(!keepsHost && { host: new URL(bench.station.url).host }) };
      const passed = http.request(new URL(asked.url, bench.station.url), { method: asked.method, headers }, (reply) =>
        reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
      );
      asked.pipe(passed.on("error", () => answer.destroy()));
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const context = await bench.browser.newContext({ ignoreHTTPSErrors: true, locale: "en" });
    t.after(() => context.close().then(() => proxy.close().closeAllConnections()));
    const page = await context.newPage();
    await page.goto(`https://127.0.0.1:${proxy.address().port}/`);
    await page.getByLabel("Name").fill("QE");
    await page.getByLabel("Password").fill(password);
    const [reply] = await Promise.all([page.waitForResponse("**/sign-in"), page.keyboard.press("Enter")]);
    assert.equal(reply.status(), 200);
    await page.getByRole("button", { name: "Sign out" }).waitFor();
    assert.deepEqual(
      (await context.cookies()).map(({ secure }) => secure),
      [true],
    );
  });
}

test("another site is refused over TLS too, and so is a large body from a stranger", async () => {
  const status = async (headers) => (await bench.station.send("/api/lot/import", { body: {}, headers })).status;
  for (const more of [{}, { "Sec-Fetch-Site": "cross-site" }, { "Sec-Fetch-Site": "same-site" }])
    assert.equal(await status({ ...bench.call.headers, Origin: "https://other.example", ...more }), 403);
  assert.equal(await status({ "Content-Length": "60000000" }), 401);
});

test("a report is never compressed with Brotli, and only for another computer with gzip", async () => {
  const lot = await bench.openLot();
  const path = `/api/lot/report?lot=${lot}&format=html`;
  const page = await bench.context.newPage();
  await page.goto(bench.station.url);
  assert.equal(
    await page.evaluate(
      async (url) => (await fetch(url)).headers.get("Content-Encoding"),
      `${bench.station.url}api/wordings`,
    ),
    null,
  );
  const headers = { ...bench.call.headers, "Accept-Encoding": "gzip, deflate, br" };
  assert.equal((await bench.station.send(path, { headers })).headers["content-encoding"], undefined);
  const far = await bench.station.send(path, { headers: { ...headers, "X-Forwarded-For": "192.0.2.7" } });
  assert.match(gunzipSync(far.body).toString(), new RegExp(lot));
});
