// This is the test screen of a bench with several sockets. The program keeps the scans, and the page only shows them.
import { post } from "../api.js";
import { button, fill, go, h } from "../dom.js";
import { explained, statement, t } from "../messages.js";
import { clearNotice, notify } from "../notice.js";
import { play } from "../sound.js";
import { LotPanel } from "./lot_panel.js";
import { checklistSummary } from "./review.js";
import { noteChange, ScanBar } from "./scan_bar.js";
import { socketTile } from "./socket_tile.js";
import { lockPanel, panelContent, panelFor, resultPanel, soundFor } from "./verdict.js";

/** @typedef {import("../types.js").BenchState} BenchState */

/** @type {Record<string, string | undefined>} */
const commandKeys = { " ": "+start", F2: "+again", F7: "+undo", F8: "+ok" };

export class LoadScreen {
  /** The state is undefined until the first answer, and null while the program does not answer. */
  state = /** @type {BenchState | null | undefined} */ (undefined);
  /** @type {Promise<unknown>} A scan's place is its socket, so each is sent when the one before has been answered. */
  scans = Promise.resolve();
  /** A scan that the program never got would move the later ones up, so they are dropped until +undo. This says so. */
  lostScan = "";
  shown = "";

  startButton = button(t("Start"), () => this.send("+start"), "primary");
  stopButton = button(t("Stop (Esc)"), () => this.stop(), "danger");
  prompt = h("p", { className: "prompt", role: "status" });
  sockets = h("section", { id: "sockets" });
  toCheck = h("aside", "card");
  verdict = h("section", { id: "verdict", role: "status" });

  /**
   * @param {import("./lot_panel.js").Owed} records
   * @param {import("../types.js").BenchLayout} bench
   * @param {import("../types.js").Checklist} checklist
   * @param {import("../types.js").Visit} visit
   */
  constructor(records, bench, checklist, visit) {
    this.lot = records.summary.lot;
    this.bench = bench;
    this.checklist = checklist;
    const buttons = [this.startButton, button(t("Undo (F7)"), () => this.send("+undo")), this.stopButton];
    this.bar = new ScanBar(records.summary, bench, buttons, (text) => this.send(text));
    this.lotPanel = new LotPanel(records, checklist, visit, this);
    const codes = h("a", { href: "/commands.svg", target: "_blank" }, t("Command codes to print"));
    this.element = h(
      "div",
      { className: "test load", onclick: (event) => this.bar.onClick(event) },
      this.bar.elements,
      this.lotPanel.alarms,
      h(
        "div",
        "middle",
        h("div", "spread", this.prompt, codes),
        h("div", "bench", this.sockets, this.toCheck),
        this.verdict,
      ),
      this.lotPanel.element,
    );
  }

  /** @param {string} text */
  send(text) {
    this.bar.take();
    this.scans = this.scans.then(() => this.deliver(text));
  }

  /** @param {string} instruction It is empty once the operator has done what it said. */
  showLostScan(instruction) {
    this.lostScan = this.bar.instruction.textContent = instruction;
    this.draw();
  }

