import { Chat } from "../../../web/src/chat/index";
import { button, fill, h } from "../../../web/src/ui/dom";
import { messageOf } from "../../../web/src/ui/failure";
import type { Action, FromWebview, ToWebview } from "../messages";
import "./theme.css";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const host = acquireVsCodeApi();
const unsettled = new Map<number, (error: string | undefined) => void>();
let lastId = 0;

/** The extension settles every action, since each of its own waits has a deadline. */
function perform(action: Action): Promise<void> {
  return new Promise((resolve, reject) => {
    lastId++;
    unsettled.set(lastId, (error) => {
      if (error === undefined) {
        resolve();
      } else {
        reject(new Error(error));
      }
    });
    host.postMessage({ ...action, id: lastId });
  });
}

const chat = new Chat({
  send: (text) => perform({ type: "send", text }),
  answer: (requestId, answer) => perform({ type: "answer", requestId, answer }),
  cancel: () => perform({ type: "cancel" }),
});
const banner = h("div", { class: "failure lost", role: "alert" });

function load(): void {
  perform({ type: "load" }).catch((error: unknown) => showLoss(messageOf(error)));
}

function showLoss(message: string): void {
  fill(banner, h("span", {}, message), button("button small", load, "Reconnect"));
}

window.addEventListener("message", ({ data, origin }: MessageEvent<ToWebview>) => {
  if (origin !== window.origin) {
    return;
  }
  switch (data.type) {
    case "session":
      fill(banner);
      chat.load(data.session);
      break;
    case "event":
      chat.apply(data.event);
      break;
    case "lost":
      showLoss(data.message);
      break;
    case "focus":
      chat.focus();
      break;
    case "settled":
      unsettled.get(data.id)?.(data.error);
      unsettled.delete(data.id);
  }
});

fill(
  chat.welcome,
  h("h1", {}, "What shall we work on?"),
  h("p", "hint", "Ask here, or select some code and choose Keel in its context menu."),
);
document.body.append(banner, chat.element);
load();
