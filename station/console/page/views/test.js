import { get, post } from "../api.js";
import { followBench, livePicture, pictureFeed, runPicture } from "../bench.js";
import { button, fill, h, place } from "../dom.js";
import { useShortcuts } from "../keyboard.js";
import { explained, statement, t } from "../messages.js";
import { clearNotice, warn } from "../notice.js";
import { leastMargin, readingsTable } from "../results.js";
import { play } from "../sound.js";
import { LoadScreen } from "./load.js";
import { LotPanel } from "./lot_panel.js";
import { answer, marksToShow, reviewButton } from "./review.js";
import { noteChange, ScanBar } from "./scan_bar.js";
import { lockPanel, panelContent, panelFor, soundFor } from "./verdict.js";

/** @typedef {import("../types.js").BenchState} BenchState */
/** @typedef {import("../types.js").LastResult} LastResult */

/** @param {LastResult | null | undefined} result */
const identityOf = (result) => (result ? `${result.run} ${result.recorded_at_ms}` : "");

class TestScreen {
  /** The state is undefined until the first answer, and null while the program does not answer. */
  state = /** @type {BenchState | null | undefined} */ (undefined);
  /**
   * A question takes the verdict's place, so that the last verdict does not pass for that of a refused scan.
   * @type {import("./verdict.js").Panel & {consent?: () => void} | null}
   */
  question = null;
  /** @type {Promise<unknown>} This settles when the program has answered the latest scan. */
  starting = Promise.resolve();
  /** This result no longer answers what the operator is doing. */
  stale = "";
  /** @type {string | null} This result has had its sound. */
  sounded = null;
  /** @type {Record<string, HTMLButtonElement>} */
  buttons = {};
  startButton = button(t("Start"), () => this.start(this.bar.take().trim()), "primary");
  stopButton = button(t("Stop (Esc)"), () => this.stop(), "danger");
  verdict = h("section", { id: "verdict", role: "status", tabIndex: 0 });
  image = h("img", { alt: t("The camera's picture") });
  showPicture = pictureFeed(this.image);
  readings = h("div", "dense");

