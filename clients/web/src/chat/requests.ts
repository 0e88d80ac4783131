import { button, fill, form, h, type Child } from "../ui/dom";
import { failureLine, messageOf } from "../ui/failure";
import { icon } from "../ui/icons";
import { hasUnseen, prose, reveal } from "../ui/visible";
import { diffStat, diffView } from "./diff";
import { diffLines, type DiffLine } from "./diff-lines";
import { Markdown } from "./markdown";
import { iconOfTool } from "./tool";
import type { Answer, EventOf, PendingRequest } from "./types";

type Reply = (answer: Answer) => void;

/** The parts of a card that depend on the kind of request. */
interface CardParts {
  symbol: SVGElement;
  body: Child[];
  controls: HTMLElement;
}

export function titleOf(request: PendingRequest): string {
  if (request.type === "question") {
    return "Keel has a question";
  }
  if (request.type === "plan_review") {
    return "Review the plan";
  }
  if (request.diff) {
    return "Allow this edit?";
  }
  if (request.tool === "Bash") {
    return "Run this command?";
  }
  return `Allow ${request.tool}?`;
}

/** A card that stays until the request is `resolved`, here or on another device. */
export function requestCard(request: PendingRequest, send: (answer: Answer) => Promise<unknown>): HTMLElement {
  const failure = failureLine();
  const actions = h("div", "request-actions");
  let isSending = false;
  const reply: Reply = (answer) => {
    if (isSending) {
      return;
    }
    isSending = true;
    fill(failure);
    send(answer).catch((error: unknown) => {
      isSending = false;
      fill(failure, messageOf(error));
    });
  };

  const { symbol, body, controls } = cardParts(request, reply);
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

function cardParts(request: PendingRequest, reply: Reply): CardParts {
  switch (request.type) {
    case "approval":
      return {
        symbol: iconOfTool(request.tool),
        body: approval(request),
        controls: verdicts(reply, "Allow", "Refuse", request.rules),
      };
    case "question":
      return { symbol: icon("question"), body: question(request, reply), controls: freeAnswer(reply) };
    case "plan_review":
      return {
        symbol: icon("list"),
        body: [new Markdown(request.plan).element],
        controls: verdicts(reply, "Accept plan", "Keep planning", []),
      };
  }
}

function approval(request: EventOf<"approval">): Child[] {
  const { subject, reason, diff, findings, rules } = request;
  const details = diff ? "" : otherInput(request);

  const parts: Child[] = [];
  if (findings.length > 0) {
    const what = findings.length === 1 ? "a security finding" : `${findings.length} security findings`;
    parts.push(warning(`This edit would add ${what}`, findings));
  }
  if ([subject, diff ?? "", details].some(hasUnseen)) {
    parts.push(warning("This holds invisible characters, shown as their code points", []));
  }
  if (diff) {
    parts.push(change(subject, diffLines(diff)));
  } else if (subject !== "") {
    parts.push(h("pre", "command", reveal(subject)));
  }
  if (details !== "") {
    parts.push(h("pre", "command", reveal(details)));
  }
  parts.push(h("p", "hint", prose(sentence(reason)), ...sessionRules(rules)));
  return parts;
}

/** The members of a call's input that its subject does not show, as JSON. It is empty if there are none. */
function otherInput({ tool, subject, input }: EventOf<"approval">): string {
  const members = Object.entries(input).filter(([key, value]) => {
    const isCommandDescription = tool === "Bash" && key === "description";
    return value !== subject && !isCommandDescription;
  });
  if (members.length === 0) {
    return "";
  }
  return JSON.stringify(Object.fromEntries(members), null, 2);
}

function change(path: string, lines: DiffLine[]): HTMLElement {
  const head = h("div", "change-head", h("span", "path", reveal(path)), diffStat(lines));
  return h("div", "change", head, diffView(lines, path));
}

function sessionRules(rules: string[]): Child[] {
  if (rules.length === 0) {
    return [];
  }
  const parts: Child[] = [" Allowing for the session adds "];
  for (const [index, rule] of rules.entries()) {
    if (index > 0) {
      parts.push(", ");
    }
    parts.push(h("code", {}, reveal(rule)));
  }
  parts.push(".");
  return parts;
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
  const separator = "). ";
  const position = text.indexOf(separator);
  if (position === -1) {
    return h("li", {}, reveal(text));
  }
  const lead = text.slice(0, position + separator.length).trimEnd();
  const rest = text.slice(position + separator.length);
  return h("li", {}, h("div", "warning-lead", reveal(lead)), reveal(rest));
}

function verdicts(reply: Reply, yes: string, no: string, rules: string[]): HTMLElement {
  const reason = h("input", {
    class: "field",
    "aria-label": "What to do instead",
    placeholder: "Or say what to do instead",
    enterkeyhint: "send",
  });
  const refuse = () => {
    const text = reason.value.trim();
    reply(text === "" ? { allow: false } : { allow: false, reason: text });
  };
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
      if (event.detail < 2) {
        act();
      }
    },
    label,
  );
}

/** The text with a capital letter at its start and a full stop at its end, where it lacks them. */
function sentence(text: string): string {
  const capitalised = text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
  const lacksFullStop = /[^.?!]$/.test(capitalised);
  return lacksFullStop ? `${capitalised}.` : capitalised;
}
