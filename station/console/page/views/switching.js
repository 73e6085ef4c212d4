import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, h, simulatedMark } from "../dom.js";
import { menu, reasonField } from "../forms.js";
import { live } from "../live.js";
import { t } from "../messages.js";
import { severityLines } from "../results.js";

/**
 * @param {{supplier: string, other_names: string[]}[]} suppliers
 * @param {import("../types.js").Visit} visit
 */
function suppliersCard(suppliers, { session, refresh }) {
  const names = suppliers.map(({ supplier }) => [supplier, supplier]);
  const merged = suppliers.flatMap(({ other_names }) => other_names.map((name) => [name, name]));
  /** @type {(path: string) => (values: Record<string, string>) => Promise<void>} */
  const send = (path) => (values) => post(`suppliers/${path}`, values).then(refresh);
  return card(
    t("Suppliers"),
    suppliers.map(({ supplier, other_names }) =>
      h("p", "", supplier, " ", h("span", "faint", other_names.join(" · "))),
    ),
    session.account.quality &&
      h(
        "div",
        "actions",
        names.length > 1 &&
          dialogButton(
            t("Merge two names"),
            () => [
              menu(t("The other spelling"), "supplier", names),
              menu(t("The name to keep"), "into", names),
              reasonField(),
            ],
            send("merge"),
          ),
        merged.length > 0 &&
          dialogButton(
            t("Unmerge a name"),
            () => [menu(t("The other spelling"), "supplier", merged), reasonField()],
            send("unmerge"),
          ),
      ),
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function switchingView(visit) {
  return live(
    visit.left,
    () => Promise.all([get("switching"), get("suppliers")]),
    ([streams, suppliers]) => switchingCards(streams, suppliers, visit),
  );
}

/**
 * @param {import("../types.js").Switching[]} streams
 * @param {Parameters<typeof suppliersCard>[0]} suppliers
 * @param {import("../types.js").Visit} visit
 */
function switchingCards(streams, suppliers, visit) {
  const { session, refresh } = visit;
  const cards = streams.map(({ product, supplier, simulated, classes }) => {
    const rows = classes.map((state) => {
      /** @type {(applies: boolean, title: string, path: string, more?: object) => HTMLElement | false} */
      const decision = (applies, title, path, more) =>
        applies &&
        session.account.quality &&
        dialogButton(
          title,
          () => [reasonField()],
          ({ reason }) =>
            post(`switching/${path}`, { product, supplier, simulated, class: state.name, reason, ...more }).then(
              refresh,
            ),
          [product, supplier, t(state.name)].filter(Boolean).join(" · "),
        );
      return h(
        "div",
        "spread",
        severityLines(state),
        decision(state.may_reduce, t("Approve reduced inspection"), "approve"),
        decision(
          state.may_reduce_by_agreement && !state.may_reduce,
          t("Reduce by agreement, without limit numbers"),
          "approve",
          { without_limit_numbers: true },
        ),
        decision(state.severity === "reduced", t("Restore normal inspection"), "restore"),
        decision(state.discontinued, t("Record the corrective action"), "resume"),
      );
    });
    return card("", h("h2", "", [product, supplier].filter(Boolean).join(" · "), " ", simulatedMark(simulated)), rows);
  });
  return h(
    "div",
    "",
    cards.length > 0 ? cards : card("", h("p", "faint", t("There are no lots here yet."))),
    suppliers.length > 0 && suppliersCard(suppliers, visit),
  );
}
