import { post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, h } from "../dom.js";
import { download, downloadLink } from "../download.js";
import { filledIn, menu, optionalField } from "../forms.js";
import { t } from "../messages.js";

/** @typedef {import("../types.js").WholeLot} WholeLot */

/** @param {WholeLot} lot */
export function reportLinks({ lot, certificate }) {
  const report = downloadLink(t("Report, PDF"), "lot/report", { lot, format: "pdf" });
  return h(
    "div",
    "actions",
    Object.assign(report, { className: "button primary", autofocus: true }),
    certificate && downloadLink(t("Certificate"), "lot/certificate", { lot, format: "pdf" }),
    ["xlsx", "csv", "html", "json"].map((format) => downloadLink(format.toUpperCase(), "lot/report", { lot, format })),
  );
}

/**
 * @param {WholeLot} lot
 * @param {import("../types.js").Visit} visit
 */
function noticeButtons({ lot, audit }, { session, refresh }) {
  const issued = audit.filter(({ action }) => action === "notified").pop();
  const fields = () => [
    h(
      "p",
      "",
      t("The notice gives the evidence and the disposition, and the reason of a rejection on other evidence."),
    ),
    optionalField(t("Reply by"), "reply_by", { type: "date", value: issued?.subject ?? "" }),
    optionalField(t("Remark"), "remark", { maxLength: 600, value: issued?.reason ?? "" }),
  ];
  return [
    issued && downloadLink(t("Notice of rejection"), "lot/notice", { lot }),
    session.account.quality &&
      dialogButton(issued ? t("Change the notice") : t("Issue the notice"), fields, async ({ reply_by, remark }) => {
        await post("lot/notice", { lot, remark, reply_by: reply_by || null });
        await download("lot/notice", { lot });
        refresh();
      }),
  ];
}

/**
 * @param {WholeLot} whole
 * @param {import("../types.js").Visit} visit
 */
export function papersCard(whole, visit) {
  const { lot } = whole;
  const signer = () => [
    optionalField(t("Name of the signer"), "signer", { value: visit.session.account.name }),
    optionalField(t("Function"), "function"),
    optionalField(t("Shipping date"), "shipped", { type: "date" }),
  ];
  const box = () => [
    optionalField(t("Modules in the box"), "quantity", { inputMode: "numeric" }),
    menu(t("Format"), "kind", [
      ["pdf", "PDF"],
      ...["203", "300", "600"].map((dpi) => [`zpl ${dpi}`, `ZPL, ${dpi} dpi`]),
    ]),
  ];
  return card(
    t("Papers"),
    h(
      "div",
      "actions",
      whole.status === "rejected" && noticeButtons(whole, visit),
      whole.certificate &&
        dialogButton(t("Name the signer"), signer, (values) => download("lot/certificate", { ...values, lot })),
      whole.status !== "cancelled" &&
        dialogButton(t("Box label"), box, ({ quantity, kind }) => {
          const [format, dpi = ""] = kind.split(" ");
          return download("lot/label", filledIn({ lot, quantity, format, dpi }));
        }),
      !whole.production && downloadLink(t("Random draw"), "lot/draw", { lot, format: "pdf" }),
      visit.session.account.quality && downloadLink(t("Audit trail"), "audit", { lot, format: "pdf" }),
    ),
  );
}
