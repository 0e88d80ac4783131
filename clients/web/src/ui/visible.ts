import { h } from "./dom";

// Controls, bidi overrides, zero-width and tag characters, and blanks that pass for a space.
const unseen = /(?![\n\t ])[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/u;
const runs = new RegExp(`((?:${unseen.source}){1,8})`, "u");

export const hasUnseen = (text: string): boolean => unseen.test(text.replaceAll("\r\n", "\n"));

/** The text, with each character that could hide or reorder others replaced by its code point. */
export function reveal(text: string): DocumentFragment {
  const markUnseen = (run: string) => h("mark", "unseen", Array.from(run, codePoint).join(" "));
  return splitIntoNodes(text, runs, markUnseen, (visible) => visible);
}

/** Keel's own messages quote code and commands, so they are not Markdown: only their backticks count. */
export function prose(text: string): DocumentFragment {
  return splitIntoNodes(text, /`([^`]+)`/, (code) => h("code", {}, reveal(code)), reveal);
}

/** Splits the text at a pattern with one group, and draws what the group captured differently from the rest. */
function splitIntoNodes(
  text: string,
  pattern: RegExp,
  drawCaptured: (part: string) => Node,
  drawRest: (part: string) => Node | string,
): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const [index, part] of text.split(pattern).entries()) {
    const isCaptured = index % 2 === 1;
    fragment.append(isCaptured ? drawCaptured(part) : drawRest(part));
  }
  return fragment;
}

function codePoint(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  return `U+${hex.toUpperCase().padStart(4, "0")}`;
}
