import { analysisCard, analysisLinks, loadAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, fill, h } from "../dom.js";
import { controlOf, field, menu, plainChoices, reasonField, scanForm } from "../forms.js";
import { follow, refill } from "../live.js";
import { defectTitle, statement, t } from "../messages.js";
import { play } from "../sound.js";

/** @typedef {{product: string, good: string, bad: string, awaits_bad: boolean}} Pair */
/** @typedef {import("../types.js").Product} Product */

/**
 * @param {Product[]} products
 * @param {() => void} refresh
 */
function namingButton(products, refresh) {
  const fields = () => {
    const product = menu(t("Product"), "product", plainChoices(products.map(({ id }) => id)));
    const defect = menu(t("Its defect"), "defect", [], { required: true });
    product.onchange = () => {
      const codes = products.find(({ id }) => id === controlOf(product).value)?.reference_defects ?? [];
      fill(
        controlOf(defect),
        new Option(t("Choose…"), ""),
        codes.map((code) => new Option(defectTitle(code), code)),
      );
    };
    product.dispatchEvent(new Event("change"));
    return [
      product,
      field(t("Good module"), { name: "good", className: "takes-scan" }),
      field(t("Bad module"), { name: "bad", className: "takes-scan" }),
      defect,
      h("p", "faint", t("The list has the defects that the bench can find by itself.")),
    ];
  };
  return dialogButton(t("Name the reference modules"), fields, (values) => post("reference", values).then(refresh));
}

/** This card leads through a check: the good module, and then the bad one. */
class CheckCard {
  prompt = h("p", { role: "status" });
  product = menu(t("Product"), "product", []);
  /** @type {Pair[]} */
  pairs = [];
  isTesting = false;

  /**
   * @param {string} product
   * @param {() => Promise<void>} update
   */
  constructor(product, update) {
    this.chosen = product;
    this.product.onchange = () => {
      this.chosen = controlOf(this.product).value;
      this.show(this.pairs);
    };
    const scanning = scanForm({ label: t("Serial"), submit: t("Start") }, async (serial) => {
      this.isTesting = true;
      this.prompt.textContent = t("Testing {}…", serial);
      try {
        const reading = await post("reference/check", { serial, product: controlOf(this.product).value || null });
        if (reading.stopped) throw new Error(statement(reading, "remark"));
        play(reading.outcome);
      } finally {
        await update().catch(() => {});
        this.isTesting = false;
        this.show(this.pairs);
      }
    });
    this.element = card(t("Check the bench"), this.product, this.prompt, scanning);
  }

  /** @param {Pair[]} pairs */
  show(pairs) {
    this.pairs = pairs;
    this.element.hidden = pairs.length === 0;
    this.product.hidden = pairs.length < 2;
    const options = pairs.map(({ product }) => new Option(product, product, false, product === this.chosen));
    fill(controlOf(this.product), new Option(t("As it is found"), ""), options);
    if (this.isTesting) return;
    const meant = pairs.filter(({ product }) => [product, ""].includes(controlOf(this.product).value));
    const begun = meant.find(({ awaits_bad }) => awaits_bad);
    this.prompt.textContent = begun
      ? t("Now seat the bad module, {}, and scan it.", begun.bad)
      : t("Seat the good module, and scan it.");
  }
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function referenceView({ query, session, refresh, left }) {
  const { product = "", ...chosen } = Object.fromEntries(query);
  const products = await get("products");
  const [results, actions] = [h("div", ""), h("div", "actions")];
  const check = new CheckCard(product, () => update());
  /** @type {() => Promise<void>} */
  const update = await follow(
    left,
    () => loadAnalysis("reference", chosen),
    (data) => {
      const paired = plainChoices(data.pairs.map((/** @type {Pair} */ pair) => pair.product));
      const removal = dialogButton(
        t("Remove the reference modules"),
        () => [menu(t("Product"), "product", paired), reasonField()],
        (values) => post("reference/remove", { ...values, simulated: data.simulated }).then(refresh),
      );
      const { engineer } = session.account;
      fill(results, analysisCard(data));
      refill(actions, [
        session.has_bench && engineer && namingButton(products, refresh),
        engineer && paired.length > 0 && removal,
        ...analysisLinks("reference", chosen),
      ]);
      check.show(data.pairs);
    },
  );
  return h("div", "columns work-first", results, h("div", "", session.has_bench && check.element, card("", actions)));
}
