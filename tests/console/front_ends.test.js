// The command line and the console follow one set of rules, so every scenario here runs against both.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, test } from "node:test";
import { CommandLine, ConsoleApi, Refusal, runProgram, startProgram } from "./drivers.js";
import { product } from "./station.js";

const unitOf = (lot, serial) => lot.units.find((unit) => unit.serial === serial);
const defectCodes = (run) => run.defects.map((defect) => defect.code);

/** Requires that `actual` has these keys with these values. */
function assertHas(actual, expected) {
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, actual[key]])), expected);
}

/** Adds good modules to a lot, much faster than testing them would. So many dead ones may follow. */
async function importGoodModules({ db }, lot, count, deadAfter = 0) {
  const rows = Array.from(
    { length: count + deadAfter },
    (_, index) => `good-${index},${index < count ? "" : "dead"}\n`,
  );
  writeFileSync(`${db}.csv`, `serial,defect\n${rows.join("")}`);
  await runProgram(db, "lot", "import", lot, `${db}.csv`);
}

/** A cracked module's test is cut short by `driver[method]`. Its retest is clean, and must not wash the lot clean. */
const findingOutlives = (method) => async (driver) => {
  await driver.open("L", { size: 2 });
  await driver[method]("L", "X1 +crack");
  await driver.test("L", "X2");
  await driver.test("L", "X1");
  assert.equal((await driver.close("L")).status, "rejected");
  const [cutShort] = (await driver.search("X1")).runs.sort((one, other) => one.run - other.run);
  assertHas(cutShort, { verdict: "fail", incomplete: true });
  assert.deepEqual(defectCodes(cutShort), ["crack"]);
  assert.ok(cutShort.reason);
};

