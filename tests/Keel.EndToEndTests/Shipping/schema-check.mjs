// Prints whether each text fits the schema: schema-check.mjs SCHEMA YAML...
import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import { parse } from "yaml";

const [schema, ...texts] = process.argv.slice(2);
const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync(schema, "utf8")));
console.log(JSON.stringify(texts.map((text) => fits(parse(text)))));
