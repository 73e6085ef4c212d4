// Until the first lot is opened, the first page leads a newcomer to it.
import { get } from "../api.js";
import { button, card, go, h, link, place } from "../dom.js";
import { controlOf, menu, prefilled } from "../forms.js";
import { label, t } from "../messages.js";
import { benchChoices } from "./bench_choice.js";
import { newProductButton } from "./new_product.js";

/**
 * @param {string} title
 * @param {boolean} isDone
 * @param {...(import("../dom.js").Content | import("../dom.js").Content[])} content
 */
const step = (title, isDone, ...content) => h("li", isDone ? "done" : "", h("h3", "", title), ...content);

/** @param {import("../types.js").Visit} visit */
async function benchStep(visit) {
  const { session } = visit;
  const { bench } = await get("setup");
  const maySetUp = session.account.engineer;
  if (bench === null) {
    const text = t("This console has no bench. It decides lots from inspection sheets, and needs none for that.");
    return step(t("The bench"), false, h("p", "", text), maySetUp && session.may_choose_bench && benchChoices(visit));
  }
  const text = session.simulated
    ? t("The bench is simulated, so you can try everything without hardware.")
    : t("The bench is {}. Seat a good module, and let the doctor check it before the first lot.", bench);
  return step(
    t("The bench"),
    true,
    h("p", "", text),
    maySetUp && h("div", "actions", link(t("Check the bench"), place("setup"), "button")),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @param {import("../types.js").Product[]} products
 * @param {HTMLFormElement} opening
 */
export async function firstStepsCard(visit, products, opening) {
  const choices = [["", t("Choose…")], ...products.map(({ id, description }) => [id, `${id} · ${label(description)}`])];
  const choice = menu(t("Your module"), "first_product", choices, { value: visit.query.get("product") ?? "" });
  const productStep = step(
    t("The product"),
    false,
    h(
      "div",
      "actions",
      choice,
      newProductButton(products, visit, (product) => go("lots", { product })),
    ),
  );
  const take = () => {
    const product = controlOf(choice).value;
    prefilled(opening, { product });
    productStep.className = product ? "done" : "";
  };
  choice.onchange = take;
  take();
  const then = visit.session.has_bench
    ? t("The lot's page then says which modules to draw, and leads to the test screen.")
    : t("Then drop the inspector's sheet on the lot's page.");
  const name = () => opening.querySelector("input")?.focus();
  const lotStep = step(
    t("The first lot"),
    false,
    h("p", "", t("Give its id and its size under New lot."), " ", then),
    h("div", "actions", button(t("Name the lot"), name)),
  );
  return card(t("First steps"), h("ol", "first-steps", await benchStep(visit), productStep, lotStep));
}