const scenarios = {
  async "a verdict is kept while the database is locked, and the lot can then be closed"(driver) {
    await driver.open("L", { size: 2 });
    const meanwhile = await driver.testWhileLocked("L", "A", { fault: "missing_line" });
    assert.equal(unitOf(await driver.lot("L"), "A").verdict, "fail");
    assert.equal((await driver.close("L")).status, "rejected");
    assert.deepEqual(meanwhile, { saysWhy: true, showsVerdict: false, takesNextModule: false });
  },

  async "a finding is split from its serial, and refused if it is stuck to it"(driver) {
    await driver.open("L", { size: 2 });
    for (const slip of ["X1+crack", "+crack", "X1 ＋crack"]) await assert.rejects(driver.test("L", slip), Refusal);
    assertHas(await driver.test("L", "X1 +crack"), { serial: "X1", verdict: "fail" });
    assertHas(await driver.test("L", "A+B"), { serial: "A+B", verdict: "pass" });
  },

  "a finding outlives a Stop": findingOutlives("testAndStop"),
  "a finding outlives a bench error": findingOutlives("testOnBrokenBench"),
  "a finding outlives a kill": findingOutlives("testAndKill"),

  async "a module with a minor finding and no whole test holds its place until it is tested again"(driver) {
    const { classes } = await driver.open("L", { size: 500 });
    const result = await driver.testOnBrokenBench("L", "X1 +crack");
    assertHas(result, { verdict: "fail", incomplete: true, awaits: "test" });
    assert.match(result.reason, /0x3D/);
    await importGoodModules(driver, "L", classes[0].sample_size - 1);
    assertHas(await driver.lot("L"), { outcome: "open", retests_wanted: 1 });
    await assert.rejects(driver.close("L"), Refusal);
    await driver.test("L", "X1");
    const closed = await driver.close("L");
    assertHas(closed, { status: "accepted", retests_wanted: 0 });
    assertHas(closed.classes[1], { name: "minor", defectives: 1 });
  },

  async "a camera's mark that nobody confirmed counts for nothing, and a new picture replaces it"(driver) {
    await driver.open("L", { size: 2 });
    const marked = await driver.testWithoutAnswer("L", "A", { fault: "spot" });
    assert.deepEqual(defectCodes(marked), ["spot"]);
    assert.equal((await driver.lot("L")).outcome, "open");
    const clean = await driver.testWithoutAnswer("L", "A", { retest: true });
    const answered = await driver.answerAllFine("L", clean);
    await driver.test("L", "B");
    assert.equal((await driver.lot("L")).outcome, "accepted");
    await assert.rejects(driver.answerAllFine("L", marked), Refusal);
    // The command line's driver gives a capture, which nobody can wipe.
    assertHas(marked, { standing: "pending", awaits: marked.doubt ? "test" : "checklist" });
    assertHas(answered, { run: clean.run, standing: "passed", awaits: null });
    assert.ok((await driver.search("A")).runs.every((run) => run.can_be_reviewed === false));
  },

  async "a camera's mark counts once the inspector has agreed"(driver) {
    await driver.open("L", { size: 2 });
    const marked = await driver.testWithoutAnswer("L", "A", { fault: "spot" });
    assertHas((await driver.search("A")).runs[0], { standing: "pending", can_be_reviewed: true });
    assertHas(await driver.answerAllFine("L", marked), { verdict: "fail", standing: "failed" });
    assert.equal((await driver.lot("L")).outcome, "rejected");
  },

  async "a pass whose checklist is open is pending, also in the statistics"(driver) {
    await driver.open("L", { size: 2 });
    const result = await driver.testWithoutAnswer("L", "A");
    assert.equal((await driver.statistics()).modules, 0);
    assertHas(result, { verdict: "pass", standing: "pending", awaits: "checklist" });
    assertHas(unitOf(await driver.lot("L"), "A"), { standing: "pending", awaits: "checklist" });
    assertHas(await driver.answerAllFine("L", result), { verdict: "pass", standing: "passed", awaits: null });
    assertHas(await driver.statistics(), { modules: 1, failed: 0 });
  },

  async "a pass after a failure stands as failed before"(driver) {
    await driver.open("L", { size: 2 });
    assert.equal((await driver.test("L", "A", { fault: "missing_line" })).verdict, "fail");
    assertHas(await driver.test("L", "A", { retest: true }), { verdict: "pass", standing: "failed_before" });
    const lot = await driver.lot("L");
    assert.equal(lot.outcome, "rejected");
    assert.equal(unitOf(lot, "A").standing, "failed_before");
  },

  async "a module whose only run was voided is listed as voided, also in the report"(driver) {
    await driver.open("L", { size: 2 });
    await driver.voidRun("L", (await driver.test("L", "A", { fault: "missing_line" })).run);
    const voided = { verdict: "voided", standing: "voided" };
    assertHas(unitOf(await driver.lot("L"), "A"), voided);
    assertHas(unitOf(JSON.parse(await driver.document("report", "L", "json")), "A"), voided);
    assert.equal((await driver.search("A")).runs[0].standing, "voided");
  },

  async "a module that comes after the sample is complete stands beyond it, with its verdict"(driver) {
    const { classes } = await driver.open("L", { size: 100 });
    await importGoodModules(driver, "L", classes[0].sample_size);
    const beyond = { verdict: "fail", standing: "beyond_sample" };
    assertHas(await driver.test("L", "late", { fault: "missing_line" }), beyond);
    assertHas(unitOf(await driver.lot("L"), "late"), beyond);
  },

  async "a resubmission gets no certificate once its lot has been scrapped"(driver) {
    await driver.open("L", { size: 3 });
    await driver.test("L", "A", { fault: "missing_line" });
    await driver.close("L");
    const { lot } = await driver.resubmit("L", 2);
    await importGoodModules(driver, lot, 2);
    assert.equal((await driver.close(lot)).status, "accepted");
    await driver.document("certificate", lot, "html");
    await driver.scrap("L");
    await assert.rejects(driver.document("certificate", lot, "html"), Refusal);
    assert.match((await driver.lot(lot)).hold, /scrap/);
  },

  async "a reference check that was stopped is not recorded as failed"(driver) {
    const pair = ["--good", "good", "--bad", "bad", "--defect", "missing_line"];
    await driver.open("L", { size: 2 });
    await runProgram(driver.db, "reference", "set", "--simulated", "--product", product, ...pair);
    await driver.checkReferenceAndStop();
    assert.deepEqual((await driver.references()).checks, []);
  },

  async "a module is one module in any spelling, and so is a lot"(driver) {
    await driver.open("]C01TLot-7", { size: 3 });
    await assert.rejects(driver.open("ＬＯＴ－７", { size: 3 }), Refusal);
    await driver.test("lot-7", "]C0Ab1", { fault: "missing_line" });
    for (const serial of ["aB1", "ＡＢ １", "[)>\x1e06\x1d1TLot-7\x1dSAB1\x1e\x04"])
      assertHas(await driver.test("lot-7", serial, { retest: true }), { serial: "Ab1", standing: "failed_before" });
    assertHas(await driver.lot("]C110LOT-7"), { lot: "Lot-7", failed: 1, passed: 0 });
    assert.equal((await driver.search("'ab1")).runs.length, 4);
  },

  async "a lot that the failures beyond its sample contradict is decided by a person"(driver) {
    await driver.open("L", { size: 100 });
    await importGoodModules(driver, "L", 20, 4);
    await assert.rejects(driver.close("L"), /4 more defective/);
    assertHas(await driver.lot("L"), { outcome: "open", contradicted: true, failed_beyond_sample: 4 });
    assertHas(await driver.correct("close", "L", { despite_failures: true }), { status: "accepted" });
    assert.match(await driver.document("certificate", "L", "html"), /good-23/);
  },

  async "an import is taken back, and a lot is cancelled, held, released and rejected"(driver) {
    await driver.open("L", { size: 3 });
    await importGoodModules(driver, "L", 2);
    assertHas(await driver.correct("void", "L", { last_import: true }), { passed: 0 });
    assertHas(await driver.correct("cancel", "L"), { status: "cancelled" });
    await driver.open("L", { size: 2 });
    await importGoodModules(driver, "L", 2);
    await driver.close("L");
    await driver.correct("hold", "L");
    await assert.rejects(driver.document("certificate", "L", "html"), Refusal);
    await driver.correct("release", "L");
    await driver.document("certificate", "L", "html");
    assertHas(await driver.correct("reject", "L"), { status: "rejected" });
    await assert.rejects(driver.document("certificate", "L", "html"), Refusal);
  },

  async "a slip in a supplier's name is no way round tightened inspection"(driver) {
    for (const lot of ["L1", "L2"]) {
      await driver.open(lot, { size: 2, supplier: "Brightway" });
      await driver.correct("reject", lot);
    }
    await assert.rejects(driver.open("L3", { size: 2, supplier: "Brigthway" }), /another spelling/);
    assert.equal(
      (await driver.open("L3", { size: 2, supplier: "Brigthway", new_supplier: true })).classes[0].severity,
      "normal",
    );
    assert.equal((await driver.open("L4", { size: 2 })).warnings.length, 1);
  },

  async "the label of any lot or product is refused as a serial"(driver) {
    await driver.open("L", { size: 2 });
    await driver.open("Other-5", { size: 2 });
    for (const label of ["l", product, "other-5", "1TOTHER-5", "]C0tso12864-07"])
      await assert.rejects(driver.test("L", label), Refusal);
    assert.deepEqual((await driver.lot("L")).units, []);
  },

  async "a search names the studies that a module is in"(driver) {
    await driver.open("L", { size: 2 });
    const study = ["--kind", "lifetime", "--product", product, "--modules", "A", "--simulated"];
    await runProgram(driver.db, "study", "open", "Life", ...study);
    assert.deepEqual((await driver.search("A")).studies, ["Life"]);
  },

  async "a lot is opened with a level, a seed, a shared sample or 100 % inspection"(driver) {
    const sampleSizes = (lot) => lot.classes.map((counts) => counts.sample_size);
    assert.deepEqual(sampleSizes(await driver.open("all", { size: 100, inspect_all: true })), [100, 100]);
    assert.deepEqual(sampleSizes(await driver.open("apart", { size: 400 })), [80, 50]);
    assert.deepEqual(sampleSizes(await driver.open("shared", { size: 400, shared_sample: true })), [80, 80]);
    assertHas(await driver.open("chosen", { size: 100, level: "I", seed: 7 }), { level: "I", sample_seed: 7 });
  },

  async "the simulated bench tests the serials that are scanned, with their findings"(driver) {
    await driver.open("L", { size: 2 });
    await driver.testAll("L", ["A", "B +crack"]);
    const { units } = await driver.lot("L");
    assert.deepEqual(
      units.map(({ serial, verdict }) => `${serial} ${verdict}`),
      ["A pass", "B fail"],
    );
  },
};

