import { address } from "./api.js";
import { explained, t } from "./messages.js";

/** @typedef {Node | string | number | false | null | undefined} Content */

/**
 * Replaces what is in `parent`. Strings only ever become text.
 * @param {Element} parent
 * @param {...(Content | Content[])} children
 */
export function fill(parent, ...children) {
  const shown = children.flat().filter((child) => child !== false && child !== null && child !== undefined);
  parent.replaceChildren(...shown.map((child) => (child instanceof Node ? child : String(child))));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} properties A string is the class.
 * @param {...(Content | Content[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  return element;
}

/**
 * @param {string} view
 * @param {Record<string, string>} [query]
 */
export const place = (view, query = {}) => address(`#${view}`, query);

/**
 * @param {string} text
 * @param {string} href
 * @param {string} [className]
 */
export const link = (text, href, className = "") => h("a", { href, className }, text);

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {string} [className]
 */
export const button = (text, action, className = "") =>
  h("button", { type: "button", className, onclick: action }, text);

/**
 * @param {string} title
 * @param {...(Content | Content[])} content
 */
export const card = (title, ...content) => h("section", "card", title !== "" && h("h2", "", title), ...content);

/**
 * @param {string[]} titles
 * @param {(Content | Content[])[][]} rows
 */
export function table(titles, rows) {
  const head = h(
    "tr",
    "",
    titles.map((title) => h("th", "", title)),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      "",
      row.map((cell) => h("td", "", cell)),
    ),
  );
  return h("table", "", h("thead", "", head), h("tbody", "", body));
}

/**
 * @param {string} label
 * @param {Partial<Pick<HTMLInputElement, "name" | "type" | "className" | "autofocus" | "required" | "checked" |
 *   "minLength" | "maxLength" | "placeholder" | "inputMode" | "pattern" | "value" | "accept">>} properties
 */
export function field(label, properties) {
  const input = h("input", {
    autocomplete: "off",
    spellcheck: false,
    required: properties.type !== "checkbox",
    ...properties,
  });
  return properties.type === "checkbox" ? h("label", "check", input, label) : h("label", "", label, input);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string[][]} choices Each is a value and its text.
 */
export function menu(label, name, choices) {
  return h(
    "label",
    "",
    label,
    h(
      "select",
      { name },
      choices.map(([value, text]) => h("option", { value }, text)),
    ),
  );
}

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
export function base64Of(file) {
  const mostBytes = 6e6;
  return new Promise((resolve, reject) => {
    if (file.size > mostBytes) return reject(new Error(t("The file is larger than 6 MB.")));
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/**
 * The values of fields that share a name are joined with commas.
 * @param {HTMLFormElement} element
 */
async function valuesOf(element) {
  /** @type {Record<string, string>} */
  const values = {};
  for (const [key, value] of new FormData(element)) {
    if (typeof value === "string") values[key] = key in values ? `${values[key]},${value}` : value;
    else if (value.name !== "") Object.assign(values, { [key]: await base64Of(value), file_name: value.name });
  }
  return values;
}

/**
 * Shows in a form what was chosen with it.
 * @param {HTMLFormElement} element
 * @param {Record<string, string>} chosen
 */
export function prefilled(element, chosen) {
  for (const found of element.querySelectorAll("input, select")) {
    const control = /** @type {HTMLInputElement} */ (found);
    control.value = chosen[control.name] ?? control.value;
  }
  return element;
}

/**
 * Leaves out what was not filled in.
 * @param {Record<string, string>} values
 */
export const filledIn = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ""));

/**
 * @param {string} label
 * @param {string} name
 * @param {Parameters<typeof field>[1]} [more]
 */
export const optionalField = (label, name, more = {}) => field(label, { name, required: false, ...more });

export const periodFields = () => [
  optionalField(t("First day"), "from", { type: "date" }),
  optionalField(t("Last day"), "to", { type: "date" }),
];

/** @param {import("./types.js").Session} session A console with a bench shows the records of that bench's kind. */
export const recordsMenu = (session) =>
  !session.has_bench &&
  menu(t("Records"), "simulated", [
    ["false", t("real")],
    ["true", t("SIMULATED")],
  ]);

/**
 * Makes a form that shows what its action throws.
 * @param {Content[]} fields
 * @param {string} submit
 * @param {(values: Record<string, string>) => Promise<unknown>} action It gets a file as base64, and its `file_name`.
 */
export function form(fields, submit, action) {
  const problem = h("p", { className: "problem", role: "alert" });
  const element = h("form", "", fields, h("button", "primary", submit), problem);
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    problem.textContent = "";
    try {
      await action(await valuesOf(element));
    } catch (error) {
      problem.textContent = explained(error);
    }
    element.ariaBusy = null;
  };
  return element;
}

/**
 * Makes a button that asks for `fields` in a dialog.
 * @param {string} title
 * @param {() => Content[]} fields
 * @param {(values: Record<string, string>) => Promise<unknown>} action
 */
export function dialogButton(title, fields, action) {
  return button(title, () => {
    const dialog = h("dialog", { onclose: () => dialog.remove() });
    const asked = form(fields(), t("Confirm"), (values) => action(values).then(() => dialog.close()));
    asked.querySelector(".primary")?.after(button(t("Cancel"), () => dialog.close()));
    fill(dialog, h("h2", "", title), asked);
    document.body.append(dialog);
    dialog.showModal();
  });
}

export const reasonField = () => field(t("Reason"), { name: "reason", maxLength: 600 });

/** @param {string} word This is a status, verdict or severity. */
export const badge = (word) => h("span", `badge ${word}`, t(word));

/** @param {boolean} simulated */
export const simulatedMark = (simulated) => simulated && h("span", "badge simulated", t("SIMULATED"));

/** @param {string} utc */
export function localTime(utc) {
  const offset = -new Date(utc).getTimezoneOffset();
  const local = new Date(Date.parse(utc) + offset * 60000).toISOString().slice(0, 16).replace("T", " ");
  return `${local} ${offset < 0 ? "-" : "+"}${new Date(Math.abs(offset) * 60000).toISOString().slice(11, 16)}`;
}
