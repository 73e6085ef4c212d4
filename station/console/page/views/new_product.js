// A profile is drafted from a few answers, from a test card or from good modules. It counts once it is adopted.
import { post } from "../api.js";
import { ask, dialogButton } from "../dialog.js";
import { button, h, simulatedMark, table } from "../dom.js";
import { saveFile } from "../download.js";
import {
  base64Of,
  controlOf,
  field,
  filledIn,
  linesOf,
  menu,
  optionalField,
  plainChoices,
  reasonField,
} from "../forms.js";
import { measurementTitle, t } from "../messages.js";
import { bounds, quantity } from "../results.js";

/** @typedef {import("../types.js").Product} Product */
/** @typedef {import("../types.js").Visit} Visit */

/**
 * Shows a profile's text to be read, changed and adopted. Whoever may not adopt it saves it for someone who may.
 * @param {{product: string, profile: string}} draft
 * @param {Visit} visit
 * @param {(product: string) => void} adopted
 */
export function editDraft({ product, profile }, { session }, adopted) {
  const text = h("textarea", {
    className: "profile",
    value: profile,
    rows: 14,
    spellcheck: false,
    wrap: "off",
    lang: "en",
  });
  text.setSelectionRange(0, 0);
  const file = () => new File([text.value], `${product}.toml`);
  const save = () => saveFile(file().name, file());
  const mayAdopt = session.account.quality;
  const fields = [
    h(
      "p",
      "",
      mayAdopt
        ? t("Check each value against the datasheet, and add its limits. Confirm adopts the profile.")
        : t("Confirm saves the profile as a file. A quality engineer adopts it under Office."),
    ),
    h("label", "", t("The profile"), text),
    mayAdopt && h("div", "inline", reasonField(), button(t("Save as a file"), save)),
  ];
  ask(product, fields, async ({ reason }) => {
    if (!mayAdopt) return save();
    adopted((await post("product/adopt", { profile: await base64Of(file()), file_name: file().name, reason })).id);
  });
}

/**
 * @param {Product[]} products
 * @param {Visit} visit
 * @param {(product: string) => void} adopted
 */
export function newProductButton(products, visit, adopted) {
  const fields = () => {
    const answers = h(
      "div",
      "pairs",
      menu(t("Controller"), "controller", plainChoices(["SSD1306", "SH1106", "SSD1309", "SSD1315"])),
      optionalField(t("Pixels"), "size", { value: "128x64" }),
      menu(t("Supply"), "supply", [
        ["board", t("A board with one supply")],
        ["pump", t("Bare glass, with its charge pump")],
        ["external", t("Bare glass, with an external VCC")],
      ]),
      menu(t("Interface"), "interface", [
        ["i2c", "I²C"],
        ["spi4", "SPI, 4"],
        ["spi3", "SPI, 3"],
        ["8080", "8080"],
        ["6800", "6800"],
      ]),
      optionalField(t("Pitch in mm, if known"), "pitch", { inputMode: "decimal" }),
      optionalField(t("Voltage, if known"), "voltage", { inputMode: "decimal" }),
    );
    const source = menu(t("Begin with"), "product", [
      ["", t("A few answers")],
      ...products.map(({ id }) => [id, t("A copy of {}", id)]),
    ]);
    source.onchange = () => (answers.hidden = controlOf(source).value !== "");
    return [field(t("The new product's id"), { name: "id", className: "takes-scan" }), source, answers];
  };
  return dialogButton(t("New product"), fields, async (values) => {
    const draft = await post("product/new", filledIn(values));
    setTimeout(() => editDraft(draft, visit, adopted));
  });
}

/**
 * @typedef {{name: string, unit: string, modules: number, mean: number, present: Range, proposed: Range}} ProposedLimit
 * @typedef {{min: number | null, max: number | null}} Range
 */

/** @param {Visit} visit */
export function goldenLimitsButton({ refresh }) {
  const fields = () => [
    h("p", "", t("The limits are proposed from thirty or more modules that have passed in these lots.")),
    h(
      "label",
      "",
      t("Lots, one to a line"),
      h("textarea", { name: "lots", rows: 3, required: true, className: "takes-scan" }),
    ),
  ];
  return dialogButton(t("Limits from good modules"), fields, async (values) => {
    const lots = linesOf(values.lots);
    /** @type {{product: string, limits: ProposedLimit[], left_out: string[], simulated: boolean}} */
    const { product, limits, left_out, simulated } = await post("product/limits", { lots });
    const rows = limits.map(({ name, unit, mean, present, proposed }) => [
      measurementTitle(name),
      quantity(mean, unit),
      bounds({ ...present, unit }),
      bounds({ ...proposed, unit }),
    ]);
    const proposal = [
      simulatedMark(simulated),
      h("div", "dense", table([t("Quantity"), t("Mean"), t("Before"), t("After")], rows)),
      left_out.length > 0 &&
        h("p", "caveat", t("Look at these, whose readings are far from the others': {}", left_out.join(t(", ")))),
      reasonField(),
    ];
    setTimeout(() =>
      ask(t("Adopt these limits for {}", product), proposal, ({ reason }) =>
        post("product/limits", { lots, reason }).then(refresh),
      ),
    );
  });
}
