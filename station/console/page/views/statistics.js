import { loadAnalysis } from "../analysis.js";
import { get } from "../api.js";
import { card, field, form, h, menu, place } from "../dom.js";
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
      field(t("First day"), { name: "from", type: "date", required: false }),
      field(t("Last day"), { name: "to", type: "date", required: false }),
      !session.has_bench &&
        menu(t("Records"), "simulated", [
          ["false", t("real")],
          ["true", t("SIMULATED")],
        ]),
    ],
    t("Show"),
    async (values) => (location.hash = place("statistics", values)),
  );
  for (const element of choosing.querySelectorAll("input, select")) {
    const control = /** @type {HTMLInputElement} */ (element);
    control.value = chosen[control.name] ?? control.value;
  }
  return h("div", "columns", element, card("", choosing, h("div", "actions", downloads)));
}
