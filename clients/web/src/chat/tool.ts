import { highlight } from "../ui/code";
import { fill, h, type Child } from "../ui/dom";
import { icon, type IconName } from "../ui/icons";
import { reveal } from "../ui/visible";
import { diffStat, diffView } from "./diff";
import { diffLines, linesOfInput, type DiffLine } from "./diff-lines";

const maxInput = 32_000;
const kinds: [RegExp, IconName][] = [
  [/^(Bash|Spawn|TestRunner|Git)/, "terminal"],
  [/Plan|Todo/, "list"],
  [/Edit|Write|Patch|Replace/, "edit"],
  [/^(Read|LS)$/, "file"],
  [/^(Grep|Glob|ToolSearch)$/, "search"],
  [/^(Web|Browser)/, "globe"],
  [/^(Agent|Handoff)$/, "agent"],
  [/^AskUser$/, "question"],
  [/^Audit$/, "shield"],
];

const labels = new Map([
  ["TodoWrite", "Plan"],
  ["ExitPlanMode", "Plan review"],
  ["AskUser", "Question"],
]);

/** A subject this short fits on the card's first line, so the body need not repeat it. */
const shortSubject = /^.{0,24}$/;

export function iconOfTool(name: string): SVGElement {
  for (const [pattern, symbol] of kinds) {
    if (pattern.test(name)) {
      return icon(symbol);
    }
  }
  return icon("tool");
}

export interface Ending {
  output?: string;
  isError?: boolean;
  refused?: boolean;
  diff?: string;
}

/** One call: a line that opens on its input, its output and the calls of its subagent. */
export class ToolCard {
  readonly element: HTMLDetailsElement;
  readonly calls = h("div", "tool-calls");
  readonly #state = h("span", { class: "tool-state", role: "img", "aria-label": "Running" }, icon("spinner"));
  readonly #body = h("div", "tool-body");
  #output = "";
  #change: DiffLine[] = [];
  /** Once the user has opened or closed the card, it stays as they left it. */
  #isUsersChoice = false;
  /** The body is drawn only while the card is open, so it may be behind. */
  #isStale = true;

  constructor(
    private readonly name: string,
    private readonly subject: string,
    private readonly input: Record<string, unknown> = {},
  ) {
    const summary = h(
      "summary",
      {},
      iconOfTool(name),
      h("span", "tool-name", reveal(labels.get(name) ?? name)),
      h("span", "tool-subject", reveal(subject.slice(0, 300))),
      this.#state,
    );
    this.element = h("details", "tool", summary, this.calls, this.#body);
    summary.addEventListener("click", () => {
      this.#isUsersChoice = true;
    });
    this.element.addEventListener("toggle", () => this.#draw());
  }

  progress(output: string): void {
    this.#update(output, { open: true });
    const tail = this.#body.lastElementChild;
    tail?.scrollTo(0, tail.scrollHeight);
  }

  nest(card: ToolCard): void {
    this.calls.append(card.element);
    this.#update(this.#output, { open: true });
  }

  end({ output = this.#output, isError = false, refused = false, diff }: Ending): void {
    if (refused) {
      this.#label("Refused");
    } else if (isError) {
      this.#label("Failed");
    } else {
      this.#change = this.#changedLines(diff);
      this.#label("Done");
    }
    if (this.#change.length > 0) {
      this.#state.before(diffStat(this.#change));
    }
    this.#update(output, { open: false });
  }

  /** The turn ended before the call did. */
  abandon(): void {
    this.#label("Stopped");
  }

  #changedLines(diff: string | undefined): DiffLine[] {
    if (diff) {
      return diffLines(diff);
    }
    if (this.name === "Edit" || this.name === "Write") {
      return linesOfInput(this.input);
    }
    return [];
  }

  #label(state: string): void {
    this.element.dataset.state = state.toLowerCase();
    this.#state.setAttribute("aria-label", state);
    fill(this.#state, state === "Done" ? icon("check") : state);
  }

  #update(output: string, { open }: { open: boolean }): void {
    this.#output = output;
    this.#isStale = true;
    if (!this.#isUsersChoice) {
      this.element.open = open;
    }
    this.#draw();
  }

  #draw(): void {
    if (!this.element.open || !this.#isStale) {
      return;
    }
    this.#isStale = false;
    fill(
      this.#body,
      this.#change.length > 0 ? diffView(this.#change, this.subject) : this.#request(),
      this.#output !== "" && h("pre", { class: "tool-output", tabindex: 0 }, plain(this.#output)),
    );
  }

  #request(): Child {
    const isSaidBySubject = Object.keys(this.input).length <= 1 || this.name === "Bash";
    if (isSaidBySubject && this.#output !== "" && shortSubject.test(this.subject)) {
      return false;
    }

    let text: Node;
    if (isSaidBySubject) {
      text = highlight(this.subject, this.name === "Bash" ? "bash" : "");
    } else {
      const json = JSON.stringify(this.input, null, 2);
      text = highlight(json.slice(0, maxInput), "json");
    }
    return text.textContent !== "" && h("pre", { class: "tool-input", tabindex: 0 }, text);
  }
}

// eslint-disable-next-line no-control-regex -- Colour codes mean nothing outside a terminal.
const plain = (output: string): string => output.replace(/\x1b\[[\d;?]*[a-zA-Z]/g, "");
