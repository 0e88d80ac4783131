import { button, fill, form, h, type Child } from "../ui/dom";
import { failureLine, messageOf } from "../ui/failure";
import { icon } from "../ui/icons";
import { hasUnseen, prose, reveal } from "../ui/visible";
import { diffStat, diffView } from "./diff";
import { diffLines } from "./diff-lines";
import { Markdown } from "./markdown";
import { iconOfTool } from "./tool";
import type { Answer, EventOf, PendingRequest } from "./types";

type Reply = (answer: Answer) => void;

export function titleOf(request: PendingRequest): string {
  if (request.type === "question") return "Keel has a question";
  if (request.type === "plan_review") return "Review the plan";
  return request.diff ? "Allow this edit?" : request.tool === "Bash" ? "Run this command?" : `Allow ${request.tool}?`;
}

/** A card that stays until the request is `resolved`, here or on another device. */
export function requestCard(request: PendingRequest, send: (answer: Answer) => Promise<unknown>): HTMLElement {
  const failure = failureLine();
  const actions = h("div", "request-actions");
  let isSending = false;
  const reply: Reply = (answer) => {
    if (isSending) return;
    isSending = true;
    fill(failure);
    send(answer).catch((error: unknown) => {
      isSending = false;
      fill(failure, messageOf(error));
    });
  };

  const [symbol, body, controls] =
    request.type === "approval"
      ? [iconOfTool(request.tool), approval(request), verdicts(reply, "Allow", "Refuse", request.rules)]
      : request.type === "question"
        ? [icon("question"), question(request, reply), freeAnswer(reply)]
        : [icon("list"), [new Markdown(request.plan).element], verdicts(reply, "Accept plan", "Keep planning", [])];
  fill(actions, failure, controls);

  const title = titleOf(request);
  const head = h(
    "h2",
    "request-head",
    symbol,
    reveal(title),
    request.agent !== undefined && h("span", "badge", `Subagent ${request.agent}`),
  );
  return h(
    "div",
    { class: "request", role: "group", "aria-label": title, tabindex: -1 },
    head,
    h("div", "request-body", ...body),
    actions,
  );
}

function approval({ tool, subject, input, reason, diff, findings, rules }: EventOf<"approval">): Child[] {
  const lines = diff ? diffLines(diff) : undefined;
  const rest = Object.entries(input).filter(
    ([key, value]) => value !== subject && !(tool === "Bash" && key === "description"),
  );
  const details = !lines && rest.length > 0 ? JSON.stringify(Object.fromEntries(rest), null, 2) : "";
  return [
    findings.length > 0 &&
      warning(
        findings.length === 1
          ? "This edit would add a security finding"
          : `This edit would add ${findings.length} security findings`,
        findings,
      ),
    [subject, diff ?? "", details].some(hasUnseen) &&
      warning("This holds invisible characters, shown as their code points", []),
    lines
      ? h(
          "div",
          "change",
          h("div", "change-head", h("span", "path", reveal(subject)), diffStat(lines)),
          diffView(lines, subject),
        )
      : subject !== "" && h("pre", "command", reveal(subject)),
    details !== "" && h("pre", "command", reveal(details)),
    h(
      "p",
      "hint",
      prose(sentence(reason)),
      ...(rules.length > 0
        ? [
            " Allowing for the session adds ",
            ...rules.flatMap((rule, index) => [index > 0 && ", ", h("code", {}, reveal(rule))]),
            ".",
          ]
        : []),
    ),
  ];
}

function warning(title: string, items: string[]): HTMLElement {
  return h(
    "div",
    "warning",
    icon("alert"),
    h("div", {}, h("strong", {}, title), items.length > 0 && h("ul", {}, ...items.map(finding))),
  );
}

/** The first sentence says what and where. */
function finding(text: string): HTMLElement {
  const end = text.indexOf("). ") + 2;
  return end < 2
    ? h("li", {}, reveal(text))
    : h("li", {}, h("div", "warning-lead", reveal(text.slice(0, end))), reveal(text.slice(end + 1)));
}

function verdicts(reply: Reply, yes: string, no: string, rules: string[]): HTMLElement {
  const reason = h("input", {
    class: "field",
    "aria-label": "What to do instead",
    placeholder: "Or say what to do instead",
    enterkeyhint: "send",
  });
  const refuse = () => reply({ allow: false, ...(reason.value.trim() && { reason: reason.value.trim() }) });
  return form(
    "verdicts",
    refuse,
    choice("button primary", () => reply({ allow: true }), yes),
    rules.length > 0 && choice("button", () => reply({ allow: true, remember: true }), "Allow for session"),
    reason,
    choice("button danger", refuse, no),
  );
}

function question({ question: text, choices }: EventOf<"question">, reply: Reply): Child[] {
  return [
    new Markdown(text).element,
    choices.length > 0 &&
      h("div", "choices", ...choices.map((answer) => choice("button", () => reply({ answer }), reveal(answer)))),
  ];
}

function freeAnswer(reply: Reply): HTMLElement {
  const text = h("input", {
    class: "field",
    "aria-label": "Your answer",
    placeholder: "Write your own answer",
    required: true,
    enterkeyhint: "send",
  });
  return form(
    "verdicts",
    () => reply({ answer: text.value }),
    text,
    h("button", "button primary", "Answer"),
    choice("button", () => reply({ allow: false }), "Skip"),
  );
}

/** The second click of a double click must not answer the request that takes this one's place. */
function choice(className: string, act: () => void, label: Child): HTMLElement {
  return button(
    className,
    (event) => {
      if (event.detail < 2) act();
    },
    label,
  );
}

const sentence = (text: string): string =>
  text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()).replace(/[^.?!]$/, "$&.");
