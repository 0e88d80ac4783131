import "./chat.css";
import { fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import { Composer, isTouch } from "./composer";
import { Plan } from "./plan";
import { requestCard, titleOf } from "./requests";
import { Scroller } from "./scroller";
import { Transcript } from "./transcript";
import type { Answer, EventOf, KeelEvent, PendingRequest, Session } from "./types";

const maxAnnouncedCharacters = 300;

/** What the user asks for. The message of a rejection is shown beside the control that was used. */
export interface ChatActions {
  /** Starts a turn, or steers the running one. The message appears when its `turn_start` or `steered` is applied. */
  send(text: string): Promise<unknown>;
  answer(requestId: string, answer: Answer): Promise<unknown>;
  cancel(): Promise<unknown>;
}

/**
 * One conversation: its transcript, the requests that wait, the plan and the composer. It makes no request of its own.
 * Put `element` in a box of fixed height, `load` a session, and `apply` each event after its `lastEventId`.
 * The colours and fonts are the `--keel-*` variables of ui/theme.css, which a host may set on `:root`.
 */
export class Chat {
  readonly element: HTMLElement;
  readonly composer: Composer;
  /** The host's words for an empty conversation. */
  readonly welcome = h("div", "welcome");
  readonly #transcript = new Transcript();
  readonly #plan = new Plan();
  readonly #requests = h("div", "requests");
  readonly #queued = h("div", "queued");
  readonly #announcer = h("div", { class: "unsighted", role: "status" });
  readonly #waiting = new Map<string, HTMLElement>();
  readonly #scroller: Scroller;
  #isBusy = false;

  constructor(private readonly actions: ChatActions) {
    this.composer = new Composer({ send: (text) => this.#send(text), cancel: () => actions.cancel() });
    this.#scroller = new Scroller(
      h(
        "div",
        "column",
        this.#transcript.element,
        this.welcome,
        this.#requests,
        h("div", "working", icon("spinner"), "Working…"),
        this.#queued,
      ),
    );
    this.element = h(
      "div",
      "keel-chat",
      this.#scroller.element,
      h("div", "column dock", this.#plan.element, this.composer.element),
      this.#announcer,
    );
  }

  /** Replaces what is shown. Without a session, the conversation is empty. */
  load(session?: Session): void {
    this.#transcript.load(session ?? { messages: [], omitted: false });
    this.#plan.show(session?.plan ?? []);
    this.#resolveAll();
    fill(this.#queued);
    if (!session) {
      this.composer.fail("");
    }
    this.#setBusy(session?.busy ?? false);
    this.#scroller.follow();
  }

  apply(event: KeelEvent): void {
    this.#transcript.apply(event);
    switch (event.type) {
      case "approval":
      case "question":
      case "plan_review":
        return this.#ask(event);
      case "resolved":
        if (event.outcome === "expired") {
          this.#transcript.note("info", "No answer came in time, so the request was refused.");
        }
        return this.#resolve(event.requestId);
      default:
    }
    if (event.agent !== undefined) {
      return;
    }
    switch (event.type) {
      case "plan":
        return this.#plan.show(event.steps);
      case "turn_start":
        this.#delivered(event.prompt);
        return this.#setBusy(true);
      case "steered":
        return this.#delivered(event.text);
      case "done":
        return this.#endTurn(event);
      default:
    }
  }

  /** Moves to the composer, unless that would raise an on-screen keyboard. */
  focus(): void {
    if (!isTouch()) {
      this.composer.input.focus();
    }
  }

  async #send(text: string): Promise<void> {
    const bubble = h("div", "user", text);
    if (this.#isBusy) {
      this.#queued.append(bubble);
    }
    this.#scroller.follow();
    try {
      await this.actions.send(text);
    } catch (error) {
      bubble.remove();
      throw error;
    }
  }

  #endTurn({ outcome, response }: EventOf<"done">): void {
    this.#resolveAll();
    this.#setBusy(false);
    if (outcome === "completed") {
      fill(this.#announcer, `Keel has answered. ${response.slice(0, maxAnnouncedCharacters)}`);
    } else {
      this.#takeBackQueued();
      fill(this.#announcer, "The turn has stopped.");
    }
  }

  /** Takes a message off the queue, since the transcript shows it from here on. */
  #delivered(text: string): void {
    const queued = [...this.#queued.children];
    const bubble = queued.find((candidate) => isSameMessage(candidate.textContent, text));
    bubble?.remove();
  }

  #takeBackQueued(): void {
    for (const bubble of [...this.#queued.children].reverse()) {
      this.composer.restore(bubble.textContent);
    }
    fill(this.#queued);
  }

  #ask(request: PendingRequest): void {
    if (this.#waiting.has(request.requestId)) {
      return;
    }
    const card = requestCard(request, (answer) => this.actions.answer(request.requestId, answer));
    this.#waiting.set(request.requestId, card);
    this.#requests.append(card);
    fill(this.#announcer, titleOf(request));
    if (this.#waiting.size === 1) {
      this.#present(card);
    }
  }

  /** The card takes the focus and not its button, so that a stray Enter allows nothing. */
  #present(card: HTMLElement): void {
    this.#scroller.present(card);
    const active = document.activeElement;
    const isInEmptyComposer = active === this.composer.input && this.composer.text === "";
    const isIdle = active === document.body || isInEmptyComposer;
    if (isIdle && document.hasFocus()) {
      card.focus({ preventScroll: true });
    }
  }

  #resolve(requestId: string): void {
    const card = this.#waiting.get(requestId);
    if (!card) {
      return;
    }
    const hadFocus = card.contains(document.activeElement);
    card.remove();
    this.#waiting.delete(requestId);
    fill(this.#announcer);
    if (hadFocus) {
      this.focus();
    }
    const [next] = this.#waiting.values();
    if (next) {
      this.#present(next);
    } else {
      this.#scroller.follow();
    }
  }

  #resolveAll(): void {
    for (const requestId of this.#waiting.keys()) {
      this.#resolve(requestId);
    }
  }

  #setBusy(isBusy: boolean): void {
    this.composer.busy = isBusy;
    this.#isBusy = isBusy;
    this.element.classList.toggle("busy", isBusy);
  }
}

/** A message comes back with placeholders where it had secrets. */
function isSameMessage(sent: string, received: string): boolean {
  const unmaskedParts = received.split(/\[REDACTED:\w+\]/);
  if (unmaskedParts.length === 1) {
    return sent === received;
  }
  return unmaskedParts.every((part) => sent.includes(part));
}
