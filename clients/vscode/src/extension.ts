import * as vscode from "vscode";
import { ChatView } from "./chat-view";
import { commands } from "./commands";
import { Conversation } from "./conversation";
import { Findings, type FixTarget } from "./findings";
import { Server } from "./server";
import { folderOf, folderOfSession, messageOf, withoutLinks } from "./workspace";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Keel", { log: true });
  const server = (running = new Server(log));
  const conversation = new Conversation(server);
  const findings = new Findings(server);
  const view = new ChatView(context.extensionUri, conversation);

  let hasWarned = false;
  const auditAfterChange = (folder: vscode.WorkspaceFolder | undefined, isByKeel: boolean) => {
    if (
      !folder ||
      !(
        vscode.workspace.getConfiguration("keel", folder).get("auditOnSave") ||
        (isByKeel && findings.has(folder.uri.fsPath))
      )
    )
      return;
    findings.audit(folder.uri.fsPath).then(
      ({ report }) => {
        hasWarned = false;
        for (const failure of report.failures) log.warn(failure);
      },
      (error: unknown) => {
        log.error(messageOf(error));
        // Once, and not at every save.
        if (!hasWarned) void vscode.window.showWarningMessage(withoutLinks(`The audit failed. ${messageOf(error)}`));
        hasWarned = true;
      },
    );
  };

  context.subscriptions.push(
    log,
    conversation,
    findings,
    vscode.window.registerWebviewViewProvider(ChatView.id, view, { webviewOptions: { retainContextWhenHidden: true } }),
    vscode.languages.registerCodeActionsProvider({ scheme: "file" }, findings, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    vscode.workspace.onDidSaveTextDocument((document) => auditAfterChange(folderOf(document.uri), false)),
    conversation.onDidUpdate(async (update) => {
      const hasEdited = update.type === "event" && update.event.type === "done" && update.event.report.files.length > 0;
      if (hasEdited && conversation.folder) auditAfterChange(await folderOfSession(conversation.folder), true);
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("keel.path") || change.affectsConfiguration("keel.permissionMode"))
        await conversation.restart();
    }),
    vscode.workspace.onDidChangeWorkspaceFolders(async ({ removed }) => {
      for (const folder of removed) findings.forget(folder.uri.fsPath);
      await conversation.restart();
    }),
    ...Object.entries(commands(server, conversation, view, findings)).map(([name, run]) =>
      vscode.commands.registerCommand(`keel.${name}`, async (target: FixTarget) => {
        try {
          await run(target);
        } catch (error) {
          void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
        }
      }),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
