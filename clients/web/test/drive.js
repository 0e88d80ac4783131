// Runs one behaviour in Chromium. WebAppTests.cs starts it in a scratch project, beside a running `keel web`.
import assert from "node:assert/strict";
import { accessibility } from "./accessibility.js";
import { audit } from "./audit.js";
import { conversation } from "./conversation.js";
import { hostile } from "./hostile.js";
import { pairing } from "./pairing.js";
import { recovery } from "./recovery.js";
import { Visit } from "./visit.js";

const behaviours = { ...accessibility, ...audit, ...conversation, ...hostile, ...pairing, ...recovery };
const name = process.argv[2] ?? "(none)";
const behaviour = behaviours[name];
assert(behaviour, `There is no behaviour named ${name}.`);

const visit = await Visit.begin();
try {
  await behaviour(visit);
  assert.deepEqual(visit.faults, []);
} catch (error) {
  console.error(await visit.describe());
  throw error;
} finally {
  await visit.end();
}
