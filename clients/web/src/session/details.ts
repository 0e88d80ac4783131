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
  const run = (work: () => Promise<unknown>) => attempt(failure, () => work().then(() => dialog.close()));
  const name = h("input", {
    class: "field",
    id: "title",
    value: title,
    required: true,
    maxlength: 200,
    autocomplete: "off",
  });
  const resume = `keel resume ${id}`;
  const compact = button(
    "button",
    () =>
      run(() => {
        fill(compact, "Summarising…");
        return actions.compact().finally(() => fill(compact, "Summarise"));
      }),
    "Summarise",
  );

  const dialog = openDialog(
    "Session",
    form(
      "stack",
      () => run(() => actions.rename(name.value)),
      h("label", { for: "title" }, "Title"),
      h("div", "row", name, h("button", "button", "Rename")),
    ),
    h("div", "stack", h("h3", {}, "Folder"), h("span", "path", reveal(cwd))),
    h("div", "row", h("div", "stack", h("h3", {}, "Context"), h("p", {}, describeContext(context))), compact),
    h(
      "div",
      "stack",
      h(
        "div",
        "row",
        h(
          "div",
          "stack",
          h("h3", {}, "Go on in the terminal"),
          h("p", {}, "Close it here first. It stays in the list."),
        ),
        button("button", () => run(() => actions.close()), "Close session"),
      ),
      h("div", "row", h("pre", "command", resume), copyButton(resume, "Copy command")),
    ),
    failure,
  );
}