  /**
   * @param {import("./lot_panel.js").Owed} records
   * @param {import("../types.js").BenchLayout} bench
   * @param {import("../types.js").Checklist} checklist
   * @param {import("../types.js").Visit} visit
   */
  constructor(records, bench, checklist, visit) {
    this.checklist = checklist;
    this.lot = records.summary.lot;
    this.bar = new ScanBar(records.summary, bench, [this.startButton, this.stopButton], (text) => this.start(text));
    this.bar.field.oninput = () => this.dropPass();
    this.lotPanel = new LotPanel(records, checklist, visit, this);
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

  /**
   * @param {string} serial
   * @param {{retest?: boolean, unlisted?: boolean}} [consent]
   */
  async start(serial, consent = {}) {
    if (this.state?.activity === "testing" && serial.trim() === this.state.serial) return; // It was scanned twice.
    this.dropPass();
    if (this.state?.activity === "idle") this.ask({ kind: "testing", word: t("TESTING"), serial, details: [] });
    const request = post("bench/test", { lot: this.lot, serial, ...consent, at_button: serial !== "" }).then(
      (state) => {
        this.show(state);
        this.ask(null);
      },
    );
    this.starting = request.catch((error) => {
      this.ask(null);
      if (error.status === 428) return this.askForConsent(serial, consent, error);
      if (error.status === 409)
        return warn(t("{} was not tested: the bench was busy. Scan it again.", serial || t("The module")));
      // The slip must not hide a checklist, or a test that is running.
      if (this.lotPanel.asRecorded(this.state)?.last?.awaits || this.state?.activity !== "idle")
        return warn(notTested(serial, explained(error)));
      play("question");
      this.ask({ kind: "question", word: t("NOT TESTED"), serial, details: [h("p", "", explained(error))] });
    });
  }

  /**
   * @param {string} serial
   * @param {object} given The operator has consented to this already.
   * @param {import("../api.js").ApiError} error
   */
  askForConsent(serial, given, error) {
    const isUnlisted = error.reply.messages?.error?.code === "serial_is_unlisted";
    const retest = this.lotPanel.lot.production
      ? t("It has been tested already.")
      : t("It has been tested already. A retest does not undo a failure.");
    const [word, text, answer] = isUnlisted
      ? [t("OF THIS LOT?"), t("The lot's serials do not include it. Check the module and its box."), t("Test it (F2)")]
      : [t("RETEST?"), retest, t("Test again (F2)")];
    const consent = () => this.start(serial, { ...given, [isUnlisted ? "unlisted" : "retest"]: true });
    const answers = [button(answer, consent), button(t("No (Esc)"), () => this.stop())];
    play("question");
    this.ask({ kind: "question", word, serial, consent, details: [h("p", "", text), h("div", "actions", answers)] });
  }

  dropPass() {
    if (this.verdict.classList.contains("pass")) this.dropVerdict();
  }

  /** A result that still asks for something is never dropped. */
  dropVerdict() {
    const last = this.lotPanel.asRecorded(this.state)?.last;
    if (last && !last.awaits) this.stale = identityOf(last);
    this.draw();
  }

  /** Gives the job of this lot's test, if one is under way. The screen has no say over any other job. */
  stoppableJob() {
    const { state } = this;
    return state?.activity === "testing" && state.lot === this.lot && !state.unsaved ? state.job : null;
  }

  async stop() {
    this.bar.take();
    await this.starting; // Esc may follow a scan before the program has answered it.
    if (this.question) {
      this.question = null;
      this.dropVerdict();
    }
    const job = this.stoppableJob();
    if (job !== null) post("bench/stop", { job }).catch(() => {}); // The panel says so if the program is gone.
  }

  /**
   * Gives the buttons under the panel, by their keys.
   * @param {string} kind
   * @param {LastResult} result
   * @returns {Record<string, HTMLButtonElement>}
   */
  buttonsFor(kind, result) {
    const { lot, checklist } = this;
    const again = () => this.start(result.serial);
    if (kind === "wiped" || (kind === "fail" && result.awaits === "test"))
      return { F2: button(t("Test again (F2)"), again, "primary") };
    // The bench has no news of an answer if it has forgotten the run.
    const done = () => (result.recorded_at_ms ? undefined : this.lotPanel.refresh());
    /** @param {string} title */
    const review = (title) => reviewButton(title, { lot, result, checklist, done });
    // There is no F8 here: a key that is pressed for every module must not turn dust into a defect.
    if (kind === "wipe")
      return { F2: button(t("Wiped: test again (F2)"), again, "primary"), F9: review(t("It is no dust (F9)")) };
    // A module that has passed before needs no second answer, but the inspector may have seen something new.
    if (kind === "pass" && result.checklist_open) return { F9: review(t("Something else (F9)")) };
    if (kind !== "check") return {};
    if (result.doubt)
      return {
        F2: button(t("Test again (F2)"), () => this.start(result.serial, { retest: true })),
        F9: review(t("Decide (F9)")),
      };
    const title = marksToShow(result).length > 0 ? t("Agreed, and the rest is fine (F8)") : t("All fine (F8)");
    const fine = button(
      title,
      () => {
        fine.disabled = true;
        answer(lot, result)
          .then(done)
          .catch((error) => {
            warn(explained(error));
            this.lotPanel.refresh();
            fine.disabled = false;
          });
      },
      "primary",
    );
    return { F8: fine, F9: review(t("Something else (F9)")) };
  }

  /** @param {TestScreen["question"]} question */
  ask(question) {
    this.question = question;
    this.draw();
  }

  /** @param {BenchState | null} state */
  show(state) {
    const before = this.state;
    if (state && before && state.version < before.version) return this.draw();
    this.state = state;
    const isNews = noteChange(this.lotPanel, before, state);
    const isOwn = this.question?.kind === "testing";
    if (!state || state.activity === "testing" || isNews) this.question = null;
    // The fixture's button and another tab start tests too, and the notice was about an earlier module.
    if (state?.activity === "testing" && before?.activity === "idle" && !isOwn) clearNotice();
    this.draw();
    if (before === undefined) this.dropPass();
    const refusal = isNews && before && state?.last?.refused && state.last;
    if (refusal && this.lotPanel.asRecorded(state)?.last !== refusal)
      warn(notTested(refusal.serial, statement(refusal, "reason")));
  }

  draw() {
    if (this.state === undefined) return;
    let state = this.lotPanel.asRecorded(this.state);
    if (state?.last && identityOf(state.last) === this.stale && !state.last.awaits)
      state = { ...state, last: null, picture: null };
    // A verdict that is on the screen stays there.
    const showsLock = this.lotPanel.lock !== "" && state?.activity === "idle" && !state.last?.run;
    const panel = this.question ?? (showsLock ? lockPanel(this.lotPanel) : panelFor(state, this.lot, this.checklist));
    const ours = state?.lot === this.lot ? state : null;
    const last = this.question ? null : ours?.last;
    this.showPanel(panel, last);
    const [mark] = last && panel.kind === "check" ? marksToShow(last) : [];
    const picture = last && (mark || last.has_picture) ? runPicture(last, mark?.number) : livePicture(ours);
    this.showPicture(this.question ? null : picture);
    fill(this.readings, readingsTable(last ? [...(last.measurements ?? []), ...leastMargin(last)] : []));
    this.stopButton.disabled = this.stoppableJob() === null;
    this.bar.show(ours);
    this.lotPanel.showOwed(this.question?.kind === "testing" ? this.lotPanel.latest : [last]);
  }

  /**
   * @param {import("./verdict.js").Panel} panel
   * @param {LastResult | null | undefined} last
   */
  showPanel(panel, last) {
    const buttons = last ? this.buttonsFor(panel.kind, last) : {};
    const content = h(
      "div",
      "",
      panelContent(panel),
      Object.keys(buttons).length > 0 && h("div", "actions", Object.values(buttons)),
    );
    const shown = `${identityOf(last)} ${panel.kind}`;
    // Drawing the same again would take a button away under the operator's finger.
    if (this.verdict.dataset.shown === shown && this.verdict.textContent === content.textContent && last) return;
    this.verdict.className = panel.kind;
    Object.assign(this.verdict.dataset, { shown, recordedAt: last?.recorded_at_ms ?? "" });
    this.buttons = buttons;
    fill(this.verdict, [...content.childNodes]);
    const sound = last && this.sounded !== null && this.sounded !== shown && soundFor(panel);
    if (last || this.sounded === null) this.sounded = shown;
    if (sound) play(sound);
  }

  /** @param {string} key */
  shortcutFor(key) {
    if (key === " ") return () => this.start("");
    if (key === "Escape") return () => this.stop();
    if (key === "F2" && this.question) return this.question.consent;
    const pressed = this.buttons[key];
    return pressed && (() => pressed.click());
  }
}

/** @type {(serial: string, reason: string) => string} */
const notTested = (serial, reason) => t("{} was not tested. {}", serial || t("The module"), reason);

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function testView(visit) {
  const lot = visit.query.get("lot") ?? "";
  const [records, checklist] = await Promise.all([get("lot/owed", { lot }), get("lot/checklist", { lot })]);
  if (records.summary.status !== "open") {
    location.replace(place("lot", { lot }));
    return h("div", "");
  }
  const bench = await post("bench/lot", { lot });
  const screen = new (bench.sockets.length > 0 ? LoadScreen : TestScreen)(records, bench, checklist, visit);
  useShortcuts((key) => (key === "F4" ? () => screen.lotPanel.wayOn.click() : screen.shortcutFor(key)), visit.left);
  followBench((state) => screen.show(state), visit.left);
  return screen.element;
}
