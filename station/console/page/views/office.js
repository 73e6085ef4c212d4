import { chosenAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, h, link, place } from "../dom.js";
import { download } from "../download.js";
import { field, filledIn, menu, optionalField, periodFields, plainChoices, recordsMenu } from "../forms.js";
import { live } from "../live.js";
import { t } from "../messages.js";
import { criteriaCard } from "./criteria.js";
import { recordsCard } from "./records.js";
import { keptTermsCard } from "./terms.js";

/** @typedef {import("../types.js").Visit} Visit */

/**
 * @param {{name: string, address: string, place: string, logo_png_base64: string | null}} issuer
 * @param {Visit} visit
 */
function issuerCard(issuer, { session, refresh }) {
  const fields = () => [
    field(t("Company's name"), { name: "name", value: issuer.name }),
    h("label", "", t("Address"), h("textarea", { name: "address", value: issuer.address, rows: 3 })),
    optionalField(t("Place of issue"), "place", { value: issuer.place }),
    optionalField(t("Logo"), "logo", { type: "file", accept: "image/*" }),
    issuer.logo_png_base64 !== null && field(t("Take the logo away"), { name: "no_logo", type: "checkbox" }),
  ];
  return card(
    t("Issuer of the papers"),
    issuer.logo_png_base64 &&
      h("img", { className: "logo", src: `data:image/png;base64,${issuer.logo_png_base64}`, alt: t("Logo") }),
    issuer.name
      ? h("p", "lines", h("strong", "", issuer.name), "\n", issuer.address)
      : h("p", "caveat", t("No issuer is set, so the papers name none.")),
    session.account.quality &&
      h(
        "div",
        "actions",
        dialogButton(t("Set the issuer"), fields, (values) =>
          post("company", { ...values, file_name: undefined, no_logo: "no_logo" in values }).then(refresh),
        ),
      ),
  );
}

/** @param {Visit} visit */
function documentsCard({ session }) {
  const formats = () =>
    menu(
      t("Format"),
      "format",
      ["pdf", "xlsx", "html"].map((format) => [format, format.toUpperCase()]),
    );
  return card(
    t("Documents"),
    h(
      "div",
      "actions",
      link(t("Supplier scorecard"), place("scorecard"), "button primary"),
      link(t("Look up a plan"), place("plan"), "button"),
      session.account.quality &&
        dialogButton(
          t("Audit trail"),
          () => [...periodFields(), formats()],
          (values) => download("audit", filledIn(values)),
        ),
      dialogButton(
        t("Calibrations"),
        () => [optionalField(t("Bench"), "bench"), recordsMenu(session), formats()],
        (values) => download("calibrations", filledIn(values)),
      ),
    ),
  );
}

/**
 * @param {Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function officeView(visit) {
  const load = () => Promise.all([get("products"), get("terms"), get("company"), get("records/retention")]);
  return live(visit.left, load, ([products, terms, issuer, retention]) =>
    h(
      "div",
      "columns even",
      h(
        "div",
        "",
        documentsCard(visit),
        keptTermsCard(terms, products, visit),
        issuerCard(issuer, visit),
        recordsCard(retention, visit),
      ),
      criteriaCard(products, visit),
    ),
  );
}

/**
 * @param {Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function scorecardView({ query, session }) {
  /** @type {{supplier: string}[]} */
  const suppliers = await get("suppliers");
  return chosenAnalysis("scorecard", query, [
    menu(t("Supplier"), "supplier", [["", t("all")], ...plainChoices(suppliers.map(({ supplier }) => supplier))]),
    ...periodFields(),
    recordsMenu(session),
  ]);
}
