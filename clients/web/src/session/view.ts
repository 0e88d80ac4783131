import { Chat } from "../chat";
import type { KeelClient, KeelEvent, Session, SessionChanges, Status } from "../sdk";
import { button, fill, h } from "../ui/dom";
import { failureLine, messageOf } from "../ui/failure";
import { icon } from "../ui/icons";
import { folderName } from "../ui/words";
import { offerCommands } from "./commands";
import { Controls, type Choices } from "./controls";
import { openDetails } from "./details";
import { Feed } from "./feed";
import { welcome } from "./welcome";

interface Host {
  /** The list of sessions may be out of date. */
  changed(): void;
  created(id: string): void;
}

const settleMs = 200;
const eventsThatChangeTheList = ["turn_start", "approval", "question", "plan_review", "resolved", "done"];
const eventsThatChangeTheContext = ["reply", "compaction", "done"];

/** Joins the chat to one session of the server, or to the new one that its first message opens. */
export class SessionView {
  readonly element: HTMLElement;
  readonly head: HTMLElement[];
  readonly #chat: Chat;
  readonly #controls = new Controls(
    (choices) => this.#choose(choices),
    () => this.#showDetails(),
  );
  readonly #title = h("h1");
  readonly #folder = h("span", "badge");
  readonly #details = button(
    { class: "round", "aria-label": "Session details", title: "Session details" },
    () => this.#showDetails(),
    icon("info"),
  );
  /** Unsent text, by session. */
  readonly #drafts = new Map<string | undefined, string>();
  #status: Status | undefined;
  #models: string[] = [];
  #choices: Choices = {};
  #feed: Feed | undefined;
  #session: Session | undefined;
  /** Shared by the messages sent while a new session opens, so that they open only one. */
  #opening: Promise<Session> | undefined;
  #lastSent = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly client: KeelClient,
    private readonly host: Host,
  ) {
    this.#chat = new Chat({
      send: (text) => this.#send(text),
      answer: (requestId, answer) => client.answer(requestId, answer),
      cancel: async () => {
        if (this.#feed) {
          await client.cancel(this.#feed.id);
        }
      },
    });
    this.#chat.composer.controls.append(...this.#controls.elements);
    offerCommands(this.#chat.composer, () => client.listSkills({ sessionId: this.#session?.id }));
    this.element = this.#chat.element;
    this.head = [this.#title, this.#folder, this.#details];
  }

  configure(status: Status): void {
    this.#status = status;
    this.#draw();
    if (status.model === null) {
      return;
    }
    // Without the list, the current model is still offered.
    this.client.models().then(
      ({ models }) => {
        this.#models = models;
        this.#draw();
      },
      () => undefined,
    );
  }

  open(id: string | undefined): void {
    const { composer } = this.#chat;
    this.pause();
    if (composer.text) {
      this.#drafts.set(this.#feed?.id, composer.text);
    }
    composer.text = this.#drafts.get(id) ?? "";
    this.#drafts.delete(id);
    this.#session = undefined;
    this.#opening = undefined;
    this.#feed = id === undefined ? undefined : this.#feedOf(id);
    this.#chat.load();
    fill(this.#chat.welcome);
    this.#draw();
    this.resume();
  }

  pause(): void {
    this.#feed?.pause();
  }

  resume(): void {
    void this.#feed?.resume();
  }

  focus(): void {
    this.#chat.focus();
  }

  /** A message goes to the session that is shown now, but only after those before it. */
  #send(text: string): Promise<void> {
    const target = this.#feed?.id ?? this.#create();
    const sent = Promise.all([target, this.#lastSent]).then(async ([id]) => {
      if (this.#feed?.id === id && !this.#feed.isRunning) {
        await this.#feed.resume();
      }
      await this.client.send(id, text);
    });
    this.#lastSent = sent.catch(() => undefined);
    return sent;
  }

  async #create(): Promise<string> {
    this.#opening ??= this.client.createSession(this.#choices);
    const opening = this.#opening;
    try {
      const { id } = await opening;
      // Unless the user has gone elsewhere meanwhile.
      if (opening === this.#opening) {
        this.#feed = this.#feedOf(id);
        this.host.created(id);
      }
      return id;
    } finally {
      if (opening === this.#opening) {
        this.#opening = undefined;
      }
    }
  }

  #feedOf(id: string): Feed {
    return new Feed(this.client, id, {
      load: (session) => {
        this.#session = session;
        this.#chat.load(session);
        this.#draw();
      },
      apply: (event) => this.#apply(event),
      dropped: () => this.host.changed(),
      fail: (error) => {
        this.host.changed();
        if (this.#session) {
          return this.#chat.composer.fail(error);
        }
        fill(
          this.#chat.welcome,
          h("h2", {}, "This session did not open"),
          failureLine(messageOf(error)),
          button("button", () => this.resume(), "Try again"),
        );
      },
    });
  }

  #apply(event: KeelEvent): void {
    this.#chat.apply(event);
    if (eventsThatChangeTheList.includes(event.type)) {
      this.host.changed();
    }
    const session = this.#session;
    if (!session || event.agent !== undefined) {
      return;
    }
    if (event.type === "mode") {
      this.#update(session, { mode: event.mode });
    }
    if (event.type === "turn_start" && !session.title) {
      this.#update(session, { title: event.prompt.trim().split("\n", 1)[0] });
    }
    if (eventsThatChangeTheContext.includes(event.type)) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#refreshContext(session), settleMs);
    }
  }

  #refreshContext(session: Session): void {
    this.client.getContext(session.id).then(
      (context) => this.#update(session, { context }),
      // A meter that lags until the next reply is not worth an error.
      () => undefined,
    );
  }

  #update(session: Session, changes: Partial<Session>): void {
    Object.assign(session, changes);
    this.#draw();
  }

  #choose(choices: Choices): void {
    if (this.#session) {
      this.#change(this.#session, choices).catch((error: unknown) => {
        this.#chat.composer.fail(error);
        this.#draw();
      });
    } else {
      this.#choices = { ...this.#choices, ...choices };
      this.#draw();
    }
  }

  async #change(session: Session, changes: SessionChanges): Promise<void> {
    const { title, model, mode, context } = await this.client.updateSession(session.id, changes);
    this.#update(session, { title, model, mode, context });
    this.host.changed();
  }

  #showDetails(): void {
    const session = this.#session;
    const feed = this.#feed;
    if (!session || !feed) {
      return;
    }
    openDetails(session, {
      rename: (title) => this.#change(session, { title }),
      compact: async () => {
        const { outcome, response } = await this.client.compact(session.id);
        if (outcome !== "completed") {
          throw new Error(response);
        }
        if (feed === this.#feed) {
          await feed.reload();
        }
      },
      close: async () => {
        await this.client.closeSession(session.id);
        location.hash = "#/";
      },
    });
  }

  #shownTitle(): string {
    if (this.#session) {
      const hasTitle = this.#session.title.trim() !== "";
      return hasTitle ? this.#session.title : "New session";
    }
    const isLoading = this.#feed !== undefined;
    return isLoading ? "Session" : "New session";
  }

  /** It is unknown while a session loads. */
  #shownFolder(): string | undefined {
    if (this.#session) {
      return this.#session.cwd;
    }
    if (this.#feed) {
      return undefined;
    }
    return this.#choices.cwd ?? this.#status?.folders[0];
  }

  #draw(): void {
    const cwd = this.#shownFolder();
    fill(this.#title, this.#shownTitle());
    fill(this.#folder, cwd && folderName(cwd));
    this.#details.hidden = !this.#session;
    if (!this.#status) {
      return;
    }
    this.#controls.show(this.#status, this.#models, this.#session ?? this.#choices);
    if (cwd === undefined) {
      return;
    }

    const suggest = (prompt: string) => {
      this.#chat.composer.text = prompt;
      this.#chat.composer.input.focus();
    };
    fill(this.#chat.welcome, ...welcome(this.#status, cwd, suggest));
  }
}
