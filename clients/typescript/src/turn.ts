import { hasCode, KeelError } from "./errors.js";
import type { KeelEvent, PendingRequest } from "./events.js";
import { follow } from "./follow.js";
import { decide, type Handlers } from "./handlers.js";
import { approvalPath, sessionPath } from "./paths.js";
import { Backoff, onAbort, startTimer } from "./timing.js";
import type { Transport } from "./transport.js";
import type { NewSession } from "./types.js";

export interface PromptOptions extends NewSession, Handlers {
  /** The session to go on with. Without it a new one is opened. */
  sessionId?: string | undefined;
  /** Cancels the turn, which still ends with `done`. For a deadline, give `AbortSignal.timeout(ms)`. */
  signal?: AbortSignal | undefined;
}

/** One turn from its prompt to `done`, across as many connections as that takes. */
export class Turn {
  readonly #transport: Transport;
  readonly #options: PromptOptions;
  /** For each request that waits for an answer, the controller of the signal that its handler was given. */
  readonly #waiting = new Map<string, AbortController>();
  /** Aborted when the turn ends. If work in the background fails, its error is the reason, and `run` throws it. */
  readonly #over = new AbortController();
  #sessionId: string | undefined;

  constructor(transport: Transport, options: PromptOptions) {
    this.#transport = transport;
    this.#options = options;
  }

  async *run(prompt: string): AsyncGenerator<KeelEvent, void, undefined> {
    this.#options.signal?.throwIfAborted();
    let stopListening: (() => void) | undefined;
    let isDone = false;
    try {
      for await (const event of this.#events(prompt)) {
        if (event.type === "session") {
          this.#sessionId = event.sessionId;
          stopListening = onAbort(this.#options.signal, () => {
            this.#inBackground(this.#cancel(event.sessionId));
          });
        } else if (event.type === "approval" || event.type === "question" || event.type === "plan_review") {
          this.#inBackground(this.#answer(event));
        } else if (event.type === "resolved") {
          this.#waiting.get(event.requestId)?.abort();
          this.#waiting.delete(event.requestId);
        } else if (event.type === "done") {
          isDone = true;
          // A late abort must not reach the session's next turn.
          stopListening?.();
          this.#over.abort();
        }
        yield event;
        if (isDone) {
          return;
        }
      }
      this.#over.signal.throwIfAborted();
      throw new KeelError(
        "connection",
        "The session was closed before its turn ended. Get the session to see how far it came.",
      );
    } finally {
      stopListening?.();
      this.#over.abort();
      for (const request of this.#waiting.values()) {
        request.abort();
      }
      if (!isDone) {
        await this.#cancelAbandoned();
      }
    }
  }

  /** Nobody is left to watch the turn or to answer it. */
  async #cancelAbandoned(): Promise<void> {
    if (!this.#sessionId) {
      return;
    }
    const path = `${sessionPath(this.#sessionId)}/cancel`;
    try {
      await this.#transport.json("POST", path);
    } catch {
      // A failure here would hide the error that ended the iteration.
    }
  }

  /** The events of the prompt's own stream and, if that ends early, those of the session from where it ended. */
  async *#events(prompt: string): AsyncGenerator<KeelEvent, void, undefined> {
    const { sessionId, cwd, model, mode, noTools } = this.#options;
    const { signal } = this.#over;
    let after: string | undefined;
    try {
      const body = { prompt, stream: true, sessionId, cwd, model, mode, noTools };
      for await (const event of this.#transport.events("POST", "/api/prompt", { body, signal })) {
        after = event.eventId ?? after;
        yield event;
      }
    } catch (error) {
      // The prompt is never sent twice: it may have arrived.
      const isDropped = !signal.aborted && hasCode(error, "connection", "timeout");
      if (!isDropped || !this.#sessionId) {
        throw error;
      }
    }
    if (this.#sessionId) {
      yield* follow(this.#transport, this.#sessionId, { after, signal });
    }
  }

  async #answer(request: PendingRequest): Promise<void> {
    const controller = new AbortController();
    this.#waiting.set(request.requestId, controller);
    const { signal } = controller;
    try {
      const path = approvalPath(request.requestId);
      const answer = await decide(this.#options, request, signal);
      await this.#deliver(path, signal, answer);
    } catch (error) {
      if (!signal.aborted) {
        throw error;
      }
    }
  }

  /** Cancels the turn, and fails it if its `done` does not follow in time. */
  async #cancel(sessionId: string): Promise<void> {
    await this.#deliver(`${sessionPath(sessionId)}/cancel`, this.#over.signal);
    const { timeoutMs, reconnectMs } = this.#transport;
    const stopTimer = startTimer(timeoutMs + reconnectMs, () => {
      this.#over.abort(new KeelError("timeout", "The turn was cancelled but has not ended. Close its session."));
    });
    onAbort(this.#over.signal, stopTimer);
  }

  /** Both answers and cancels are safe to repeat, and 404 says that they are no longer needed. */
  async #deliver(path: string, signal: AbortSignal, body?: object): Promise<void> {
    const backoff = new Backoff(this.#transport.reconnectMs);
    for (;;) {
      try {
        await this.#transport.json("POST", path, { body, signal });
        return;
      } catch (error) {
        if (hasCode(error, "not_found")) {
          return;
        }
        await backoff.wait(error, signal);
      }
    }
  }

  #inBackground(work: Promise<void>): void {
    work.catch((error: unknown) => {
      this.#over.abort(error);
    });
  }
}
