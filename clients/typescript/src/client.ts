import { KeelError } from "./errors.js";
import type { KeelEvent, PendingRequest } from "./events.js";
import { follow, type FollowOptions } from "./follow.js";
import { approvalPath, sessionPath } from "./paths.js";
import { type CallOptions, type ClientOptions, Transport } from "./transport.js";
import { type PromptOptions, Turn } from "./turn.js";
import type {
  Answer,
  Audit,
  AuditScope,
  ContextUse,
  Health,
  JsonObject,
  Models,
  Named,
  NewSession,
  Pairing,
  PlanStep,
  Session,
  SessionChanges,
  SessionSummary,
  Status,
  ToolOutput,
  TurnResult,
} from "./types.js";

/** The least time that an audit or a compaction gets, unless the call has a timeout of its own. */
const SLOW_CALL_MS = 300_000;

export interface ListOptions extends CallOptions {
  /** Without it, the list is that of a new session. */
  sessionId?: string | undefined;
}

/** A client of `keel serve`, `keel daemon` or `keel web`. It holds no connection, so there is nothing to close. */
export class KeelClient {
  readonly #http: Transport;

  constructor(options: ClientOptions = {}) {
    this.#http = new Transport(options);
  }

  get url(): string {
    return this.#http.url;
  }

  /** Runs one turn. One that fails or is cancelled also resolves: see `outcome`. */
  async prompt(prompt: string, options: PromptOptions = {}): Promise<TurnResult> {
    for await (const event of this.stream(prompt, options)) {
      if (event.type === "done") {
        return event;
      }
    }
    throw new KeelError("protocol", "The turn ended without a result. Get the session to see how far it came.");
  }

