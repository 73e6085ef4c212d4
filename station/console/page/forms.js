import { h } from "./dom.js";
import { explained, t } from "./messages.js";
import { warn } from "./notice.js";

/** @typedef {import("./dom.js").Content} Content */

/**
 * The browser's own chooser speaks the browser's language, so it lies unseen over one that speaks the user's.
 * @param {HTMLInputElement} input
 */
function fileChooser(input) {
  const chosen = h("span", { ariaHidden: "true" });
  const show = () => (chosen.textContent = [...(input.files ?? [])].map(({ name }) => name).join(", ") || t("Choose…"));
  input.addEventListener("change", show);
  show();
  return h("span", "file", chosen, input);
}

/**
 * @param {string} label
 * @param {Partial<Pick<HTMLInputElement, "name" | "type" | "className" | "autofocus" | "required" | "checked" |
 *   "minLength" | "maxLength" | "placeholder" | "inputMode" | "pattern" | "value" | "accept" | "multiple" | "ariaLabel" | "oninput" | "onchange">>} properties
 */
export function field(label, properties) {
  const input = h("input", {
    autocomplete: "off",
    spellcheck: false,
    required: properties.type !== "checkbox",
    ...properties,
  });
  if (properties.type === "file") return h("label", "", label, fileChooser(input));
  return properties.type === "checkbox" ? h("label", "check", input, label) : h("label", "", label, input);
}

/**
 * @param {string} label
 * @param {string} name
 * @param {string[][]} choices Each is a value and its text.
 * @param {{required?: boolean, value?: string, onchange?: (event: Event) => unknown}} [more]
 */
export function menu(label, name, choices, more = {}) {
  return h(
    "label",
    "",
    label,
    h(
      "select",
      { name, ...more },
      choices.map(([value, text]) => h("option", { value }, text)),
    ),
  );
}

export const mostUploadBytes = 50e6;

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
export function base64Of(file) {
  return new Promise((resolve, reject) => {
    if (file.size > mostUploadBytes) return reject(new Error(t("The file is larger than 50 MB.")));
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(t("The file cannot be read. Choose it again.")));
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

/** @param {string[]} values Each is also its own text. */
export const plainChoices = (values) => values.map((value) => [value, value]);

/** @param {string} text */
export const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** @param {HTMLElement} label */
export const controlOf = (label) => /** @type {HTMLInputElement} */ (label.querySelector("input, select, textarea"));

export const reasonField = () => field(t("Reason"), { name: "reason", maxLength: 600 });

/**
 * A slip in a password that nobody can see would lock its owner out.
 * @param {string} label
 * @param {boolean} [required]
 */
export const newPasswordFields = (label, required = true) => [
  field(label, { name: "password", type: "password", minLength: 8, required }),
  field(t("Password again"), { name: "again", type: "password", required }),
];

/** @param {Record<string, string>} values */
export function confirmedPassword({ password, again }) {
  if (password !== again) throw new Error(t("The two passwords differ."));
  return password;
}

/**
 * The browser would say this in its own language, which need not be the user's.
 * @param {HTMLFormElement} element
 */
function requireFilledIn(element) {
  const control = /** @type {HTMLInputElement | null} */ (
    element.querySelector(":is(input, select, textarea):invalid")
  );
  if (!control) return;
  control.focus();
  const name = control.labels?.[0].firstChild?.textContent ?? "";
  if (control.validity.tooShort) throw new Error(t("{}: give {} characters or more.", name, control.minLength));
  throw new Error(t("{}: fill this in.", name));
}

/**
 * Makes a form that shows what its action throws.
 * @param {Content[]} fields
 * @param {string} submit
 * @param {(values: Record<string, string>) => Promise<unknown>} action It gets a file as base64, and its `file_name`.
 */
export function form(fields, submit, action) {
  const problem = h("p", { className: "problem", role: "alert" });
  const element = h("form", "", fields, h("button", "primary", submit), problem);
  element.noValidate = true;
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    problem.textContent = "";
    try {
      requireFilledIn(element);
      await action(await valuesOf(element));
    } catch (error) {
      problem.textContent = explained(error);
      problem.scrollIntoView({ block: "nearest" });
    }
    element.ariaBusy = null;
  };
  return element;
}

/**
 * Makes the form that takes a view's scans. Each scan empties it, so that nothing of one is left for the next.
 * @param {{label: string, submit: string, answers?: Content[]}} parts The answers are about the module that is scanned.
 * @param {(text: string, answers: Record<string, string>) => Promise<void>} action
 */
export function scanForm({ label, submit, answers = [] }, action) {
  const scan = field(label, { name: "scan", autofocus: true, className: "large scan", required: false });
  const element = h("form", answers.length > 0 ? "" : "inline", answers, scan, h("button", "primary", submit));
  element.onsubmit = async (event) => {
    event.preventDefault();
    const { scan: text, ...given } = /** @type {Record<string, string>} */ (Object.fromEntries(new FormData(element)));
    if (text === "") return;
    element.reset();
    const lost = Object.values(given).some(Boolean) ? `\n${t("What you had entered for it is cleared.")}` : "";
    if (element.ariaBusy) return warn(t("{} was not tested: the bench was busy. Scan it again.", text) + lost);
    element.ariaBusy = "true";
    await action(text, given).catch((error) => warn(explained(error) + lost));
    element.ariaBusy = null;
  };
  return element;
}
