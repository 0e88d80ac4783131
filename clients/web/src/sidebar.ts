import type { SessionSummary } from "./sdk";
import { button, fill, h } from "./ui/dom";
import { icon, logo } from "./ui/icons";
import { folderName } from "./ui/words";

interface Actions {
  search(): void;
  pair(): void;
  signOut(): void;
  close(): void;
}

const waitingGroup = "Waiting for you";
const dayMs = 24 * 60 * 60 * 1000;

export const addressOf = (sessionId: string): string => `#/session/${encodeURIComponent(sessionId)}`;

/** The list of sessions, grouped by age, between the links to the other views and the device's actions. */
export class Sidebar {
  readonly element: HTMLElement;
  readonly #search = h("input", {
    class: "field",
    type: "search",
    placeholder: "Search sessions",
    "aria-label": "Search sessions",
  });
  readonly #list = h("div", "sessions");
  #shown = "";

  constructor(actions: Actions) {
    this.element = h(
      "nav",
      { class: "sidebar", "aria-label": "Sessions" },
      h(
        "div",
        "brand",
        logo(26),
        "Keel",
        button({ class: "round narrow", "aria-label": "Close the menu" }, () => actions.close(), icon("close")),
      ),
      h("a", { class: "item", href: "#/" }, icon("plus"), "New session"),
      h("a", { class: "item", href: "#/audit" }, icon("shield"), "Security audit"),
      h("div", "search", icon("search"), this.#search),
      this.#list,
      h(
        "div",
        "sidebar-foot",
        button("item", () => actions.pair(), icon("phone"), "Pair a phone"),
        button("item", () => actions.signOut(), icon("leave"), "Sign out"),
      ),
    );
    this.#search.addEventListener("input", () => actions.search());
    this.element.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.closest("a")) {
        actions.close();
      }
    });
  }

  get query(): string {
    return this.#search.value.trim();
  }

  show(sessions: SessionSummary[], withFolders: boolean): void {
    const groups = new Map<string, HTMLElement>();
    for (const session of sessions) {
      const name = session.waiting ? waitingGroup : period(new Date(session.updatedAt));
      const list = groups.get(name) ?? h("ul", { "aria-label": name });
      groups.set(name, list);
      list.append(h("li", {}, entry(session, withFolders)));
    }

    const content: HTMLElement[] = [];
    for (const [name, list] of groups) {
      const heading = h("div", { class: "period", "aria-hidden": "true" }, name);
      if (name === waitingGroup) {
        content.unshift(heading, list);
      } else {
        content.push(heading, list);
      }
    }
    if (content.length === 0) {
      const hint = this.query ? "No session holds these words." : "Your sessions will appear here.";
      content.push(h("p", "hint", hint));
    }
    this.#replace(content, sessions);
  }

  markCurrentPage(): void {
    for (const link of this.element.querySelectorAll("a")) {
      if (link.hash === (location.hash || "#/")) {
        link.setAttribute("aria-current", "page");
      } else {
        link.removeAttribute("aria-current");
      }
    }
  }

  /** A list that has not changed is left alone, and a link that had the focus keeps it. */
  #replace(content: HTMLElement[], sessions: SessionSummary[]): void {
    const shown = JSON.stringify([content.map((part) => part.textContent), sessions.map(({ id }) => id)]);
    if (shown === this.#shown) {
      return;
    }
    this.#shown = shown;
    const focused = this.#list.querySelector<HTMLAnchorElement>("a:focus")?.hash;
    fill(this.#list, ...content);
    for (const link of this.#list.querySelectorAll("a")) {
      if (link.hash === focused) {
        link.focus();
      }
    }
    this.markCurrentPage();
  }
}

function entry({ id, title, cwd, busy, waiting }: SessionSummary, withFolder: boolean): HTMLElement {
  return h(
    "a",
    { class: "item", href: addressOf(id), title },
    h("span", "item-text", title || "New session", withFolder && h("small", {}, folderName(cwd))),
    waiting ? h("span", "dot") : busy && icon("spinner"),
    busy && h("span", "unsighted", waiting ? " (waiting)" : " (working)"),
  );
}

function period(time: Date): string {
  const startOfToday = new Date().setHours(0, 0, 0, 0);
  const daysAgo = Math.ceil((startOfToday - time.getTime()) / dayMs);
  if (daysAgo <= 0) {
    return "Today";
  }
  if (daysAgo === 1) {
    return "Yesterday";
  }
  if (daysAgo <= 7) {
    return "Past week";
  }
  return "Earlier";
}
