import { KeelError } from "./errors.js";

export interface Frame {
  id: string | undefined;
  data: string;
}

const MAX_EVENT_CHARACTERS = 16 * 1024 * 1024;

/** Reads server-sent events from bytes that may be cut anywhere. An event that the stream leaves unfinished is never given out. */
export class SseParser {
  readonly #decoder = new TextDecoder();
  readonly #limit: number;
  #line = "";
  #data: string | undefined;
  #id: string | undefined;
  #afterReturn = false;

  constructor(limit = MAX_EVENT_CHARACTERS) {
    this.#limit = limit;
  }

  push(bytes: Uint8Array): Frame[] {
    const text = this.#decoder.decode(bytes, { stream: true });
    if (text === "") return [];
    const pieces = (this.#afterReturn && text.startsWith("\n") ? text.slice(1) : text).split(/\r\n|\r|\n/);
    this.#afterReturn = text.endsWith("\r");

    const frames: Frame[] = [];
    for (const [index, piece] of pieces.entries()) {
      this.#line += piece;
      if (this.#line.length + (this.#data?.length ?? 0) > this.#limit) {
        throw new KeelError(
          "protocol",
          `An event is longer than ${this.#limit} characters. Check that the address is Keel's.`,
        );
      }
      if (index < pieces.length - 1) this.#endLine(frames);
    }
    return frames;
  }

  #endLine(frames: Frame[]): void {
    const line = this.#line;
    this.#line = "";
    if (line === "") {
      if (this.#data !== undefined) frames.push({ id: this.#id, data: this.#data });
      this.#data = undefined;
      return;
    }
    const colon = line.includes(":") ? line.indexOf(":") : line.length;
    const field = line.slice(0, colon);
    const value = line.slice(colon + (line[colon + 1] === " " ? 2 : 1));
    if (field === "data") this.#data = this.#data === undefined ? value : `${this.#data}\n${value}`;
    if (field === "id" && !value.includes("\0")) this.#id = value;
  }
}
