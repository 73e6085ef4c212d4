// These functions show results and counts, alike on every page.
import { badge, h, table } from "./dom.js";
import { capitalised, defectTitle, measurementTitle, message, messageList, t } from "./messages.js";

/** @typedef {import("./types.js").Reading} Reading */

/** @param {import("./types.js").Standing} standing */
export const standingTitle = (standing) =>
  ({
    pending: t("not decided yet"),
    passed: t("passed"),
    failed: t("failed"),
    failed_before: t("failed before"),
    voided: t("voided"),
    beyond_sample: t("beyond the sample"),
  })[standing];

const defectsOfTheBench = [
  "no_display",
  "wrong_display",
  "pixel_short",
  "missing_line",
  "darker_pixel",
  "un_uniform",
  "current",
  "luminance",
  "colour",
  "interface",
];

/**
 * Lists the defects that these products can have, each with its title.
 * @param {...(import("./types.js").Product | undefined)} products
 */
export function defectChoices(...products) {
  const codes = new Set([
    ...defectsOfTheBench,
    ...products.flatMap((product) => Object.keys(product?.cosmetic_codes ?? {})),
  ]);
  return [...codes].map((code) => [code, defectTitle(code)]);
}

/** @param {import("./types.js").Defect} defect */
export function defectLine(defect) {
  let title = defectTitle(defect.code);
  if (defect.row !== undefined) title = t("{}, row {}", title, defect.row);
  if (defect.column !== undefined) title = t("{}, column {}", title, defect.column);
  if (defect.x_mm !== undefined)
    title = t("{} at {} mm", title, `${defect.x_mm.toFixed(1)}, ${defect.y_mm?.toFixed(1)}`);
  const remarks = [
    message(defect, "detail"),
    message(defect, "set_aside"),
    defect.near_limit && t("near a limit"),
  ].filter(Boolean);
  return h("li", "", h("strong", "", title), remarks.length > 0 && t(": ") + remarks.join(t("; ")));
}

/**
 * @param {number} value
 * @param {string} unit
 */
export function quantity(value, unit) {
  if (unit === "%") return `${Math.round(value)} %`;
  const [factor, shown] =
    unit !== "A" ? [1, unit.replace("m2", "m²")] : Math.abs(value) < 1e-3 ? [1e6, "µA"] : [1e3, "mA"];
  return `${Number((value * factor).toPrecision(4))} ${shown}`;
}

/** @param {Pick<Reading, "min" | "max" | "unit">} reading */
export function bounds({ min, max, unit }) {
  if (min !== null && max !== null) return t("{} to {}", quantity(min, unit), quantity(max, unit));
  if (min !== null) return t("at least {}", quantity(min, unit));
  return max !== null ? t("at most {}", quantity(max, unit)) : t("no limit");
}

/** @param {Reading} reading */
function limits(reading) {
  if (reading.limit_basis === "assumed") return t("{} (assumed)", bounds(reading));
  return reading.limit_basis === "golden" ? t("{} (golden sample)", bounds(reading)) : bounds(reading);
}

/** @param {Reading[]} readings */
export function readingsTable(readings) {
  const rows = readings.map((reading) => {
    const outside =
      reading.over_range || reading.value < (reading.min ?? -Infinity) || reading.value > (reading.max ?? Infinity);
    const value = reading.over_range
      ? t("over {}", quantity(reading.value, reading.unit))
      : quantity(reading.value, reading.unit);
    return [
      measurementTitle(reading.name),
      h("span", outside ? "outside" : reading.near_miss ? "near-miss" : "", outside && "✕ ", value),
      reading.near_miss ? h("span", "near-miss", t("near miss")) : limits(reading),
    ];
  });
  return rows.length > 0 && table([t("Quantity"), t("Reading"), t("Limit")], rows);
}

/**
 * Gives the one margin that is nearest to its limit, where there is no room for all.
 * @param {import("./types.js").Result} result
 */
export const leastMargin = ({ margins = [] }) => [...margins].sort((one, other) => one.value - other.value).slice(0, 1);

