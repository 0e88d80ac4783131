import { hasCode } from "./errors.js";

/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function startTimer(milliseconds: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.min(milliseconds, LONGEST_TIMER_MS));
  return () => {
    clearTimeout(timer);
  };
}

/** Runs the action when the signal aborts, or now if it has. Returns the way to stop listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  else signal?.addEventListener("abort", action, { once: true });
  return () => signal?.removeEventListener("abort", action);
}

/** Paces the attempts to get through one outage. */
export class Backoff {
  readonly #patienceMs: number;
  #since = 0;
  #attempts = 0;

  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  reset(): void {
    this.#attempts = 0;
  }

  /** Throws the error again if another attempt cannot help or the time is up. An abort cuts the wait short. */
  async wait(error: unknown, signal: AbortSignal | undefined): Promise<void> {
    if (this.#attempts === 0) this.#since = performance.now();
    if (!hasCode(error, "connection", "timeout") || performance.now() - this.#since >= this.#patienceMs) throw error;
    const undo: (() => void)[] = [];
    await new Promise<void>((resolve) =>
      undo.push(startTimer(Math.min(100 * 2 ** this.#attempts++, 5000), resolve), onAbort(signal, resolve)),
    );
    for (const step of undo) step();
  }
}