  /**
   * Runs one turn and yields its events, from `session` to `done`. If the stream drops, it reconnects.
   * Leaving the loop early cancels the turn.
   */
  stream(prompt: string, options: PromptOptions = {}): AsyncGenerator<KeelEvent, void, undefined> {
    return new Turn(this.#http, options).run(prompt);
  }

  /**
   * Yields a session's events from turn to turn, until it is closed. If the stream drops, it reconnects.
   * It answers no request: use `answer`.
   */
  follow(sessionId: string, options: FollowOptions = {}): AsyncGenerator<KeelEvent, void, undefined> {
    return follow(this.#http, sessionId, options);
  }

  /** Starts a turn and returns at once. During a turn the message steers its next step, and `queued` is true. */
  async send(sessionId: string, prompt: string, options?: CallOptions): Promise<{ queued: boolean }> {
    return this.#http.json("POST", `${sessionPath(sessionId)}/messages`, { ...options, body: { prompt } });
  }

  /** Stops the running turn, if there is one. */
  async cancel(sessionId: string, options?: CallOptions): Promise<void> {
    await this.#http.json("POST", `${sessionPath(sessionId)}/cancel`, options);
  }

  /** The requests of all sessions that wait for an answer. */
  listRequests(options?: CallOptions): Promise<PendingRequest[]> {
    return this.#list("/api/approvals", "requests", options);
  }

  /** A request that no longer waits gives `not_found`. */
  async answer(requestId: string, answer: Answer, options?: CallOptions): Promise<void> {
    await this.#http.json("POST", approvalPath(requestId), { ...options, body: answer });
  }

  /** The latest 200 sessions, newest first. With `query`, only those that hold its words. */
  listSessions({ query, ...options }: CallOptions & { query?: string | undefined } = {}): Promise<SessionSummary[]> {
    const path = query ? `/api/sessions?q=${encodeURIComponent(query)}` : "/api/sessions";
    return this.#list(path, "sessions", options);
  }

  createSession({ cwd, model, mode, noTools, ...options }: NewSession & CallOptions = {}): Promise<Session> {
    return this.#http.json("POST", "/api/sessions", { ...options, body: { cwd, model, mode, noTools } });
  }

  /** Opens a stored session if need be. */
  async getSession(sessionId: string, options?: CallOptions): Promise<Session> {
    return this.#http.json("GET", sessionPath(sessionId), options);
  }

  async updateSession(sessionId: string, changes: SessionChanges, options?: CallOptions): Promise<Session> {
    return this.#http.json("PATCH", sessionPath(sessionId), { ...options, body: changes });
  }

  /** Cancels its turn and closes it. It stays stored. */
  async closeSession(sessionId: string, options?: CallOptions): Promise<void> {
    await this.#http.json("DELETE", sessionPath(sessionId), options);
  }

  /** Replaces the conversation by a summary. */
  compact(
    sessionId: string,
    { guidance, ...options }: CallOptions & { guidance?: string | undefined } = {},
  ): Promise<TurnResult> {
    return this.#slow("/api/compact", { sessionId, guidance }, options);
  }

  getContext(sessionId: string, options?: CallOptions): Promise<ContextUse> {
    return this.#http.json("GET", "/api/context", { ...options, sessionId });
  }

  getPlan(sessionId: string, options?: CallOptions): Promise<PlanStep[]> {
    return this.#list("/api/plan", "steps", { ...options, sessionId });
  }

  /** Scans a served folder, or a path in one. No model is asked. */
  audit({ cwd, path, ...options }: AuditScope & CallOptions = {}): Promise<Audit> {
    return this.#slow("/api/audit", { cwd, path }, options);
  }

  /** Opens a session whose turn fixes a finding of the audit with this scope. Follow it from its `lastEventId`. */
  fixFinding(findingId: string, { cwd, path, ...options }: AuditScope & CallOptions = {}): Promise<Session> {
    return this.#slow("/api/audit/fix", { id: findingId, cwd, path }, options);
  }

  /** Runs a tool that only reads, such as Read or Grep, without a model. */
  runTool(
    name: string,
    input: JsonObject = {},
    { cwd, ...options }: CallOptions & { cwd?: string | undefined } = {},
  ): Promise<ToolOutput> {
    return this.#http.json("POST", "/api/tool", { ...options, body: { name, input, cwd } });
  }

  listTools(options?: ListOptions): Promise<Named[]> {
    return this.#list("/api/tools", "tools", options);
  }

  /** The commands and skills that a prompt may start with, each name with its slash. */
  listSkills(options?: ListOptions): Promise<Named[]> {
    return this.#list("/v1/skills", "skills", options);
  }

  listAgents(options?: ListOptions): Promise<Named[]> {
    return this.#list("/api/agents", "agents", options);
  }

  listMcpServers(options?: ListOptions): Promise<Named[]> {
    return this.#list("/api/mcp", "servers", options);
  }

  models(options?: CallOptions): Promise<Models> {
    return this.#http.json("GET", "/api/models", options);
  }

  health(options?: CallOptions): Promise<Health> {
    return this.#http.json("GET", "/api/health", options);
  }

  status(options?: CallOptions): Promise<Status> {
    return this.#http.json("GET", "/api/status", options);
  }

  /** Makes a one-time link that pairs another device with `keel web`. */
  createPairing(options?: CallOptions): Promise<Pairing> {
    return this.#http.json("POST", "/api/pairings", options);
  }

  /** Exchanges a link's code for a device's token. This call needs no token. */
  async pair(code: string, options?: CallOptions): Promise<string> {
    const call = { ...options, body: { code }, anonymous: true };
    const reply = await this.#http.json<{ token: string }>("POST", "/api/pair", call);
    return reply.token;
  }

  /** Revokes the device's token that this client bears. */
  async unpair(options?: CallOptions): Promise<void> {
    await this.#http.json("DELETE", "/api/pair", options);
  }

  async #list<Item>(path: string, member: string, options?: ListOptions): Promise<Item[]> {
    const reply = await this.#http.json<JsonObject>("GET", path, options);
    const items = reply[member];
    if (!Array.isArray(items)) {
      throw new KeelError(
        "protocol",
        `The reply to ${path} has no "${member}". Check that ${this.url} is Keel's address.`,
      );
    }
    return items as Item[];
  }

  #slow<Reply>(path: string, body: object, { signal, timeoutMs }: CallOptions): Promise<Reply> {
    return this.#http.json("POST", path, {
      body,
      signal,
      timeoutMs: timeoutMs ?? Math.max(this.#http.timeoutMs, SLOW_CALL_MS),
    });
  }
}
