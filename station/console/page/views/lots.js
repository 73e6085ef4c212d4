import { ApiError, get, post } from "../api.js";
import { badge, card, field, form, h, link, localTime, menu, place, simulatedMark, table } from "../dom.js";
import { t } from "../messages.js";

/**
 * @param {import("../types.js").Lot[]} lots
 */
export function lotsTable(lots) {
  if (lots.length === 0) return h("p", "faint", t("There are no lots here yet."));
  const rows = lots.map((lot) => [
    link(lot.lot, place("lot", { lot: lot.lot }), "row"),
    h("span", "unbroken", lot.product),
    `${lot.passed + lot.failed} / ${lot.size}`,
    [badge(lot.status), simulatedMark(lot.simulated)],
    localTime(lot.opened_at),
  ]);
  return table([t("Lot"), t("Product"), t("Inspected"), t("Status"), t("Opened")], rows);
}

/** Few lots need these options, so they are folded away. */
function planOptions() {
  const levels = ["S-1", "S-2", "S-3", "S-4", "I", "II", "III"].map((level) => [level, level]);
  return h(
    "details",
    "",
    h("summary", "", t("More options")),
    menu(t("Inspection level"), "level", [["", t("as the product's profile says")], ...levels]),
    field(t("Every class takes the largest sample"), { name: "shared_sample", type: "checkbox" }),
    field(t("Inspect every module, with the plan's Ac and Re"), { name: "inspect_all", type: "checkbox" }),
    field(t("Seed of the random draw (optional)"), { name: "seed", required: false, inputMode: "numeric" }),
  );
}

/** @param {import("../types.js").Product[]} products */
function newLotForm(products) {
  const product = field(t("Product"), { name: "product", placeholder: t("Scan or choose") });
  product.querySelector("input")?.setAttribute("list", "products");
  const fields = [
    field(t("Lot"), { name: "lot" }),
    product,
    h(
      "datalist",
      { id: "products" },
      products.map(({ id, description }) => h("option", { value: id }, description)),
    ),
    field(t("Lot size"), { name: "size", inputMode: "numeric", pattern: "[0-9]+" }),
    field(t("Supplier (optional)"), { name: "supplier", required: false }),
    menu(t("Sampling"), "sampling", [
      ["single", t("single")],
      ["double", t("double")],
      ["multiple", t("multiple")],
    ]),
    planOptions(),
  ];
  const opening = form(fields, t("Open the lot"), async (values) => {
    const { lot } = await post("lots", {
      ...values,
      level: values.level || null,
      seed: values.seed || null,
      shared_sample: "shared_sample" in values,
      inspect_all: "inspect_all" in values,
    });
    location.hash = place("lot", { lot });
  });
  // A scanner ends with Enter, which here means the next field that is still empty.
  opening.onkeydown = (event) => {
    if (event.target === opening.querySelector("summary")) return;
    const empty = [...opening.querySelectorAll("input")].find((input) => input.required && input.value === "");
    if (event.key !== "Enter" || event.isComposing || !empty) return;
    event.preventDefault();
    empty.focus();
  };
  return opening;
}

/** @returns {Promise<HTMLElement>} */
export async function lotsView() {
  const [lots, products] = await Promise.all([get("lots", { open: true }), get("products")]);
  const opening = newLotForm(products);
  const scan = form(
    [field(t("Scan or type a lot"), { name: "lot", autofocus: true, className: "large" })],
    t("Go"),
    async ({ lot }) => {
      try {
        location.hash = place("lot", { lot: (await get("lot/summary", { lot })).lot });
      } catch (error) {
        if (!(error instanceof ApiError) || error.status !== 404) throw error;
        const [name, product] = opening.querySelectorAll("input");
        name.value = lot;
        product.focus();
      }
    },
  );
  scan.className = "inline";
  return h(
    "div",
    "columns",
    h("div", "", card("", scan), card(t("Open lots"), lotsTable(lots))),
    card(t("New lot"), opening),
  );
}
