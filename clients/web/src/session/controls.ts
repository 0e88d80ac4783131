import type { ContextUse, Mode, Status } from "../sdk";
import { button, fill, h, shape } from "../ui/dom";
import { Picker } from "../ui/picker";
import { folderName } from "../ui/words";

/** From the strictest. */
const modes: Record<Mode, [name: string, meaning: string]> = {
  deny: ["Deny", "no tools"],
  plan: ["Plan", "reads only"],
  dontAsk: ["Never ask", "only what rules allow"],
  ask: ["Ask", "before edits and commands"],
  acceptEdits: ["Accept edits", "ask before commands"],
  auto: ["Auto", "commands run in the sandbox"],
  bypassPermissions: ["Bypass", "everything runs"],
};

export interface Choices {
  mode?: Mode;
  model?: string;
  cwd?: string;
}

/** The composer's row of folder, mode, model and context. */
export class Controls {
  readonly elements: HTMLElement[];
  readonly #folder: Picker;
  readonly #mode: Picker;
  readonly #model: Picker;
  readonly #meter: HTMLElement;

  constructor(choose: (choices: Choices) => void, showDetails: () => void) {
    this.#folder = new Picker("Folder", (cwd) => choose({ cwd }));
    this.#mode = new Picker("Mode", (mode) => choose({ mode: mode as Mode }));
    this.#model = new Picker("Model", (model) => choose({ model }));
    this.#meter = button({ class: "button quiet small meter", hidden: true }, showDetails);
    this.elements = [this.#folder.element, this.#mode.element, this.#model.element, this.#meter];
  }

  /** Without `context` the session is yet to be opened, so its folder can still be chosen. */
  show(
    status: Status,
    models: string[],
    {
      mode = status.mode,
      model = status.model ?? "",
      cwd = status.folders[0] ?? "",
      context,
    }: Choices & { context?: ContextUse },
  ): void {
    const all = Object.keys(modes);
    const offered = all
      .slice(0, all.indexOf(status.mode) + 1)
      .filter((name) => name === status.mode || (name !== "deny" && name !== "dontAsk"));
    const words = (name: string) => (modes as Record<string, string[] | undefined>)[name] ?? [name];
    this.#mode.show(
      offered,
      mode,
      (name) => words(name)[0] ?? name,
      (name) => words(name).join(": "),
    );
    this.#model.show(
      models,
      model,
      (name) => name.slice(name.indexOf("/") + 1),
      (name) => name,
    );
    this.#folder.show(status.folders, !context && status.folders.length > 1 ? cwd : "", folderName, (path) => path);

    this.#meter.hidden = !context?.tokens;
    if (!context) return;
    const percent = context.window ? Math.min(100, Math.ceil((100 * context.tokens) / context.window)) : undefined;
    const text = percent === undefined ? context.tokens.toLocaleString("en", { notation: "compact" }) : `${percent}%`;
    this.#meter.title = `Context: ${describeContext(context)}`;
    fill(this.#meter, ring(percent ?? 0), h("span", "unsighted", "Context used: "), text);
  }
}

export function describeContext({ tokens, window }: ContextUse): string {
  return `${tokens.toLocaleString("en")}${window ? ` of ${window.toLocaleString("en")}` : ""} tokens`;
}

function ring(percent: number): SVGElement {
  const circle = { cx: 12, cy: 12, r: 9, pathLength: 100 };
  return shape(
    "svg",
    { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" },
    shape("circle", circle),
    shape("circle", { ...circle, "stroke-dasharray": `${percent} 100` }),
  );
}
