import { hasCode } from "./errors.js";

/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;

/** Returns a function that stops the timer. */
export function startTimer(milliseconds: number, action: () => void): () => void {
  const timer = setTimeout(action, Math.min(milliseconds, LONGEST_TIMER_MS));
  return () => {
    clearTimeout(timer);
  };
}

/** Runs the action when the signal aborts, or at once if it already has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) {
    action();
  } else {
    signal?.addEventListener("abort", action, { once: true });
  }
  return () => signal?.removeEventListener("abort", action);
}

/** Waits for the delay, or until the signal aborts. */
function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  if (signal?.aborted) {
    return Promise.resolve();
  }
  return new Promise((resolve) => {
    const wake = () => {
      stopTimer();
      stopListening();
      resolve();
    };
    const stopTimer = startTimer(milliseconds, wake);
    const stopListening = onAbort(signal, wake);
  });
}

/** Paces the attempts to get through one outage. Each wait is twice as long as the one before, up to a limit. */
export class Backoff {
  readonly #patienceMs: number;
  #outageStart = 0;
  #attempts = 0;

  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  reset(): void {
    this.#attempts = 0;
  }

  /** Throws the error again if another attempt cannot help or the time is up. An abort cuts the wait short. */
  async wait(error: unknown, signal: AbortSignal | undefined): Promise<void> {
    if (this.#attempts === 0) {
      this.#outageStart = performance.now();
    }
    const canRetry = hasCode(error, "connection", "timeout");
    const isTimeUp = performance.now() - this.#outageStart >= this.#patienceMs;
    if (!canRetry || isTimeUp) {
      throw error;
    }

    const delay = Math.min(FIRST_RETRY_MS * 2 ** this.#attempts, LONGEST_RETRY_MS);
    this.#attempts++;
    await sleep(delay, signal);
  }
}
