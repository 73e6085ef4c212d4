// A tired operator is played by a seeded random walk. It keeps its own account of what it has answered, and for which
// module the screen was asking then. OLEDQC_WALKS and OLEDQC_STEPS make it longer.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as wait } from "node:timers/promises";
import { scan, scanThroughInputMethod, sendKeys } from "./scanner.js";
import { sharedStation } from "./screen.js";

const bench = sharedStation();
const [walks, steps] = [Number(process.env.OLEDQC_WALKS ?? 2), Number(process.env.OLEDQC_STEPS ?? 70)];

function randomFrom(seed) {
  let state = seed * 2654435761;
  return (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

/** This runs in each page. It notes what the screen showed at the moment of each key that a hand has pressed. */
function watchHands() {
  window.seenAt = () => ({
    kind: document.querySelector("#verdict")?.className,
    serial: document.querySelector("#verdict .serial")?.textContent,
    dialog: document.querySelector("dialog[open] h2")?.textContent,
  });
  addEventListener("keydown", () => (window.seenAtKey = window.seenAt()), { capture: true });
}

class Walk {
  /** These are the modules that were scanned, and the answers that were given: "M3 fine" or "M3 crack". */
  scanned = new Set();
  answers = new Set();
  log = [];

  constructor(lot, other, seed) {
    Object.assign(this, { lot, other, random: randomFrom(seed) });
  }

  pick = (items) => items[this.random(items.length)];

  serial() {
    const serial =
      this.scanned.size > 0 && this.random(4) === 0 ? this.pick([...this.scanned]) : `M${this.scanned.size + 1}`;
    this.scanned.add(serial);
    return serial;
  }

  async open(lot) {
    const page = await bench.context.newPage();
    await page.addInitScript(watchHands);
    await page.goto(`${bench.station.url}#test?lot=${lot}`);
    await page.locator("main[aria-busy=false]").waitFor();
    return page;
  }

  /** A hand needs time to reach a key, and to leave it. */
  async press(key) {
    await this.page.keyboard.press(key);
    const seen = await this.page.evaluate(() => window.seenAtKey);
    await wait(70);
    return seen;
  }

  moves = {
    scan: () => scan(this.page, this.serial(), this.pick(["Enter", "Tab"])),
    fine: async () => {
      const { kind, serial, dialog } = await this.press("F8");
      if (kind === "check" && !dialog) this.answers.add(`${serial} fine`);
    },
    label: () =>
      sendKeys(this.page, [
        ..."[)>",
        "F9",
        ..."06",
        "F8",
        ...`1T${this.lot}`,
        "F8",
        ...`S${this.serial()}`,
        "F9",
        "Enter",
      ]),
    dialog: () => this.press("F9"),
    crack: async () => {
      const { dialog } = await this.page.evaluate(() => window.seenAt());
      if (!dialog) return;
      await this.page.locator("[name='seen crack']").check();
      await this.page.getByRole("button", { name: "Confirm" }).click();
      this.answers.add(`${dialog.replace("Checklist of ", "")} crack`);
      await wait(150);
    },
    escape: () => this.press("Escape"),
    again: () => this.press("F2"),
    composed: () => scanThroughInputMethod(this.page, this.serial(), "吗１２３"),
    lotLabel: () => scan(this.page, this.lot),
    focus: () =>
      this.page.evaluate((pick) => {
        const controls = (document.querySelector("dialog") ?? document.querySelector("main")).querySelectorAll(
          "button, input, select, a",
        );
        controls[pick % controls.length]?.focus();
      }, this.random(40)),
    skipped: () =>
      this.page.evaluate(() => document.querySelector("dialog") ?? document.querySelector(".owed button")?.click()),
    fault: () =>
      bench.station.send("/api/bench/next", {
        body: { lot: this.lot, sim_fault: this.pick(["missing_line", "spot"]) },
        headers: bench.call.headers,
      }),
    reload: async () => {
      await this.page.reload();
      await this.page.locator("main[aria-busy=false]").waitFor();
    },
    tab: async () => {
      const isOther = this.random(2) === 0;
      const page = await this.open(isOther ? this.other : this.lot);
      if (isOther) return page.close();
      await this.spare?.close();
      [this.spare, this.page] = [this.page, page];
    },
    restart: async () => {
      await bench.station.end(this.pick(["SIGKILL", "SIGTERM"]));
      await bench.station.start("--sim-pace", "0");
    },
  };

  async step() {
    const names = Object.keys(this.moves);
    const { kind, dialog } = await this.page.evaluate(() => window.seenAt());
    const habit = dialog ? this.pick(["crack", "escape"]) : kind === "check" ? this.pick(["fine", "dialog"]) : "scan";
    const name = this.random(5) < 2 ? habit : this.pick(names);
    this.log.push(name);
    await this.moves[name]();
    await wait(this.pick([0, 30, 300, 500]));
  }
}

/** Says how the screen differs from the records. It gives an empty text if they agree. */
async function disagreement(page, lot) {
  const { units, classes } = await bench.call(`lot?lot=${lot}`);
  const screen = await page.evaluate(() => ({
    ...window.seenAt(),
    named: [...document.querySelectorAll(".owed button")].map((button) => button.textContent),
    hasMore: Boolean(document.querySelector(".owed a")),
    counts: [...document.querySelectorAll(".bottom progress")].map((bar) => bar.value),
  }));
  const owed = units.filter(({ awaits }) => awaits === "checklist").map(({ serial }) => serial);
  const asked = new Set([...screen.named, ...(screen.kind === "check" ? [screen.serial] : [])]);
  const shown = units.find(({ serial }) => serial === screen.serial);
  const isTrue = {
    pass: shown?.verdict === "pass" && !shown.awaits,
    fail: shown?.verdict === "fail" && shown.standing !== "pending",
    "fail before": shown?.standing === "failed_before",
    wipe: shown?.in_doubt,
    testing: false,
    offline: false,
  }[screen.kind];
  const agrees =
    (isTrue ?? !["pass", "fail", "fail before", "wipe"].includes(screen.kind)) &&
    [...asked].every((serial) => owed.includes(serial)) &&
    (screen.hasMore || asked.size === owed.length) &&
    screen.counts.join() === classes.map(({ inspected }) => inspected).join();
  return agrees ? "" : JSON.stringify({ screen, owed, shown: { ...shown, runs: undefined } });
}

for (let seed = 1; seed <= walks; ++seed) {
  test(`walk ${seed} records only the answers that were given, and ends with a screen that agrees with the records`, async (t) => {
    const walk = new Walk(await bench.openLot({ size: 5000 }), await bench.openLot(), seed);
    walk.page = await walk.open(walk.lot);
    for (let step = 0; step < steps; ++step) await walk.step();

    for (const page of [walk.page, walk.spare].filter(Boolean)) {
      // A tab that was opened while the bench was away, or busy with the other lot, says so and offers this.
      await page.evaluate(() => document.querySelector("#verdict") ?? document.querySelector("main button")?.click());
      let difference = await disagreement(page, walk.lot);
      for (let tries = 0; difference && tries < 100; ++tries)
        difference = await wait(200).then(() => disagreement(page, walk.lot));
      assert.equal(difference, "", walk.log.join());
    }

    const { units } = await bench.call(`lot?lot=${walk.lot}`);
    const { runs } = await bench.call(`lot/report?lot=${walk.lot}&format=json`);
    const seenOn = ({ defects, marks }) =>
      [...defects, ...marks]
        .filter(({ detail }) => detail.includes("inspector"))
        .map(({ code }) => code)
        .join();
    const recorded = runs.filter((run) => run.review).map((run) => `${run.serial} ${seenOn(run) || "fine"}`);
    assert.deepEqual(
      recorded.filter((answer) => !walk.answers.has(answer)),
      [],
      walk.log.join(),
    );
    assert.deepEqual(
      units.filter(({ serial }) => !walk.scanned.has(serial)),
      [],
    );
    assert.deepEqual(await bench.standings(walk.other), []);
    t.diagnostic(`${units.length} modules, ${recorded.length} answers`);
    assert.ok(units.length >= 3 && recorded.length > 0, "the walk has done next to nothing");
  });
}
