import { type ErrorCode, KeelError } from "./errors.js";
import type { KeelEvent } from "./events.js";
import { SseParser } from "./sse.js";
import { onAbort, startTimer } from "./timing.js";

export const DEFAULT_URL = "http://127.0.0.1:10101";

const MAX_REPLY_BYTES = 128 * 1024 * 1024;

export interface ClientOptions {
  /** The default is `http://127.0.0.1:10101`. */
  url?: string | undefined;
  /** A function is asked before each request. */
  token?: string | (() => string | Promise<string>) | undefined;
  /** The deadline of a call. The default is 30 s; audits and compaction get at least 5 minutes. */
  timeoutMs?: number | undefined;
  /** How long a stream may be silent before it counts as dropped. The default is 45 s, three of the server's heartbeats. */
  idleMs?: number | undefined;
  /** How long to go on trying to take up a dropped stream. The default is 60 s. */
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
  after?: string | undefined;
  anonymous?: boolean;
  onOpen?: () => void;
  onBytes?: () => void;
}

/** One HTTP exchange at a time, each with a deadline, and each failure a `KeelError`. */
export class Transport {
  readonly url: string;
  readonly timeoutMs: number;
  readonly reconnectMs: number;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.url = checkedUrl(options.url ?? DEFAULT_URL);
    this.timeoutMs = options.timeoutMs ?? 30_000;
    this.reconnectMs = options.reconnectMs ?? 60_000;
    this.#options = options;
  }

  async json<Reply>(method: string, path: string, call: Call = {}): Promise<Reply> {
    const pieces: string[] = [];
    const decoder = new TextDecoder();
    for await (const bytes of this.#exchange(method, path, call, "application/json"))
      pieces.push(decoder.decode(bytes, { stream: true }));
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
    const unlink = onAbort(call.signal, () => {
      controller.abort(call.signal?.reason);
    });
    const deadline = (milliseconds: number) =>
      startTimer(milliseconds, () => {
        controller.abort(
          new KeelError(
            "timeout",
            `Keel at ${this.url} did not answer ${method} ${path} in ${milliseconds} ms. Try again, or allow more time.`,
          ),
        );
      });
    let stopTimer = deadline(call.timeoutMs ?? this.timeoutMs);
    try {
      // A browser's fetch throws if it is called as a method of another object.
      const send = this.#options.fetch ?? fetch;
      const response = await send(this.url + path, { ...request, redirect: "manual", signal: controller.signal });
      if (!response.ok) throw await this.#refusal(response);
      if (!response.body || !response.headers.get("content-type")?.startsWith(accept))
        throw this.#foreign(response.status);
      call.onOpen?.();

      const reader = response.body.getReader();
      const isStream = accept === "text/event-stream";
      for (let size = 0; ;) {
        if (isStream) {
          stopTimer();
          stopTimer = deadline(this.#options.idleMs ?? 45_000);
        }
        const { done, value } = await reader.read();
        if (done) return;
        // The time that a slow consumer takes is not the server's silence.
        if (isStream) stopTimer();
        else if ((size += value.length) > MAX_REPLY_BYTES)
          throw new KeelError("protocol", `The reply to ${method} ${path} is over 128 MiB. Ask for less.`);
        yield value;
      }
    } catch (cause) {
      controller.signal.throwIfAborted();
      throw cause instanceof KeelError ? cause : this.#unreachable({ cause });
    } finally {
      stopTimer();
      unlink();
      controller.abort();
    }
  }

  async #headers(call: Call, accept: string): Promise<Headers> {
    const source = call.anonymous ? undefined : this.#options.token;
    const token = (typeof source === "function" ? await source() : source)?.trim();
    const headers = new Headers({ accept });
    const values = {
      Authorization: token && `Bearer ${token}`,
      "Content-Type": call.body && "application/json",
      "X-Session-Id": call.sessionId,
      "Last-Event-ID": call.after,
    };
    for (const [name, value] of Object.entries(values)) {
      if (!value) continue;
      // The platform's own error would quote the value, which may be the token.
      if (/[^ -~]/.test(value))
        throw new KeelError(
          "configuration",
          `The value for ${name} holds a character that a header cannot. Give it as Keel wrote it.`,
        );
      headers.set(name, value);
    }
    return headers;
  }

  async #refusal(response: Response): Promise<KeelError> {
    const { status } = response;
    const isJson = response.headers.get("content-type")?.startsWith("application/json");
    const body = (
      isJson && response.body ? await new Response(capped(response.body)).json().catch(() => null) : null
    ) as { error?: unknown; code?: unknown } | null;
    if (typeof body?.error === "string" && typeof body.code === "string")
      return new KeelError(body.code as ErrorCode, body.error, { status });
    // A proxy answers so while Keel is out of its reach.
    return status >= 502 && status <= 504 ? this.#unreachable({ status }) : this.#foreign(status);
  }

  #parse(text: string): object {
    try {
      const value: unknown = JSON.parse(text);
      if (typeof value === "object" && value !== null) return value;
    } catch {
      // Reported below, as is JSON of the wrong kind.
    }
    throw this.#foreign(200);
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

/** Fails once it has given as much as a reply may have. */
function capped(body: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  let size = 0;
  return body.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(bytes, output) {
        if ((size += bytes.length) > MAX_REPLY_BYTES) output.error();
        else output.enqueue(bytes);
      },
    }),
  );
}

function checkedUrl(text: string): string {
  try {
    const url = new URL(text);
    if (/^https?:$/.test(url.protocol) && !url.username && !url.password)
      return url.origin + url.pathname.replace(/\/+$/, "");
  } catch {
    // Reported below, as is another scheme.
  }
  throw new KeelError(
    "configuration",
    `The address of Keel must be an http or https URL without a user name, such as ${DEFAULT_URL}.`,
  );
}

/** Makes an id one segment of a path. A URL parser would resolve `.` and `..`, even when they are escaped. */
export function segment(id: string): string {
  if (/^\.{0,2}$/.test(id)) throw new KeelError("bad_request", `"${id}" is not an id. Use one that Keel gave.`);
  return encodeURIComponent(id);
}
