// Reads {document, replies, events} from stdin. Checks that the document is valid OpenAPI, and that each reply and event
// is as the document says. Prints the document's operations, one on each line.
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

function assertAllConform(schema, values) {
  const isValid = ajv.validate({ items: schema, components }, values);
  assert.ok(isValid, `${JSON.stringify(values)}: ${ajv.errorsText()}`);
}

// A template such as /api/session/{id} takes any segment for its placeholder, and any query.
function matchesTemplate(path, template) {
  const pattern = template.replace(/\{\w+\}/, "[^/]+");
  return new RegExp(`^${pattern}(\\?.*)?$`).test(path);
}

for (const { method, path, status, body } of replies) {
  const template = Object.keys(paths).find((candidate) => matchesTemplate(path, candidate));
  const operation = paths[template][method.toLowerCase()];
  const response = operation.responses[status] ?? components.responses.Error;
  assertAllConform(response.content["application/json"].schema, [body]);
}
assertAllConform(components.schemas.Event, events);

for (const [path, operations] of Object.entries(paths)) {
  const methods = Object.keys(operations).filter((key) => key !== "parameters");
  for (const method of methods) {
    console.log(method.toUpperCase(), path);
  }
}
