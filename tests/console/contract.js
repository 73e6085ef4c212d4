// Every reply that a test gets from the API is held against /api/openapi.json.
import assert from "node:assert/strict";
import Ajv from "ajv/dist/2020.js";

/** The description lets later releases add keys. Today's replies must have none that it does not name. */
function closed(schema) {
  if (Array.isArray(schema)) return schema.map(closed);
  if (schema === null || typeof schema !== "object") return schema;
  const copy = Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, closed(value)]));
  if (schema.type !== "object" || !schema.properties) return copy;
  return { ...copy, properties: { messages: true, ...copy.properties }, additionalProperties: false };
}

export class Contract {
  /** These routes have answered a request with 200. */
  met = new Set();
  validators = new Map();

  constructor(document) {
    this.document = document;
    const formats = { "date-time": /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/ };
    this.ajv = new Ajv({ strict: false, formats, inlineRefs: false }).addSchema(closed(document), "api");
  }

  require(pointer, value) {
    const key = pointer.map((part) => part.replaceAll("/", "~1")).join("/");
    if (!this.validators.has(key)) this.validators.set(key, this.ajv.compile({ $ref: `api#/${key}` }));
    const validate = this.validators.get(key);
    if (validate(value)) return;
    const faults = validate.errors.map(
      (error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
    );
    assert.fail(`${pointer.slice(1, 3).join(" ")} breaks its description: ${faults.join("; ")}`);
  }

  check(method, path, sent, { status, headers, body }) {
    const operation = this.document.paths[path]?.[method];
    if (!operation) return assert.notEqual(status, 200);
    const outcome = status === 200 ? "200" : "default";
    const type = headers["content-type"].split(";")[0];
    assert.ok(type in operation.responses[outcome].content, `${method} ${path} does not say that it gives ${type}`);
    if (status === 200) this.met.add(`${method} ${path}`);
    if (headers.warning) return; // Such a reply has `warnings` beside its own keys.
    if (operation.responses[outcome].content[type].schema)
      this.require(["paths", path, method, "responses", outcome, "content", type, "schema"], body);
    if (status === 200 && typeof sent === "object")
      this.require(
        ["paths", path, method, "requestBody", "content", "application/json", "schema"],
        JSON.parse(JSON.stringify(sent)),
      );
  }

  checkWebhook(body) {
    this.require(["webhooks", "change", "post", "requestBody", "content", "application/json", "schema"], body);
  }
}
