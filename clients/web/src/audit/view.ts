import type { Audit, AuditScope, Finding, KeelClient, Session, Severity, Status } from "../sdk";
import { button, fill, form, h, type Child } from "../ui/dom";
import { attempt, failureLine } from "../ui/failure";
import { icon, type IconName } from "../ui/icons";
import { Picker } from "../ui/picker";
import { reveal } from "../ui/visible";
import { count, folderName } from "../ui/words";
import { findingCard, type Fixer } from "./finding";

const severities: Severity[] = ["critical", "high", "medium", "low"];
const atOnce = 100;
const maxFailures = 20;

export class AuditView {
  readonly element: HTMLElement;
  readonly #badge = h("span", "badge");
  readonly head = [h("h1", {}, "Security audit"), this.#badge];
  readonly #folder = new Picker("Folder", (cwd) => this.#chooseFolder(cwd));
  readonly #path = h("input", {
    class: "field",
    "aria-label": "Path to scan",
    placeholder: "Path (optional)",
    autocapitalize: "none",
    spellcheck: "false",
  });
  readonly #run = h("button", "button primary", "Run audit");
  readonly #failure = failureLine();
  readonly #verdict = h("div", { role: "status" });
  readonly #results = h("div", "results");
  #status: Status | undefined;
  #cwd: string | undefined;

  constructor(
    private readonly client: KeelClient,
    private readonly showFix: (session: Session) => void,
  ) {
    const scope = form(
      "row scope",
      () => attempt(this.#failure, () => this.#scan()),
      this.#folder.element,
      this.#path,
      this.#run,
    );
    this.element = h("div", "audit", h("div", "column", scope, this.#failure, this.#verdict, this.#results));
    this.#introduce();
  }

  configure(status: Status): void {
    this.#status = status;
    this.#chooseFolder(this.#cwd ?? status.folders[0] ?? "");
  }

  focus(): void {
    this.#run.focus({ preventScroll: true });
  }

  #chooseFolder(cwd: string): void {
    this.#cwd = cwd;
    const folders = this.#status?.folders ?? [];
    this.#folder.show(folders, folders.length > 1 ? cwd : "", folderName, (path) => path);
    fill(this.#badge, folderName(cwd));
  }

  #introduce(): void {
    this.#poster(
      "shield",
      "Find what an attacker would",
      "The audit follows untrusted data through your code, and looks for secrets and unsafe settings. No model is asked.",
    );
  }

  #poster(symbol: IconName, title: string, text: string): void {
    fill(this.#verdict, h("div", "poster", icon(symbol), h("h2", {}, title), h("p", {}, text)));
    fill(this.#results);
  }

  async #scan(): Promise<void> {
    const path = this.#path.value.trim();
    const scope = { cwd: this.#cwd, ...(path && { path }) };
    this.#poster("spinner", "Scanning…", "A large project can take a few minutes.");
    try {
      this.#show((await this.client.audit(scope)).report, scope);
    } catch (error) {
      this.#introduce();
      throw error;
    }
  }

  #show({ findings, complete, failures }: Audit["report"], scope: AuditScope): void {
    const gaps =
      !complete &&
      h(
        "div",
        "warning",
        icon("alert"),
        h(
          "div",
          {},
          h("strong", {}, "The scan is incomplete, so there may be more"),
          h(
            "ul",
            {},
            ...failures.slice(0, maxFailures).map((failure) => h("li", {}, reveal(failure))),
            failures.length > maxFailures && h("li", {}, `And ${failures.length - maxFailures} more.`),
          ),
        ),
      );
    if (findings.length === 0) {
      this.#poster(complete ? "shield" : "alert", "No findings", "No rule matched. That does not prove the code safe.");
      return fill(this.#results, gaps);
    }

    fill(
      this.#verdict,
      h(
        "h2",
        {},
        `${count(findings.length, "finding")} in ${count(new Set(findings.map(({ path }) => path)).size, "file")}`,
      ),
    );
    const list = h("div", "findings");
    const fixer = this.#fixer(scope);
    const chosen = new Set<Severity>();
    const of = (severity: Severity) => findings.filter((finding) => finding.severity === severity);
    const draw = () =>
      fill(
        list,
        ...page(severities.filter((severity) => chosen.size === 0 || chosen.has(severity)).flatMap(of), fixer),
      );
    const filters = severities.map((severity) => {
      const filter = button(
        { class: `filter ${severity}`, "aria-pressed": "false", disabled: of(severity).length === 0 },
        () => {
          if (!chosen.delete(severity)) chosen.add(severity);
          filter.setAttribute("aria-pressed", String(chosen.has(severity)));
          draw();
        },
        h("strong", {}, String(of(severity).length)),
        " ",
        h("span", {}, severity),
      );
      return filter;
    });
    draw();
    fill(
      this.#results,
      gaps,
      h("div", { class: "filters", role: "group", "aria-label": "Filter by severity" }, ...filters),
      list,
    );
  }

  #fixer(scope: AuditScope): Fixer {
    if (this.#status?.model === null) return "Fixing needs a model. Set a provider's key, and start keel web again.";
    if (this.#status?.readOnly) return "This server only reads. To fix findings, start it with --permission-mode ask.";
    return async ({ id }) => this.showFix(await this.client.fixFinding(id, scope));
  }
}

function page(findings: Finding[], fixer: Fixer): Child[] {
  const rest = findings.slice(atOnce);
  const more = button(
    "button more",
    () => {
      const next = page(rest, fixer).filter((part) => part instanceof HTMLElement);
      more.replaceWith(...next);
      next[0]?.querySelector("summary")?.focus();
    },
    `Show more (${rest.length} left)`,
  );
  return [...findings.slice(0, atOnce).map((finding) => findingCard(finding, fixer)), rest.length > 0 && more];
}
