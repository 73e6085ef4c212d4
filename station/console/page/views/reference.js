import { loadAnalysis } from "../analysis.js";
import { get, post } from "../api.js";
import { card, dialogButton, field, form, h, menu } from "../dom.js";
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
    const serial = values.serial.trim();
    const pair = pairs.find(({ good, bad }) => serial === good || serial === bad);
    checking.reset();
    if (!pair) throw new Error(t("{} is no reference module.", serial));
    const reading = await post("reference/check", { product: pair.product, serial });
    if (reading.stopped) throw new Error(statement(reading, "remark"));
    play(reading.outcome);
    if (reading.outcome !== "pass" || serial === pair.bad) return refresh();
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
  return h(
    "div",
    "columns",
    element,
    h(
      "div",
      "",
      session.has_bench && data.pairs.length > 0 && checkForm(data.pairs, refresh),
      card("", h("div", "actions", session.has_bench && session.account.engineer && naming, downloads)),
    ),
  );
}
