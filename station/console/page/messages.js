// The page words its own labels as base/language.cpp does, and the program's messages as base/message.cpp does.
import { ApiError, get } from "./api.js";

/** @typedef {import("./types.js").Coded} Coded */
/** @typedef {{messages?: Record<string, Coded | Coded[]>} & Record<string, any>} MessageHolder */

/** @type {Map<string, string>} */
let chineseLabels = new Map();
/** @type {Map<string, {en: string, zh: string, page?: {en: string, zh: string}}>} */
let wordings = new Map();
/** @type {Map<string, Coded>} */
let measurementTitles = new Map();
/** @type {Map<string, string>} */
let defectTitles = new Map();
let current = "en";

export const language = () => current;

/** @param {string} tag */
export async function useLanguage(tag) {
  const [labels, worded] = await Promise.all([
    tag === "zh" && chineseLabels.size === 0 && get("messages"),
    wordings.size === 0 && get("wordings"),
  ]);
  if (labels) chineseLabels = new Map(Object.entries(labels));
  if (worded) {
    wordings = new Map(Object.entries(worded.messages));
    measurementTitles = new Map(Object.entries(worded.measurements));
    defectTitles = new Map(Object.entries(worded.defects));
  }
  current = tag;
  document.documentElement.lang = tag === "zh" ? "zh-Hans" : "en";
}

/**
 * Translates a name or a term. One that has no translation stays as it is.
 * @param {string} english
 */
export const label = (english) => (current === "zh" && chineseLabels.get(english)) || english;

/**
 * Fills a form's places: `{}` takes the next value, `{1}` takes that value, and `{1*}` also translates it.
 * @param {string} form
 * @param {Coded[]} values
 * @param {(text: string, isTranslated: boolean) => string} wordValue
 * @returns {string}
 */
function fillForm(form, values, wordValue) {
  let next = 0;
  return form.replace(/\{(\d?)(\*?)\}/g, (_, index, isTranslated) => {
    const value = values[index === "" ? next++ : Number(index)] ?? "";
    return typeof value === "string" ? wordValue(value, Boolean(isTranslated)) : word(value);
  });
}

/**
 * A message's argument may be the code of a defect or a measurement, or a list of them. A page shows their titles.
 * @param {string} text
 * @param {boolean} isTranslated
 */
function wordArgument(text, isTranslated) {
  const codes = text.split(", ");
  if (codes.every((code) => measurementTitles.has(code))) return codes.map(measurementTitle).join(t(", "));
  // A code of one word is good English, and may also be meant as that word.
  const needsTitle = /[_,]/.test(text) || (current === "zh" && !isTranslated);
  if (needsTitle && codes.every((code) => defectTitles.has(code))) return codes.map(defectTitle).join(t(", "));
  return isTranslated || (current === "zh" && /^[a-z]+$/.test(text)) ? label(text) : text;
}

/**
 * Words a message for the page, where it names the page's own buttons.
 * @param {Coded} message
 * @returns {string}
 */
function word(message) {
  if (typeof message === "string") return message;
  const wording = wordings.get(message.code);
  if (!wording) return message.code;
  return fillForm((wording.page ?? wording)[current === "zh" ? "zh" : "en"], message.arguments ?? [], wordArgument);
}

/**
 * Translates the page's own words, which have a `{}` for each value.
 * @param {string} english
 * @param {...(string | number)} values
 */
export const t = (english, ...values) =>
  fillForm(label(english), values.map(String), (text, isTranslated) => (isTranslated ? label(text) : text));

/**
 * Words the message that a reply of the program has under `key`. It is empty if the reply has none.
 * @param {MessageHolder} holder
 * @param {string} key
 */
export const message = (holder, key) => messageList(holder, key)[0] ?? "";

/**
 * Words each message of the list that a reply has under `key`.
 * @param {MessageHolder} holder
 * @param {string} key
 * @returns {string[]}
 */
export function messageList(holder, key) {
  const given = holder.messages?.[key] || holder[key] || [];
  return [given].flat().map(word);
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} code */
export const defectTitle = (code) =>
  label(code) === code ? (defectTitles.get(code) ?? capitalised(code.replaceAll("_", " "))) : label(code);

/** @type {(message: Coded) => string[]} */
const textsIn = (message) => (typeof message === "string" ? [message] : (message.arguments ?? []).flatMap(textsIn));

/**
 * Words a message that stands alone, and so begins with a capital, unless it begins with the name of a file.
 * @param {MessageHolder} holder
 * @param {string} key
 */
export function statement(holder, key) {
  const text = message(holder, key);
  const given = [holder.messages?.[key] ?? []].flat().flatMap(textsIn);
  return given.some((name) => /\.[a-z]{3,4}\b/i.test(name) && text.startsWith(name)) ? text : capitalised(text);
}

/**
 * A part-load current, such as icc_50, is titled after the whole current, since a profile chooses the loads.
 * @param {string} name
 * @returns {string}
 */
export function measurementTitle(name) {
  const title = measurementTitles.get(name);
  if (title) return word(title);
  const [, whole, percent] = /^(.+)_(\d+)$/.exec(name) ?? [];
  return whole ? t("{}, {} % lit", measurementTitle(whole), percent) : name;
}

/**
 * Says what went wrong, in the user's language.
 * @param {unknown} error
 */
export function explained(error) {
  if (!(error instanceof ApiError)) return capitalised(error instanceof Error ? error.message : String(error));
  if (error.status === 0) return t("The station does not answer; check that its program runs");
  return statement(error.reply, "error");
}
