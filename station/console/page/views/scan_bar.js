import { post } from "../api.js";
import { h, link, menu, place } from "../dom.js";
import { defectTitle, explained, statement, t } from "../messages.js";

/** The top of a test screen has the lot, the field that takes every scan, and the notices. */
export class ScanBar {
  field = h("input", {
    className: "large",
    autofocus: true,
    autocomplete: "off",
    spellcheck: false,
    placeholder: t("Scan a serial"),
    ariaLabel: t("Serial"),
  });
  notice = h("p", { className: "problem", role: "alert" });
  buttonNotice = h("p", { className: "problem", role: "alert" });

  /**
   * @param {import("../types.js").Lot} lot
   * @param {import("../types.js").BenchLayout} bench
   * @param {HTMLButtonElement[]} buttons
   * @param {(text: string) => void} onScan
   */
  constructor(lot, bench, buttons, onScan) {
    this.lot = lot.lot;
    this.onScan = onScan;
    const choices = [["", t("none")], ...bench.sim_faults.map((code) => [code, defectTitle(code)])];
    this.fault = h(
      "form",
      { className: "next", onchange: () => this.chooseFault() },
      bench.sim_faults.length > 0 && menu(t("Simulated fault"), "sim_fault", choices),
    );
    const scanning = h("form", "inline", this.field, buttons);
    scanning.onsubmit = (event) => {
      event.preventDefault();
      // Some scanners end with two line ends, and the second must not start a module without a serial.
      if (this.field.value.trim() !== "") onScan(this.field.value);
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
        this.notice,
        this.buttonNotice,
      ),
    ];
  }

  chooseFault() {
    this.report(post("bench/next", { lot: this.lot, sim_fault: new FormData(this.fault).get("sim_fault") }));
    if (this.fault.matches(":hover")) this.field.focus();
  }

  /** @param {Promise<unknown>} request */
  report(request) {
    request.catch((error) => (this.notice.textContent = explained(error)));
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

  /**
   * Takes the keys that belong to a scan.
   * @param {KeyboardEvent} event
   */
  onKey(event) {
    if (event.key === "Tab" && event.target === this.field && this.field.value.trim() !== "") {
      event.preventDefault(); // Some scanners end with it.
      this.onScan(this.field.value);
    } else if (event.key.length === 1 && event.key !== " ") {
      // After a dialog, Chromium can leave the field focused but without the caret.
      if (this.field.value === "") this.field.blur();
      this.field.focus(); // Wherever the focus was, the scanner's first character already lands here.
    }
  }
}
