import { KeelError } from "./errors.js";

export function sessionPath(sessionId: string): string {
  return `/api/session/${segment(sessionId)}`;
}

export function approvalPath(requestId: string): string {
  return `/api/approvals/${segment(requestId)}`;
}

/** Makes an id one segment of a path. A URL parser would resolve `.` and `..`, even when they are escaped. */
function segment(id: string): string {
  if (/^\.{0,2}$/.test(id)) {
    throw new KeelError("bad_request", `"${id}" is not an id. Use one that Keel gave.`);
  }
  return encodeURIComponent(id);
}
