import * as vscode from "vscode";
import type { Conversation } from "./conversation";
import type { Action, FromWebview, ToWebview, Update } from "./messages";
import { messageOf } from "./workspace";

const LOAD_MS = 30_000;

/** The sidebar's webview, and the messages to and from it. */
export class ChatView implements vscode.WebviewViewProvider {
  static readonly id = "keel.chat";
  readonly #loaded = new vscode.EventEmitter<void>();
  readonly #waiting = new Set<string>();
  #view: vscode.WebviewView | undefined;
  #isLoaded = false;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly conversation: Conversation,
  ) {
    conversation.onDidUpdate((update) => {
      this.#post(update);
      this.#trackRequests(update);
    });
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const root = vscode.Uri.joinPath(this.extension, "dist", "webview");
    this.#view = view;
    const { webview } = view;
    webview.options = { enableScripts: true, localResourceRoots: [root] };
    webview.html = page(webview, root);
    webview.onDidReceiveMessage((message: FromWebview) => {
      this.#perform(message).then(
        () => this.#post({ type: "settled", id: message.id }),
        (error: unknown) => this.#post({ type: "settled", id: message.id, error: messageOf(error) }),
      );
    });
    view.onDidDispose(() => {
      this.#view = undefined;
      this.#isLoaded = false;
    });
  }

  /** Returns when the page listens, so that it misses no event of a turn that starts next. */
  async reveal(): Promise<void> {
    await vscode.commands.executeCommand(`${ChatView.id}.focus`);
    if (!this.#isLoaded) {
      await this.#waitForLoad();
    }
    this.#post({ type: "focus" });
  }

  #waitForLoad(): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new Error("Keel's chat did not load. Run Developer: Reload Window."));
      }, LOAD_MS);
      const listener = this.#loaded.event(() => {
        clearTimeout(timer);
        listener.dispose();
        resolve();
      });
    });
  }

  async #perform(action: Action): Promise<void> {
    switch (action.type) {
      case "load":
        this.#isLoaded = true;
        this.#loaded.fire();
        return this.conversation.reload();
      case "send":
        return this.conversation.send(action.text);
      case "answer":
        return this.conversation.answer(action.requestId, action.answer);
      case "cancel":
        return this.conversation.cancel();
    }
  }

  /** A request expires, so one behind a hidden view must be made known. */
  #trackRequests(update: Update): void {
    if (update.type !== "event") {
      this.#waiting.clear();
      this.#drawBadge();
      return;
    }

    const { event } = update;
    if (event.type === "resolved") {
      this.#waiting.delete(event.requestId);
      this.#drawBadge();
    } else if ("requestId" in event) {
      this.#waiting.add(event.requestId);
      const isFirst = this.#waiting.size === 1;
      if (isFirst && !this.#view?.visible) {
        void offerToShowChat();
      }
      this.#drawBadge();
    }
  }

  #drawBadge(): void {
    if (!this.#view) {
      return;
    }
    const value = this.#waiting.size;
    this.#view.badge = { value, tooltip: value > 0 ? "Keel waits for your answer" : "" };
  }

  #post(message: ToWebview): void {
    void this.#view?.webview.postMessage(message);
  }
}

async function offerToShowChat(): Promise<void> {
  const choice = await vscode.window.showInformationMessage("Keel waits for your answer.", "Show");
  if (choice) {
    await vscode.commands.executeCommand("keel.openChat");
  }
}

function page(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = crypto.randomUUID();
  const contentPolicy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(root, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentPolicy}">
<title>Keel</title>
<link rel="stylesheet" nonce="${nonce}" href="${address("chat.css")}">
</head>
<body><script nonce="${nonce}" src="${address("chat.js")}"></script></body>
</html>`;
}
