import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { codeBlock } from "../ui/code";
import { h } from "../ui/dom";
import { icon } from "../ui/icons";
import { reveal } from "../ui/visible";

const maxParsed = 200_000;
const redrawMs = 50;
const maxCodePoint = 0x10ffff;
const headings = ["h2", "h2", "h3", "h4", "h5", "h6"] as const;
const entities = new Map(
  Object.entries({
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
    nbsp: "\u00a0",
    mdash: "—",
    ndash: "–",
    hellip: "…",
    copy: "©",
    rarr: "→",
    larr: "←",
    times: "×",
  }),
);

/** A paragraph, list or other block. Its node can be kept for as long as its key stays the same. */
interface Block {
  key: string;
  node: HTMLElement;
}

/** Markdown that may still be arriving. Blocks that did not change keep their nodes, and so the reader's selection. */
export class Markdown {
  readonly element = h("div", "markdown");
  #text = "";
  #blocks: Block[] = [];
  #pauseMs = redrawMs;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(text = "") {
    this.set(text);
  }

  append(piece: string): void {
    this.#text += piece;
    this.#timer ??= setTimeout(() => {
      const start = performance.now();
      this.set(this.#text);
      // However long the text, drawing it leaves the page most of its time.
      this.#pauseMs = Math.max(redrawMs, 4 * (performance.now() - start));
    }, this.#pauseMs);
  }

  set(text: string): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#text = text;
    if (text.length > maxParsed) {
      return this.#drawPlain();
    }
    try {
      this.#draw();
    } catch {
      // Nesting deep enough to overflow the stack.
      this.#drawPlain();
    }
  }

  #draw(): void {
    const tokens = Lexer.lex(this.#text, { gfm: true, breaks: true });
    // A link's definition may arrive after the block that uses it, so their number is part of each key.
    const definitions = Object.keys(tokens.links).length;
    const blocks = tokens
      .filter(({ type }) => type !== "space" && type !== "def")
      .map((token, index) => {
        const key = `${definitions} ${token.raw}`;
        const old = this.#blocks[index];
        return old?.key === key ? old : { key, node: h("div", {}, render([token])) };
      });
    this.#show(blocks);
  }

  #drawPlain(): void {
    this.#show([{ key: "", node: h("p", "plain", this.#text) }]);
  }

  #show(blocks: Block[]): void {
    for (const [index, old] of this.#blocks.entries()) {
      if (blocks[index] !== old) {
        old.node.remove();
      }
    }
    for (const [index, block] of blocks.entries()) {
      if (this.#blocks[index] !== block) {
        this.element.insertBefore(block.node, this.element.children[index] ?? null);
      }
    }
    this.#blocks = blocks;
  }
}

function render(tokens: Token[]): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const token of tokens) {
    fragment.append(nodeOf(token as MarkedToken));
  }
  return fragment;
}

function nodeOf(token: MarkedToken): Node | string {
  switch (token.type) {
    case "space":
    case "def":
      return "";
    case "text":
      return token.tokens ? render(token.tokens) : decode(token.text);
    case "escape":
      return token.text;
    case "paragraph":
      return h("p", {}, render(token.tokens));
    case "heading":
      return h(headings[token.depth - 1] ?? "h6", {}, render(token.tokens));
    case "strong":
    case "em":
    case "del":
    case "blockquote":
      return h(token.type, {}, render(token.tokens));
    case "br":
    case "hr":
      return h(token.type);
    case "codespan":
      return h("code", {}, reveal(token.text));
    case "code": {
      const language = /^[\w#+.-]{0,24}/.exec(token.lang ?? "")?.[0] ?? "";
      return codeBlock(token.text, language);
    }
    case "checkbox":
      return h(
        "span",
        { role: "img", "aria-label": token.checked ? "Done" : "To do" },
        icon(token.checked ? "done" : "pending"),
      );
    case "list":
      return list(token);
    case "table":
      return table(token);
    case "link":
      return link(token.href, render(token.tokens));
    // Loading it would tell its host whatever the model put in the address.
    case "image":
      return link(token.href, `Image: ${token.text || token.href}`);
    default:
      return /^<br\s*\/?>$/i.test(token.raw) ? h("br") : h("span", "plain", token.raw);
  }
}

function list({ ordered, start, items }: Tokens.List): HTMLElement {
  return h(
    ordered ? "ol" : "ul",
    { start: ordered && start },
    ...items.map((item) => h("li", item.task ? "task" : "", render(item.tokens))),
  );
}

function table({ header, rows }: Tokens.Table): HTMLElement {
  const cellOf = (cell: Tokens.TableCell) => {
    const tag = cell.header ? "th" : "td";
    return h(tag, { "data-align": cell.align ?? undefined }, render(cell.tokens));
  };
  const row = (cells: Tokens.TableCell[]) => h("tr", {}, ...cells.map(cellOf));
  return h(
    "div",
    { class: "table", tabindex: 0 },
    h("table", {}, h("thead", {}, row(header)), h("tbody", {}, ...rows.map(row))),
  );
}

function link(address: string, label: Node | string): Node | string {
  let url: URL;
  try {
    url = new URL(decode(address));
  } catch {
    return label;
  }
  if (!["http:", "https:", "mailto:"].includes(url.protocol)) {
    return label;
  }
  return h("a", { href: url.href, title: url.href, target: "_blank", rel: "noopener noreferrer" }, label);
}

function decode(text: string): string {
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|\w+);/gi, (whole, name: string) => {
    if (!name.startsWith("#")) {
      return entities.get(name) ?? whole;
    }
    // With a 0 in place of the #, both "#65" and "#x41" are numbers as JavaScript writes them.
    const code = Number(name.replace("#", "0"));
    return code > 0 && code <= maxCodePoint ? String.fromCodePoint(code) : whole;
  });
}
