import type { ContextUse, Mode, Status } from "../sdk";
import { button, fill, h, shape } from "../ui/dom";
import { Picker } from "../ui/picker";
import { folderName } from "../ui/words";

/** From the strictest. */
const modes: Record<Mode, { label: string; meaning: string }> = {
  deny: { label: "Deny", meaning: "no tools" },
  plan: { label: "Plan", meaning: "reads only" },
  dontAsk: { label: "Never ask", meaning: "only what rules allow" },
  ask: { label: "Ask", meaning: "before edits and commands" },
  acceptEdits: { label: "Accept edits", meaning: "ask before commands" },
  auto: { label: "Auto", meaning: "commands run in the sandbox" },
  bypassPermissions: { label: "Bypass", meaning: "everything runs" },
};

/** A later server may have a mode that is not here. */
const modesByName = new Map(Object.entries(modes));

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
  show(status: Status, models: string[], current: Choices & { context?: ContextUse }): void {
    const { mode = status.mode, model = status.model ?? "", cwd = status.folders[0] ?? "", context } = current;
    this.#mode.show(offeredModes(status.mode), mode, modeLabel, describeMode);
    this.#model.show(models, model, withoutProvider, (name) => name);
    const canChooseFolder = !context && status.folders.length > 1;
    this.#folder.show(status.folders, canChooseFolder ? cwd : "", folderName, (path) => path);

    this.#meter.hidden = !context?.tokens;
    if (context) {
      this.#drawMeter(context);
    }
  }

  #drawMeter(context: ContextUse): void {
    let percent = 0;
    let text = context.tokens.toLocaleString("en", { notation: "compact" });
    if (context.window) {
      percent = Math.min(100, Math.ceil((100 * context.tokens) / context.window));
      text = `${percent}%`;
    }
    this.#meter.title = `Context: ${describeContext(context)}`;
    fill(this.#meter, ring(percent), h("span", "unsighted", "Context used: "), text);
  }
}

/** The server's own mode, and those that are stricter, except for `deny` and `dontAsk`. */
function offeredModes(serverMode: Mode): string[] {
  const all = Object.keys(modes);
  const allowed = all.slice(0, all.indexOf(serverMode) + 1);
  return allowed.filter((name) => name === serverMode || (name !== "deny" && name !== "dontAsk"));
}

function modeLabel(name: string): string {
  return modesByName.get(name)?.label ?? name;
}

function describeMode(name: string): string {
  const mode = modesByName.get(name);
  return mode ? `${mode.label}: ${mode.meaning}` : name;
}

function withoutProvider(model: string): string {
  return model.slice(model.indexOf("/") + 1);
}

export function describeContext({ tokens, window }: ContextUse): string {
  const used = tokens.toLocaleString("en");
  if (!window) {
    return `${used} tokens`;
  }
  return `${used} of ${window.toLocaleString("en")} tokens`;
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
