import { address, ApiError } from "./api.js";
import { h } from "./dom.js";
import { language } from "./messages.js";

/**
 * @param {string} title
 * @param {string} path
 * @param {Record<string, string | number | boolean>} query
 */
export const downloadLink = (title, path, query) =>
  h(
    "a",
    { href: address(`/api/${path}`, { ...query, language: language() }), download: "", className: "button" },
    title,
  );

/**
 * Saves a paper that was asked for in a form. A refusal is thrown, so that the form can show it.
 * @param {string} path
 * @param {Record<string, string | number | boolean>} query
 */
export async function download(path, query) {
  const link = downloadLink("", path, query);
  const trial = await fetch(link.href).catch(() => Promise.reject(new ApiError(0)));
  if (!trial.ok) throw new ApiError(trial.status, await trial.json());
  link.click();
}
