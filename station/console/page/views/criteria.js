import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, dialogOpener, fill, h, link, localTime, place, table } from "../dom.js";
import { downloadLink } from "../download.js";
import { base64Of, field, reasonField } from "../forms.js";
import { explained, label, t } from "../messages.js";
import { editDraft, goldenLimitsButton, newProductButton } from "./new_product.js";

/** @typedef {import("../types.js").Product} Product */

/** @param {import("../types.js").Revised} revised */
export function revisionText({ revision, adopted_by }) {
  if (revision === null) return t("Criteria never adopted");
  return t("Criteria revision {}", revision) + (adopted_by ? t(", ") + adopted_by : "");
}

/** @param {{key: string, before: string | null, after: string | null}[]} changes */
function changesTable(changes) {
  if (changes.length === 0) return h("p", "faint", t("No value differs."));
  const rows = changes.map(({ key, before, after }) => [h("code", "", key), before ?? "–", after ?? "–"]);
  return h("div", "dense", table([t("Key"), t("Before"), t("After")], rows));
}

/** Whoever adopts a profile sees first what it changes. */
function adoptionFields() {
  const preview = h("div", "");
  const choice = field(t("The profile's file"), { name: "profile", type: "file", accept: ".toml" });
  const input = /** @type {HTMLInputElement} */ (choice.querySelector("input"));
  input.onchange = async () => {
    fill(preview);
    const file = input.files?.[0];
    if (!file) return;
    try {
      const { product, changes } = await post("product/preview", {
        profile: await base64Of(file),
        file_name: file.name,
      });
      fill(preview, h("h3", "", product), changes ? changesTable(changes) : h("p", "", t("This is a new product.")));
    } catch (error) {
      fill(preview, h("p", "problem", explained(error)));
    }
  };
  return [choice, preview, reasonField()];
}

/**
 * @param {Product[]} products
 * @param {import("../types.js").Visit} visit
 */
export function criteriaCard(products, visit) {
  const { session, refresh } = visit;
  const rows = products.map((product) => [
    [
      product.adopted_by ? link(product.id, place("revisions", { product: product.id })) : product.id,
      h("div", "faint", label(product.description)),
    ],
    revisionText(product),
    dialogOpener(t("Profile"), () => editDraft({ product: product.id, profile: product.profile }, visit, refresh)),
  ]);
  return card(
    t("Inspection criteria"),
    h(
      "div",
      "actions",
      newProductButton(products, visit, refresh),
      session.account.quality && [
        dialogButton(t("Adopt a profile"), adoptionFields, (values) => post("product/adopt", values).then(refresh)),
        goldenLimitsButton(visit),
      ],
    ),
    h("div", "dense", table([t("Product"), t("Revision"), ""], rows)),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function revisionsView({ query }) {
  const product = query.get("product") ?? "";
  /** @type {Product[]} */
  const revisions = await get("product/history", { product });
  const cards = revisions.map(async (revised, index) => {
    const step = { product, from: revisions[index - 1]?.revision ?? 0, to: revised.revision ?? 0 };
    const changes =
      index > 0 &&
      (await get("product/diff", step).then(
        (reply) => changesTable(reply.changes),
        (error) => h("p", "problem", explained(error)),
      ));
    return card(
      `${revised.id} · ${revisionText(revised)}`,
      revised.adopted_at && h("p", "", localTime(revised.adopted_at), t(": "), revised.adoption_reason),
      changes,
      index > 0 && h("div", "actions", downloadLink("PDF", "product/diff", { ...step, format: "pdf" })),
    );
  });
  return h("div", "", (await Promise.all(cards)).reverse());
}
