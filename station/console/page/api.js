export class ApiError extends Error {
  /**
   * @param {number} status It is 0 if the program does not answer.
   * @param {{error?: string, messages?: Record<string, {code: string}>}} reply This is the body of the refusal, which
   *   `explained` words.
   */
  constructor(status, reply = {}) {
    super(reply.error);
    this.status = status;
    this.reply = reply;
  }
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} query
 */
export function address(path, query) {
  return `${path}?${new URLSearchParams(Object.entries(query).map(([key, value]) => [key, String(value)]))}`;
}

/**
 * @param {string} url
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
async function send(url, options) {
  let response;
  let body;
  try {
    response = await fetch(url, options);
    body = await response.json();
  } catch {
    throw new ApiError(0);
  }
  if (response.status === 401) dispatchEvent(new Event("signed-out"));
  if (!response.ok) throw new ApiError(response.status, body);
  return body;
}

/**
 * @param {string} path
 * @param {Record<string, string | number | boolean>} [query]
 * @param {AbortSignal} [signal]
 */
export function get(path, query = {}, signal = undefined) {
  return send(address(`/api/${path}`, query), { signal });
}

/**
 * @param {string} path
 * @param {object} [body]
 */
export function post(path, body = {}) {
  return send(`/api/${path}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
}
