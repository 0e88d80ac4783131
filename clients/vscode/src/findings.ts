import * as vscode from "vscode";
import type { Audit, Finding, Place } from "../../typescript/src/index";
import type { Server } from "./server";

/** The argument of the command `keel.fixFinding`. */
export interface FixTarget {
  id: string;
  cwd: string;
  file: vscode.Uri;
}

const SEVERITIES = {
  critical: vscode.DiagnosticSeverity.Error,
  high: vscode.DiagnosticSeverity.Error,
  medium: vscode.DiagnosticSeverity.Warning,
  low: vscode.DiagnosticSeverity.Information,
};

/** Audit findings as diagnostics with a quick fix. A folder is scanned whole, since a flow may cross files. */
export class Findings implements vscode.CodeActionProvider {
  readonly #diagnostics = vscode.languages.createDiagnosticCollection("keel");
  readonly #targets = new WeakMap<vscode.Diagnostic, FixTarget>();
  readonly #shown = new Map<string, vscode.Uri[]>();
  readonly #queued = new Map<string, Promise<Audit>>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: Server) {}

  /** Scans run one at a time, and all who ask for a folder before its next scan starts share that one. */
  audit(folder: string): Promise<Audit> {
    const scan =
      this.#queued.get(folder) ??
      this.#last.then(async () => {
        this.#queued.delete(folder);
        const audit = await (await this.server.client()).audit({ cwd: folder });
        this.#show(folder, audit.report.findings);
        return audit;
      });
    this.#queued.set(folder, scan);
    this.#last = scan.catch(() => undefined);
    return scan;
  }

  has(folder: string): boolean {
    return this.#shown.has(folder);
  }

  forget(folder: string): void {
    for (const file of this.#shown.get(folder) ?? []) this.#diagnostics.delete(file);
    this.#shown.delete(folder);
  }

  provideCodeActions(
    _document: vscode.TextDocument,
    _range: vscode.Range,
    context: vscode.CodeActionContext,
  ): vscode.CodeAction[] {
    return context.diagnostics.flatMap((diagnostic) => {
      const target = this.#targets.get(diagnostic);
      if (!target) return [];
      const action = new vscode.CodeAction(
        `Fix ${diagnostic.code as string} with Keel`,
        vscode.CodeActionKind.QuickFix,
      );
      action.diagnostics = [diagnostic];
      action.command = { title: action.title, command: "keel.fixFinding", arguments: [target] };
      return action;
    });
  }

  dispose(): void {
    this.#diagnostics.dispose();
  }

  #show(folder: string, findings: Finding[]): void {
    // The editor knows the folder by this name, and the audit's root may have links resolved.
    const locate = (place: Place) =>
      new vscode.Location(
        vscode.Uri.joinPath(vscode.Uri.file(folder), place.path),
        new vscode.Range(index(place.line), index(place.column), index(place.end_line), index(place.end_column)),
      );
    const entries = findings.map((finding): [vscode.Uri, vscode.Diagnostic[]] => {
      const { uri, range } = locate(finding);
      const diagnostic = new vscode.Diagnostic(
        range,
        `${finding.title} (${finding.severity}, ${finding.cwe}). ${finding.message} ${finding.fix}`,
        SEVERITIES[finding.severity],
      );
      diagnostic.source = "Keel";
      diagnostic.code = finding.rule;
      diagnostic.relatedInformation = finding.flow.map(
        (step) => new vscode.DiagnosticRelatedInformation(locate(step), step.note),
      );
      this.#targets.set(diagnostic, { id: finding.id, cwd: folder, file: uri });
      return [uri, [diagnostic]];
    });
    this.forget(folder);
    this.#shown.set(
      folder,
      entries.map(([uri]) => uri),
    );
    this.#diagnostics.set(entries);
  }
}

const index = (position: number): number => Math.max(0, position - 1);
