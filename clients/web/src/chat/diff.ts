import { highlight, languageOf } from "../ui/code";
import { button, h } from "../ui/dom";
import { reveal } from "../ui/visible";
import { count } from "../ui/words";
import type { DiffLine } from "./diff-lines";

const linesAtOnce = 1000;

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
  const headers = all.filter(({ kind }) => kind === "file");
  const isNamedAlready =
    headers.length <= 2 &&
    headers.every(({ text }) => text.endsWith("/dev/null") || path.endsWith(text.slice(4).replace(/^[ab]\//, "")));
  const lines = isNamedAlready ? all.filter(({ kind }) => kind !== "file") : all;
  if (lines[0]?.text.startsWith("@@") && lines[0].kind === "hunk") lines.shift();

  const element = h("div", "diff");
  const show = (from: number) => {
    const to = from + linesAtOnce;
    element.append(...lines.slice(from, to).map((line) => row(line, languageOf(path))));
    if (to >= lines.length) return;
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

function row({ kind, text, number }: DiffLine, language: string): HTMLElement {
  if (kind === "file" || kind === "hunk") return h("div", `diff-${kind}`, reveal(text));
  const [tag, sign] =
    kind === "added" ? (["ins", "+"] as const) : kind === "removed" ? (["del", "−"] as const) : (["span", ""] as const);
  return h(
    "div",
    `diff-line ${kind}`,
    h("span", { class: "diff-number", "aria-hidden": "true" }, number?.toString()),
    h("span", "diff-sign", sign),
    h(tag, "diff-text", highlight(text, language)),
  );
}
