import { get, post } from "../api.js";
import { dialogButton } from "../dialog.js";
import { badge, card, fill, h, localTime, table } from "../dom.js";
import { confirmedPassword, field, form, menu, newPasswordFields, plainChoices } from "../forms.js";
import { follow, refill } from "../live.js";
import { language, t } from "../messages.js";

/** @typedef {import("../types.js").Account} Account */

/** @param {Account} [account] */
const roleFields = (account) => [
  field(t("Engineer: sets the bench up"), { name: "engineer", type: "checkbox", checked: account?.engineer }),
  field(t("Quality: voids runs, decides on severity, manages accounts"), {
    name: "quality",
    type: "checkbox",
    checked: account?.quality,
  }),
];

/** @param {Record<string, string>} values */
const withRoles = (values) => ({
  name: values.name,
  language: values.language,
  engineer: "engineer" in values,
  quality: "quality" in values,
  disabled: "disabled" in values,
  password: confirmedPassword(values) || null,
});

/**
 * @param {Account} account
 * @param {() => void} refresh
 */
function accountRow(account, refresh) {
  const fields = () => [
    ...roleFields(account),
    field(t("Disabled"), { name: "disabled", type: "checkbox", checked: account.disabled }),
    h("p", "faint", t("Disabling ends its sessions and its tokens for good.")),
    ...newPasswordFields(t("New password (optional)"), false),
  ];
  const roles = account.disabled
    ? [badge("disabled")]
    : [badge("operator"), account.engineer && badge("engineer"), account.quality && badge("quality")];
  return [
    account.name,
    roles,
    dialogButton(
      t("Change"),
      fields,
      (values) => post("account", { ...withRoles(values), name: account.name }).then(refresh),
      account.name,
    ),
  ];
}

/**
 * @param {{accounts: Account[], tokens: {id: number, account: string, label: string, made_at: string}[]}} list
 * @param {HTMLElement} secret This shows a new token, and outlasts the list.
 * @param {() => Promise<void>} update
 */
function tokensCard({ accounts, tokens }, secret, update) {
  const rows = tokens.map(({ id, account, label, made_at }) => [
    label,
    account,
    localTime(made_at),
    dialogButton(
      t("Revoke"),
      () => [h("p", "", label)],
      () =>
        post("token/revoke", { id })
          .then(() => fill(secret))
          .then(update),
    ),
  ]);
  const fields = () => [
    field(t("What it is for"), { name: "label" }),
    menu(
      t("It acts as"),
      "account",
      plainChoices(accounts.filter(({ disabled }) => !disabled).map(({ name }) => name)),
    ),
  ];
  const newToken = dialogButton(t("New token"), fields, async (values) => {
    const { token } = await post("tokens", values);
    fill(secret, h("p", "caveat", t("Copy the token now. It is not shown again.")), h("pre", "lines", token));
    await update();
  });
  return card(
    t("Tokens for other programs"),
    tokens.length > 0 && table([t("What it is for"), t("It acts as"), t("When"), ""], rows),
    secret,
    newToken,
  );
}

/**
 * @param {import("../types.js").Visit} visit
 * @returns {Promise<HTMLElement>}
 */
export async function accountsView({ refresh, left }) {
  const languages = [
    ["en", "English"],
    ["zh", "中文"],
  ];
  const newFields = [
    field(t("Name"), { name: "name" }),
    ...newPasswordFields(t("Password")),
    menu(t("Language"), "language", language() === "zh" ? languages.reverse() : languages),
    ...roleFields(),
  ];
  const lists = h("div", "");
  const secret = h("div", "");
  /** @type {() => Promise<void>} */
  const update = await follow(
    left,
    () => get("accounts"),
    (list) => {
      const rows = list.accounts.map((/** @type {Account} */ account) => accountRow(account, refresh));
      refill(lists, [
        card(t("Accounts"), table([t("Name"), t("Roles"), ""], rows)),
        tokensCard(list, secret, () => update()),
      ]);
    },
  );
  return h(
    "div",
    "columns",
    lists,
    card(
      t("New account"),
      form(newFields, t("Create the account"), (values) => post("accounts", withRoles(values)).then(refresh)),
    ),
  );
}
