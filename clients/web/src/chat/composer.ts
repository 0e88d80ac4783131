import { button, fill, form, h } from "../ui/dom";
import { failureLine, messageOf } from "../ui/failure";
import { icon } from "../ui/icons";

interface Actions {
  send(text: string): Promise<unknown>;
  cancel(): Promise<unknown>;
}

/** The box in which the user writes a message, with its buttons to send and to stop. */
export class Composer {
  readonly element: HTMLElement;
  /** The host's own controls, such as the choice of mode. */
  readonly controls = h("div", "composer-controls");
  readonly input = h("textarea", { rows: 1, "aria-label": "Message" });
  readonly #failure = failureLine();
  readonly #send = h("button", { class: "round send", "aria-label": "Send", title: "Send (Enter)" }, icon("up"));
  readonly #stop = button(
    { class: "round stop", "aria-label": "Stop", title: "Stop (Esc)" },
    () => this.#cancel(),
    icon("stop"),
  );

  constructor(private readonly actions: Actions) {
    this.element = h(
      "div",
      {},
      this.#failure,
      form(
        "composer",
        () => this.#submit(),
        this.input,
        h("div", "composer-bar", this.controls, this.#stop, this.#send),
      ),
    );
    this.input.addEventListener("input", () => this.#fit());
    this.input.addEventListener("keydown", (event) => this.#onKey(event));
    this.busy = false;
    this.text = "";
  }

  get text(): string {
    return this.input.value;
  }

  set text(text: string) {
    this.input.value = text;
    this.input.dispatchEvent(new Event("input"));
  }

  set busy(busy: boolean) {
    if (!busy && document.activeElement === this.#stop && !isTouch()) {
      this.input.focus();
    }
    this.#stop.hidden = !busy;
    this.input.placeholder = busy ? "Steer the next step…" : "Ask Keel to build, fix or explain…";
  }

  /** Gives back a message that was not delivered, without losing what has been typed since. */
  restore(text: string): void {
    this.text = [text, this.text].filter(Boolean).join("\n\n");
  }

  fail(error: unknown): void {
    fill(this.#failure, messageOf(error));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) {
      return;
    }
    if (event.key === "Escape" && !this.#stop.hidden) {
      this.#cancel();
    }
    // An on-screen keyboard has no Shift+Enter, so there Enter makes the new line.
    const enterSends = event.ctrlKey || event.metaKey || !isTouch();
    if (event.key === "Enter" && !event.shiftKey && enterSends) {
      event.preventDefault();
      this.#submit();
    }
  }

  #submit(): void {
    const text = this.text.trim();
    if (!text) {
      return;
    }
    this.text = "";
    fill(this.#failure);
    if (!isTouch()) {
      this.input.focus();
    }
    this.actions.send(text).catch((error: unknown) => {
      this.restore(text);
      this.fail(error);
    });
  }

  #cancel(): void {
    this.actions.cancel().catch((error: unknown) => this.fail(error));
  }

  #fit(): void {
    this.#send.disabled = this.text.trim() === "";
    this.input.style.height = "auto";
    if (this.text) {
      this.input.style.height = `${this.input.scrollHeight}px`;
    }
  }
}

export const isTouch = (): boolean => matchMedia("(pointer: coarse)").matches;
