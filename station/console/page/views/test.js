import { ApiError, get, post } from "../api.js";
import { followBench, livePicture, pictureFeed } from "../bench.js";
import { button, fill, h } from "../dom.js";
import { explained, t } from "../messages.js";
import { leastMargin, readingsTable } from "../results.js";
import { play } from "../sound.js";
import { LoadScreen } from "./load.js";
import { LotPanel } from "./lot_panel.js";
import { answer, markPicture, marksToShow, reviewButton } from "./review.js";
import { ScanBar } from "./scan_bar.js";
import { lockPanel, panelContent, panelFor, soundFor } from "./verdict.js";

/** @typedef {import("../types.js").BenchState} BenchState */

class TestScreen {
  /** The state is undefined until the first answer, and null while the program does not answer. */
  state = /** @type {BenchState | null | undefined} */ (undefined);
  /**
   * A question takes the verdict's place, so that the last verdict does not pass for that of a refused scan.
   * @type {import("./verdict.js").Panel | null}
   */
  question = null;
  /** @type {string | null} This scan waits for the operator to confirm a retest. */
  retest = null;
  /** The scan in `retest` is no retest, but one that the lot's serials lack. */
  isUnlisted = false;
  /** @type {Promise<unknown>} This settles when the program has answered the latest scan. */
  starting = Promise.resolve();
  /** This is the recording time of a pass that no longer answers what the operator is doing. */
  stalePass = /** @type {number | undefined} */ (undefined);
  /** @type {Record<string, HTMLButtonElement>} */
  buttons = {};
  startButton = h("button", "primary", t("Start"));
  stopButton = button(t("Stop (Esc)"), () => this.stop(), "danger");
  verdict = h("section", { id: "verdict", role: "status" });
  image = h("img", { alt: t("The camera's picture") });
  showPicture = pictureFeed(this.image);
  readings = h("div", "dense");

  /**
   * @param {import("../types.js").Lot} lot
   * @param {import("../types.js").BenchLayout} bench
   * @param {import("../types.js").Checklist} checklist
   * @param {import("../types.js").Visit} visit
   */
  constructor(lot, bench, checklist, visit) {
    this.checklist = checklist;
    this.lot = lot.lot;
    this.bar = new ScanBar(lot, bench, [this.startButton, this.stopButton], (text) => this.start(text));
    this.scan = this.bar.field;
    this.scan.oninput = () => this.dropPass();
    this.lotPanel = new LotPanel(lot, visit, () => this.state?.last?.run || this.draw());
    this.startButton.onclick = (event) => {
      const pressed = event.detail > 0 || document.activeElement === this.startButton;
      if (pressed && this.scan.value.trim() === "") this.start("");
    };
    this.element = h(
      "div",
      { className: "test", onclick: (event) => this.bar.onClick(event) },
      this.bar.elements,
      this.lotPanel.alarms,
      this.verdict,
      h("section", "evidence", h("div", "picture", this.image), this.readings),
      this.lotPanel.element,
    );
  }

  /** @param {string} serial */
  async start(serial, retest = false) {
    this.scan.value = "";
    this.retest = null;
    if (this.state?.activity === "testing" && serial.trim() === this.state.serial) return; // It was scanned twice.
    const before = this.state?.version;
    if (this.state?.activity === "idle") this.ask({ kind: "testing", word: t("TESTING"), serial, details: [] });
    try {
      const consent = { [this.isUnlisted ? "unlisted" : "retest"]: retest };
      const request = post("bench/test", { lot: this.lot, serial, ...consent, at_button: serial !== "" }).then(
        (state) => {
          this.question = null;
          this.bar.notice.textContent = "";
          this.show(state);
        },
      );
      this.starting = request.catch(() => {});
      await request;
    } catch (error) {
      play("question");
      const status = error instanceof ApiError ? error.status : 0;
      if (status === 409 || this.state?.version !== before) {
        this.bar.notice.textContent = t(
          "{} was not tested: the bench was busy. Scan it again.",
          serial || t("The module"),
        );
        if (status === 409 && this.question?.kind === "testing") this.ask(null);
        if (status === 409) return;
      }
      this.retest = status === 428 ? serial : null;
      this.isUnlisted = error instanceof ApiError && error.reply.messages?.error?.code === "serial_is_unlisted";
      if (status === 428) return this.askForConsent(serial);
      this.ask({ kind: "question", word: t("NOT TESTED"), serial, details: [h("p", "", explained(error))] });
    }
  }

  /** @param {string} serial */
  askForConsent(serial) {
    const retest = this.lotPanel.lot.production
      ? t("It has been tested already.")
      : t("It has been tested already. A retest does not undo a failure.");
    const [word, text, answer] = this.isUnlisted
      ? [t("OF THIS LOT?"), t("The lot's serials do not include it. Check the module and its box."), t("Test it (F2)")]
      : [t("RETEST?"), retest, t("Test again (F2)")];
    const answers = [button(answer, () => this.start(serial, true)), button(t("No (Esc)"), () => this.stop())];
    this.ask({ kind: "question", word, serial, details: [h("p", "", text), h("div", "actions", answers)] });
  }

  dropPass() {
    if (!this.verdict.classList.contains("pass")) return;
    this.stalePass = this.state?.last?.recorded_at_ms;
    this.draw();
  }

  /** Gives the job of this lot's test, if one is under way. The screen has no say over any other job. */
  stoppableJob() {
    const { state } = this;
    return state?.activity === "testing" && state.lot === this.lot && !state.unsaved ? state.job : null;
  }

