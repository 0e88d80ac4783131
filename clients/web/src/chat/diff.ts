import { highlight, languageOf } from "../ui/code";
import { button, h } from "../ui/dom";
import { reveal } from "../ui/visible";
import { count } from "../ui/words";
import type { DiffLine } from "./diff-lines";

const linesAtOnce = 1000;
const lineStyles = {
  added: { tag: "ins", sign: "+" },
  removed: { tag: "del", sign: "−" },
  context: { tag: "span", sign: "" },
} as const;

export function diffStat(lines: DiffLine[]): HTMLElement {
  const total = (kind: DiffLine["kind"]) => lines.filter((line) => line.kind === kind).length;
  return h(
    "span",
    "diff-stat",
    h("span", "plus", `+${total("added")}`),
    " ",
    h("span", "minus", `−${total("removed")}`),
  );
}

/** Long lines wrap, so nothing of a change can lie out of sight to the side. */
export function diffView(all: DiffLine[], path: string): HTMLElement {
  const lines = withoutNeedlessHeaders(all, path);

  const element = h("div", "diff");
  const show = (from: number) => {
    const to = from + linesAtOnce;
    element.append(...lines.slice(from, to).map((line) => row(line, languageOf(path))));
    if (to >= lines.length) {
      return;
    }
    const more = button(
      "button diff-more",
      () => {
        more.remove();
        show(to);
      },
      `${count(lines.length - to, "more line")}. Show the next`,
    );
    element.append(more);
  };
  show(0);
  return element;
}

/** The card already names the file, and each line has its number. Headers that say no more than that are left out. */
function withoutNeedlessHeaders(all: DiffLine[], path: string): DiffLine[] {
  const headers = all.filter(({ kind }) => kind === "file");
  const isNamedAlready = headers.length <= 2 && headers.every((header) => namesNoOtherFile(header, path));
  const lines = isNamedAlready ? all.filter(({ kind }) => kind !== "file") : all;
  const startsWithHunkHeader = lines[0]?.kind === "hunk" && lines[0].text.startsWith("@@");
  if (startsWithHunkHeader) {
    lines.shift();
  }
  return lines;
}

function namesNoOtherFile(header: DiffLine, path: string): boolean {
  const name = header.text.slice("--- ".length).replace(/^[ab]\//, "");
  return header.text.endsWith("/dev/null") || path.endsWith(name);
}

function row({ kind, text, number }: DiffLine, language: string): HTMLElement {
  if (kind === "file" || kind === "hunk") {
    return h("div", `diff-${kind}`, reveal(text));
  }
  const { tag, sign } = lineStyles[kind];
  return h(
    "div",
    `diff-line ${kind}`,
    h("span", { class: "diff-number", "aria-hidden": "true" }, number?.toString()),
    h("span", "diff-sign", sign),
    h(tag, "diff-text", highlight(text, language)),
  );
}
