import assert from "node:assert/strict";
import { test } from "node:test";
import { diffLines, type DiffLine } from "../src/chat/diff-lines";

// Content that looks like a diff's own syntax.
const texts = ["", "plain", "-- a/file", "++ b/file", "@@ -1 +1 @@", "\\ No newline", " indented", "-", "+"];
const signs = { added: "+", removed: "-", context: " " };
const kinds = ["added", "removed", "context"] as const;

let seed = 1;
const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
const pick = <Item>(items: readonly Item[]) => items[below(items.length)] as Item;
const some = <Item>(most: number, make: () => Item) => Array.from({ length: 1 + below(most) }, make);

function hunk(): [source: string, line: DiffLine][] {
  const [oldStart, nextStart] = [below(500), below(500)];
  let [old, next] = [oldStart, nextStart];
  const body = some(8, (): [string, DiffLine] => {
    const [kind, text] = [pick(kinds), pick(texts)];
    if (kind === "context") old++;
    return [signs[kind] + text, { kind, text, number: kind === "removed" ? old++ : next++ }];
  });
  const range = (start: number, end: number) => (end - start === 1 ? start : `${start},${end - start}`);
  const header = `@@ -${range(oldStart, old)} +${range(nextStart, next)} @@`;
  return [[header, { kind: "hunk", text: header }], ...body];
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
    assert.deepEqual(
      diffLines(source.join("\n")).map(
        ({ kind, text }) => (kind === "file" || kind === "hunk" ? "" : signs[kind]) + text,
      ),
      source,
    );
  }
});
