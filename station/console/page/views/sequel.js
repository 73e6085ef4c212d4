// A rejected lot may go on as a screening and a resubmission, and a production lot as an outgoing sample.
import { post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { badge, card, h, link, place, table } from "../dom.js";
import { field, menu, reasonField } from "../forms.js";
import { t } from "../messages.js";

/** @typedef {import("../types.js").WholeLot} WholeLot */

/** @param {WholeLot} lot */
export function familyCard({ lot, family }) {
  /** @type {Record<string, string | undefined>} */
  const purposes = { screening: t("Screening"), resubmission: t("Resubmission"), production: t("Production") };
  const rows = family.map((member, index) => [
    member.lot === lot ? h("strong", "", member.lot) : link(member.lot, place("lot", { lot: member.lot })),
    purposes[member.purpose] ?? (index === 0 ? t("First inspection") : t("Outgoing sample")),
    badge(member.status),
  ]);
  return family.length > 1 && card(t("Lots of the same modules"), table([t("Lot"), t("Kind"), t("Status")], rows));
}

/**
 * @param {WholeLot} lot
 * @param {import("../types.js").Visit} visit
 */
export function afterRejection(lot, visit) {
  /** @type {(path: string) => (values: Record<string, string>) => Promise<void>} */
  const start = (path) => async (values) => {
    location.hash = place("lot", {
      lot: (await post(path, { ...values, lot: lot.lot, size: values.size || null })).lot,
    });
  };
  const dispositions = [
    ["return", t("return")],
    ["scrap", t("scrap")],
    ["rework", t("rework")],
    ["concession", t("concession")],
  ];
  const size = () =>
    field(t("Modules left, if screened elsewhere"), { name: "size", required: false, inputMode: "numeric" });
  const done = lot.sequel;
  return card(
    t("What becomes of the lot"),
    done.map(({ action, subject, by, reason }) =>
      h(
        "p",
        "",
        action === "disposition" ? badge(subject) : link(subject, place("lot", { lot: subject })),
        " ",
        by,
        t(": "),
        reason,
      ),
    ),
    !visit.session.account.quality
      ? done.length === 0 && h("p", "faint", t("A quality engineer decides this."))
      : h(
          "div",
          "actions",
          lot.status === "rejected" &&
            dialogButton(t("Screen 100 %"), () => [reasonField()], start("lot/screen"), lot.lot),
          dialogButton(t("Resubmit"), () => [reasonField(), size()], start("lot/resubmit"), lot.lot),
          dialogButton(
            t("Disposition"),
            () => [menu(t("Disposition"), "disposition", dispositions), reasonField()],
            (values) => post("lot/dispose", { ...values, lot: lot.lot }).then(visit.refresh),
            lot.lot,
          ),
        ),
  );
}
