/** The server's codes, then the client's own. A later server may add more. */
export type ErrorCode =
  | "bad_request"
  | "unauthorized"
  | "forbidden"
  | "not_found"
  | "wrong_method"
  | "busy"
  | "events_gone"
  | "too_large"
  | "not_json"
  | "too_many"
  | "failed"
  | "configuration"
  | "connection"
  | "timeout"
  | "protocol";

/** Every failure but an abort, which throws the signal's reason. The message names the cause and the fix. */
export class KeelError extends Error {
  override readonly name = "KeelError";
  readonly code: ErrorCode;
  /** The HTTP status, if there was a reply. */
  readonly status: number | undefined;

  constructor(code: ErrorCode, message: string, options: { status?: number; cause?: unknown } = {}) {
    super(message, options);
    this.code = code;
    this.status = options.status;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is KeelError {
  return error instanceof KeelError && codes.includes(error.code);
}
