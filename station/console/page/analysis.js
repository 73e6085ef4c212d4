// The program writes each analysis once, for its report and for this page alike.
import { get } from "./api.js";
import { card, go, h } from "./dom.js";
import { downloadLink } from "./download.js";
import { form, prefilled } from "./forms.js";
import { problemCard } from "./live.js";
import { language, t } from "./messages.js";

const style = new CSSStyleSheet();

/** This is done before any view is shown, so that an analysis never appears without its style. */
export async function loadAnalysisStyle() {
  if (style.cssRules.length === 0) style.replaceSync(await (await fetch("/report.css")).text());
}

/**
 * @param {string} path
 * @param {Record<string, string | boolean>} query
 */
export const loadAnalysis = (path, query) => get(path, { ...query, language: language(), page: true });

/** @param {{page: string}} data */
export function analysisCard({ page }) {
  const element = h("section", { className: "card analysis", tabIndex: 0, ariaLabel: t("Results") });
  const root = element.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [style];
  // The program has escaped every text in it, and the content policy runs no script that is not the console's.
  // eslint-disable-next-line no-restricted-properties
  root.innerHTML = page;
  return element;
}

export const analysisFormats = ["pdf", "html", "xlsx"];

/**
 * @param {string} path
 * @param {Record<string, string | boolean>} query
 */
export const analysisLinks = (path, query) =>
  analysisFormats.map((format) => downloadLink(format.toUpperCase(), path, { ...query, format }));

/**
 * Shows an analysis beside the form that chooses it. The form stays, whatever is wrong with the choice.
 * @param {string} view It is also the analysis's route.
 * @param {URLSearchParams} query
 * @param {import("./dom.js").Content[]} fields
 */
export async function chosenAnalysis(view, query, fields) {
  const chosen = Object.fromEntries(query);
  const choosing = prefilled(
    form(fields, t("Show"), async (values) => go(view, values)),
    chosen,
  );
  const shown = await loadAnalysis(view, chosen).then(analysisCard, problemCard);
  const links = shown.matches(".analysis") && h("div", "actions", analysisLinks(view, chosen));
  return h("div", "columns", shown, card("", choosing, links));
}
