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

/** The page that runs an audit and lists its findings. */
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
    this.#showIntroduction();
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

  #showIntroduction(): void {
    this.#showPoster(
      "shield",
      "Find what an attacker would",
      "The audit follows untrusted data through your code, and looks for secrets and unsafe settings. " +
        "No model is asked.",
    );
  }

  #showPoster(symbol: IconName, title: string, text: string): void {
    fill(this.#verdict, h("div", "poster", icon(symbol), h("h2", {}, title), h("p", {}, text)));
    fill(this.#results);
  }

  async #scan(): Promise<void> {
    const path = this.#path.value.trim();
    const scope: AuditScope = path === "" ? { cwd: this.#cwd } : { cwd: this.#cwd, path };
    this.#showPoster("spinner", "Scanning…", "A large project can take a few minutes.");
    try {
      const { report } = await this.client.audit(scope);
      this.#show(report, scope);
    } catch (error) {
      this.#showIntroduction();
      throw error;
    }
  }

  #show({ findings, complete, failures }: Audit["report"], scope: AuditScope): void {
    const gaps = !complete && incompleteWarning(failures);
    if (findings.length === 0) {
      this.#showPoster(
        complete ? "shield" : "alert",
        "No findings",
        "No rule matched. That does not prove the code safe.",
      );
      return fill(this.#results, gaps);
    }

    const files = new Set(findings.map(({ path }) => path));
    fill(this.#verdict, h("h2", {}, `${count(findings.length, "finding")} in ${count(files.size, "file")}`));
    fill(this.#results, gaps, ...filterableList(findings, this.#fixer(scope)));
  }

  #fixer(scope: AuditScope): Fixer {
    if (this.#status?.model === null) {
      return "Fixing needs a model. Set a provider's key, and start keel web again.";
    }
    if (this.#status?.readOnly) {
      return "This server only reads. To fix findings, start it with --permission-mode ask.";
    }
    return async ({ id }) => this.showFix(await this.client.fixFinding(id, scope));
  }
}

function incompleteWarning(failures: string[]): HTMLElement {
  const items = failures.slice(0, maxFailures).map((failure) => h("li", {}, reveal(failure)));
  if (failures.length > maxFailures) {
    items.push(h("li", {}, `And ${failures.length - maxFailures} more.`));
  }
  const title = h("strong", {}, "The scan is incomplete, so there may be more");
  return h("div", "warning", icon("alert"), h("div", {}, title, h("ul", {}, ...items)));
}

/** A row with a filter for each severity, and the list below it. While no filter is pressed, it lists all findings. */
function filterableList(findings: Finding[], fixer: Fixer): HTMLElement[] {
  const list = h("div", "findings");
  const chosen = new Set<Severity>();
  const withSeverity = (severity: Severity) => findings.filter((finding) => finding.severity === severity);

  function draw(): void {
    const shown = severities.filter((severity) => chosen.size === 0 || chosen.has(severity));
    fill(list, ...page(shown.flatMap(withSeverity), fixer));
  }

  function filterButton(severity: Severity): HTMLElement {
    const toggle = () => {
      if (chosen.has(severity)) {
        chosen.delete(severity);
      } else {
        chosen.add(severity);
      }
      filter.setAttribute("aria-pressed", String(chosen.has(severity)));
      draw();
    };
    const amount = withSeverity(severity).length;
    const attributes = { class: `filter ${severity}`, "aria-pressed": "false", disabled: amount === 0 };
    const filter = button(attributes, toggle, h("strong", {}, String(amount)), " ", h("span", {}, severity));
    return filter;
  }

  const filters = severities.map(filterButton);
  draw();
  return [h("div", { class: "filters", role: "group", "aria-label": "Filter by severity" }, ...filters), list];
}

/** The cards of the first findings, and a button that replaces itself with the next page. */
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
  const cards = findings.slice(0, atOnce).map((finding) => findingCard(finding, fixer));
  return [...cards, rest.length > 0 && more];
}
