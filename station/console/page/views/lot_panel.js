import { get } from "../api.js";
import { fill, h, link, place } from "../dom.js";
import { statement, t } from "../messages.js";
import { classProgress, takeOutLine } from "../results.js";
import { lineStop } from "./production.js";

/** @typedef {import("../types.js").Lot} Lot */

/** A test screen shows the alarms and the lot's counts with this, whatever number of sockets it has. */
export class LotPanel {
  /** This says why the bench is locked, and is empty if it is not. */
  lock = "";
  stop = h("div", "");
  warnings = h("div", "");
  alarms = h("div", { className: "alarms", role: "alert" }, this.stop, this.warnings);
  counts = h("div", "classes");
  standing = h("div", "standing");
  element = h("section", "card bottom", this.counts, this.standing);
  wayOn = h("a", "");

  /**
   * @param {Lot} lot
   * @param {import("../types.js").Visit} visit
   * @param {() => void} changed It is called when the lock or the counts have been read anew.
   */
  constructor(lot, visit, changed) {
    this.lot = lot;
    this.account = visit.session.account;
    this.changed = changed;
    this.showCounts(lot);
    this.showAlarms();
    // An engineer may resume the line from another computer.
    const timer = setInterval(() => this.lot.line_stop && !document.querySelector("dialog") && this.refresh(), 2000);
    visit.left.addEventListener("abort", () => clearInterval(timer));
  }

  async refresh() {
    this.showAlarms();
    const lot = await get("lot/summary", { lot: this.lot.lot }).catch(() => null);
    if (!lot) return;
    this.showCounts(lot);
    this.changed();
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
    this.changed();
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
