import { fill, h } from "../ui/dom";
import { icon } from "../ui/icons";
import type { Session } from "./types";

const marks = {
  pending: ["pending", "To do"],
  in_progress: ["spinner", "In progress"],
  completed: ["done", "Done"],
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
    fill(
      this.#steps,
      ...steps.map(({ text, status }) =>
        h("li", status, icon(marks[status][0]), h("span", "unsighted", `${marks[status][1]}: `), h("span", {}, text)),
      ),
    );
  }
}
