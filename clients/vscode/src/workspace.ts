import { realpath } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join, relative, sep } from "node:path";
import * as vscode from "vscode";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A notification would make a link of `[text](command:...)`, and a message may hold a file's name. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "] (");

export function binary(): string {
  const path = vscode.workspace.getConfiguration("keel").get("path", "").trim() || "keel";
  return path.startsWith("~/") ? join(homedir(), path.slice(2)) : path;
}

export function folders(): [vscode.WorkspaceFolder, ...vscode.WorkspaceFolder[]] {
  const [first, ...rest] = vscode.workspace.workspaceFolders?.filter((folder) => folder.uri.scheme === "file") ?? [];
  if (!first) {
    throw new Error("Keel works in a folder, and none is open. Use File > Open Folder.");
  }
  return [first, ...rest];
}

export function folderOf(uri: vscode.Uri | undefined): vscode.WorkspaceFolder | undefined {
  return uri?.scheme === "file" ? vscode.workspace.getWorkspaceFolder(uri) : undefined;
}

/** Keel resolves the links in a session's folder, and the editor does not in its own. */
export async function folderOfSession(cwd: string): Promise<vscode.WorkspaceFolder | undefined> {
  const known = folderOf(vscode.Uri.file(cwd));
  if (known) {
    return known;
  }
  for (const folder of vscode.workspace.workspaceFolders ?? []) {
    const resolved = await realpath(folder.uri.fsPath).catch(() => folder.uri.fsPath);
    if (isInside(cwd, resolved)) {
      return folder;
    }
  }
  return undefined;
}

function isInside(path: string, folder: string): boolean {
  const fromFolder = relative(folder, path);
  return !isAbsolute(fromFolder) && fromFolder.split(sep)[0] !== "..";
}

/** The folder of the active editor's file, or else the workspace's first folder. */
export function currentFolder(): vscode.WorkspaceFolder {
  return folderOf(vscode.window.activeTextEditor?.document.uri) ?? folders()[0];
}

/** Keel reads and edits what is on disk. */
export async function save(document: vscode.TextDocument): Promise<void> {
  if (!document.isDirty) {
    return;
  }
  const isSaved = await document.save();
  if (!isSaved) {
    throw new Error("Keel works on the saved file, and this one could not be saved. Save it and try again.");
  }
}
