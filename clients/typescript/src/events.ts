import type { JsonObject, Mode, PlanStep, TurnResult } from "./types.js";

interface Tagged<Type extends string> {
  type: Type;
  /** Give it to `follow` as `after` to go on from here. */
  eventId?: string;
  /** The subagent that this comes from. */
  agent?: string;
  /** The call that started that subagent. */
  parentId?: string;
}

interface Waiting<Type extends string> extends Tagged<Type> {
  requestId: string;
  sessionId: string;
  /** Without an answer in this time it is refused. */
  timeoutMs: number;
}

interface Call<Type extends string> extends Tagged<Type> {
  id: string;
  name: string;
  subject: string;
}

export interface ApprovalRequest extends Waiting<"approval"> {
  /** The call's. */
  id: string;
  tool: string;
  /** The whole command or the path. */
  subject: string;
  input: JsonObject;
  /** Why it asks. */
  reason: string;
  /** A unified diff. */
  diff?: string;
  /** Security findings that the edit would introduce. */
  findings: string[];
  /** What `remember` would allow. Empty if it cannot be remembered. */
  rules: string[];
}

export interface QuestionRequest extends Waiting<"question"> {
  question: string;
  choices: string[];
}

export interface PlanRequest extends Waiting<"plan_review"> {
  /** Markdown. */
  plan: string;
}

export type PendingRequest = ApprovalRequest | QuestionRequest | PlanRequest;

/** A later server may send other types, so let a `switch` ignore what it does not know. */
export type KeelEvent =
  /** First in the reply to a prompt. */
  | (Tagged<"session"> & { sessionId: string; model: string; mode: Mode })
  | (Tagged<"turn_start"> & { prompt: string })
  | (Tagged<"text"> & { text: string })
  | (Tagged<"thinking"> & { text: string })
  /** One reply is whole. `text` is all of its pieces. */
  | (Tagged<"reply"> & { text: string })
  /** A request is tried again. Drop the pieces since the last `reply`. */
  | (Tagged<"retry"> & { message: string })
  /** A message sent during the turn has reached the model. */
  | (Tagged<"steered"> & { text: string })
  /** A call runs. It comes again, with the end of `output`, while a command prints. */
  | (Call<"tool_progress"> & { input: JsonObject; output?: string })
  | (Call<"tool_result"> & { output: string; isError: boolean; refused: boolean; diff?: string })
  | PendingRequest
  | (Tagged<"resolved"> & { requestId: string; outcome: "allowed" | "denied" | "answered" | "expired" | "cancelled" })
  | (Tagged<"plan"> & { steps: PlanStep[] })
  | (Tagged<"mode"> & { mode: Mode })
  | (Tagged<"notice"> & { message: string })
  | (Tagged<"compaction"> & { message: string })
  | (Tagged<"error"> & { message: string })
  | (Tagged<"fix_checked"> & { findingId: string; fixed: boolean; message: string })
  /** Always the last of a turn. */
  | (Tagged<"done"> & TurnResult);

/** One member of the union, such as `EventOf<"tool_result">`. */
export type EventOf<Type extends KeelEvent["type"]> = Extract<KeelEvent, { type: Type }>;