/** @param {import("./types.js").Result} result */
export function caveats(result) {
  const missing = result.verdict === "pass" || result.verdict === "fail" ? (result.not_measured ?? []) : [];
  const lines = [...messageList(result, "warnings"), ...messageList(result, "cosmetic_note")].map(capitalised);
  const nearMisses = (result.verdict === "pass" ? (result.margins ?? []) : [])
    .filter((margin) => margin.near_miss)
    .map((margin) => `${measurementTitle(margin.name)} ${quantity(margin.value, margin.unit)}`);
  if (nearMisses.length > 0) lines.unshift(t("Near miss: {}", nearMisses.join(t("; "))));
  if (missing.length > 0) lines.push(t("Not measured: {}", missing.map(measurementTitle).join(t("; "))));
  return lines.map((line) => h("p", "caveat", line));
}

/**
 * It is rounded down, so that a lot with a failure never shows 100 %.
 * @param {number | null} share
 */
export const yieldText = (share) => (share === null ? "–" : `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)} %`);

/**
 * @param {import("./types.js").Production} figures
 * @param {number} size
 */
function productionFigures({ tested, first_pass_yield, final_yield, modules_per_hour }, size) {
  const figures = [
    [t("Tested"), `${tested} / ${size}`],
    [t("First-pass yield"), yieldText(first_pass_yield)],
    [t("Final yield"), yieldText(final_yield)],
    [t("Modules an hour"), modules_per_hour?.toFixed(0) ?? "–"],
  ];
  const list = figures.map(([title, value]) => h("div", "", h("dt", "faint", title), h("dd", "", value)));
  return h(
    "div",
    "class",
    h("dl", "figures", list),
    h("progress", { ariaLabel: t("Tested"), max: size, value: tested }),
  );
}

/** @param {import("./types.js").Lot} lot */
export function classProgress(lot) {
  if (lot.production) return [productionFigures(lot.production, lot.size)];
  if (lot.purpose === "screening") {
    const done = lot.passed + lot.failed;
    return [
      h(
        "div",
        "class",
        h("p", "", t("Screening: {} of {}", done, lot.size)),
        h("progress", { ariaLabel: t("Tested"), max: lot.size, value: done }),
        h("p", "", t("Defectives: {}", lot.failed)),
      ),
    ];
  }
  return lot.classes.map((counts) =>
    h(
      "div",
      `class ${counts.outcome}`,
      h(
        "p",
        "",
        h("strong", "", capitalised(t(counts.name))),
        h("span", "faint", `AQL ${counts.aql}`),
        counts.severity !== "normal" && badge(counts.severity),
        counts.stages.length > 1 && h("span", "faint", t("stage {} of {}", counts.stage, counts.stages.length)),
        h("strong", "end", `${counts.inspected} / ${counts.sample_size}`),
      ),
      h("progress", { ariaLabel: t("Inspected"), max: counts.sample_size, value: counts.inspected }),
      h(
        "p",
        "",
        h("strong", "defectives", t("Defectives: {}", counts.defectives)),
        h("span", "end", `Ac ${counts.ac ?? "#"} · Re ${counts.re}`),
      ),
      counts.defectives_beyond_sample > 0 &&
        h(
          "p",
          "",
          h(
            "strong",
            "outside",
            t("Beyond the sample: {} of {} defective", counts.defectives_beyond_sample, counts.inspected_beyond_sample),
          ),
        ),
    ),
  );
}

/**
 * Names the modules that must not be shipped, up to `most` of them.
 * @param {import("./types.js").Lot} lot
 * @param {number} most
 */
export function takeOutLine({ take_out }, most) {
  const serials = take_out.slice(0, most).join(", ") + (take_out.length > most ? ", …" : "");
  return take_out.length > 0 && h("p", "caveat take-out", t("Take out ({}): {}", take_out.length, serials));
}

/** @param {import("./types.js").ClassState} state */
export function severityLines(state) {
  return h(
    "div",
    "severity",
    h(
      "p",
      "",
      h("strong", "", capitalised(t(state.name))),
      " ",
      badge(state.discontinued ? "discontinued" : state.severity),
      " ",
      message(state, "reason"),
    ),
    h("p", "faint", messageList(state, "outlook").join(" ")),
  );
}
