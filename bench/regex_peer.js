// The half of regex_bench.py that needs Node.js. It reads a JSON list of patterns, each with Keel's attack or null.
// For each it writes recheck's verdict, and whether that attack and recheck's own are slow on this engine.
"use strict";

const fs = require("node:fs");
const vm = require("node:vm");
const { check } = require("recheck");

const RECHECK_TIMEOUT_MS = 5000;

// A linear search of this many characters takes about a millisecond, and a quadratic one seconds.
const ATTACK_LENGTH = 100_000;
const SLOW_CPU_MS = 40;
const FIRST_TIMEOUT_MS = 100;

/** Returns false if the search was stopped. */
function searchWithin(timeout, regex, text) {
  try {
    vm.runInNewContext("regex.test(text)", { regex, text }, { timeout });
    return true;
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      throw error;
    }
    return false;
  }
}

/** Processor time is measured. A search that a busy machine has given too little of it is run again. */
function isSlow(regex, text) {
  for (let timeout = FIRST_TIMEOUT_MS; ; timeout *= 3) {
    const before = process.cpuUsage();
    const hasEnded = searchWithin(timeout, regex, text);
    const wasSlow = process.cpuUsage(before).user / 1000 >= SLOW_CPU_MS;
    if (hasEnded || wasSlow) {
      return wasSlow;
    }
  }
}

function textOf({ prefix, pump, suffix }) {
  return prefix + pump.repeat(Math.ceil(ATTACK_LENGTH / pump.length)) + suffix;
}

function verdictOf(result) {
  if (result.status === "vulnerable") {
    return result.complexity.type;
  }
  return result.status === "safe" ? "safe" : "undecided";
}

async function answer({ source, flags, attack }) {
  let regex;
  try {
    regex = new RegExp(source, flags);
  } catch {
    return { verdict: "invalid" };
  }

  const result = await check(source, flags, { timeout: RECHECK_TIMEOUT_MS });
  return {
    verdict: verdictOf(result),
    givenWorks: attack !== null && isSlow(regex, textOf(attack)),
    ownWorks: result.status === "vulnerable" && isSlow(regex, result.attack.string),
  };
}

async function main() {
  const answers = [];
  for (const question of JSON.parse(fs.readFileSync(0, "utf8"))) {
    answers.push(await answer(question));
  }
  console.log(JSON.stringify(answers));
}

main();