  /** @param {string} text */
  async deliver(text) {
    if (this.lostScan) return /\+undo\s*$/i.test(text) ? this.showLostScan("") : play("question");
    try {
      const state = await post("bench/scan", { lot: this.lot, text });
      if (state.closed) go("lot", { lot: this.lot });
      this.show(state);
      if (this.lotPanel.restored.size > 0 && !state.last) this.lotPanel.refresh();
    } catch (error) {
      play("question");
      const { status, reply } = /** @type {import("../api.js").ApiError} */ (error);
      const isLost = status !== 400 && status !== 404 && !/^\+|^\]..\+/.test(text);
      const isHold = ["load_is_held", "load_awaits_consent", "load_has_one_too_many"].includes(
        reply?.messages?.error?.code ?? "",
      );
      if (isLost) {
        this.showLostScan(
          t(
            "{} was not taken: {}. Scan +undo, and go on at the socket that the screen asks for.",
            text,
            explained(error),
          ),
        );
      } else if (!isHold) {
        notify(explained(error));
      }
    }
  }

  async stop() {
    this.bar.take();
    await this.scans; // Esc may follow the start before the program has named its job.
    const { state } = this;
    if (state?.activity === "testing" && state.lot === this.lot) post("bench/stop", { job: state.job }).catch(() => {});
  }

  /** @param {BenchState | null} state */
  show(state) {
    const before = this.state;
    if (state && before && state.version < before.version) return;
    this.state = state;
    const isNews = noteChange(this.lotPanel, before, state);
    this.draw();
    if (!state && before?.next.lot === this.lot && before.next.serials.length > 0) {
      this.showLostScan(
        t("The scans for the next load may be lost. Scan +undo, and go on at the socket that the screen asks for."),
      );
    }
    // What a command did not do while the load ran, it may do now.
    if (before?.activity === "testing" && state?.activity === "idle") clearNotice();
    if (!before || !state || !isNews) return;
    const sounds = state.load.map(({ result }) => result && soundFor(resultPanel(result, this.checklist)));
    const worst = ["error", "fail", "question", "pass"].find((sound) => sounds.includes(sound));
    if (worst) play(worst);
  }

  /**
   * Says the one thing that the operator is to do now.
   * @param {BenchState} state
   * @param {boolean} hasChecks
   */
  nextStep({ activity, load, next }, hasChecks) {
    const { lot } = this.lotPanel;
    const scanned = next.serials.length;
    const toTest = lot.modules_wanted + lot.retests_wanted - (activity === "testing" ? load.length : 0);
    const isReady =
      scanned === this.bench.sockets.length || (scanned > 0 && next.serials.filter(Boolean).length >= toTest);
    if (this.lostScan) return "";
    if (next.hold) return statement(next, "hold");
    if (activity === "testing")
      return isReady || toTest <= 0
        ? t("Testing. Leave the modules in their sockets.")
        : t("Testing. Meanwhile, scan the next module for socket {}.", scanned + 1);
    if (hasChecks) return t("Look the modules over. If all are fine, scan +ok (F8).");
    if (lot.line_stop) return t("Call the engineer.");
    if (isReady)
      return load.length > 0
        ? t("Put each module into its bin, seat the next ones, and scan +start.")
        : t("Seat the modules, and scan +start.");
    if (lot.outcome !== "open" && scanned === 0)
      return t("Put each module into its bin. Then scan +close, or a module for its retest.");
    return scanned > 0
      ? t("Scan the module for socket {}, or +start to test with fewer.", scanned + 1)
      : t("Scan the module for socket 1.");
  }

  /**
   * Gives the state without the modules and the scans of other lots.
   * @returns {BenchState | null}
   */
  ownState() {
    const { lot } = this;
    const state = this.lotPanel.asRecorded(this.state);
    if (!state) return null;
    const next = state.next.lot === lot ? state.next : { lot, serials: [], refused: null, hold: "" };
    return state.lot === lot || state.activity !== "idle"
      ? { ...state, next }
      : { ...state, next, lot, load: [], last: null };
  }

  /** Gives the panel that takes the sockets' place, while they cannot be shown as they are. */
  obstacle() {
    const state = this.ownState();
    if (!state || state.unsaved || !["idle", "testing"].includes(state.activity) || state.lot !== this.lot)
      return panelFor(state, this.lot, this.checklist);
    if (state.last && state.last.serial === "") return resultPanel(state.last, this.checklist);
    const isLocked = this.lotPanel.lock !== "" && state.activity === "idle" && !state.last?.run;
    return isLocked ? lockPanel(this.lotPanel) : null;
  }

  draw() {
    if (this.state === undefined) return;
    const { lot, checklist } = this;
    const state = this.ownState();
    const obstacle = this.obstacle();
    this.verdict.hidden = !obstacle;
    this.verdict.className = obstacle?.kind ?? "";
    fill(this.verdict, obstacle && panelContent(obstacle));
    this.bar.show(state?.lot === lot ? state : null);
    this.lotPanel.showOwed(obstacle || !state ? [] : state.load.map(({ result }) => result));
    this.stopButton.disabled = state?.activity !== "testing" || Boolean(obstacle);
    this.startButton.disabled = state?.activity !== "idle";
    // Drawing the same again would take a button away under the operator's finger.
    const shown = JSON.stringify([
      obstacle?.kind,
      this.lostScan,
      state && [state.activity, state.load, state.next],
      this.lotPanel.lot,
    ]);
    if (shown === this.shown) return;
    this.shown = shown;
    if (obstacle || !state) {
      this.toCheck.hidden = true;
      fill(this.prompt);
      return fill(this.sockets);
    }
    const unchecked = state.load.find(
      ({ result }) => result && resultPanel(result, checklist).kind === "check",
    )?.result;
    this.prompt.textContent = this.nextStep(state, Boolean(unchecked));
    this.prompt.classList.toggle("held", state.next.hold !== "");
    this.toCheck.hidden = !unchecked;
    fill(this.toCheck, unchecked && [h("h2", "", t("Look for these")), checklistSummary(unchecked, checklist)]);
    const yields = (this.lotPanel.lot.sockets ?? []).filter(({ bench }) => bench === this.bench.bench);
    const done = () => this.lotPanel.refresh();
    fill(
      this.sockets,
      this.bench.sockets.map((socket) => socketTile(socket, state, { lot, checklist, yields, done })),
    );
  }

  /** @param {string} key */
  shortcutFor(key) {
    if (key === "Escape") return () => this.stop();
    const command = commandKeys[key];
    return command ? () => this.send(command) : undefined;
  }
}
