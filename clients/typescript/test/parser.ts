import assert from "node:assert/strict";
import { KeelClient } from "keel-sdk";

/** Whatever the line ends, comments and cuts, the events come out as they went in, and an unfinished one never does. */
export async function parserProperties(): Promise<void> {
  for (let seed = 1; seed <= 400; seed++) {
    let state = seed * 7919;
    const below = (bound: number) => (state = (state * 48271) % 0x7fffffff) % bound;
    const pick = (...items: string[]) => items[below(items.length)] ?? "";
    const end = pick("\n", "\r\n", "\r");
    const field = (name: string, value: string) => `${name}:${pick("", " ")}${value}${end}`;

    const expected = [];
    let wire = pick("", "\uFEFF");
    for (let count = below(6); count > 0; count--) {
      const event = {
        type: "text",
        text: Array.from({ length: below(8) }, () =>
          pick("a", " ", ":", "é", "😀", "\n", "\r", "\u2028", "data: ", "\uFEFF"),
        ).join(""),
      };
      const eventId = `${seed}:${count}`;
      const data = JSON.stringify(event, null, below(2))
        .split("\n")
        .map((line) => field("data", line) + pick("", "", `: note${end}`, `unknown${end}`))
        .join("");
      wire +=
        (below(2) ? field("id", eventId) + field("event", "text") + data : data + field("id", eventId)) +
        end +
        pick("", end, `:${end}${end}`);
      expected.push({ ...event, eventId });
    }
    const bytes = new TextEncoder().encode(wire + pick("", "data: {", `data: {}${end}`));

    const chunks = [];
    for (let start = 0; start < bytes.length;) chunks.push(bytes.subarray(start, (start += below(seed % 2 ? 3 : 60))));
    assert.deepEqual(await read(chunks), expected, `seed ${seed}`);
  }

  await assert.rejects(read(Array<Uint8Array>(17).fill(new Uint8Array(1024 * 1024).fill(97))), {
    code: "protocol",
    message: /longer than/,
  });
  await assert.rejects(read([new TextEncoder().encode("data: null\n\n")]), { code: "protocol" });
}

async function read(chunks: Uint8Array[]): Promise<unknown[]> {
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  const keel = new KeelClient({
    token: "unused",
    fetch: () => Promise.resolve(new Response(body, { headers: { "content-type": "text/event-stream" } })),
  });
  const events = [];
  for await (const event of keel.follow("some")) events.push(event);
  return events;
}
