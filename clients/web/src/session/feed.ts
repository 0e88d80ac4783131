import { hasCode, type KeelClient, type KeelEvent, type Session } from "../sdk";

interface Listener {
  load(session: Session): void;
  apply(event: KeelEvent): void;
  dropped(): void;
  fail(error: unknown): void;
}

const reloadDelayMs = 500;

const startKey = (id: string): string => `keel-start-${id}`;

/**
 * Makes this tab draw a session that was just opened from its events alone. They hold what no transcript does, such as
 * a fix's verdict.
 */
export function keepStart({ id, lastEventId }: Session): void {
  sessionStorage.setItem(startKey(id), lastEventId);
}

/** One session's transcript and then its events, each exactly once however often the stream drops or is paused. */
export class Feed {
  #after: string | undefined;
  #run: AbortController | undefined;

  constructor(
    private readonly client: KeelClient,
    readonly id: string,
    private readonly listener: Listener,
  ) {}

  get isRunning(): boolean {
    return this.#run !== undefined;
  }

  /** Resolves when the transcript has been given, or has failed to come. */
  async resume(): Promise<void> {
    this.pause();
    this.#run = new AbortController();
    const { signal } = this.#run;
    try {
      if (this.#after === undefined) {
        const session = await this.client.getSession(this.id, { signal });
        signal.throwIfAborted();
        const start = sessionStorage.getItem(startKey(this.id));
        this.#after = start ?? session.lastEventId;
        this.listener.load(start === null ? session : { ...session, messages: [], omitted: false, busy: true });
      }
      void this.#follow(signal);
    } catch (error) {
      this.#end(signal, error);
    }
  }

  /** Takes the transcript anew. */
  reload(): Promise<void> {
    sessionStorage.removeItem(startKey(this.id));
    this.#after = undefined;
    return this.resume();
  }

  pause(): void {
    this.#run?.abort();
    this.#run = undefined;
  }

  async #follow(signal: AbortSignal): Promise<void> {
    const onConnection = (isConnected: boolean) => {
      if (!isConnected) {
        this.listener.dropped();
      }
    };
    try {
      for await (const event of this.client.follow(this.id, { after: this.#after, signal, onConnection })) {
        this.#after = event.eventId ?? this.#after;
        this.listener.apply(event);
      }
      // It was closed. Opening it again unasked would keep it from the terminal.
      this.#end(signal);
    } catch (error) {
      if (hasCode(error, "events_gone")) {
        setTimeout(() => {
          if (!signal.aborted) {
            void this.reload();
          }
        }, reloadDelayMs);
      } else {
        this.#end(signal, error);
      }
    }
  }

  #end(signal: AbortSignal, error?: unknown): void {
    if (signal.aborted) {
      return;
    }
    this.#run = undefined;
    this.#after = undefined;
    if (error) {
      this.listener.fail(error);
    } else {
      this.listener.dropped();
    }
  }
}
