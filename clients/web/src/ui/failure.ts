import { fill, h } from "./dom";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const failureLine = (text?: string): HTMLElement => h("p", { class: "failure", role: "alert" }, text);

/** Does what a control asked for, once at a time, and puts a failure where the user is looking. */
export function attempt(failure: HTMLElement, work: () => Promise<unknown>): void {
  if (failure.dataset.working) {
    return;
  }
  failure.dataset.working = "true";
  fill(failure);
  work()
    .catch((error: unknown) => fill(failure, messageOf(error)))
    .finally(() => delete failure.dataset.working);
}
