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
 * @param {string} name
 * @param {Blob} contents
 */
export function saveFile(name, contents) {
  const href = URL.createObjectURL(contents);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * Saves a paper that was asked for in a form. A refusal is thrown, so that the form can show it.
 * @param {string} path
 * @param {Record<string, string | number | boolean>} query
 * @param {object} [body] With it, the request is a POST.
 */
export async function download(path, query, body) {
  const request = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const reply = await fetch(downloadLink("", path, query).href, request).catch(() => Promise.reject(new ApiError(0)));
  if (!reply.ok) throw new ApiError(reply.status, await reply.json());
  const name = reply.headers.get("Content-Disposition")?.split("''")[1] ?? "";
  saveFile(decodeURIComponent(name), await reply.blob());
}
