import { basename } from "node:path";
import * as vscode from "vscode";
import type { ChatView } from "./chat-view";
import type { Conversation } from "./conversation";
import type { Findings, FixTarget } from "./findings";
import { aboutSelection, TASKS } from "./selection";
import type { Server } from "./server";
import { binary, currentFolder, folders, save, withoutLinks } from "./workspace";

/** By their names after `keel.`. */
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
    if (await open((keel) => keel.createSession({ cwd }))) await conversation.send(prompt);
  };

  return {
    openChat: () => view.reveal(),
    newSession: () => open(),
    explain: onSelection(TASKS.explain),
    fix: onSelection(TASKS.fix),
    test: onSelection(TASKS.test),

    async resumeSession() {
      const sessions = await (await server.client()).listSessions();
      if (sessions.length === 0)
        throw new Error("This workspace has no sessions yet. Send a message in the chat to start one.");
      const chosen = await vscode.window.showQuickPick(
        sessions.map(({ id, title, cwd, updatedAt }) => ({
          id,
          label: title || "Untitled",
          description: `${basename(cwd)} · ${new Date(updatedAt).toLocaleString(vscode.env.language, { dateStyle: "medium", timeStyle: "short" })}`,
        })),
        { placeHolder: "Resume a session", matchOnDescription: true },
      );
      if (chosen) await open((keel) => keel.getSession(chosen.id));
    },

    async audit() {
      const audits = await vscode.window.withProgress(
        { location: vscode.ProgressLocation.Window, title: "Keel is auditing" },
        () => Promise.all(folders().map((folder) => findings.audit(folder.uri.fsPath))),
      );
      const count = audits.flatMap(({ report }) => report.findings).length;
      const summary = `Keel has ${count || "no"} finding${count === 1 ? "" : "s"}.`;
      if (count > 0) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
      if (audits.every(({ report }) => report.complete)) void vscode.window.showInformationMessage(summary);
      else
        void vscode.window.showWarningMessage(
          withoutLinks(
            `${summary} The audit is incomplete: ${audits
              .flatMap(({ report }) => report.failures)
              .slice(0, 3)
              .join("; ")}`,
          ),
        );
    },

    async fixFinding({ id, cwd, file }) {
      await save(await vscode.workspace.openTextDocument(file));
      await open((keel) => keel.fixFinding(id, { cwd }));
    },

    // Keel is the terminal's own process, so no shell reads its path.
    openTerminal: () =>
      vscode.window
        .createTerminal({
          name: "Keel",
          shellPath: binary(),
          shellArgs: [],
          cwd: currentFolder().uri,
          isTransient: true,
        })
        .show(),
  };
}
