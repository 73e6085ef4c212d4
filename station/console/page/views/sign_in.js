import { post } from "../api.js";
import { card, h } from "../dom.js";
import { confirmedPassword, field, form, newPasswordFields } from "../forms.js";
import { language, t } from "../messages.js";

/**
 * @param {import("../types.js").Session} session
 * @param {() => void} signedIn
 * @returns {HTMLElement}
 */
export function signInView(session, signedIn) {
  const first = !session.has_accounts;
  const fields = [
    field(t("Name"), { name: "name", autofocus: true }),
    ...(first ? newPasswordFields(t("Password")) : [field(t("Password"), { name: "password", type: "password" })]),
  ];
  const title = first ? t("Create the first account") : t("Sign in");
  const asked = form(fields, title, async (values) => {
    const { name } = values;
    const password = first ? confirmedPassword(values) : values.password;
    await post(first ? "first-account" : "sign-in", { name, password, language: language() });
    signedIn();
  });
  const advice =
    first &&
    h("p", "faint", t("It has every role, and creates the others. Choose a password of 8 characters or more."));
  return h("div", "narrow", card(title, advice, asked));
}
