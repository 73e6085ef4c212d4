// The inspector answers the checklist here, and may overrule the camera's marks.
import { post } from "../api.js";
import { runPicture } from "../bench.js";
import { ask } from "../dialog.js";
import { dialogOpener, h } from "../dom.js";
import { field, menu } from "../forms.js";
import { defectTitle, label, t } from "../messages.js";
import { notify } from "../notice.js";
import { defectLine, standingTitle } from "../results.js";

/** @typedef {import("../types.js").Result} Result */
/** @typedef {import("../types.js").Checklist} Checklist */

/**
 * Gives the camera's marks that would count against the module, and those that are near a limit. Where dust may have
 * dimmed a pixel, the marks that were left unjudged are among them.
 * @param {Result} result
 */
export function marksToShow({ defects = [], marks = [] }) {
  const others = marks.filter((mark) => mark.near_limit || mark.unjudged);
  return [...defects.filter((mark) => mark.number), ...others];
}

/**
 * A profile need not have a sentence for each of its codes.
 * @param {string} code
 * @param {string} text
 */
const itemText = (code, text) => (text === code ? defectTitle(code) : label(text));

/**
 * @param {Result} result
 * @param {Checklist} checklist
 */
export function checklistSummary(result, checklist) {
  const items = (result.checklist ?? []).map((code) => h("li", "", itemText(code, checklist.items[code].text)));
  return h(
    "div",
    items.length > 12 ? "checklist long" : "checklist",
    h("ul", "", items),
    h("p", "", checklist.viewing.map(label).join(" ")),
  );
}

/**
 * @param {Result} result
 * @param {import("../types.js").Defect} mark
 */
function markFields(result, mark) {
  const opinions = [
    ["", t("As the camera says")],
    ["film", t("On the protective film")],
    ["wiped", t("Wiped off: test again")],
    ["measured", t("Another size")],
    ["no_mark", t("No mark")],
  ];
  const opinion = menu(t("Your opinion"), `opinion ${mark.number}`, opinions);
  const size = field(t("Your size in mm, like {}", mark.diameter_mm ? "0.24" : "0.12x1.5"), {
    name: `size ${mark.number}`,
    required: false,
  });
  const reason = field(t("Reason"), { name: `reason ${mark.number}`, required: false });
  size.hidden = reason.hidden = true;
  opinion.onchange = () => {
    const chosen = opinion.querySelector("select")?.value;
    size.hidden = chosen !== "measured";
    reason.hidden = chosen !== "measured" && chosen !== "no_mark";
  };
  const picture = h("img", { src: runPicture(result, mark.number), alt: t("The camera's picture") });
  return h("div", "mark", picture, h("div", "", h("ul", "", defectLine(mark)), opinion, size, reason));
}

/**
 * @param {string} code
 * @param {Checklist["items"][string]} item
 */
function itemFields(code, { text, size }) {
  const example = size === "diameter" ? "0.2 0.15" : code === "chip" ? "0.5x3" : "0.12x1.5";
  const ariaLabel =
    code === "chip" ? t("Or across × along the edge in mm, like {}", example) : t("Or sizes in mm, like {}", example);
  const sizes =
    size &&
    h("input", {
      name: `sizes ${code}`,
      ariaLabel,
      title: ariaLabel,
      placeholder: `${example} mm`,
      autocomplete: "off",
    });
  return h("div", "spread", field(itemText(code, text), { name: `seen ${code}`, type: "checkbox" }), sizes);
}

/**
 * @param {string} lot
 * @param {Result} result
 * @param {object} [answers] Without any, all is fine and the camera's findings stand.
 */
export const answer = (lot, result, answers = {}) => post("lot/review", { lot, run: result.run, ...answers });

/**
 * @param {string} title
 * @param {{lot: string, result: Result, checklist: Checklist, done: () => unknown, tellsResult?: boolean}} subject
 *   With `tellsResult` the verdict is told in a notice, since the screen shows another module.
 */
export function reviewButton(title, { lot, result, checklist, done, tellsResult }) {
  const items = Object.entries(checklist.items);
  const marks = marksToShow(result);
  const dimPixels = result.doubt ? (result.defects ?? []).filter((defect) => !defect.number) : [];
  const fields = () => [
    ...(dimPixels.length > 0
      ? [
          h("p", "", t("These count, unless you say that a mark was wiped off:")),
          h("ul", "", dimPixels.map(defectLine)),
        ]
      : []),
    ...marks.map((mark) => markFields(result, mark)),
    h(
      "h3",
      "",
      t("Seen by eye"),
      " ",
      h("span", "faint", t("Tick it, or give its sizes. For a chip: across × along the edge.")),
    ),
    h(
      "div",
      "items",
      items.map(([code, item]) => itemFields(code, item)),
    ),
  ];
  /** @param {Record<string, string>} values */
  const send = async (values) => {
    const findings = items.flatMap(([code]) => {
      const sizes = values[`sizes ${code}`]?.trim();
      return sizes ? [`${code}:${sizes}`] : `seen ${code}` in values ? [code] : [];
    });
    const overrulings = marks
      .map(({ number }) => ({
        mark: number,
        opinion: values[`opinion ${number}`],
        size: values[`size ${number}`],
        reason: values[`reason ${number}`],
      }))
      .filter(({ opinion }) => opinion !== "");
    const { standing, verdict } = await answer(lot, result, { findings, overrulings });
    done();
    const isGood = standing === "passed" || (standing === "beyond_sample" && verdict === "pass");
    const words = standing === "beyond_sample" ? standingTitle(isGood ? "passed" : "failed") : standingTitle(standing);
    // The dialog has closed by then.
    if (tellsResult) setTimeout(() => notify(result.serial + t(": ") + words, isGood));
  };
  return dialogOpener(title, () => ask(t("Checklist of {}", result.serial), fields(), send));
}
