import type { ApprovalRequest, PendingRequest, PlanRequest, QuestionRequest } from "./events.js";
import type { Answer, Decision } from "./types.js";

/** The signal aborts when the request no longer waits: it expired, another client answered it, or the turn ended. */
export type Handler<Request, Reply> = (request: Request, context: { signal: AbortSignal }) => Reply | Promise<Reply>;

/**
 * A request that has no handler is refused. A handler that throws cancels the turn, and the caller gets its error.
 */
export interface Handlers {
  onApproval?: Handler<ApprovalRequest, boolean | Decision> | undefined;
  /** Undefined declines to answer. */
  onQuestion?: Handler<QuestionRequest, string | undefined> | undefined;
  onPlan?: Handler<PlanRequest, boolean | Decision> | undefined;
}

export async function decide(handlers: Handlers, request: PendingRequest, signal: AbortSignal): Promise<Answer> {
  if (request.type === "question") {
    const answer = await handlers.onQuestion?.(request, { signal });
    return typeof answer === "string" ? { answer } : { allow: false };
  }
  if (request.type === "approval") {
    return toDecision(await handlers.onApproval?.(request, { signal }));
  }
  return toDecision(await handlers.onPlan?.(request, { signal }));
}

/** Untyped callers may return anything, and the text "no" is truthy. Only `true` allows. */
function toDecision(reply: unknown): Decision {
  if (typeof reply !== "object" || reply === null) {
    return { allow: reply === true };
  }
  const decision: Partial<Decision> = reply;
  return { ...decision, allow: decision.allow === true };
}
