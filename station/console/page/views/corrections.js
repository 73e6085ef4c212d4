import { post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { card, h } from "../dom.js";
import { reasonField } from "../forms.js";
import { t } from "../messages.js";
import { tellInNextView } from "../notice.js";
import { orderFields, requestFrom } from "./terms.js";

/** @typedef {import("../types.js").WholeLot} WholeLot */
/** @typedef {import("../types.js").Visit} Visit */

/**
 * Makes a button that says what will happen, asks for the reason, and posts it with `body`.
 * @param {string} title
 * @param {string} effect
 * @param {{path: string, body: {lot?: string, study?: string}, done: () => void}} request
 */
export function correctionButton(title, effect, { path, body, done }) {
  return dialogButton(
    title,
    () => [h("p", "", effect), reasonField()],
    ({ reason }) => post(path, { ...body, reason }).then(done),
    body.lot ?? body.study,
  );
}

/**
 * @param {WholeLot} lot
 * @param {Visit} visit
 */
function rejectButton({ lot }, { refresh }) {
  return correctionButton(t("Reject the lot"), t("The lot is rejected for good, and gets no certificate."), {
    path: "lot/reject",
    body: { lot },
    done: refresh,
  });
}

/**
 * @param {WholeLot} lot
 * @param {Visit} visit
 */
function amendButton(lot, { refresh }) {
  return dialogButton(
    t("Order and serials"),
    () => [...orderFields(lot), reasonField()],
    async (values) => {
      const { customer, po, date_code } = values;
      tellInNextView(await post("lot/amend", { ...requestFrom(values), customer, po, date_code, lot: lot.lot }));
      refresh();
    },
  );
}

/**
 * The sample accepts this lot, and the modules beyond it speak against that.
 * @param {WholeLot} lot
 * @param {Visit} visit
 */
export function contradictionButtons(lot, visit) {
  if (!visit.session.account.quality) return [];
  const request = { path: "lot/close", body: { lot: lot.lot, despite_failures: true }, done: visit.refresh };
  return [
    rejectButton(lot, visit),
    correctionButton(
      t("Accept despite the failures"),
      t("Your name and reason are printed on the certificate."),
      request,
    ),
  ];
}

/**
 * @param {WholeLot} lot
 * @param {Visit} visit
 */
export function correctionsCard(lot, visit) {
  const isOpen = lot.status === "open";
  if (!visit.session.account.quality || lot.status === "cancelled") return false;
  if (!isOpen && lot.status !== "accepted") return card(t("Corrections"), h("div", "actions", amendButton(lot, visit)));
  /** @type {(path: string, more?: object) => {path: string, body: {lot: string}, done: () => void}} */
  const request = (path, more) => ({ path: `lot/${path}`, body: { lot: lot.lot, ...more }, done: visit.refresh });
  const lastImport = lot.audit.filter(({ action }) => action === "imported" || action === "import_voided").pop();
  return card(
    t("Corrections"),
    h(
      "div",
      "actions",
      isOpen &&
        lastImport?.action === "imported" &&
        correctionButton(
          t("Take back the last import"),
          t("Every result from {} is voided.", lastImport.subject),
          request("void", { last_import: true }),
        ),
      isOpen &&
        correctionButton(
          t("Cancel the lot"),
          t("The lot counts nowhere, and its id can be opened again."),
          request("cancel"),
        ),
      !isOpen &&
        !lot.held &&
        correctionButton(
          t("Put on hold"),
          t("The certificate is withdrawn until the lot is released."),
          request("hold"),
        ),
      lot.held && correctionButton(t("Release"), t("The lot gets its certificate again."), request("release")),
      Boolean(lot.production) &&
        lot.modules_wanted > 0 &&
        correctionButton(
          t("Close it short"),
          t("The lot is closed, although not all of its modules were tested."),
          request("close", { short: true }),
        ),
      amendButton(lot, visit),
      lot.purpose !== "screening" && !lot.production && !lot.contradicted && rejectButton(lot, visit),
    ),
  );
}
