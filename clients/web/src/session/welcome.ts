import type { Status } from "../sdk";
import { button, h, type Child } from "../ui/dom";
import { icon, type IconName, logo } from "../ui/icons";
import { reveal } from "../ui/visible";
import { folderName } from "../ui/words";

const starters: [symbol: IconName, label: string, prompt: string][] = [
  ["search", "Explain this project", "Explain how this project is laid out and where its main flow starts."],
  ["edit", "Review my changes", "Review my uncommitted changes for bugs, and tell me what you would fix first."],
  ["terminal", "Run the tests", "Run the tests, and explain any that fail."],
];

export function welcome({ model, readOnly }: Status, cwd: string, suggest: (prompt: string) => void): Child[] {
  return [
    logo(48),
    h("h2", {}, "What shall we do in ", h("span", {}, reveal(folderName(cwd)), "?")),
    model === null ? noModelHint() : starterButtons(suggest),
    readOnly && readOnlyHint(),
  ];
}

function starterButtons(suggest: (prompt: string) => void): HTMLElement {
  const buttons = starters.map(([symbol, label, prompt]) =>
    button("button", () => suggest(prompt), icon(symbol), label),
  );
  return h("div", "starters", ...buttons);
}

function noModelHint(): HTMLElement {
  return h(
    "p",
    "hint",
    "No model is configured. Set a provider's key, such as ",
    h("code", {}, "ANTHROPIC_API_KEY"),
    ", and start ",
    h("code", {}, "keel web"),
    " again. The security audit needs none.",
  );
}

function readOnlyHint(): HTMLElement {
  const flag = h("code", {}, "--permission-mode ask");
  return h("p", "hint", "This server only reads. To allow changes, start it with ", flag, ".");
}
