import { get } from "../api.js";
import { fill, h, link, place } from "../dom.js";
import { whenRecordsChange } from "../live.js";
import { statement, t } from "../messages.js";
import { classProgress, takeOutLine } from "../results.js";
import { lineStop } from "./production.js";
import { reviewButton } from "./review.js";

/** @typedef {import("../types.js").Lot} Lot */
/** @typedef {import("../types.js").BenchState} BenchState */
/** @typedef {import("../types.js").LastResult} LastResult */
/** @typedef {{summary: Lot, owed: LastResult[], latest: LastResult[], records: number}} Owed */

/** A test screen shows what the records say of its lot with this, whatever number of sockets it has. */
export class LotPanel {
  /** This says why the bench is locked, and is empty if it is not. */
  lock = "";
  stop = h("div", "");
  warnings = h("div", "");
  others = h("div", "owed");
  alarms = h("div", { className: "alarms", role: "alert" }, this.stop, this.warnings, this.others);
  counts = h("div", "classes");
  standing = h("div", "standing");
  element = h("section", "card bottom", this.counts, this.standing);
  wayOn = h("a", "");

  /** @type {LastResult[]} The lot awaits these checklists. */
  owed = [];
  /** @type {LastResult[]} This was the bench's last load for the lot. It is empty while the bench has later news. */
  latest = [];
  /** These runs came onto the screen from the records, and stay there once they are answered. */
  restored = new Set();
  /** Only the answer to the latest request counts. */
  turn = 0;
  version = 0;

  /**
   * @param {Owed} records
   * @param {import("../types.js").Checklist} checklist
   * @param {import("../types.js").Visit} visit
   * @param {{state: BenchState | null | undefined, draw: () => void}} screen
   */
  constructor(records, checklist, visit, screen) {
    this.lot = records.summary;
    this.checklist = checklist;
    this.account = visit.session.account;
    this.screen = screen;
    this.take(records);
    this.showAlarms();
    // A test's end brings its own news, and reading the lot meanwhile would only hold its verdict up.
    whenRecordsChange(
      visit.left,
      async (version) => version > this.version && screen.state?.activity !== "testing" && this.refresh(),
    );
  }

  /** @param {Owed} records */
  take({ summary, owed, latest, records }) {
    Object.assign(this, { owed, latest, version: records });
    this.showCounts(summary);
  }

  async refresh() {
    const turn = ++this.turn;
    this.showAlarms();
    const records = await get("lot/owed", { lot: this.lot.lot }).catch(() => null);
    if (!records || turn !== this.turn) return;
    this.take(records);
    this.screen.draw();
  }

  /**
   * The bench has a result that is newer than what was read of the records.
   * @param {BenchState} state
   */
  takeNews({ load }) {
    if (!load.some(({ result }) => result?.run)) return;
    ++this.turn;
    this.latest = [];
    this.owed = this.owed.filter(({ serial }) => !load.some(({ result }) => result?.run && result.serial === serial));
    // The verdict is painted first.
    requestAnimationFrame(() => setTimeout(() => this.refresh()));
  }

  /**
   * The bench forgets its last load when it does other work, and knows nothing of other programs. This gives its state
   * with that load as the records have it.
   * @param {BenchState | null | undefined} state
   * @returns {BenchState | null}
   */
  asRecorded(state) {
    if (state?.activity !== "idle") return state ?? null;
    const { lot } = this.lot;
    const isOurs = state.lot === lot;
    let { load } = state;
    if (isOurs && load.some(({ result }) => result?.run)) {
      load = load.map(({ result, ...module }) => {
        const recorded = this.latest.find(({ run }) => run === result?.run);
        if (!result || !recorded) return { ...module, result };
        const { stopped, recorded_at_ms } = result;
        return { ...module, result: recorded.voided ? null : { ...recorded, stopped, recorded_at_ms } };
      });
    } else {
      const isOwed =
        this.lot.status === "open" && this.latest.some((one) => !one.voided && one.checklist_open && one.awaits);
      if (isOwed) this.restored = new Set(this.latest.map(({ run }) => run));
      const hasFault = isOurs && state.last && !state.last.refused;
      if (hasFault || !this.latest.some(({ run }) => this.restored.has(run))) return state;
      load = this.latest.map((result) => ({
        socket: result.socket ?? 1,
        serial: result.serial,
        result: result.voided ? null : result,
      }));
    }
    return { ...state, lot, load, last: load.find(({ result }) => result)?.result ?? null };
  }

  /**
   * Names the modules whose checklists are owed, apart from those that the screen is asking about. No key answers for
   * them, since a key that is pressed for every module would answer for one that nobody is looking at.
   * @param {(LastResult | null | undefined)[]} asked
   */
  showOwed(asked) {
    const most = 4;
    const others = this.owed.filter(({ run }) => !asked.some((result) => result?.run === run));
    const runs = others.map(({ run }) => run).join();
    if (this.others.dataset.runs === runs) return;
    this.others.dataset.runs = runs;
    const { lot } = this.lot;
    const done = () => this.refresh();
    fill(
      this.others,
      others.length > 0 && [
        h("strong", "", t("CHECK BY EYE")),
        h("span", "", t("These still await their checklist:")),
        ...others
          .slice(0, most)
          .map((result) =>
            reviewButton(result.serial, { lot, result, checklist: this.checklist, done, tellsResult: true }),
          ),
        others.length > most && link(t("and more"), place("lot", { lot })),
      ],
    );
  }

  async showAlarms() {
    /** @type {{alarms: {text: string}[], lock: string} | null} */
    const found = await get("alarms", { lot: this.lot.lot }).catch(() => null);
    if (!found) return;
    fill(
      this.warnings,
      found.alarms.slice(0, 3).map((alarm) => h("p", "", statement(alarm, "text"))),
    );
    const lock = statement(found, "lock");
    if (lock === this.lock) return;
    this.lock = lock;
    this.screen.draw();
  }

  /** @param {Lot} lot */
  showCounts(lot) {
    this.lot = lot;
    fill(
      this.stop,
      lineStop(lot, this.account, () => this.refresh()),
    );
    fill(this.counts, classProgress(lot));
    const decided = lot.outcome !== "open" || lot.contradicted;
    const finish = place("lot", decided ? { lot: lot.lot, finish: "1" } : { lot: lot.lot });
    const toLot = lot.production ? t("To the lot (F4)") : t("Plan and draw (F4)");
    this.wayOn = link(decided ? t("Finish the lot (F4)") : toLot, finish, decided ? "button primary" : "button");
    const complete = lot.production ? t("Every module is tested.") : t("The sample is complete.");
    fill(
      this.standing,
      h("p", "", lot.modules_wanted === 0 ? complete : t("Modules still to inspect: {}.", lot.modules_wanted)),
      lot.checklists_open > 0 && h("p", "", t("Checklists still to answer: {}.", lot.checklists_open)),
      lot.retests_wanted > 0 && h("p", "", t("Modules to test again: {}.", lot.retests_wanted)),
      takeOutLine(lot, 6),
      this.wayOn,
    );
  }
}
