import assert from "node:assert/strict";
import { KeelClient } from "keel-sdk";

/** Lehmer's random number generator, so that a seed repeats a failure. */
class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed * 7919;
  }

  below(bound: number): number {
    this.#state = (this.#state * 48271) % 0x7fffffff;
    return this.#state % bound;
  }

  pick(...items: string[]): string {
    return items[this.below(items.length)] ?? "";
  }
}

function randomText(dice: Dice): string {
  let text = "";
  for (let left = dice.below(8); left > 0; left--) {
    text += dice.pick("a", " ", ":", "é", "😀", "\n", "\r", "\u2028", "data: ", "\uFEFF");
  }
  return text;
}

/** Writes an event in one of the many ways that the format allows. */
function randomSpelling(dice: Dice, event: object, eventId: string, lineEnd: string): string {
  const field = (name: string, value: string) => `${name}:${dice.pick("", " ")}${value}${lineEnd}`;

  const indent = dice.below(2);
  let data = "";
  for (const line of JSON.stringify(event, null, indent).split("\n")) {
    data += field("data", line);
    data += dice.pick("", "", `: note${lineEnd}`, `unknown${lineEnd}`);
  }

  const isIdFirst = dice.below(2) === 1;
  const fields = isIdFirst ? field("id", eventId) + field("event", "text") + data : data + field("id", eventId);
  const filler = dice.pick("", lineEnd, `:${lineEnd}${lineEnd}`);
  return fields + lineEnd + filler;
}

function randomChunks(dice: Dice, bytes: Uint8Array, sizeBound: number): Uint8Array[] {
  const chunks = [];
  let start = 0;
  while (start < bytes.length) {
    const end = start + dice.below(sizeBound);
    chunks.push(bytes.subarray(start, end));
    start = end;
  }
  return chunks;
}

/** Whatever the line ends, comments and cuts, events come out as they went in, and an unfinished one never does. */
export async function parserProperties(): Promise<void> {
  const encoder = new TextEncoder();
  for (let seed = 1; seed <= 400; seed++) {
    const dice = new Dice(seed);
    const lineEnd = dice.pick("\n", "\r\n", "\r");
    const expected = [];
    let wire = dice.pick("", "\uFEFF");
    for (let count = dice.below(6); count > 0; count--) {
      const event = { type: "text", text: randomText(dice) };
      const eventId = `${seed}:${count}`;
      wire += randomSpelling(dice, event, eventId, lineEnd);
      expected.push({ ...event, eventId });
    }
    const unfinished = dice.pick("", "data: {", `data: {}${lineEnd}`);

    const sizeBound = seed % 2 === 1 ? 3 : 60;
    const chunks = randomChunks(dice, encoder.encode(wire + unfinished), sizeBound);
    assert.deepEqual(await read(chunks), expected, `seed ${seed}`);
  }

  const mebibyte = encoder.encode("a".repeat(1024 * 1024));
  const overlongLine = Array<Uint8Array>(17).fill(mebibyte);
  await assert.rejects(read(overlongLine), { code: "protocol", message: /longer than/ });
  await assert.rejects(read([encoder.encode("data: null\n\n")]), { code: "protocol" });
}

async function read(chunks: Uint8Array[]): Promise<unknown[]> {
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      for (const chunk of chunks) {
        controller.enqueue(chunk);
      }
      controller.close();
    },
  });
  const keel = new KeelClient({
    token: "unused",
    fetch: () => Promise.resolve(new Response(body, { headers: { "content-type": "text/event-stream" } })),
  });
  const events = [];
  for await (const event of keel.follow("some")) {
    events.push(event);
  }
  return events;
}
