import { fill, h } from "./dom";
import { icon } from "./icons";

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

  /** An empty `chosen` hides the picker. `labelOf` words the closed picker, and `optionOf` each entry of its list. */
  show(values: string[], chosen: string, labelOf: (value: string) => string, optionOf = labelOf): void {
    const all = [...new Set([...values, chosen])];
    // Replacing the options would close a list that the user has open.
    const shown = Array.from(this.#select.options, ({ value }) => value);
    if (all.join() !== shown.join()) {
      fill(this.#select, ...all.map((value) => h("option", { value }, optionOf(value))));
    }
    this.#select.value = chosen;
    this.element.hidden = chosen === "";
    fill(this.#label, labelOf(chosen));
  }
}
