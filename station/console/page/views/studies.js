import { get, post } from "../api.js";
import { card, fill, go, h, link, localTime, place, simulatedMark, table } from "../dom.js";
import { controlOf, field, form, linesOf, menu, plainChoices } from "../forms.js";
import { live } from "../live.js";
import { defectTitle, t } from "../messages.js";
import { defectChoices } from "../results.js";

/** @returns {Record<string, string>} */
export const studyKinds = () => ({
  gauge: t("Gauge study"),
  agreement: t("Attribute agreement"),
  reliability: t("Reliability test"),
  lifetime: t("Lifetime test"),
  contrast: t("Dark-room contrast"),
});

/** @typedef {import("../types.js").Product} Product */
/** @typedef {import("../types.js").Study} Study */

/**
 * @param {string} label
 * @param {string} name
 */
const lines = (label, name) => h("label", "", label, h("textarea", { name, rows: 3, spellcheck: false }));

/**
 * Makes a menu for the known state of each module of an agreement study. A line like A1=good needs none.
 * @param {string[]} serials
 * @param {Product | undefined} product
 * @param {FormData} chosen
 */
function stateMenus(serials, product, chosen) {
  const states = [["", t("Choose…")], ["good", t("good")], ...defectChoices(product)];
  return serials
    .filter((serial) => !serial.includes("="))
    .map((serial) =>
      menu(t("Known state of {}", serial), `state ${serial}`, states, {
        required: true,
        value: String(chosen.get(`state ${serial}`) ?? ""),
      }),
    );
}

/** @param {Product[]} products */
function newStudyForm(products) {
  const test = menu(t("Test"), "test", []);
  const appraisers = lines(t("Appraisers' accounts, one to a line"), "appraisers");
  const trials = menu(t("Trials"), "trials", plainChoices(["2", "3"]));
  const serials = lines(t("Serials, one to a line"), "modules");
  const states = h("div", "pairs");
  const fields = [
    field(t("Title"), { name: "study" }),
    menu(t("Kind"), "kind", Object.entries(studyKinds())),
    menu(t("Product"), "product", plainChoices(products.map(({ id }) => id))),
    test,
    serials,
    states,
    appraisers,
    trials,
  ];
  const opening = form(fields, t("Open the study"), async (values) => {
    const { study } = await post("studies", {
      study: values.study,
      kind: values.kind,
      product: values.product,
      trials: values.trials,
      test: test.hidden ? null : values.test,
      modules: linesOf(values.modules).map((serial) =>
        `state ${serial}` in values ? `${serial}=${values[`state ${serial}`]}` : serial,
      ),
      appraisers: appraisers.hidden ? [] : linesOf(values.appraisers),
    });
    go("study", { study });
  });
  const adapt = () => {
    const values = new FormData(opening);
    const kind = values.get("kind");
    const product = products.find(({ id }) => id === values.get("product"));
    test.hidden = kind !== "reliability";
    appraisers.hidden = trials.hidden = kind !== "gauge" && kind !== "agreement";
    const options = (product?.reliability_tests ?? []).map(
      ({ id, conditions }) => new Option(`${defectTitle(id)}: ${conditions}`, id, false, id === values.get("test")),
    );
    fill(controlOf(test), options);
    fill(states, kind === "agreement" && stateMenus([...new Set(linesOf(controlOf(serials).value))], product, values));
  };
  opening.oninput = ({ target }) =>
    target instanceof Element && target.matches("[name=kind], [name=product], [name=modules]") && adapt();
  adapt();
  return opening;
}

/** @param {Study} study */
export function studyStatus({ status, readings_due }) {
  const words =
    { open: t("under way"), complete: t("complete"), passed: t("passed"), failed: t("failed") }[status] ?? t(status);
  const tone = { passed: "pass", failed: "fail" }[status] ?? "";
  return [
    h("span", `badge ${tone}`, words),
    status === "open" && readings_due > 0 && h("span", "faint", t("Readings due: {}", readings_due)),
  ];
}

/** @param {Study[]} studies */
function studiesTable(studies) {
  const rows = studies.map((study) => [
    link(study.study, place("study", { study: study.study }), "row"),
    [studyKinds()[study.kind], " ", simulatedMark(study.simulated), h("div", "faint", study.product)],
    studyStatus(study),
    localTime(study.opened_at),
  ]);
  return rows.length > 0
    ? table([t("Title"), t("Kind"), t("Status"), t("Started")], rows)
    : h("p", "faint", t("There are no studies yet."));
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function studiesView({ session, left }) {
  const [list, products] = await Promise.all([live(left, () => get("studies"), studiesTable), get("products")]);
  const mayOpen = session.has_bench && session.account.engineer;
  const fromFile = h("div", "actions", link(t("Gauge study from a file"), place("gauge"), "button"));
  return h(
    "div",
    mayOpen ? "columns" : "",
    card(t("Studies"), list, fromFile),
    mayOpen && card(t("New study"), newStudyForm(products)),
  );
}
