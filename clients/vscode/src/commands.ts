import { basename } from "node:path";
import * as vscode from "vscode";
import type { SessionSummary } from "../../typescript/src/index";
import type { ChatView } from "./chat-view";
import type { Conversation } from "./conversation";
import type { Findings, FixTarget } from "./findings";
import { aboutSelection, TASKS } from "./selection";
import type { Server } from "./server";
import { binary, currentFolder, folders, save, withoutLinks } from "./workspace";

const MAX_LISTED_FAILURES = 3;

/** The extension's commands, by their names without the prefix `keel.`. */
export function commands(
  server: Server,
  conversation: Conversation,
  view: ChatView,
  findings: Findings,
): Record<string, (target: FixTarget) => unknown> {
  const open: Conversation["open"] = async (next) => {
    await view.reveal();
    return conversation.open(next);
  };
  const onSelection = (task: string) => async () => {
    const { prompt, cwd } = await aboutSelection(task);
    const hasOpened = await open((keel) => keel.createSession({ cwd }));
    if (hasOpened) {
      await conversation.send(prompt);
    }
  };

  return {
    openChat: () => view.reveal(),
    newSession: () => open(),
    explain: onSelection(TASKS.explain),
    fix: onSelection(TASKS.fix),
    test: onSelection(TASKS.test),

    async resumeSession() {
      const client = await server.client();
      const sessions = await client.listSessions();
      if (sessions.length === 0) {
        throw new Error("This workspace has no sessions yet. Send a message in the chat to start one.");
      }
      const chosen = await vscode.window.showQuickPick(sessions.map(quickPickItem), {
        placeHolder: "Resume a session",
        matchOnDescription: true,
      });
      if (chosen) {
        await open((keel) => keel.getSession(chosen.id));
      }
    },

    audit: () => auditWorkspace(findings),

    async fixFinding({ id, cwd, file }) {
      await save(await vscode.workspace.openTextDocument(file));
      await open((keel) => keel.fixFinding(id, { cwd }));
    },

    openTerminal,
  };
}

function quickPickItem({ id, title, cwd, updatedAt }: SessionSummary): vscode.QuickPickItem & { id: string } {
  const time = new Date(updatedAt).toLocaleString(vscode.env.language, { dateStyle: "medium", timeStyle: "short" });
  return { id, label: title || "Untitled", description: `${basename(cwd)} · ${time}` };
}

async function auditWorkspace(findings: Findings): Promise<void> {
  const auditAll = () => Promise.all(folders().map((folder) => findings.audit(folder.uri.fsPath)));
  const progress = { location: vscode.ProgressLocation.Window, title: "Keel is auditing" };
  const audits = await vscode.window.withProgress(progress, auditAll);
  const reports = audits.map((audit) => audit.report);

  const count = reports.flatMap((report) => report.findings).length;
  if (count > 0) {
    await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  }

  const amount = count === 0 ? "no" : count;
  const noun = count === 1 ? "finding" : "findings";
  const summary = `Keel has ${amount} ${noun}.`;
  if (reports.every((report) => report.complete)) {
    void vscode.window.showInformationMessage(summary);
    return;
  }

  const failures = reports.flatMap((report) => report.failures).slice(0, MAX_LISTED_FAILURES);
  void vscode.window.showWarningMessage(withoutLinks(`${summary} The audit is incomplete: ${failures.join("; ")}`));
}

/** Keel is the terminal's own process, so no shell reads its path. */
function openTerminal(): void {
  const terminal = vscode.window.createTerminal({
    name: "Keel",
    shellPath: binary(),
    shellArgs: [],
    cwd: currentFolder().uri,
    isTransient: true,
  });
  terminal.show();
}
