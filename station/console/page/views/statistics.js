import { chosenAnalysis } from "../analysis.js";
import { get } from "../api.js";
import { menu, optionalField, periodFields, plainChoices, recordsMenu } from "../forms.js";
import { t } from "../messages.js";

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function statisticsView({ query, session }) {
  /** @type {import("../types.js").Product[]} */
  const products = await get("products");
  return chosenAnalysis("statistics", query, [
    menu(t("Product"), "product", [["", t("all")], ...plainChoices(products.map(({ id }) => id))]),
    optionalField(t("Supplier"), "supplier"),
    optionalField(t("Bench"), "bench"),
    optionalField(t("Operator"), "operator"),
    ...periodFields(),
    recordsMenu(session),
  ]);
}