  async stop() {
    if (this.retest !== null)
      this.ask(this.state ? panelFor({ ...this.state, last: null }, this.lot, this.checklist) : null);
    this.retest = null;
    await this.starting; // Esc may follow a scan before the program has named its job.
    const job = this.stoppableJob();
    if (job !== null) post("bench/stop", { job }).catch(() => {}); // The panel says so if the program is gone.
  }

  /**
   * Gives the buttons under the panel, by their keys.
   * @param {string} kind
   * @param {import("../types.js").LastResult} result
   * @returns {Record<string, HTMLButtonElement>}
   */
  buttonsFor(kind, result) {
    const { lot, checklist } = this;
    if (kind === "wiped" || (kind === "fail" && result.awaits === "test"))
      return { F2: button(t("Test again (F2)"), () => this.start(result.serial), "primary") };
    const done = () => setTimeout(() => this.scan.focus());
    const somethingElse = () => reviewButton(t("Something else (F9)"), { lot, result, checklist, done });
    // There is no F8 here: a key that is pressed for every module must not turn dust into a defect.
    if (kind === "wipe") {
      return {
        F2: button(t("Wiped: test again (F2)"), () => this.start(result.serial), "primary"),
        F9: reviewButton(t("It is no dust (F9)"), { lot, result, checklist, done }),
      };
    }
    // A module that has passed before needs no second answer, but the inspector may have seen something new.
    if (kind === "pass" && result.checklist_open) return { F9: somethingElse() };
    if (kind !== "check") return {};
    if (result.doubt)
      return {
        F2: button(t("Test again (F2)"), () => this.start(result.serial, true)),
        F9: reviewButton(t("Decide (F9)"), { lot, result, checklist, done }),
      };
    const fine = marksToShow(result).length > 0 ? t("Agreed, and the rest is fine (F8)") : t("All fine (F8)");
    return { F8: button(fine, () => this.bar.report(answer(lot, result)), "primary"), F9: somethingElse() };
  }

  /** @param {import("./verdict.js").Panel | null} question */
  ask(question) {
    this.question = question;
    this.draw();
  }

  /** @param {BenchState | null} state */
  show(state) {
    const before = this.state;
    if (state && before && state.version < before.version) return this.draw();
    this.state = state;
    const isNews = state?.last?.recorded_at_ms !== before?.last?.recorded_at_ms;
    if (!state || state.activity === "testing" || (state.last && isNews)) this.question = this.retest = null;
    this.draw();
    if (before === undefined) this.dropPass();
    if (!state) return before ? play("error") : undefined;
    // After a restart the program must be told again where the fixture's button tests.
    if (before === null) post("bench/lot", { lot: this.lot }).catch(() => {});
    if (before && state.unsaved && !before.unsaved) play("error");
    if (before && state.button_notice && !before.button_notice) play("question");
    if (!isNews || !state.last || state.lot !== this.lot) return;
    const sound = before && soundFor(panelFor(state, this.lot, this.checklist));
    if (sound) play(sound);
    // The verdict is painted first.
    requestAnimationFrame(() => setTimeout(() => this.lotPanel.refresh()));
  }

  draw() {
    let state = /** @type {BenchState | null} */ (this.state ?? null);
    if (state?.last && state.last.recorded_at_ms === this.stalePass) state = { ...state, last: null, picture: null };
    // A verdict that is on the screen stays there.
    const showsLock = this.lotPanel.lock !== "" && state?.activity === "idle" && !state.last?.run;
    const panel =
      this.question ?? (showsLock ? lockPanel(this.lotPanel.lock) : panelFor(state, this.lot, this.checklist));
    this.verdict.className = panel.kind;
    const ours = state?.lot === this.lot ? state : null;
    const last = this.question ? null : ours?.last;
    this.verdict.dataset.recordedAt = String(last?.recorded_at_ms ?? "");
    this.buttons = last ? this.buttonsFor(panel.kind, last) : {};
    fill(
      this.verdict,
      panelContent(panel),
      Object.keys(this.buttons).length > 0 && h("div", "actions", Object.values(this.buttons)),
    );
    let picture = last?.has_picture ? `/api/picture?run=${last.run}` : livePicture(ours);
    if (last && panel.kind === "check" && marksToShow(last).length > 0)
      picture = markPicture(last, marksToShow(last)[0]);
    this.showPicture(this.question ? null : picture);
    fill(this.readings, readingsTable(last ? [...(last.measurements ?? []), ...leastMargin(last)] : []));
    this.stopButton.disabled = this.stoppableJob() === null;
    this.bar.show(ours);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const onControl = event.target instanceof HTMLButtonElement || event.target instanceof HTMLSelectElement;
    if (event.key === " " && this.scan.value === "" && !onControl) {
      event.preventDefault();
      if (!event.repeat) this.start("");
    } else if (event.key === "Escape") {
      this.scan.value = "";
      this.stop();
    } else if (event.key === "F2" && this.retest !== null) {
      this.start(this.retest, true);
    } else if (event.key in this.buttons) {
      event.preventDefault();
      if (!event.repeat) this.buttons[event.key].click();
    }
  }
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function testView(visit) {
  const lot = visit.query.get("lot") ?? "";
  const [summary, bench, checklist] = await Promise.all([
    get("lot/summary", { lot }),
    post("bench/lot", { lot }),
    get("lot/checklist", { lot }),
  ]);
  const screen = new (bench.sockets.length > 0 ? LoadScreen : TestScreen)(summary, bench, checklist, visit);
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (document.querySelector("dialog") || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    if (event.key === "F4") screen.lotPanel.wayOn.click();
    screen.onKey(event);
    screen.bar.onKey(event);
  };
  addEventListener("keydown", onKey, { signal: visit.left });
  followBench((state) => screen.show(state), visit.left);
  return screen.element;
}
