// Given {document, replies, events} on stdin, checks that the document is valid OpenAPI and that each of the others is as it says. Prints its operations.
import assert from "node:assert/strict";
import { json } from "node:stream/consumers";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";

const { document, replies, events } = await json(process.stdin);
const validator = new Validator();
const verdict = await validator.validate(document);
assert.ok(verdict.valid, JSON.stringify(verdict.errors));

const { paths, components } = validator.specification;
const ajv = new Ajv({ strict: false, validateFormats: false });
const conforms = (schema, values) =>
  assert.ok(ajv.validate({ items: schema, components }, values), `${JSON.stringify(values)}: ${ajv.errorsText()}`);
for (const { method, path, status, body } of replies) {
  const { responses } =
    paths[Object.keys(paths).find((known) => new RegExp(`^${known.replace(/\{\w+\}/, "[^/]+")}(\\?.*)?$`).test(path))][
      method.toLowerCase()
    ];
  conforms((responses[status] ?? components.responses.Error).content["application/json"].schema, [body]);
}
conforms(components.schemas.Event, events);

for (const [path, operations] of Object.entries(paths)) {
  Object.keys(operations)
    .filter((method) => method !== "parameters")
    .forEach((method) => console.log(method.toUpperCase(), path));
}
