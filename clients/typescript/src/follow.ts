import type { KeelEvent } from "./events.js";
import { sessionPath } from "./paths.js";
import { Backoff } from "./timing.js";
import type { Transport } from "./transport.js";

export interface FollowOptions {
  /**
   * A session's `lastEventId` or an event's `eventId`. Without it, the events start with the running turn, or with
   * the next turn if none is running.
   */
  after?: string | undefined;
  /** Ends the iteration, without an error. The session is not disturbed. */
  signal?: AbortSignal | undefined;
  /** Called when the stream opens and when it drops. */
  onConnection?: ((connected: boolean) => void) | undefined;
}

/** Yields a session's events. After a dropped connection it asks again, from the last event that it yielded. */
export async function* follow(
  transport: Transport,
  sessionId: string,
  options: FollowOptions,
): AsyncGenerator<KeelEvent, void, undefined> {
  const { signal, onConnection } = options;
  const backoff = new Backoff(transport.reconnectMs);
  let { after } = options;
  const onOpen = () => onConnection?.(true);
  // An outage ends with the first bytes, since a proxy may accept a connection that it cannot serve.
  const onBytes = () => {
    backoff.reset();
  };
  for (;;) {
    try {
      const events = transport.events("GET", `${sessionPath(sessionId)}/events`, { after, signal, onOpen, onBytes });
      for await (const event of events) {
        if (signal?.aborted) {
          return;
        }
        after = event.eventId ?? after;
        yield event;
      }
      return;
    } catch (error) {
      if (signal?.aborted) {
        return;
      }
      onConnection?.(false);
      await backoff.wait(error, signal);
    }
  }
}
