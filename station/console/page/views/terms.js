// An order's terms are asked for alike when a lot is opened, and when they are kept for a supplier or a customer.
import { post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, h, table } from "../dom.js";
import { field, filledIn, menu, optionalField, reasonField } from "../forms.js";
import { defectTitle, t } from "../messages.js";
import { defectChoices } from "../results.js";

/** @typedef {import("../types.js").Product} Product */

const standards = [
  ["mil-105e", "MIL-STD-105E"],
  ["z1.4", "ANSI/ASQ Z1.4"],
  ["iso-2859-1", "ISO 2859-1"],
  ["gb-2828.1", "GB/T 2828.1"],
  ["c0", "c=0"],
];

/** @param {Product[]} products */
function criticalChoices(products) {
  const boxes = defectChoices(...products).map(([value, title]) =>
    field(title, { name: "critical", type: "checkbox", value }),
  );
  return h("details", "", h("summary", "", t("Critical defects")), h("div", "choices", boxes));
}

export function planMenus() {
  const unchanged = ["", t("as usual")];
  const levels = ["S-1", "S-2", "S-3", "S-4", "I", "II", "III"].map((level) => [level, level]);
  return [
    menu(t("Sampling standard"), "standard", [unchanged, ...standards]),
    menu(t("Inspection level"), "level", [unchanged, ...levels]),
    menu(t("Sampling"), "sampling", [
      unchanged,
      ["single", t("single")],
      ["double", t("double")],
      ["multiple", t("multiple")],
    ]),
    menu(t("Severity"), "severity", [
      unchanged,
      ["normal", t("normal")],
      ["tightened", t("tightened")],
      ["reduced", t("reduced")],
    ]),
  ];
}

/** @param {Product[]} products */
export function termFields(products) {
  return [
    h(
      "div",
      "pairs",
      planMenus(),
      optionalField(t("Major AQL"), "major", { inputMode: "decimal" }),
      optionalField(t("Minor AQL"), "minor", { inputMode: "decimal" }),
    ),
    criticalChoices(products),
  ];
}

/**
 * Turns a form's values into a request, with its terms and its serials as lists.
 * @param {Record<string, string>} values
 */
export function requestFrom(values) {
  const { major, minor, critical, serials, ...rest } = filledIn(values);
  return {
    ...rest,
    ...("packing_list" in values && { packing_list: values.packing_list }),
    ...("major" in values && {
      aql: [major && `major=${major}`, minor && `minor=${minor}`].filter(Boolean),
      critical: critical ? [critical] : [],
    }),
    ...("serials" in values && { serials: serials ? [serials] : [] }),
  };
}

/** @param {Partial<import("../types.js").Lot>} [lot] */
export const orderFields = (lot = {}) => [
  optionalField(t("Customer"), "customer", { value: lot.customer ?? "" }),
  h(
    "div",
    "pairs",
    optionalField(t("Order number"), "po", { className: "takes-scan", value: lot.po ?? "" }),
    optionalField(t("Date code"), "date_code", { className: "takes-scan", value: lot.date_code ?? "" }),
  ),
  optionalField(t("Serials"), "serials", { placeholder: "A0001..A0810" }),
  optionalField(t("Packing list"), "packing_list", { type: "file" }),
];

/** @param {import("../types.js").KeptTerms} kept */
function termsText({ standard, level, sampling, severity, aql, critical }) {
  return [
    standards.find(([word]) => word === standard)?.[1],
    level && `${t("Inspection level")} ${level}`,
    sampling && t(sampling),
    severity && t(severity),
    ...aql.map((entry) => `${t(entry.split("=")[0])} AQL ${entry.split("=")[1]}`),
    critical.length > 0 && t("Critical defects") + t(": ") + critical.map(defectTitle).join(t(", ")),
  ]
    .filter(Boolean)
    .join(t("; "));
}

/**
 * @param {import("../types.js").KeptTerms[]} all
 * @param {Product[]} products
 * @param {import("../types.js").Visit} visit
 */
export function keptTermsCard(all, products, { session, refresh }) {
  const rows = all.map((kept) => [
    [kept.name, h("div", "faint", kept.party === "supplier" ? t("Supplier") : t("Customer"))],
    kept.product || t("all"),
    [termsText(kept), h("div", "faint", kept.by + t(": ") + kept.reason)],
    session.account.quality &&
      dialogButton(
        t("Remove"),
        () => [reasonField()],
        ({ reason }) =>
          post("terms/remove", { party: kept.party, name: kept.name, product: kept.product, reason }).then(refresh),
        kept.name,
      ),
  ]);
  const fields = () => [
    h(
      "div",
      "pairs",
      menu(t("For"), "party", [
        ["supplier", t("Supplier")],
        ["customer", t("Customer")],
      ]),
      menu(t("Product"), "product", [["", t("all")], ...products.map(({ id }) => [id, id])]),
    ),
    field(t("Company's name"), { name: "name" }),
    ...termFields(products),
    reasonField(),
  ];
  return card(
    t("Kept terms"),
    rows.length > 0 ? table([t("For"), t("Product"), t("Terms"), ""], rows) : h("p", "faint", t("No terms are kept.")),
    session.account.quality &&
      h(
        "div",
        "actions",
        dialogButton(t("Keep terms"), fields, (values) => post("terms", requestFrom(values)).then(refresh)),
      ),
  );
}
