import { loadAnalysis } from "../analysis.js";
import { get } from "../api.js";
import { card, field, form, h, menu, periodFields, place, prefilled, recordsMenu } from "../dom.js";
import { t } from "../messages.js";

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function statisticsView({ query, session }) {
  const chosen = Object.fromEntries(query);
  const [products, { element, downloads }] = await Promise.all([get("products"), loadAnalysis("statistics", chosen)]);
  /** @type {string[]} */
  const ids = products.map((/** @type {import("../types.js").Product} */ product) => product.id);
  const choosing = form(
    [
      menu(t("Product"), "product", [["", t("all")], ...ids.map((id) => [id, id])]),
      field(t("Supplier"), { name: "supplier", required: false }),
      field(t("Bench"), { name: "bench", required: false }),
      field(t("Operator"), { name: "operator", required: false }),
      ...periodFields(),
      recordsMenu(session),
    ],
    t("Show"),
    async (values) => (location.hash = place("statistics", values)),
  );
  return h("div", "columns", element, card("", prefilled(choosing, chosen), h("div", "actions", downloads)));
}
