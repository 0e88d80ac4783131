import dockerfile from "highlight.js/lib/languages/dockerfile";
import { common, createLowlight } from "lowlight";
import { button, fill, h } from "./dom";
import { icon } from "./icons";
import { reveal } from "./visible";

const lowlight = createLowlight({ ...common, dockerfile });
const maxHighlighted = 20_000;
const copyFeedbackMs = 2500;

type Piece = ReturnType<typeof lowlight.highlight>["children"][number];

export const languageOf = (path: string): string => path.split(/[./\\]/).at(-1) ?? "";

export function highlight(code: string, language: string): Node {
  if (code.length > maxHighlighted || !lowlight.registered(language)) {
    return reveal(code);
  }
  return nodesOf(lowlight.highlight(language, code).children);
}

export function codeBlock(code: string, language: string): HTMLElement {
  return h(
    "div",
    "code-block",
    h("div", "code-head", h("span", {}, language), copyButton(code, "Copy code")),
    h("pre", { tabindex: 0 }, h("code", {}, highlight(code, language))),
  );
}

export function copyButton(text: string, label: string): HTMLButtonElement {
  const element = button({ class: "button quiet small", "aria-label": label }, () => void copy());
  const resetLabel = () => fill(element, icon("copy"), "Copy");
  resetLabel();
  return element;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      fill(element, icon("check"), "Copied");
    } catch {
      fill(element, "The browser refused. Select the text instead.");
    }
    setTimeout(resetLabel, copyFeedbackMs);
  }
}

function nodesOf(pieces: Piece[]): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const piece of pieces) {
    if (piece.type === "text") {
      fragment.append(reveal(piece.value));
    } else if (piece.type === "element") {
      fragment.append(h("span", [piece.properties.className].flat().join(" "), nodesOf(piece.children)));
    }
  }
  return fragment;
}
