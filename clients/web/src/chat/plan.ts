import { fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import type { Session } from "./types";

const marks = {
  pending: { symbol: "pending", label: "To do" },
  in_progress: { symbol: "spinner", label: "In progress" },
  completed: { symbol: "done", label: "Done" },
} as const;

/** The agent's plan, folded to its current step. */
export class Plan {
  readonly #summary = h("summary");
  readonly #steps = h("ol", { tabindex: 0, "aria-label": "Steps of the plan" });
  readonly element = h("details", { class: "plan", hidden: true }, this.#summary, this.#steps);

  show(steps: Session["plan"]): void {
    const done = steps.filter(({ status }) => status === "completed").length;
    const current =
      steps.find(({ status }) => status === "in_progress") ?? steps.find(({ status }) => status === "pending");
    this.element.hidden = steps.length === 0;
    fill(
      this.#summary,
      icon("list"),
      h("strong", {}, `Plan ${done}/${steps.length}`),
      h("span", "plan-current", current?.text ?? "All done"),
      icon("chevron"),
    );
    fill(this.#steps, ...steps.map(stepItem));
  }
}

function stepItem({ text, status }: Session["plan"][number]): HTMLElement {
  const { symbol, label } = marks[status];
  return h("li", status, icon(symbol), h("span", "unsighted", `${label}: `), h("span", {}, text));
}
