import { form, h } from "../ui/dom";
import { attempt, failureLine } from "../ui/failure";
import { logo } from "../ui/icons";
import { codeIn } from "./device";

export function unpairedScreen(reason: string | undefined, pair: (code: string) => Promise<void>): HTMLElement {
  const failure = failureLine(reason);
  const input = h("input", {
    class: "field",
    id: "code",
    required: true,
    autocomplete: "off",
    autocapitalize: "none",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "go",
  });
  return h(
    "main",
    "gate",
    logo(56),
    h("h1", {}, "Pair this device"),
    h("p", {}, "Keel can read and change your code, so a device gets in only with a one-time link."),
    h(
      "ul",
      {},
      h(
        "li",
        {},
        h("strong", {}, "On the computer that has the code"),
        "Run ",
        h("code", {}, "keel web"),
        " and open the link that it prints.",
      ),
      h(
        "li",
        {},
        h("strong", {}, "On a phone"),
        "Choose Pair a phone on a paired device, and scan its code. In an installed app, paste the link below.",
      ),
    ),
    form(
      "stack",
      () => attempt(failure, () => pair(codeIn(input.value))),
      h("label", { for: "code" }, "Link or code"),
      h("div", "row", input, h("button", "button primary", "Pair")),
    ),
    failure,
  );
}
