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
    const scan = this.#queued.get(folder) ?? this.#last.then(() => this.#scan(folder));
    this.#queued.set(folder, scan);
    this.#last = scan.catch(() => undefined);
    return scan;
  }

  has(folder: string): boolean {
    return this.#shown.has(folder);
  }

  forget(folder: string): void {
    for (const file of this.#shown.get(folder) ?? []) {
      this.#diagnostics.delete(file);
    }
    this.#shown.delete(folder);
  }

  provideCodeActions(
    _document: vscode.TextDocument,
    _range: vscode.Range,
    context: vscode.CodeActionContext,
  ): vscode.CodeAction[] {
    const actions = [];
    for (const diagnostic of context.diagnostics) {
      const target = this.#targets.get(diagnostic);
      if (target) {
        actions.push(quickFix(diagnostic, target));
      }
    }
    return actions;
  }

  dispose(): void {
    this.#diagnostics.dispose();
  }

  async #scan(folder: string): Promise<Audit> {
    this.#queued.delete(folder);
    const keel = await this.server.client();
    const audit = await keel.audit({ cwd: folder });
    this.#show(folder, audit.report.findings);
    return audit;
  }

  #show(folder: string, findings: Finding[]): void {
    const entries: [vscode.Uri, vscode.Diagnostic[]][] = [];
    for (const finding of findings) {
      const file = locate(folder, finding).uri;
      const diagnostic = toDiagnostic(folder, finding);
      this.#targets.set(diagnostic, { id: finding.id, cwd: folder, file });
      entries.push([file, [diagnostic]]);
    }

    this.forget(folder);
    const files = entries.map(([file]) => file);
    this.#shown.set(folder, files);
    this.#diagnostics.set(entries);
  }
}

function quickFix(diagnostic: vscode.Diagnostic, target: FixTarget): vscode.CodeAction {
  const title = `Fix ${diagnostic.code as string} with Keel`;
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.diagnostics = [diagnostic];
  action.command = { title, command: "keel.fixFinding", arguments: [target] };
  return action;
}

function toDiagnostic(folder: string, finding: Finding): vscode.Diagnostic {
  const message = `${finding.title} (${finding.severity}, ${finding.cwe}). ${finding.message} ${finding.fix}`;
  const diagnostic = new vscode.Diagnostic(locate(folder, finding).range, message, SEVERITIES[finding.severity]);
  diagnostic.source = "Keel";
  diagnostic.code = finding.rule;
  diagnostic.relatedInformation = finding.flow.map(
    (step) => new vscode.DiagnosticRelatedInformation(locate(folder, step), step.note),
  );
  return diagnostic;
}

/** It starts from the folder's name in the editor, because the audit's own root may have its links resolved. */
function locate(folder: string, place: Place): vscode.Location {
  const file = vscode.Uri.joinPath(vscode.Uri.file(folder), place.path);
  const start = toPosition(place.line, place.column);
  const end = toPosition(place.end_line, place.end_column);
  return new vscode.Location(file, new vscode.Range(start, end));
}

/** Keel counts lines and columns from 1, and the editor from 0. */
function toPosition(line: number, column: number): vscode.Position {
  return new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1));
}
