import * as vscode from "vscode";
import { type Answer, type KeelClient, KeelError, type Session } from "../../typescript/src/index";
import type { Update } from "./messages";
import type { Server } from "./server";
import { currentFolder, messageOf } from "./workspace";

/** The one session that the chat shows. The server holds its state, so a view can be rebuilt at any time. */
export class Conversation {
  readonly #updated = new vscode.EventEmitter<Update>();
  readonly onDidUpdate = this.#updated.event;
  #session: Session | undefined;
  #following: AbortController | undefined;
  #isBusy = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: Server) {
    server.onDidCrash((error) => this.#lose(error));
  }

  get folder(): string | undefined {
    return this.#session?.cwd;
  }

  /** Shows the session again, from the server. */
  reload(): Promise<void> {
    return this.#inOrder(() => this.#reload());
  }

  /** Starts a server with the present folders and settings, if there is a session to go on with. */
  restart(): Promise<void> {
    return this.#inOrder(async () => {
      this.#detach();
      await this.server.stop();
      await this.#reload().catch((error: unknown) => this.#lose(error));
    });
  }

  /**
   * Replaces the session with the one that `next` returns, or with none if there is no `next`.
   * Returns false if the user would rather let a running turn go on.
   */
  async open(next?: (keel: KeelClient) => Promise<Session>): Promise<boolean> {
    if (this.#isBusy) {
      const question = "Keel is still working. Stop it and leave this session?";
      const choice = await vscode.window.showWarningMessage(question, { modal: true }, "Stop");
      if (!choice) {
        return false;
      }
    }

    await this.#inOrder(async () => {
      const previous = this.#following ? this.#session : undefined;
      const session = next ? await next(await this.server.client()) : undefined;
      await this.#show(session);
      // While it is open, no other Keel can resume it.
      if (previous && previous.id !== session?.id) {
        const keel = await this.server.client();
        await keel.closeSession(previous.id).catch(ignoreNotFound);
      }
    });
    return true;
  }

  send(text: string): Promise<void> {
    return this.#inOrder(async () => {
      const keel = await this.server.client();
      if (!this.#following) {
        await this.#reload();
      }
      const session = this.#session ?? (await keel.createSession({ cwd: currentFolder().uri.fsPath }));
      if (!this.#following) {
        await this.#show(session);
      }
      await keel.send(session.id, text);
    });
  }

  async answer(requestId: string, answer: Answer): Promise<void> {
    const keel = await this.server.client();
    await keel.answer(requestId, answer);
  }

  async cancel(): Promise<void> {
    if (!this.#session) {
      return;
    }
    const keel = await this.server.client();
    await keel.cancel(this.#session.id);
  }

  dispose(): void {
    this.#detach();
  }

  async #reload(): Promise<void> {
    let session: Session | undefined;
    if (this.#session) {
      const keel = await this.server.client();
      session = await keel.getSession(this.#session.id).catch(ignoreNotFound);
    }
    await this.#show(session);
  }

  async #show(session: Session | undefined): Promise<void> {
    this.#detach();
    this.#session = session;
    this.#isBusy = session?.busy ?? false;
    this.#updated.fire({ type: "session", session });
    if (session) {
      void this.#follow(await this.server.client(), session);
    }
  }

  async #follow(keel: KeelClient, session: Session): Promise<void> {
    this.#following = new AbortController();
    const { signal } = this.#following;
    try {
      for await (const event of keel.follow(session.id, { after: session.lastEventId, signal })) {
        const isFromSubagent = event.agent !== undefined;
        if (!isFromSubagent && event.type === "turn_start") {
          this.#isBusy = true;
        }
        if (!isFromSubagent && event.type === "done") {
          this.#isBusy = false;
        }
        this.#updated.fire({ type: "event", event });
      }
      if (!signal.aborted) {
        this.#lose(new Error("Keel has closed this session."));
      }
    } catch (error) {
      if (error instanceof KeelError && error.code === "events_gone") {
        await this.reload().catch((again: unknown) => this.#lose(again));
      } else {
        this.#lose(error);
      }
    }
  }

  #lose(error: unknown): void {
    this.#detach();
    if (this.#session) {
      this.#updated.fire({ type: "lost", message: messageOf(error) });
    }
  }

  #detach(): void {
    this.#following?.abort();
    this.#following = undefined;
    this.#isBusy = false;
  }

  /** Two quick messages must not open two sessions. */
  #inOrder(work: () => Promise<void>): Promise<void> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

/** A session that never had a prompt is not kept. */
function ignoreNotFound(error: unknown): undefined {
  if (!(error instanceof KeelError && error.code === "not_found")) {
    throw error;
  }
}
