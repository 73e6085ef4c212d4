import { loadAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import { card, dialogButton, field, form, h, menu, reasonField } from "../dom.js";
import { statement, t } from "../messages.js";
import { play } from "../sound.js";

/** @typedef {{product: string, good: string, bad: string}} Pair */

/**
 * @param {Pair[]} pairs
 * @param {() => void} refresh
 */
function checkForm(pairs, refresh) {
  const next = h("p", { role: "status" }, t("Seat the good module, and scan it."));
  const scan = field(t("Serial"), { name: "serial", autofocus: true, className: "large" });
  const checking = form([next, scan], t("Start"), async (values) => {
    checking.reset();
    const reading = await post("reference/check", { serial: values.serial });
    const pair = pairs.find(({ good }) => good === reading.serial);
    if (reading.stopped) throw new Error(statement(reading, "remark"));
    play(reading.outcome);
    if (reading.outcome !== "pass" || !pair) return refresh();
    next.textContent = statement(reading, "remark") + t("Now seat the bad module, {}, and scan it.", pair.bad);
  });
  return card(t("Check the bench"), checking);
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function referenceView({ query, session, refresh }) {
  const [products, { data, element, downloads }] = await Promise.all([
    get("products"),
    loadAnalysis("reference", Object.fromEntries(query)),
  ]);
  const fields = () => [
    menu(
      t("Product"),
      "product",
      products.map((/** @type {import("../types.js").Product} */ { id }) => [id, id]),
    ),
    field(t("Good module"), { name: "good" }),
    field(t("Bad module"), { name: "bad" }),
    field(t("Its defect"), { name: "defect", placeholder: "darker_pixel" }),
  ];
  const naming = dialogButton(t("Name the reference modules"), fields, (values) =>
    post("reference", values).then(refresh),
  );
  const paired = data.pairs.map((/** @type {Pair} */ { product }) => [product, product]);
  const removal = dialogButton(
    t("Remove the reference modules"),
    () => [menu(t("Product"), "product", paired), reasonField()],
    (values) => post("reference/remove", { ...values, simulated: data.simulated }).then(refresh),
  );
  return h(
    "div",
    "columns",
    element,
    h(
      "div",
      "",
      session.has_bench && data.pairs.length > 0 && checkForm(data.pairs, refresh),
      card(
        "",
        h(
          "div",
          "actions",
          session.has_bench && session.account.engineer && naming,
          session.account.engineer && paired.length > 0 && removal,
          downloads,
        ),
      ),
    ),
  );
}
