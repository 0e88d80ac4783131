import * as vscode from "vscode";
import type { Findings } from "./findings";
import { messageOf, withoutLinks } from "./workspace";

/** Audits a folder in the background after its files change. */
export class AutoAudit {
  /** A failure is shown once, and not again at every save, until an audit succeeds. */
  #hasWarned = false;

  constructor(
    private readonly findings: Findings,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  afterSave(folder: vscode.WorkspaceFolder): void {
    if (auditsOnSave(folder)) {
      void this.#audit(folder);
    }
  }

  /** Findings that are already shown are renewed even if the setting is off. */
  afterEditByKeel(folder: vscode.WorkspaceFolder): void {
    if (auditsOnSave(folder) || this.findings.has(folder.uri.fsPath)) {
      void this.#audit(folder);
    }
  }

  async #audit(folder: vscode.WorkspaceFolder): Promise<void> {
    try {
      const { report } = await this.findings.audit(folder.uri.fsPath);
      this.#hasWarned = false;
      for (const failure of report.failures) {
        this.log.warn(failure);
      }
    } catch (error) {
      this.log.error(messageOf(error));
      if (!this.#hasWarned) {
        void vscode.window.showWarningMessage(withoutLinks(`The audit failed. ${messageOf(error)}`));
      }
      this.#hasWarned = true;
    }
  }
}

function auditsOnSave(folder: vscode.WorkspaceFolder): boolean {
  return vscode.workspace.getConfiguration("keel", folder).get("auditOnSave", false);
}
