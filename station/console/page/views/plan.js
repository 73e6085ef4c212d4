import { get } from "../api.js";
import { card, go, h, table } from "../dom.js";
import { field, filledIn, form, prefilled } from "../forms.js";
import { problemCard } from "../live.js";
import { t } from "../messages.js";
import { planMenus } from "./terms.js";

/**
 * @typedef {{aql: number, inspect_all: boolean, stages: {sample_size: number, ac: number | null, re: number}[],
 *   risk: {producer_risk: number, limiting_quality: number | null, aoql: number}}} Plan
 */

/** @param {{edition: string, code_letter: string | null, plans: Plan[]}} answer */
function planCard({ edition, code_letter, plans: [{ aql, inspect_all, stages, risk }] }) {
  /** @param {number | null} share */
  const percent = (share) => (share === null ? "–" : `${Number((100 * share).toPrecision(3))} %`);
  const rows = stages.map(({ sample_size, ac, re }, index) => [index + 1, sample_size, ac ?? "#", re]);
  return card(
    `${edition} · AQL ${aql}`,
    code_letter && h("p", "", t("Code letter") + t(": ") + code_letter),
    inspect_all && h("p", "caveat", t("Test every module of the lot.")),
    table([t("Round"), t("Sample size"), "Ac", "Re"], rows),
    h("p", "", t("It rejects {} of the lots that are at the AQL.", percent(risk.producer_risk))),
    h("p", "", t("It accepts one in ten lots that are {} defective.", percent(risk.limiting_quality))),
    h("p", "", `AOQL ${percent(risk.aoql)}`),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function planView({ query }) {
  const chosen = Object.fromEntries(query);
  const fields = [
    field(t("Lot size"), { name: "size", inputMode: "numeric", autofocus: true }),
    field("AQL", { name: "aql", inputMode: "decimal" }),
    ...planMenus(),
  ];
  const choosing = prefilled(
    form(fields, t("Show"), async (values) => go("plan", filledIn(values))),
    chosen,
  );
  const empty = card("", h("p", "faint", t("Give the lot's size and the AQL.")));
  return h(
    "div",
    "columns",
    chosen.size ? await get("plan", chosen).then(planCard, problemCard) : empty,
    card(t("Look up a plan"), choosing),
  );
}
