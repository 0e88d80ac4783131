import { fold, h } from "../ui/dom";
import { icon, type IconName } from "../ui/icons";
import { reveal } from "../ui/visible";
import { count } from "../ui/words";
import { Markdown } from "./markdown";
import { ToolCard } from "./tool";
import type { EventOf, KeelEvent, Message, Session } from "./types";

const maxEntries = 2000;
const earlier = "Earlier messages are not shown.";

/** What has been said and done, drawn from stored messages and then from events. */
export class Transcript {
  readonly element = h("div", "transcript");
  readonly #running = new Map<string, ToolCard>();
  /** The reply that is arriving, which a retry takes back. */
  #draft: { text?: Markdown; thinking?: Markdown; nodes: HTMLElement[] } = { nodes: [] };
  #error = "";

  load({ messages, omitted }: Pick<Session, "messages" | "omitted">): void {
    this.element.replaceChildren();
    this.#running.clear();
    this.#draft = { nodes: [] };
    if (omitted) {
      this.note("info", earlier);
    }
    this.element.append(...messages.flatMap((message) => this.#stored(message) ?? []));
  }

  apply(event: KeelEvent): void {
    if (event.type === "tool_progress" || event.type === "tool_result") {
      return this.#call(event);
    }
    // A subagent's words reach the user through the result of its call.
    if (event.agent !== undefined) {
      return;
    }
    switch (event.type) {
      case "turn_start":
        this.#add(said(event.prompt));
        return;
      case "steered":
        this.#add(said(event.text));
        return;
      case "thinking":
        return this.#thinking().append(event.text);
      case "text":
        return this.#text().append(event.text);
      case "reply":
        if (event.text) {
          this.#text().set(event.text);
        }
        this.#draft = { nodes: [] };
        return;
      case "retry":
        for (const node of this.#draft.nodes) {
          node.remove();
        }
        this.#draft = { nodes: [] };
        return this.note("info", event.message);
      case "notice":
      case "compaction":
        return this.note("info", event.message);
      case "error":
        this.#error = event.message;
        return this.note("alert", event.message, "bad");
      case "fix_checked":
        if (event.fixed) {
          return this.note("shield", event.message, "good");
        }
        return this.note("alert", event.message, "bad");
      case "done":
        return this.#done(event);
      default:
    }
  }

  note(symbol: IconName, text: string, tone: "" | "good" | "bad" = ""): void {
    this.#add(h("div", `note ${tone}`, icon(symbol), h("span", {}, reveal(text))));
  }

  #stored(message: Message): HTMLElement | undefined {
    switch (message.kind) {
      case "user":
        return said(message.text);
      case "assistant":
        return answer(new Markdown(message.text));
      case "reasoning":
        return aside("Reasoning", () => new Markdown(message.text));
      case "compaction":
        return aside("Summary of the conversation so far", () => new Markdown(message.text));
      case "tool": {
        const card = new ToolCard(message.name, message.subject, message.input);
        card.end(message);
        return card.element;
      }
    }
  }

  #text(): Markdown {
    if (this.#draft.text) {
      return this.#draft.text;
    }
    const text = new Markdown();
    this.#draft.text = text;
    this.#addToDraft(answer(text));
    return text;
  }

  #thinking(): Markdown {
    if (this.#draft.thinking) {
      return this.#draft.thinking;
    }
    const thinking = new Markdown();
    this.#draft.thinking = thinking;
    this.#addToDraft(aside("Reasoning", () => thinking));
    return thinking;
  }

  #addToDraft(entry: HTMLElement): void {
    this.#add(entry);
    this.#draft.nodes.push(entry);
  }

  #call(event: EventOf<"tool_progress" | "tool_result">): void {
    const key = `${event.parentId ?? ""}/${event.id}`;
    let card = this.#running.get(key);
    if (!card) {
      card = new ToolCard(event.name, event.subject, event.type === "tool_progress" ? event.input : {});
      const parent = this.#running.get(`/${event.parentId ?? ""}`);
      if (parent) {
        parent.nest(card);
      } else {
        this.#add(card.element);
      }
      this.#running.set(key, card);
    }
    if (event.type === "tool_result") {
      card.end(event);
      this.#running.delete(key);
    } else if (event.output) {
      card.progress(event.output);
    }
  }

  #done({ outcome, response, report, usage, costUsd }: EventOf<"done">): void {
    for (const card of this.#running.values()) {
      card.abandon();
    }
    this.#running.clear();
    this.#draft = { nodes: [] };
    if (outcome === "cancelled") {
      this.note("stop", "Stopped.");
    } else if (outcome !== "completed" && response !== this.#error) {
      this.note("alert", response, "bad");
    }
    this.#error = "";

    for (const finding of report.findings) {
      this.note("alert", `Security finding left by this turn: ${finding}`, "bad");
    }
    const tokens = usage.inputTokens + usage.outputTokens;
    const facts = [
      report.files.length > 0 && `${count(report.files.length, "file")} changed`,
      report.failedEdits.length > 0 && `${count(report.failedEdits.length, "edit")} failed`,
      report.failedCommands.length > 0 && `${count(report.failedCommands.length, "command")} failed`,
      tokens > 0 && count(tokens, "token"),
      costUsd !== null && costUsd > 0 && dollars(costUsd),
    ];
    this.#add(h("div", "turn-end", facts.filter(Boolean).join(" · ")));
  }

  #add(entry: HTMLElement): void {
    this.element.append(entry);
    // A full transcript loses its oldest entry, and a note takes the first place.
    if (this.element.childElementCount > maxEntries) {
      this.element.children[1]?.remove();
      this.element.firstElementChild?.replaceWith(h("div", "note", icon("info"), earlier));
    }
  }
}

function dollars(amount: number): string {
  const decimals = amount < 0.1 ? 4 : 2;
  return `$${amount.toFixed(decimals)}`;
}

const said = (text: string): HTMLElement => h("div", "user", h("span", "unsighted", "You said: "), text);

const answer = (text: Markdown): HTMLElement => h("div", "answer", h("span", "unsighted", "Keel said: "), text.element);

const aside = (title: string, text: () => Markdown): HTMLElement =>
  fold("reasoning", [title, icon("chevron")], () => [text().element]);
