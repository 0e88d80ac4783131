// Runs in a folder of its own, against the installed package. The argument names the case.
import * as api from "./api.js";
import * as connection from "./connection.js";
import * as parser from "./parser.js";
import * as turns from "./turns.js";

const cases: Record<string, () => Promise<void>> = { ...api, ...connection, ...parser, ...turns };
const chosen = cases[process.argv[2] ?? ""];
if (!chosen) {
  throw new Error(`Name one of: ${Object.keys(cases).join(", ")}`);
}
await chosen();
