import { type ErrorCode, KeelError } from "./errors.js";
import type { KeelEvent } from "./events.js";
import { SseParser } from "./sse.js";
import { onAbort, startTimer } from "./timing.js";

export const DEFAULT_URL = "http://127.0.0.1:10101";

const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_IDLE_MS = 45_000;
const DEFAULT_RECONNECT_MS = 60_000;
const MAX_REPLY_BYTES = 128 * 1024 * 1024;

/** A proxy answers with one of these while Keel is out of its reach. */
const GATEWAY_STATUSES = [502, 503, 504];
const NOT_PRINTABLE_ASCII = /[^ -~]/;

export interface ClientOptions {
  /** The default is `http://127.0.0.1:10101`. */
  url?: string | undefined;
  /** A function is asked before each request. */
  token?: string | (() => string | Promise<string>) | undefined;
  /** The deadline of a call. The default is 30 s; audits and compaction get at least 5 minutes. */
  timeoutMs?: number | undefined;
  /**
   * How long a stream may be silent before it counts as dropped. The default is 45 s, which is three of the server's
   * heartbeats.
   */
  idleMs?: number | undefined;
  /** How long to go on trying to reconnect a dropped stream. The default is 60 s. */
  reconnectMs?: number | undefined;
  fetch?: typeof fetch | undefined;
}

export interface CallOptions {
  signal?: AbortSignal | undefined;
  timeoutMs?: number | undefined;
}

export interface Call extends CallOptions {
  body?: object | undefined;
  sessionId?: string | undefined;
  /** The id of the last event that the caller has. */
  after?: string | undefined;
  /** Sends no token. */
  anonymous?: boolean;
  onOpen?: () => void;
  onBytes?: () => void;
}

/** What Keel sends with a status that is not a success. Something that is not Keel may send anything. */
interface ErrorBody {
  error?: unknown;
  code?: unknown;
}

