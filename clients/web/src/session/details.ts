import type { Session } from "../sdk";
import { copyButton } from "../ui/code";
import { openDialog } from "../ui/dialog";
import { button, fill, form, h } from "../ui/dom";
import { attempt, failureLine } from "../ui/failure";
import { reveal } from "../ui/visible";
import { describeContext } from "./controls";

interface Actions {
  rename(title: string): Promise<unknown>;
  compact(): Promise<unknown>;
  close(): Promise<unknown>;
}

export function openDetails({ id, title, cwd, context }: Session, actions: Actions): void {
  const failure = failureLine();
  // The dialog closes when an action succeeds.
  const run = (work: () => Promise<unknown>) =>
    attempt(failure, async () => {
      await work();
      dialog.close();
    });

  const name = h("input", {
    class: "field",
    id: "title",
    value: title,
    required: true,
    maxlength: 200,
    autocomplete: "off",
  });
  const titleForm = form(
    "stack",
    () => run(() => actions.rename(name.value)),
    h("label", { for: "title" }, "Title"),
    h("div", "row", name, h("button", "button", "Rename")),
  );

  const compact = () => {
    fill(compactButton, "Summarising…");
    return actions.compact().finally(() => fill(compactButton, "Summarise"));
  };
  const compactButton = button("button", () => run(compact), "Summarise");
  const contextRow = h("div", "row", section("Context", h("p", {}, describeContext(context))), compactButton);

  const resume = `keel resume ${id}`;
  const closeAdvice = section("Go on in the terminal", h("p", {}, "Close it here first. It stays in the list."));
  const closeButton = button("button", () => run(() => actions.close()), "Close session");
  const handOver = h(
    "div",
    "stack",
    h("div", "row", closeAdvice, closeButton),
    h("div", "row", h("pre", "command", resume), copyButton(resume, "Copy command")),
  );

  const folder = section("Folder", h("span", "path", reveal(cwd)));
  const dialog = openDialog("Session", titleForm, folder, contextRow, handOver, failure);
}

function section(heading: string, content: HTMLElement): HTMLElement {
  return h("div", "stack", h("h3", {}, heading), content);
}
