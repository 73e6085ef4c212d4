import { loadAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import {
  card,
  dialogButton,
  field,
  filledIn,
  form,
  h,
  link,
  menu,
  optionalField,
  periodFields,
  place,
  prefilled,
  recordsMenu,
} from "../dom.js";
import { download } from "../download.js";
import { t } from "../messages.js";
import { criteriaCard } from "./criteria.js";
import { keptTermsCard } from "./terms.js";

/** @typedef {import("../types.js").Visit} Visit */

/** @param {Visit} visit */
async function issuerCard({ session, refresh }) {
  /** @type {{name: string, address: string, place: string, logo_png_base64: string | null}} */
  const issuer = await get("company");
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
          post("company", { ...values, no_logo: "no_logo" in values }).then(refresh),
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
  const products = await get("products");
  const [terms, issuer] = await Promise.all([keptTermsCard(products, visit), issuerCard(visit)]);
  return h("div", "columns even", h("div", "", documentsCard(visit), terms, issuer), criteriaCard(products, visit));
}

/**
 * @param {Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function scorecardView({ query, session }) {
  const chosen = Object.fromEntries(query);
  /** @type {{supplier: string}[]} */
  const suppliers = await get("suppliers");
  const { element, downloads } = await loadAnalysis("scorecard", chosen);
  const choosing = form(
    [
      menu(t("Supplier"), "supplier", [["", t("all")], ...suppliers.map(({ supplier }) => [supplier, supplier])]),
      ...periodFields(),
      recordsMenu(session),
    ],
    t("Show"),
    async (values) => (location.hash = place("scorecard", values)),
  );
  return h("div", "columns", element, card("", prefilled(choosing, chosen), h("div", "actions", downloads)));
}
