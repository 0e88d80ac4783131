import * as vscode from "vscode";
import { AutoAudit } from "./auto-audit";
import { ChatView } from "./chat-view";
import { commands } from "./commands";
import { Conversation } from "./conversation";
import { Findings, type FixTarget } from "./findings";
import { Server } from "./server";
import { folderOf, folderOfSession, messageOf, withoutLinks } from "./workspace";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Keel", { log: true });
  const server = new Server(log);
  running = server;
  const conversation = new Conversation(server);
  const findings = new Findings(server);
  const autoAudit = new AutoAudit(findings, log);
  const view = new ChatView(context.extensionUri, conversation);

  context.subscriptions.push(
    log,
    conversation,
    findings,
    vscode.window.registerWebviewViewProvider(ChatView.id, view, { webviewOptions: { retainContextWhenHidden: true } }),
    vscode.languages.registerCodeActionsProvider({ scheme: "file" }, findings, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      const folder = folderOf(document.uri);
      if (folder) {
        autoAudit.afterSave(folder);
      }
    }),
    conversation.onDidUpdate(async (update) => {
      const hasEdited = update.type === "event" && update.event.type === "done" && update.event.report.files.length > 0;
      if (!hasEdited || !conversation.folder) {
        return;
      }
      const folder = await folderOfSession(conversation.folder);
      if (folder) {
        autoAudit.afterEditByKeel(folder);
      }
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("keel.path") || change.affectsConfiguration("keel.permissionMode")) {
        await conversation.restart();
      }
    }),
    vscode.workspace.onDidChangeWorkspaceFolders(async ({ removed }) => {
      for (const folder of removed) {
        findings.forget(folder.uri.fsPath);
      }
      await conversation.restart();
    }),
  );
  for (const [name, run] of Object.entries(commands(server, conversation, view, findings))) {
    context.subscriptions.push(registerCommand(name, run));
  }
}

/** A command that fails shows its error as a notification. */
function registerCommand(name: string, run: (target: FixTarget) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`keel.${name}`, async (target: FixTarget) => {
    try {
      await run(target);
    } catch (error) {
      void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  });
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
