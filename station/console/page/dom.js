import { address } from "./api.js";
import { t } from "./messages.js";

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
 * Goes to a view, and shows it anew if it is the present one.
 * @param {string} view
 * @param {Record<string, string>} [query]
 */
export function go(view, query = {}) {
  if (location.hash === place(view, query)) dispatchEvent(new Event("hashchange"));
  else location.hash = place(view, query);
}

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
 * @param {string} text
 * @param {() => unknown} open
 */
export const dialogOpener = (text, open) => Object.assign(button(text, open), { ariaHasPopup: "dialog" });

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
    titles.map((title) => h(title === "" ? "td" : "th", "", title)),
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
