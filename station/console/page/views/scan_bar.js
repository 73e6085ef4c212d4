import { post } from "../api.js";
import { h, link, place } from "../dom.js";
import { menu } from "../forms.js";
import { defectTitle, explained, statement, t } from "../messages.js";
import { warn } from "../notice.js";
import { play } from "../sound.js";

/** The top of a test screen has the lot, the field that takes every scan, and the bench's notices. */
export class ScanBar {
  field = h("input", {
    className: "large scan",
    autofocus: true,
    autocomplete: "off",
    spellcheck: false,
    placeholder: t("Scan a serial"),
    ariaLabel: t("Serial"),
  });
  /** What stands here holds until the operator has done what it says. */
  instruction = h("p", { className: "problem", role: "alert" });
  buttonNotice = h("p", { className: "problem", role: "alert" });

  /**
   * @param {import("../types.js").Lot} lot
   * @param {import("../types.js").BenchLayout} bench
   * @param {HTMLButtonElement[]} buttons
   * @param {(text: string) => void} onScan
   */
  constructor(lot, bench, buttons, onScan) {
    this.lot = lot.lot;
    const choices = [["", t("none")], ...bench.sim_faults.map((code) => [code, defectTitle(code)])];
    this.fault = h(
      "form",
      { className: "next", onchange: () => this.chooseFault() },
      bench.sim_faults.length > 0 && menu(t("Simulated fault"), "sim_fault", choices),
    );
    const scanning = h("form", "inline", this.field, buttons);
    scanning.onsubmit = (event) => {
      event.preventDefault();
      const text = this.take();
      if (text.trim() !== "") onScan(text);
    };
    const title = h(
      "div",
      "lot",
      link(t("Lot {}", lot.lot), place("lot", { lot: lot.lot })),
      h("span", "faint", lot.product),
    );
    this.elements = [
      h("div", "top", title, scanning, this.fault),
      h(
        "div",
        "notices",
        bench.caveat !== "" && h("p", "caveat", statement(bench, "caveat")),
        this.instruction,
        this.buttonNotice,
      ),
    ];
  }

  /** Empties the field, and gives what was in it. */
  take() {
    const text = this.field.value;
    this.field.value = "";
    return text;
  }

  chooseFault() {
    post("bench/next", { lot: this.lot, sim_fault: new FormData(this.fault).get("sim_fault") }).catch((error) =>
      warn(explained(error)),
    );
    if (this.fault.matches(":hover")) this.field.focus();
  }

  /** @param {import("../types.js").BenchState | null} state It is null unless the bench works for this lot. */
  show(state) {
    this.buttonNotice.textContent = state ? statement(state, "button_notice") : "";
    const fault = this.fault.querySelector("select");
    if (fault) fault.value = state?.sim_fault ?? "";
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    if (!(event.target instanceof HTMLSelectElement)) this.field.focus();
  }
}

/**
 * Does what both test screens do when the bench's state changes.
 * @param {import("./lot_panel.js").LotPanel} panel
 * @param {import("../types.js").BenchState | null | undefined} before It is undefined at the first answer.
 * @param {import("../types.js").BenchState | null} state
 * @returns {boolean} It is true if the state has a new result for the panel's lot.
 */
export function noteChange(panel, before, state) {
  const { lot } = panel.lot;
  if (before && (!state || (state.unsaved && !before.unsaved))) play("error");
  if (!state) return false;
  // After a restart the program must be told again where the fixture's button tests.
  if (before === null) post("bench/lot", { lot }).catch(() => {});
  if (before && state.button_notice && !before.button_notice) play("question");
  const isNews = state.lot === lot && state.last !== null && state.last.recorded_at_ms !== before?.last?.recorded_at_ms;
  if (isNews && before) panel.takeNews(state);
  if (!before || (before.activity !== state.activity && state.activity === "idle" && !(isNews && state.last?.run)))
    panel.refresh();
  return isNews;
}
