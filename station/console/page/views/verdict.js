// The test screen's large panel shows what the bench is doing, or the latest module's verdict.
import { driveInProgress } from "../bench.js";
import { h, link, place } from "../dom.js";
import { message, statement, t } from "../messages.js";
import { caveats, defectLine } from "../results.js";
import { checklistSummary, marksToShow } from "./review.js";

/** @typedef {import("../types.js").LastResult} LastResult */

/**
 * @typedef {object} Panel
 * @property {string} kind This is its CSS class, which gives it its colour and shape.
 * @property {string} word
 * @property {string} [serial]
 * @property {import("../dom.js").Content[]} details
 */

/** @param {string | null} present */
function steps(present) {
  const all = [
    ["power_up", t("Power up")],
    ["sleep_currents", t("Sleep currents")],
    ["lighting", t("Light")],
    ["patterns", t("Patterns")],
    ["power_down", t("Power down")],
  ];
  const reached = all.findIndex(([name]) => name === present);
  return h(
    "ol",
    "steps",
    all.map(([, title], index) => h("li", index < reached ? "done" : index === reached ? "present" : "", title)),
  );
}

/** @type {(kind: string, word: string, text: string, serial?: string) => Panel} */
const plain = (kind, word, text, serial) => ({ kind, word, serial, details: [h("p", "", text)] });

/** @param {string} text */
const emphasised = (text) => h("p", "", h("strong", "", text));

/** @param {import("../types.js").Defect[]} defects */
function firstDefects(defects) {
  const most = 2;
  const more = defects.length > most && h("li", "", t("and {} more", defects.length - most));
  return h("ul", "", defects.slice(0, most).map(defectLine), more);
}

/** @param {LastResult} last */
const hasVerdict = (last) => last.verdict === "pass" || last.verdict === "fail";

/**
 * @param {LastResult} last
 * @returns {Panel}
 */
function panelWithoutVerdict(last) {
  const { serial } = last;
  const reason = statement(last, "reason");
  if (last.stopped) return plain("stopped", t("STOPPED"), reason, serial);
  if (last.refused) return plain("question", t("NOT TESTED"), reason, serial);
  const advice = t("Nothing is known about this module. Mend the bench or call the engineer, then test it again.");
  return { kind: "error", word: t("BENCH ERROR"), serial, details: [emphasised(reason), h("p", "", advice)] };
}

/**
 * @param {LastResult} last
 * @param {import("../types.js").Checklist} checklist
 * @returns {Panel}
 */
function panelWithVerdict(last, checklist) {
  const { serial, standing, awaits, defects = [] } = last;
  if (last.doubt && awaits) {
    const details = [emphasised(statement(last, "advice")), firstDefects(defects)];
    const [kind, word] = awaits === "test" ? ["wipe", t("WIPE THE GLASS")] : ["check", t("CHECK BY EYE")];
    return { kind, word, serial, details };
  }
  if (awaits === "checklist" && last.checklist_open && !last.reviewed && !last.incomplete) {
    const details = [firstDefects(marksToShow(last)), checklistSummary(last, checklist)];
    return { kind: "check", word: t("CHECK BY EYE"), serial, details };
  }
  if (last.checklist_open && last.reviewed)
    return plain("wiped", t("WIPED"), t("Test it again, for a new picture."), serial);
  if (last.verdict === "pass" && standing === "failed_before") {
    const details = [emphasised(message(last, "failed_earlier")), h("p", "", t("It passed this time."))];
    return { kind: "fail before", word: t("FAILED BEFORE"), serial, details };
  }
  const stillToDo =
    awaits === "test"
      ? t("Its test was not complete. Test it again.")
      : t("An earlier test of this module awaits its checklist. Answer it on the lot's page (F4).");
  if (standing === "pending") return plain("question", t("NOT DECIDED YET"), stillToDo, serial);
  const details = [
    last.passed_on_retest && emphasised(t("It passed on a retest, after it had failed.")),
    defects.length > 0 && firstDefects(defects),
    last.reason ? h("p", "caveat", statement(last, "reason")) : null,
    awaits && h("p", "caveat", stillToDo),
    standing === "beyond_sample" &&
      h("p", "caveat", t("The sample was already full, so this result does not count in it.")),
    ...(last.incomplete ? [] : caveats(last)),
  ];
  return { kind: last.verdict ?? "", word: last.verdict === "pass" ? t("PASS") : t("FAIL"), serial, details };
}

/**
 * @param {LastResult} last
 * @param {import("../types.js").Checklist} checklist
 */
export const resultPanel = (last, checklist) =>
  hasVerdict(last) ? panelWithVerdict(last, checklist) : panelWithoutVerdict(last);

/**
 * @param {import("../types.js").BenchState | null} state It is null while the program does not answer.
 * @param {string} lot
 * @param {import("../types.js").Checklist} checklist
 * @returns {Panel}
 */
export function panelFor(state, lot, checklist) {
  if (!state)
    return plain(
      "offline",
      t("NO CONNECTION"),
      t("Leave the module in the socket, and test it again when the station is back."),
    );
  const { serial, last } = state;
  if (state.unsaved) {
    const advice = t("Leave the module in the socket. Its verdict appears as soon as it is saved.");
    const details = [emphasised(advice), h("p", "", statement(state, "unsaved"))];
    return { kind: "unsaved", word: t("NOT SAVED YET"), serial, details };
  }
  if (state.activity === "set_up") return plain("waiting", t("BUSY"), t("{} is using the bench.", state.job_by));
  if (state.activity === "driving") return plain("waiting", t("BUSY"), driveInProgress(state));
  if (state.lot !== lot && state.lot !== "")
    return plain(
      "waiting",
      t("OTHER LOT"),
      t("The bench was last used for lot {}. A scan here tests for this lot.", state.lot),
    );
  if (state.activity === "testing" && state.step === "start_button")
    return plain("press", t("PRESS START"), t("Seat the module, and press the fixture's button. Esc cancels."), serial);
  if (state.activity === "testing")
    return { kind: "testing", word: t("TESTING"), serial, details: [steps(state.step)] };
  if (!last)
    return plain(
      "waiting",
      t("READY"),
      t("Seat a module and scan it. Without a serial, press the space bar or the fixture's button."),
    );
  return resultPanel(last, checklist);
}

/**
 * Names the sound that goes with a result's panel. A test that was stopped has none.
 * @param {Panel} panel
 * @returns {string | undefined}
 */
export const soundFor = ({ kind }) =>
  ({
    pass: "pass",
    fail: "fail",
    "fail before": "fail",
    error: "error",
    check: "question",
    wipe: "question",
    wiped: "question",
    question: "question",
  })[kind];

/** @param {Panel} panel */
export function panelContent(panel) {
  return [
    h(
      "div",
      "headline",
      h("span", "shape"),
      h("div", "", h("div", "word", panel.word), h("div", "serial", panel.serial)),
    ),
    h("div", { className: "details", tabIndex: panel.kind === "check" ? 0 : -1 }, panel.details),
  ];
}

/**
 * @param {{lock: string, lot: import("../types.js").Lot}} panel Its lock is already worded.
 * @returns {Panel}
 */
export function lockPanel({ lock, lot }) {
  const way = h("div", "actions", link(t("Reference checks"), place("reference", { product: lot.product }), "button"));
  return { kind: "error", word: t("LOCKED"), details: [h("p", "", lock), way] };
}
