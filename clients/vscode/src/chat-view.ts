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
      this.#track(update);
    });
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const root = vscode.Uri.joinPath(this.extension, "dist", "webview");
    const { webview } = (this.#view = view);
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
      await new Promise<void>((resolve, reject) => {
        const timer = setTimeout(
          () => reject(new Error("Keel's chat did not load. Run Developer: Reload Window.")),
          LOAD_MS,
        );
        const listener = this.#loaded.event(() => {
          clearTimeout(timer);
          listener.dispose();
          resolve();
        });
      });
    }
    this.#post({ type: "focus" });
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
  #track(update: Update): void {
    if (update.type !== "event") this.#waiting.clear();
    else if (update.event.type === "resolved") this.#waiting.delete(update.event.requestId);
    else if ("requestId" in update.event) {
      this.#waiting.add(update.event.requestId);
      if (!this.#view?.visible && this.#waiting.size === 1) {
        void vscode.window
          .showInformationMessage("Keel waits for your answer.", "Show")
          .then((choice) => choice && vscode.commands.executeCommand("keel.openChat"));
      }
    } else return;
    if (this.#view)
      this.#view.badge = {
        value: this.#waiting.size,
        tooltip: this.#waiting.size > 0 ? "Keel waits for your answer" : "",
      };
  }

  #post(message: ToWebview): void {
    void this.#view?.webview.postMessage(message);
  }
}

function page(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = crypto.randomUUID();
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(root, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<title>Keel</title>
<link rel="stylesheet" nonce="${nonce}" href="${address("chat.css")}">
</head>
<body><script nonce="${nonce}" src="${address("chat.js")}"></script></body>
</html>`;
}
