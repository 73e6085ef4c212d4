import { analysisCard, analysisFormats } from "../analysis.js";
import { post } from "../api.js";
import { button, card, fill, h } from "../dom.js";
import { download } from "../download.js";
import { field, filledIn, form, optionalField } from "../forms.js";
import { capitalised, explained, language, messageList, t } from "../messages.js";
import { warn } from "../notice.js";
import { encodingMenu } from "./import.js";

/** @returns {Promise<HTMLElement>} */
export async function gaugeFileView() {
  const results = h(
    "div",
    "",
    card("", h("p", "faint", t("Choose a table with each reading's part, operator and value."))),
  );
  const links = h("div", "actions");
  const fields = [
    field(t("File"), { name: "file", type: "file" }),
    optionalField(t("Tolerance: the width between the limits"), "tolerance", { inputMode: "decimal" }),
    h("div", "pairs", optionalField(t("Sheet"), "sheet"), encodingMenu()),
  ];
  const choosing = form(fields, t("Show"), async (values) => {
    const request = { ...filledIn(values), language: language() };
    fill(results);
    fill(links);
    const data = await post("grr", { ...request, page: true });
    fill(
      results,
      messageList(data, "notes").map((note) => h("p", "caveat", capitalised(note))),
      analysisCard(data),
    );
    /** @param {string} format */
    const save = (format) => download("grr", {}, { ...request, format }).catch((error) => warn(explained(error)));
    fill(
      links,
      analysisFormats.map((format) => button(format.toUpperCase(), () => save(format))),
    );
  });
  return h("div", "columns", results, card(t("Gauge study from a file"), choosing, links));
}
