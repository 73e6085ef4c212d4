import { button, dialogOpener, fill, h } from "./dom.js";
import { field, form } from "./forms.js";
import { explained, t } from "./messages.js";

/** @typedef {import("./dom.js").Content} Content */
/** @typedef {(values: Record<string, string>) => Promise<unknown>} Action */

/**
 * Asks for `fields`. Only they scroll, so the heading, the buttons and any error stay in view.
 * @param {string} heading
 * @param {Content[]} fields
 * @param {Action} action If it gives false, the dialog stays open.
 */
export function ask(heading, fields, action) {
  const dialog = h("dialog", { ariaLabel: heading, onclose: () => dialog.remove() });
  const asked = form(
    [h("div", "fields", fields)],
    t("Confirm"),
    async (values) => (await action(values)) === false || dialog.close(),
  );
  const [confirm, problem] = asked.querySelectorAll(":scope > :is(.primary, .problem)");
  const cancel = button(t("Cancel"), () => dialog.close());
  asked.append(h("p", { className: "notice", role: "alert" }), problem, h("div", "actions", confirm, cancel));
  fill(dialog, h("h2", "", heading), asked);
  document.body.append(dialog);
  dialog.showModal();
}

/**
 * @param {string} title
 * @param {() => Content[]} fields
 * @param {Action} action
 * @param {string} [subject] The dialog's heading also names this module, lot or account.
 */
export const dialogButton = (title, fields, action, subject) =>
  dialogOpener(title, () => ask(subject ? `${subject} · ${title}` : title, fields(), action));

/**
 * Makes a place in a form for the program's doubt, and for a box that says the request is meant as it is.
 * @param {string} name This is the box's name.
 */
export function doubtPlace(name) {
  const element = h("div", "");
  return {
    element,
    clear: () => fill(element),
    /** @type {(error: unknown, answer: string) => false} */
    show(error, answer) {
      if (element.childElementCount > 0) throw new Error(t("Tick the box, or change what you have entered."));
      fill(
        element,
        h("p", { className: "caveat", role: "alert" }, explained(error)),
        field(answer, { name, type: "checkbox" }),
      );
      element.scrollIntoView({ block: "nearest" });
      return false;
    },
  };
}