/** Makes HTTP requests. Each has a deadline, and each failure becomes a `KeelError`. */
export class Transport {
  readonly url: string;
  readonly timeoutMs: number;
  readonly reconnectMs: number;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.url = checkedUrl(options.url ?? DEFAULT_URL);
    this.timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.reconnectMs = options.reconnectMs ?? DEFAULT_RECONNECT_MS;
    this.#options = options;
  }

  async json<Reply>(method: string, path: string, call: Call = {}): Promise<Reply> {
    const pieces: string[] = [];
    const decoder = new TextDecoder();
    for await (const bytes of this.#exchange(method, path, call, "application/json")) {
      pieces.push(decoder.decode(bytes, { stream: true }));
    }
    return this.#parse(pieces.join("")) as Reply;
  }

  /** The events of one connection. */
  async *events(method: string, path: string, call: Call): AsyncGenerator<KeelEvent, void, undefined> {
    const parser = new SseParser();
    for await (const bytes of this.#exchange(method, path, call, "text/event-stream")) {
      call.onBytes?.();
      for (const { id, data } of parser.push(bytes)) {
        const event = this.#parse(data) as KeelEvent;
        yield id ? { ...event, eventId: id } : event;
      }
    }
  }

  /**
   * Sends one request, and yields the bytes of its reply. A JSON reply has one deadline for all of it. A stream has
   * that deadline until it opens, and from then on only a limit on each silence.
   */
  async *#exchange(
    method: string,
    path: string,
    call: Call,
    accept: string,
  ): AsyncGenerator<Uint8Array, void, undefined> {
    const request = {
      method,
      headers: await this.#headers(call, accept),
      body: call.body ? JSON.stringify(call.body) : null,
    };
    const controller = new AbortController();
    const stopListening = onAbort(call.signal, () => {
      controller.abort(call.signal?.reason);
    });
    const startDeadline = (milliseconds: number) =>
      startTimer(milliseconds, () => {
        controller.abort(this.#timedOut(method, path, milliseconds));
      });

    let stopTimer = startDeadline(call.timeoutMs ?? this.timeoutMs);
    try {
      // A browser's fetch throws if it is called as a method of another object.
      const send = this.#options.fetch ?? fetch;
      const response = await send(this.url + path, { ...request, redirect: "manual", signal: controller.signal });
      if (!response.ok) {
        throw await this.#refusal(response);
      }
      if (!response.body || !hasContentType(response, accept)) {
        throw this.#foreign(response.status);
      }
      call.onOpen?.();

      const reader = response.body.getReader();
      const isStream = accept === "text/event-stream";
      let size = 0;
      for (;;) {
        if (isStream) {
          stopTimer();
          stopTimer = startDeadline(this.#options.idleMs ?? DEFAULT_IDLE_MS);
        }
        const { done, value } = await reader.read();
        if (done) {
          return;
        }

        size += value.length;
        if (isStream) {
          // The time that a slow consumer takes is not the server's silence.
          stopTimer();
        } else if (size > MAX_REPLY_BYTES) {
          throw new KeelError("protocol", `The reply to ${method} ${path} is over 128 MiB. Ask for less.`);
        }
        yield value;
      }
    } catch (cause) {
      controller.signal.throwIfAborted();
      if (cause instanceof KeelError) {
        throw cause;
      }
      throw this.#unreachable({ cause });
    } finally {
      stopTimer();
      stopListening();
      controller.abort();
    }
  }

  async #token(): Promise<string | undefined> {
    const source = this.#options.token;
    const token = typeof source === "function" ? await source() : source;
    return token?.trim();
  }

  async #headers(call: Call, accept: string): Promise<Headers> {
    const token = call.anonymous ? undefined : await this.#token();
    const headers = new Headers({ accept });
    const values = {
      Authorization: token ? `Bearer ${token}` : undefined,
      "Content-Type": call.body ? "application/json" : undefined,
      "X-Session-Id": call.sessionId,
      "Last-Event-ID": call.after,
    };
    for (const [name, value] of Object.entries(values)) {
      if (!value) {
        continue;
      }
      // The platform's own error would quote the value, which may be the token.
      if (NOT_PRINTABLE_ASCII.test(value)) {
        throw new KeelError(
          "configuration",
          `The value for ${name} holds a character that a header cannot. Give it as Keel wrote it.`,
        );
      }
      headers.set(name, value);
    }
    return headers;
  }

  async #refusal(response: Response): Promise<KeelError> {
    const { status } = response;
    const body = await readErrorBody(response);
    if (typeof body?.error === "string" && typeof body.code === "string") {
      return new KeelError(body.code as ErrorCode, body.error, { status });
    }
    if (GATEWAY_STATUSES.includes(status)) {
      return this.#unreachable({ status });
    }
    return this.#foreign(status);
  }

  #parse(text: string): object {
    try {
      const value: unknown = JSON.parse(text);
      if (typeof value === "object" && value !== null) {
        return value;
      }
    } catch {
      // Reported below, as is JSON of the wrong kind.
    }
    throw this.#foreign(200);
  }

  #timedOut(method: string, path: string, milliseconds: number): KeelError {
    return new KeelError(
      "timeout",
      `Keel at ${this.url} did not answer ${method} ${path} in ${milliseconds} ms. Try again, or allow more time.`,
    );
  }

  #unreachable(details: { status?: number; cause?: unknown }): KeelError {
    return new KeelError(
      "connection",
      `Keel cannot be reached at ${this.url}. Start it with \`keel serve\`, or check the address.`,
      details,
    );
  }

  #foreign(status: number): KeelError {
    return new KeelError(
      "protocol",
      `${this.url} gave a reply (HTTP ${status}) that is not Keel's. Check the address.`,
      { status },
    );
  }
}

function hasContentType(response: Response, type: string): boolean {
  const header = response.headers.get("content-type");
  return header?.startsWith(type) ?? false;
}

/** Returns null for a body that is missing, too large or not JSON. */
async function readErrorBody(response: Response): Promise<ErrorBody | null> {
  if (!response.body || !hasContentType(response, "application/json")) {
    return null;
  }
  const limited = new Response(limitSize(response.body));
  try {
    return (await limited.json()) as ErrorBody | null;
  } catch {
    return null;
  }
}

/** The same stream, which fails once it is longer than a reply may be. */
function limitSize(body: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  let size = 0;
  return body.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(bytes, output) {
        size += bytes.length;
        if (size > MAX_REPLY_BYTES) {
          output.error();
        } else {
          output.enqueue(bytes);
        }
      },
    }),
  );
}

function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") {
    end--;
  }
  return path.slice(0, end);
}

function checkedUrl(text: string): string {
  try {
    const url = new URL(text);
    const isHttp = url.protocol === "http:" || url.protocol === "https:";
    if (isHttp && !url.username && !url.password) {
      return url.origin + withoutFinalSlashes(url.pathname);
    }
  } catch {
    // Reported below, as is another scheme.
  }
  throw new KeelError(
    "configuration",
    `The address of Keel must be an http or https URL without a user name, such as ${DEFAULT_URL}.`,
  );
}
