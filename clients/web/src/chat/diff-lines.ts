export interface DiffLine {
  kind: "file" | "hunk" | "added" | "removed" | "context";
  text: string;
  /** In the old file for a removed line, else in the new one. */
  number?: number;
}

/** Reads a unified diff. The counts of each hunk decide what is content, so a removed `-- x` is not taken for a file's header. */
export function diffLines(diff: string): DiffLine[] {
  const lines: DiffLine[] = [];
  let [old, next, oldLeft, nextLeft] = [0, 0, 0, 0];
  for (const line of diff.replace(/\r?\n$/, "").split(/\r?\n/)) {
    const text = line.slice(1);
    const hunk = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line);
    if (hunk) {
      [old, oldLeft, next, nextLeft] = [Number(hunk[1]), Number(hunk[2] ?? 1), Number(hunk[3]), Number(hunk[4] ?? 1)];
      lines.push({ kind: "hunk", text: line });
    } else if (oldLeft <= 0 && nextLeft <= 0 && /^(---|\+\+\+) /.test(line)) {
      lines.push({ kind: "file", text: line });
    } else if (line.startsWith("+")) {
      nextLeft--;
      lines.push({ kind: "added", text, number: next++ });
    } else if (line.startsWith("-")) {
      oldLeft--;
      lines.push({ kind: "removed", text, number: old++ });
    } else if (line.startsWith(" ")) {
      [old, oldLeft, nextLeft] = [old + 1, oldLeft - 1, nextLeft - 1];
      lines.push({ kind: "context", text, number: next++ });
    } else {
      lines.push({ kind: "hunk", text: line });
    }
  }
  return lines;
}

/** What a stored Edit or Write changed. A transcript keeps the call's input and not its diff. */
export function linesOfInput({
  old_string: old,
  new_string: replacement,
  content,
}: Record<string, unknown>): DiffLine[] {
  const split = (kind: DiffLine["kind"], text: unknown) =>
    typeof text === "string" && text
      ? text
          .replace(/\r?\n$/, "")
          .split(/\r?\n/)
          .map((line) => ({ kind, text: line }))
      : [];
  return [...split("removed", old), ...split("added", replacement ?? content)];
}