async function started(t, Driver) {
  const driver = new Driver();
  await driver.start();
  t.after(() => driver.remove());
  return driver;
}

const examples = new URL("../../../shared/standards/barcode_examples.csv", import.meta.url);

async function readsEachReferenceLabel(driver) {
  await driver.open("L", { size: 9 });
  for (const line of readFileSync(examples, "utf8").trim().split(/\r?\n/).slice(1)) {
    const [written, , listed] = line.split(",");
    const label = written.replaceAll("<GS>", "\x1d").replaceAll("<RS>", "\x1e").replaceAll("<EOT>", "\x04");
    if (listed === "error") {
      await assert.rejects(driver.test("L", label), /check digit/);
      continue;
    }
    const fields = Object.fromEntries(listed.split(" | ").map((field) => field.split("=")));
    assert.deepEqual((await driver.readLabel(label)).fields, fields);
    const [serial, lot] = [fields[21] ?? fields.S, fields[10] ?? fields["1T"]];
    if (serial) assertHas(await driver.test("L", label), { serial });
    else await assert.rejects(driver.test("L", label), /no serial/);
    if (!lot) continue;
    assertHas(await driver.open(label, { size: 2 }), { lot });
    await driver.correct("cancel", label);
  }
}

describe("both front ends", { concurrency: 4 }, () => {
  for (const [title, scenario] of Object.entries(scenarios)) {
    for (const Driver of [CommandLine, ConsoleApi]) {
      test(`${Driver.title}: ${title}`, async (t) => scenario(await started(t, Driver)));
    }
  }
  const skip = !existsSync(examples) && "the reference data is absent";
  for (const Driver of [CommandLine, ConsoleApi])
    test(`${Driver.title}: each reference label is read`, { skip }, async (t) =>
      readsEachReferenceLabel(await started(t, Driver)),
    );
});

