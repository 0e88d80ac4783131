import { h } from "./dom";

// Controls, bidi overrides, zero-width and tag characters, and blanks that pass for a space.
const unseen = /(?![\n\t ])[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/u;
const runs = new RegExp(`((?:${unseen.source}){1,8})`, "u");

export const hasUnseen = (text: string): boolean => unseen.test(text.replaceAll("\r\n", "\n"));

/** The text, with each character that could hide or reorder others replaced by its code point. */
export function reveal(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  text
    .split(runs)
    .forEach((part, index) =>
      fragment.append(index % 2 ? h("mark", "unseen", Array.from(part, codePoint).join(" ")) : part),
    );
  return fragment;
}

/** Keel's own messages quote code and commands, so they are not Markdown: only their backticks count. */
export function prose(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  text
    .split(/`([^`]+)`/)
    .forEach((part, index) => fragment.append(index % 2 ? h("code", {}, reveal(part)) : reveal(part)));
  return fragment;
}

function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
