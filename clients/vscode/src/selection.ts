import { relative } from "node:path";
import * as vscode from "vscode";
import { folderOf, save } from "./workspace";

const MAX_CHARACTERS = 100_000;
const MAX_PROBLEMS = 20;
const MAX_PROBLEM_CHARACTERS = 500;

export const TASKS = {
  explain: "Explain this code, and change nothing",
  fix: "Find and fix what is wrong in this code",
  test: "Write tests for this code in the project's own style, and run them",
};

/** The prompt for a task on the active editor's selection, and the folder to run it in. */
export async function aboutSelection(task: string): Promise<{ prompt: string; cwd: string }> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || editor.selection.isEmpty) {
    throw new Error("Select some code first.");
  }
  const { document } = editor;
  const cwd = folderOf(document.uri)?.uri.fsPath;
  if (cwd === undefined) {
    throw new Error("Keel works on files in the workspace. Save this one there first.");
  }
  await save(document);

  // Read after the save, which may have formatted the file.
  const { start, end } = editor.selection;
  const code = document.getText(editor.selection).replace(/\r?\n$/, "");
  if (code.length > MAX_CHARACTERS) {
    const limit = MAX_CHARACTERS.toLocaleString("en");
    throw new Error(`The selection has over ${limit} characters. Select less, or name the file in the chat.`);
  }

  // These count from 1. A selection that ends at the start of a line does not include that line.
  const firstLine = start.line + 1;
  const lastLine = end.character === 0 ? end.line : end.line + 1;
  const lines = lastLine > firstLine ? `${firstLine}-${lastLine}` : `${firstLine}`;
  const paragraphs = [`${task}: ${relative(cwd, document.uri.fsPath)}:${lines}`, fenced(code, document.languageId)];

  if (task === TASKS.fix) {
    const problems = describeProblems(document.uri, firstLine, lastLine);
    if (problems.length > 0) {
      paragraphs.push(`The editor reports:\n${problems.join("\n")}`);
    }
  }
  return { cwd, prompt: paragraphs.join("\n\n") };
}

/** A Markdown code block, whose fence is longer than any run of backticks in the code. */
function fenced(code: string, language: string): string {
  let fenceLength = 3;
  for (const backticks of code.match(/`+/g) ?? []) {
    fenceLength = Math.max(fenceLength, backticks.length + 1);
  }
  const fence = "`".repeat(fenceLength);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** A list item for each of the editor's errors and warnings that touches these lines, which count from 1. */
function describeProblems(file: vscode.Uri, firstLine: number, lastLine: number): string[] {
  const items = [];
  for (const { range, severity, message } of vscode.languages.getDiagnostics(file)) {
    const startLine = range.start.line + 1;
    const endLine = range.end.line + 1;
    const isErrorOrWarning = severity <= vscode.DiagnosticSeverity.Warning;
    const touchesSelection = startLine <= lastLine && endLine >= firstLine;
    if (isErrorOrWarning && touchesSelection) {
      const text = message.replace(/\s+/g, " ").slice(0, MAX_PROBLEM_CHARACTERS);
      items.push(`- Line ${startLine}: ${text}`);
    }
  }
  return items.slice(0, MAX_PROBLEMS);
}
