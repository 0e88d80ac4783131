/** Permission modes, from the strictest. */
export type Mode = "deny" | "plan" | "dontAsk" | "ask" | "acceptEdits" | "auto" | "bypassPermissions";

export type JsonObject = Record<string, unknown>;

export interface Health {
  status: "ok";
  version: string;
}

export interface Status {
  version: string;
  pid: number;
  /** Null if none is configured. Audits work without one. */
  model: string | null;
  /** That of a new session, and the highest that a session may have. */
  mode: Mode;
  readOnly: boolean;
  folders: string[];
  /** How many are open. */
  sessions: number;
  limits: { sessions: number; bodyBytes: number; answerSeconds: number };
}

export interface Models {
  default: string;
  models: string[];
}

/** A tool, skill, kind of subagent or MCP server. */
export interface Named {
  name: string;
  description: string;
  status?: string;
  inputSchema?: JsonObject;
}

export interface PlanStep {
  text: string;
  status: "pending" | "in_progress" | "completed";
}

export interface ContextUse {
  tokens: number;
  window: number | null;
}

export interface NewSession {
  /** A served folder or one below it. The default is the first. */
  cwd?: string | undefined;
  model?: string | undefined;
  mode?: Mode | undefined;
  noTools?: boolean | undefined;
}

export interface SessionChanges {
  title?: string | undefined;
  model?: string | undefined;
  mode?: Mode | undefined;
}

export interface SessionSummary {
  id: string;
  title: string;
  cwd: string;
  /** ISO 8601. */
  updatedAt: string;
  busy: boolean;
  /** It waits for an answer. */
  waiting: boolean;
}

/** `messages`, and then the events after `lastEventId`, are the whole story. */
export interface Session {
  id: string;
  title: string;
  cwd: string;
  model: string;
  mode: Mode;
  busy: boolean;
  plan: PlanStep[];
  context: ContextUse;
  messages: Message[];
  /** There are earlier messages. */
  omitted: boolean;
  lastEventId: string;
}

export type Message = TextMessage | ToolMessage;

export interface TextMessage {
  kind: "user" | "assistant" | "reasoning" | "compaction";
  time?: string;
  text: string;
}

export interface ToolMessage {
  kind: "tool";
  time?: string;
  name: string;
  subject: string;
  input?: JsonObject;
  output?: string;
  isError?: boolean;
  refused?: boolean;
}

export type Outcome = "completed" | "cancelled" | "failed" | "step_limit" | "over_budget";

export interface TurnResult {
  id: string;
  sessionId: string;
  outcome: Outcome;
  /** The answer, or why there is none. */
  response: string;
  toolCalls: { name: string; subject: string; isError: boolean }[];
  usage: { inputTokens: number; outputTokens: number };
  /** Null if a price is unknown. */
  costUsd: number | null;
  model: string;
  /** What the turn did, from its calls and not from the model's words. */
  report: { files: string[]; failedEdits: string[]; failedCommands: string[]; findings: string[] };
}

/** The reply to an approval or a plan. */
export interface Decision {
  allow: boolean;
  /** Allow the request's `rules` for the rest of the session. */
  remember?: boolean | undefined;
  /** With a refusal, what to do instead. */
  reason?: string | undefined;
}

/** `{ allow: false }` also declines a question. */
export type Answer = Decision | { answer: string };

export interface ToolOutput {
  name: string;
  content: string;
  isError: boolean;
}

export interface Pairing {
  url: string;
  expiresInSeconds: number;
  /** The link works on the server's machine alone. */
  isLocal: boolean;
  /** The rows of its QR code: 1 is dark and 0 light. */
  qr: string[];
}

export type Severity = "critical" | "high" | "medium" | "low";

/** Lines and columns count from 1. */
export interface Place {
  /** Relative to the audit's `root`. */
  path: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  code: string;
}

export interface FlowStep extends Place {
  note: string;
}

export interface Finding extends Place {
  id: string;
  rule: string;
  title: string;
  cwe: string;
  severity: Severity;
  message: string;
  fix: string;
  flow: FlowStep[];
}

export interface AuditScope {
  /** A served folder or one below it. The default is the first. */
  cwd?: string | undefined;
  /** Relative to `cwd`. */
  path?: string | undefined;
}

export interface Audit {
  root: string;
  report: { summary: Record<string, number>; complete: boolean; failures: string[]; findings: Finding[] };
}
