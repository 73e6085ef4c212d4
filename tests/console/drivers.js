// The two drivers give both front ends the same methods, so that one scenario can run against both.
// Each driver has a database of its own, and works on the simulated bench. A scan is a serial with any " +findings".
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { lockDuringRun, lockNow, longLockMs } from "./database_lock.js";
import { finished, product, stateWhen, Station } from "./station.js";

/** The program has refused bad input: the command line with exit status 2, or the console with status 400. */
export class Refusal extends Error {}

/** Starts the program. `ended` gives its exit status and output. */
export function startProgram(db, words, input) {
  const child = spawn(process.env.OLEDQC, ["--db", db, ...words.map(String)], {
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
  });
  child.stdin?.on("error", () => {}).end(input);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => (output[stream] += text));
  }
  return { child, output, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

/** Gives the first item of a command's JSON. */
async function resultOf({ ended }) {
  const { status, stdout, stderr } = await ended;
  if (status === 2) throw new Refusal(stderr);
  return stdout === "" ? { stderr } : JSON.parse(stdout.split("\n")[0]);
}

export const runProgram = (db, ...words) => resultOf(startProgram(db, ["--json", ...words]));

/** Turns `{shared_sample: true, seed: 7}` into `--shared-sample --seed 7`. */
const asOptions = (values) =>
  Object.entries(values).flatMap(([key, value]) => {
    const option = `--${key.replaceAll("_", "-")}`;
    return value === undefined ? [] : value === true ? [option] : [option, value];
  });

function catchesInterrupt(pid) {
  const [, mask] = /SigCgt:\s+(\w+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"));
  const sigintBit = 2n;
  return (BigInt(`0x${mask}`) & sigintBit) !== 0n;
}

export class CommandLine {
  static title = "command line";
  folder = mkdtempSync(join(tmpdir(), "oledqc-"));
  db = join(this.folder, "records.db");
  captures = 0;

  async start() {}
  async remove() {
    rmSync(this.folder, { recursive: true });
  }

  run = (...words) => runProgram(this.db, ...words);
  decide = (...words) => this.run(...words, "--by", "QE", "--reason", "a test");

  open = (lot, options) => this.run("lot", "open", lot, "--simulated", ...asOptions({ product, ...options }));
  lot = (lot) => this.run("lot", "show", lot);
  close = (lot) => this.run("lot", "close", lot);
  voidRun = (lot, run) => this.decide("lot", "void", lot, "--run", run);
  resubmit = (lot, size) => this.decide("lot", "resubmit", lot, "--size", size);
  scrap = (lot) => this.decide("lot", "dispose", lot, "scrap");
  correct = (command, lot, options = {}) => this.decide("lot", command, lot, ...asOptions(options));
  readLabel = (text) => this.run("scan", text);
  search = (serial) => this.run("search", serial);
  statistics = () => this.run("stats", "--simulated");
  references = () => this.run("reference", "show", "--simulated");
  answerAllFine = (lot, { serial }) => this.run("lot", "review", lot, "--serial", serial, "--all-fine");

  async document(kind, lot, format) {
    const file = join(this.folder, `${kind}.${format}`);
    await this.run(kind, lot, "--out", file);
    return readFileSync(file, "utf8");
  }

  startTest(lot, scan, options = {}) {
    const [serial, ...findings] = scan.split(" +");
    const defects = findings.flatMap((finding) => ["--defect", finding]);
    const words = ["--json", "test", ...asOptions({ lot, serial, bench: "sim", ...options }), ...defects];
    return startProgram(this.db, words);
  }

  /** The simulated inspector answers the checklist. */
  test = (lot, scan, { fault } = {}) => resultOf(this.startTest(lot, scan, { sim_fault: fault }));
  testOnBrokenBench = (lot, scan) => resultOf(this.startTest(lot, scan, { sim_bench_fault: "wrong_address" }));

  testAll = (lot, scans) =>
    resultOf(startProgram(this.db, ["--json", "lot", "run", lot, "--bench", "sim"], `${scans.join("\n")}\n`));

  /** Gives a folder with new pictures of a module. Only a failed run keeps its pictures, hence the finding. */
  async capture(fault) {
    const db = join(this.folder, `pictures-${++this.captures}.db`);
    await runProgram(db, "lot", "open", "P", "--simulated", ...asOptions({ product, size: 2 }));
    const options = { lot: "P", serial: this.captures, bench: "sim", defect: "fingerprint", sim_fault: fault };
    return (await runProgram(db, "test", ...asOptions(options))).evidence;
  }

  /** Nobody answers the checklist of a module that is tested from pictures. */
  async testWithoutAnswer(lot, serial, { fault } = {}) {
    return this.run("test", ...asOptions({ lot, serial, capture: await this.capture(fault) }));
  }

  /** A simulated test is over too soon to aim at, so the program is held at its first write and interrupted there. */
  async interrupt(startCommand) {
    const release = await lockNow(this.db);
    const command = startCommand();
    while (!catchesInterrupt(command.child.pid)) await pause(5);
    command.child.kill("SIGINT");
    await release();
    await command.ended;
  }

  testAndStop = (lot, scan) => this.interrupt(() => this.startTest(lot, scan));
  checkReferenceAndStop = () =>
    this.interrupt(() => startProgram(this.db, ["reference", "check", "--product", product, "--bench", "sim"]));

  /** Starts a test, and locks the database before it ends. If the test wins that race, it is undone and run again. */
  async startLockedTest(lot, scan, options) {
    const before = join(this.folder, "before.db");
    copyFileSync(this.db, before);
    for (let attempt = 0; attempt < 20; ++attempt) {
      const { started, release, caught } = await lockDuringRun(this.db, () => this.startTest(lot, scan, options));
      if (caught) return { ...started, release };
      await release();
      await started.ended;
      for (const suffix of ["-wal", "-shm", ".evidence"]) rmSync(this.db + suffix, { recursive: true, force: true });
      copyFileSync(before, this.db);
    }
    assert.fail("every test was over before the database could be locked");
  }

  async testAndKill(lot, scan) {
    const { child, ended, release } = await this.startLockedTest(lot, scan);
    child.kill("SIGKILL");
    await ended;
    await release();
  }

  /** Tells what the front end did while the lock lasted. */
  async testWhileLocked(lot, serial, { fault }) {
    const { child, output, ended, release } = await this.startLockedTest(lot, serial, { sim_fault: fault });
    await pause(longLockMs);
    const meanwhile = {
      saysWhy: output.stderr !== "",
      showsVerdict: output.stdout !== "",
      takesNextModule: child.exitCode !== null,
    };
    await release();
    await ended;
    return meanwhile;
  }
}

export class ConsoleApi {
  static title = "console";
  station = new Station();
  db = this.station.db;

  async start() {
    await this.station.start("--sim-pace", "0");
    this.client = await this.station.signIn("QE", "/api/first-account");
  }
  remove = () => this.station.remove();

  async restart(...options) {
    await this.station.end();
    await this.station.start(...options);
  }

  send = (path, body) => this.station.send(`/api/${path}`, { body, headers: this.client.headers });

  async call(path, body) {
    const reply = await this.send(path, body);
    if (reply.status === 400) throw new Refusal(reply.body.error);
    assert.equal(reply.status, 200, `${path}: ${reply.body.error}`);
    return reply.body;
  }

  decide = (path, body) => this.call(path, { ...body, reason: "a test" });

  open = (lot, options) => this.call("lots", { lot, product, ...options });
  lot = (lot) => this.call(`lot?lot=${encodeURIComponent(lot)}`);
  close = (lot) => this.call("lot/close", { lot });
  voidRun = (lot, run) => this.decide("lot/void", { lot, run });
  resubmit = (lot, size) => this.decide("lot/resubmit", { lot, size });
  scrap = (lot) => this.decide("lot/dispose", { lot, disposition: "scrap" });
  correct = (command, lot, options) => this.decide(`lot/${command}`, { lot, ...options });
  readLabel = (text) => this.call(`scan?text=${encodeURIComponent(text)}`);
  search = (serial) => this.call(`search?serial=${encodeURIComponent(serial)}`);
  statistics = () => this.call("statistics");
  references = () => this.call("reference");
  answerAllFine = (lot, { run }) => this.call("lot/review", { lot, run });
  document = async (kind, lot, format) => {
    const body = await this.call(`lot/${kind}?lot=${lot}&format=${format}`);
    return format === "json" ? JSON.stringify(body) : body.toString();
  };

  async startTest(lot, serial, { fault, retest } = {}) {
    if (fault) await this.call("bench/next", { lot, sim_fault: fault });
    return this.call("bench/test", { lot, serial, retest, at_button: true });
  }

  async testWithoutAnswer(lot, scan, options) {
    await this.startTest(lot, scan, options);
    return finished(this.client);
  }

  async test(lot, scan, options) {
    const result = await this.testWithoutAnswer(lot, scan, options);
    return result.checklist_open ? this.answerAllFine(lot, result) : result;
  }

  async testAll(lot, scans) {
    for (const scan of scans) await this.test(lot, scan);
  }

  async testOnBrokenBench(lot, scan) {
    await this.restart("--sim-pace", "0", "--sim-bench-fault", "wrong_address");
    const result = await this.testWithoutAnswer(lot, scan);
    await this.restart("--sim-pace", "0");
    return result;
  }

  /** Runs `work` on a bench that is slow enough to be interrupted. */
  async slowly(work) {
    await this.restart("--sim-pace", "4");
    const result = await work();
    await this.restart("--sim-pace", "0");
    return result;
  }

  underWay = () => stateWhen(this.client, (state) => state.activity !== "idle" && state.step !== null);

  async stop() {
    await this.call("bench/stop", { job: (await this.underWay()).job });
    await finished(this.client);
  }

  testAndStop = (lot, scan) => this.slowly(() => this.startTest(lot, scan).then(() => this.stop()));
  checkReferenceAndStop = () =>
    this.slowly(() => Promise.all([this.send("reference/check", { product, serial: "good" }), this.stop()]));

  testAndKill = (lot, scan) =>
    this.slowly(async () => {
      await this.startTest(lot, scan);
      await this.underWay();
      await this.station.end("SIGKILL");
    });

  /** Tells what the front end did while the lock lasted. The console is not restarted afterwards. */
  async testWhileLocked(lot, serial, options) {
    await this.restart("--sim-pace", "2");
    const { release, caught } = await lockDuringRun(this.db, () => this.startTest(lot, serial, options));
    assert.ok(caught);
    await pause(longLockMs + 1500);
    const state = await this.call("bench");
    const next = await this.send("bench/test", { lot, serial: "next" });
    await release();
    await finished(this.client);
    return { saysWhy: Boolean(state.unsaved), showsVerdict: state.last !== null, takesNextModule: next.status !== 409 };
  }
}
