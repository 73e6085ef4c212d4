import { get, post } from "../api.js";
import { badge, card, field, form, h, link, localTime, menu, place, simulatedMark, table } from "../dom.js";
import { t } from "../messages.js";

/** @returns {Record<string, string>} */
export const studyKinds = () => ({
  gauge: t("Gauge study"),
  agreement: t("Attribute agreement"),
  reliability: t("Reliability test"),
  lifetime: t("Lifetime test"),
  contrast: t("Dark-room contrast"),
});

/**
 * @param {string} label
 * @param {string} name
 */
const lines = (label, name) => h("label", "", label, h("textarea", { name, rows: 3, spellcheck: false }));

/** @param {string} text */
const items = (text) => text.split("\n").filter((line) => line.trim() !== "");

/** @param {import("../types.js").Product[]} products */
function newStudyForm(products) {
  const test = menu(t("Test"), "test", []);
  const appraisers = lines(t("Appraisers' accounts, one to a line"), "appraisers");
  const trials = menu(
    t("Trials"),
    "trials",
    ["2", "3"].map((count) => [count, count]),
  );
  const known = h("p", "faint", t("Write each with its state, like A1=good or A2=darker_pixel."));
  const fields = [
    field(t("Title"), { name: "study" }),
    menu(t("Kind"), "kind", Object.entries(studyKinds())),
    menu(
      t("Product"),
      "product",
      products.map(({ id }) => [id, id]),
    ),
    test,
    lines(t("Serials, one to a line"), "modules"),
    known,
    appraisers,
    trials,
  ];
  const opening = form(fields, t("Open the study"), async (values) => {
    const { study } = await post("studies", {
      ...values,
      test: test.hidden ? null : values.test,
      modules: items(values.modules),
      appraisers: appraisers.hidden ? [] : items(values.appraisers),
    });
    location.hash = place("study", { study });
  });
  const adapt = () => {
    const values = new FormData(opening);
    const kind = values.get("kind");
    test.hidden = kind !== "reliability";
    known.hidden = kind !== "agreement";
    appraisers.hidden = trials.hidden = kind !== "gauge" && kind !== "agreement";
    const tests = products.find(({ id }) => id === values.get("product"))?.reliability_tests ?? [];
    const options = tests.map(
      ({ id, conditions }) => new Option(`${t(id)}: ${conditions}`, id, false, id === values.get("test")),
    );
    test.querySelector("select")?.replaceChildren(...options);
  };
  opening.onchange = adapt;
  adapt();
  return opening;
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function studiesView({ session }) {
  /** @type {[import("../types.js").Study[], import("../types.js").Product[]]} */
  const [studies, products] = await Promise.all([get("studies"), get("products")]);
  const rows = studies.map(({ study, kind, product, simulated, opened_at, cancelled }) => [
    link(study, place("study", { study }), "row"),
    [studyKinds()[kind], " ", simulatedMark(simulated), cancelled && badge("cancelled")],
    product,
    localTime(opened_at),
  ]);
  const list =
    rows.length > 0
      ? table([t("Title"), t("Kind"), t("Product"), t("Started")], rows)
      : h("p", "faint", t("There are no studies yet."));
  const mayOpen = session.has_bench && session.account.engineer;
  return h(
    "div",
    mayOpen ? "columns" : "",
    card(t("Studies"), list),
    mayOpen && card(t("New study"), newStudyForm(products)),
  );
}
