export interface DiffLine {
  kind: "file" | "hunk" | "added" | "removed" | "context";
  text: string;
  /** In the old file for a removed line, else in the new one. */
  number?: number;
}

const hunkHeader = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;
const fileHeader = /^(---|\+\+\+) /;

/** A position in the old or the new file, within one hunk. */
class Side {
  constructor(
    private nextNumber = 0,
    private linesLeft = 0,
  ) {}

  get isFinished(): boolean {
    return this.linesLeft <= 0;
  }

  /** Moves past one line, and returns its number. */
  takeLine(): number {
    const number = this.nextNumber;
    this.nextNumber++;
    this.linesLeft--;
    return number;
  }
}

/**
 * Reads a unified diff. The counts of each hunk decide what is content, so a removed `-- x` is not taken for a file's
 * header.
 */
export function diffLines(diff: string): DiffLine[] {
  const lines: DiffLine[] = [];
  let oldSide = new Side();
  let newSide = new Side();
  for (const line of splitLines(diff)) {
    const text = line.slice(1);
    const hunk = hunkHeader.exec(line);
    if (hunk) {
      const [, oldStart, oldCount = "1", newStart, newCount = "1"] = hunk;
      oldSide = new Side(Number(oldStart), Number(oldCount));
      newSide = new Side(Number(newStart), Number(newCount));
      lines.push({ kind: "hunk", text: line });
    } else if (oldSide.isFinished && newSide.isFinished && fileHeader.test(line)) {
      lines.push({ kind: "file", text: line });
    } else if (line.startsWith("+")) {
      lines.push({ kind: "added", text, number: newSide.takeLine() });
    } else if (line.startsWith("-")) {
      lines.push({ kind: "removed", text, number: oldSide.takeLine() });
    } else if (line.startsWith(" ")) {
      oldSide.takeLine();
      lines.push({ kind: "context", text, number: newSide.takeLine() });
    } else {
      lines.push({ kind: "hunk", text: line });
    }
  }
  return lines;
}

/** What a stored Edit or Write changed. A transcript keeps the call's input and not its diff. */
export function linesOfInput(input: Record<string, unknown>): DiffLine[] {
  const removed = linesOfKind("removed", input.old_string);
  const added = linesOfKind("added", input.new_string ?? input.content);
  return [...removed, ...added];
}

function linesOfKind(kind: DiffLine["kind"], text: unknown): DiffLine[] {
  if (typeof text !== "string" || text === "") {
    return [];
  }
  return splitLines(text).map((line) => ({ kind, text: line }));
}

function splitLines(text: string): string[] {
  return text.replace(/\r?\n$/, "").split(/\r?\n/);
}
