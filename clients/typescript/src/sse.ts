import { KeelError } from "./errors.js";

export interface Frame {
  id: string | undefined;
  data: string;
}

const MAX_EVENT_CHARACTERS = 16 * 1024 * 1024;

/**
 * Reads server-sent events from bytes that may be cut anywhere. An event that the stream leaves unfinished is never
 * returned.
 */
export class SseParser {
  readonly #decoder = new TextDecoder();
  readonly #limit: number;
  #line = "";
  #data: string | undefined;
  #id: string | undefined;
  #endedInCarriageReturn = false;

  constructor(limit = MAX_EVENT_CHARACTERS) {
    this.#limit = limit;
  }

  push(bytes: Uint8Array): Frame[] {
    const text = this.#decoder.decode(bytes, { stream: true });
    if (text === "") {
      return [];
    }

    // A cut between the two characters of "\r\n" must not make two line ends of them.
    const completesLineEnd = this.#endedInCarriageReturn && text.startsWith("\n");
    const fresh = completesLineEnd ? text.slice(1) : text;
    const pieces = fresh.split(/\r\n|\r|\n/);
    this.#endedInCarriageReturn = text.endsWith("\r");

    const frames: Frame[] = [];
    for (const [index, piece] of pieces.entries()) {
      this.#line += piece;
      const heldCharacters = this.#line.length + (this.#data?.length ?? 0);
      if (heldCharacters > this.#limit) {
        throw new KeelError(
          "protocol",
          `An event is longer than ${this.#limit} characters. Check that the address is Keel's.`,
        );
      }
      const isWholeLine = index < pieces.length - 1;
      if (isWholeLine) {
        this.#endLine(frames);
      }
    }
    return frames;
  }

  #endLine(frames: Frame[]): void {
    const line = this.#line;
    this.#line = "";
    if (line === "") {
      if (this.#data !== undefined) {
        frames.push({ id: this.#id, data: this.#data });
      }
      this.#data = undefined;
      return;
    }

    const { name, value } = parseField(line);
    if (name === "data") {
      this.#data = this.#data === undefined ? value : `${this.#data}\n${value}`;
    } else if (name === "id" && !value.includes("\0")) {
      this.#id = value;
    }
  }
}

/** A line is "name: value". The space is optional, and a line without a colon has an empty value. */
function parseField(line: string): { name: string; value: string } {
  const colon = line.indexOf(":");
  if (colon === -1) {
    return { name: line, value: "" };
  }
  const rest = line.slice(colon + 1);
  return { name: line.slice(0, colon), value: rest.startsWith(" ") ? rest.slice(1) : rest };
}
