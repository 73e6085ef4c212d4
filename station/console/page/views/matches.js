import { badge, card, h, link, place, simulatedMark, table } from "../dom.js";
import { t } from "../messages.js";

/**
 * @typedef {{modules: {serial: string, lots: string[]}[], suppliers: {supplier: string, lots: number}[], more: boolean,
 *   lots: {lot: string, product: string, supplier: string, status: string, simulated: boolean}[]}} Matches
 */

/**
 * Lists what has the text as a part of its name. It gives false if nothing has.
 * @param {string} text
 * @param {Matches} matches
 */
export function matchesCard(text, { modules, lots, suppliers, more }) {
  /** @param {string} lot */
  const lotLink = (lot) => link(lot, place("lot", { lot }));
  const rows = [
    ...suppliers.map(({ supplier, lots }) => [
      t("Supplier"),
      link(supplier, place("history", { supplier }), "row"),
      t("Lots: {}", lots),
    ]),
    ...lots.map(({ lot, product, supplier, status, simulated }) => [
      t("Lot"),
      link(lot, place("lot", { lot }), "row"),
      [badge(status), simulatedMark(simulated), [product, supplier].filter(Boolean).join(" · ")],
    ]),
    ...modules.map(({ serial, lots }) => [
      t("Module"),
      link(serial, place("history", { serial }), "row"),
      h("div", "units", lots.map(lotLink)),
    ]),
  ];
  return (
    rows.length > 0 &&
    card(
      t("Matches for {}", text),
      more && h("p", "caveat", t("There are more than these. Type more of the name.")),
      table([t("Kind"), t("Name"), t("Details")], rows),
    )
  );
}
