import { button, fill, h, messageOf, type Child } from "./chat/dom";
import { icon } from "./chat/icons";

export const logo = (size: number): HTMLElement => h("img", { src: "/icon.svg", alt: "", width: size, height: size });

export const folderName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

export const failureLine = (): HTMLElement => h("p", { class: "failure", role: "alert" });

/** Does what a control asked for, once at a time, and puts a failure where the user is looking. */
export function attempt(failure: HTMLElement, work: () => Promise<unknown>): void {
  if (failure.dataset.working) return;
  failure.dataset.working = "true";
  fill(failure);
  work().catch((error: unknown) => fill(failure, messageOf(error))).finally(() => delete failure.dataset.working);
}

export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = button({ class: "round", "aria-label": "Close" }, () => dialog.close(), icon("close"));
  const dialog = h("dialog", { "aria-label": title }, h("div", "dialog", h("div", "dialog-head", h("h2", {}, title), close), ...content));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("mousedown", ({ target }) => { if (target === dialog) dialog.close(); });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A native select, which phones show best, drawn only as wide as its choice. */
export class Picker {
  readonly element: HTMLElement;
  readonly #select: HTMLSelectElement;
  readonly #label = h("span", { "aria-hidden": "true" });

  constructor(name: string, onPick: (value: string) => void) {
    this.#select = h("select", { "aria-label": name, title: name });
    this.#select.addEventListener("change", () => onPick(this.#select.value));
    this.element = h("span", { class: "picker", hidden: true }, this.#label, icon("chevron"), this.#select);
  }

  show(values: string[], chosen: string, labelOf: (value: string) => string, optionOf = labelOf): void {
    const all = [...new Set([...values, chosen])];
    // Replacing the options would close a list that the user has open.
    if (all.join() !== Array.from(this.#select.options, ({ value }) => value).join()) fill(this.#select, ...all.map((value) => h("option", { value }, optionOf(value))));
    this.#select.value = chosen;
    this.element.hidden = chosen === "";
    fill(this.#label, labelOf(chosen));
  }
}
