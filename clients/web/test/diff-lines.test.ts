import assert from "node:assert/strict";
import { test } from "node:test";
import { diffLines, type DiffLine } from "../src/chat/diff-lines";

// Content that looks like a diff's own syntax.
const texts = ["", "plain", "-- a/file", "++ b/file", "@@ -1 +1 @@", "\\ No newline", " indented", "-", "+"];
const signs = { added: "+", removed: "-", context: " " };
const kinds = ["added", "removed", "context"] as const;

let seed = 1;

/** Lehmer's random number generator, so that every run has the same cases. */
function below(limit: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

const pick = <Item>(items: readonly Item[]) => items[below(items.length)] as Item;
const some = <Item>(most: number, make: () => Item) => Array.from({ length: 1 + below(most) }, make);

function range(start: number, count: number): string {
  return count === 1 ? `${start}` : `${start},${count}`;
}

/** The lines of a random hunk, each as the diff spells it and as it should be read. */
function hunk(): [source: string, line: DiffLine][] {
  const oldStart = below(500);
  const newStart = below(500);
  let oldCount = 0;
  let newCount = 0;
  const body = some(8, (): [string, DiffLine] => {
    const kind = pick(kinds);
    const text = pick(texts);
    const number = kind === "removed" ? oldStart + oldCount : newStart + newCount;
    if (kind !== "added") {
      oldCount++;
    }
    if (kind !== "removed") {
      newCount++;
    }
    return [signs[kind] + text, { kind, text, number }];
  });
  const header = `@@ -${range(oldStart, oldCount)} +${range(newStart, newCount)} @@`;
  return [[header, { kind: "hunk", text: header }], ...body];
}

function spell({ kind, text }: DiffLine): string {
  return kind === "file" || kind === "hunk" ? text : signs[kind] + text;
}

void test("each line of a diff keeps its kind, text and number", () => {
  const headers = ["--- a/x", "+++ b/x"].map((text): [string, DiffLine] => [text, { kind: "file", text }]);
  for (let round = 0; round < 500; round++) {
    const lines = some(3, () => [...headers, ...some(3, hunk).flat()]).flat();
    assert.deepEqual(
      diffLines(lines.map(([source]) => `${source}\n`).join("")),
      lines.map(([, line]) => line),
    );
  }
});

void test("no line of a malformed diff is dropped", () => {
  for (let round = 0; round < 500; round++) {
    const source = some(12, () => `${pick(["", "+", "-", " ", "@@ -2,3 +4 @@"])}${pick(texts)}.`);
    assert.deepEqual(diffLines(source.join("\n")).map(spell), source);
  }
});
