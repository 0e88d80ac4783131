import type { Answer, KeelEvent, Session } from "../../typescript/src/index";

/** All that the webview can ask for. It has neither the server's address nor its token. */
export type Action =
  | { type: "load" }
  | { type: "send"; text: string }
  | { type: "answer"; requestId: string; answer: Answer }
  | { type: "cancel" };

export type FromWebview = Action & { id: number };

export type Update =
  | { type: "session"; session: Session | undefined }
  | { type: "event"; event: KeelEvent }
  | { type: "lost"; message: string };

export type ToWebview = Update | { type: "focus" } | { type: "settled"; id: number; error?: string };
