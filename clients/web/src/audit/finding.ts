import type { Finding, FlowStep, Place } from "../sdk";
import { highlight, languageOf } from "../ui/code";
import { button, fold, h, type Child } from "../ui/dom";
import { attempt, failureLine } from "../ui/failure";
import { icon } from "../ui/icons";
import { prose, reveal } from "../ui/visible";

/** Starts the fix, or says why there can be none. */
export type Fixer = ((finding: Finding) => Promise<void>) | string;

export function findingCard(finding: Finding, fixer: Fixer): HTMLElement {
  const { severity, title, message, fix, flow, cwe, rule } = finding;
  const summary = [
    h("span", `badge severity ${severity}`, severity),
    h("span", "finding-name", h("strong", {}, reveal(title)), where(finding)),
    icon("chevron"),
  ];
  const origin = [cwe, rule].filter(Boolean).join(" · ");
  return fold("finding", summary, () => [
    h("p", {}, prose(message)),
    flow.length > 0 ? flowView(flow) : excerpt(finding),
    h("div", "stack", h("h2", {}, "Remedy"), h("p", {}, prose(fix))),
    ...actions(finding, fixer, h("span", "hint", reveal(origin))),
  ]);
}

function flowView(flow: FlowStep[]): HTMLElement {
  const stages = flow.map((step, index) => stage(step, flow[index - 1]));
  return h("div", "stack", h("h2", {}, "How the data gets there"), h("ol", "flow", ...stages));
}

function stage(step: FlowStep, before: FlowStep | undefined): HTMLElement {
  const isSameLine = step.path === before?.path && step.line === before.line;
  return h("li", {}, h("div", "flow-head", h("span", {}, prose(step.note)), where(step)), !isSameLine && excerpt(step));
}

function actions(finding: Finding, fixer: Fixer, origin: HTMLElement): Child[] {
  if (typeof fixer === "string") {
    return [h("p", "hint", fixer), origin];
  }
  const failure = failureLine();
  const fix = button("button primary", () => attempt(failure, () => fixer(finding)), icon("edit"), "Fix this");
  return [h("div", "finding-foot", fix, origin), failure];
}

const where = ({ path, line }: Place): HTMLElement => h("span", "path", reveal(`${path}:${line}`));

const excerpt = ({ path, code }: Place): Child =>
  code !== "" && h("pre", "excerpt", highlight(code.trim(), languageOf(path)));
