import { relative } from "node:path";
import * as vscode from "vscode";
import { folderOf, save } from "./workspace";

const MAX_CHARACTERS = 100_000;

export const TASKS = {
  explain: "Explain this code, and change nothing",
  fix: "Find and fix what is wrong in this code",
  test: "Write tests for this code in the project's own style, and run them",
};

/** The prompt for a task on the active editor's selection, and the folder to run it in. */
export async function aboutSelection(task: string): Promise<{ prompt: string; cwd: string }> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || editor.selection.isEmpty) throw new Error("Select some code first.");
  const { document } = editor;
  const cwd = folderOf(document.uri)?.uri.fsPath;
  if (cwd === undefined) throw new Error("Keel works on files in the workspace. Save this one there first.");
  await save(document);

  // Read after the save, which may have formatted the file.
  const { start, end } = editor.selection;
  const code = document.getText(editor.selection).replace(/\r?\n$/, "");
  if (code.length > MAX_CHARACTERS)
    throw new Error(
      `The selection has over ${MAX_CHARACTERS.toLocaleString("en")} characters. Select less, or name the file in the chat.`,
    );
  const [first, last] = [start.line + 1, end.character === 0 ? end.line : end.line + 1];
  const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1);
  const problems =
    task !== TASKS.fix
      ? []
      : vscode.languages
          .getDiagnostics(document.uri)
          .filter(
            ({ range, severity }) =>
              severity <= vscode.DiagnosticSeverity.Warning && range.start.line < last && range.end.line >= start.line,
          )
          .slice(0, 20)
          .map(({ range, message }) => `- Line ${range.start.line + 1}: ${message.replace(/\s+/g, " ").slice(0, 500)}`);
  const place = `${relative(cwd, document.uri.fsPath)}:${first}${last > first ? `-${last}` : ""}`;
  return {
    cwd,
    prompt: `${task}: ${place}\n\n${fence}${document.languageId}\n${code}\n${fence}${problems.length > 0 ? `\n\nThe editor reports:\n${problems.join("\n")}` : ""}`,
  };
}