test("the command line prints no bare PASS for a module that has not passed, and keeps its exit status", async (t) => {
  const driver = await started(t, CommandLine);
  const testModule = (...words) => startProgram(driver.db, ["test", "--lot", "L", ...words]).ended;
  await driver.open("L", { size: 2 });
  await driver.test("L", "A", { fault: "missing_line" });
  const again = await testModule("--serial", "A", "--bench", "sim");
  assert.match(again.stdout, /A {2}FAILED BEFORE/);
  const unanswered = await testModule("--serial", "B", "--capture", await driver.capture());
  assert.match(unanswered.stdout, /B {2}CHECK BY EYE/);
  assert.deepEqual([again.status, unanswered.status], [0, 0]);
});

test("the command line exits with 2 if the piped serials end before the sample is complete", async (t) => {
  const driver = await started(t, CommandLine);
  await driver.open("L", { size: 2 });
  await assert.rejects(driver.testAll("L", ["A"]), /sample is not complete/);
});

// The console's list of simulated faults has only defect codes, so this physical fault cannot be seated there.
test("a module that holds SDA low fails, and counts in the sample", async (t) => {
  const driver = await started(t, CommandLine);
  await driver.open("L", { size: 2 });
  const result = await driver.test("L", "A", { fault: "sda_held" });
  assert.deepEqual([result.verdict, ...defectCodes(result)], ["fail", "interface"]);
  assert.equal((await driver.lot("L")).outcome, "rejected");
});
