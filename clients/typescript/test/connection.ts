import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { KeelClient, type KeelEvent } from "keel-sdk";
import { unreliableProxy } from "./proxy.js";

export async function droppedStream(): Promise<void> {
  const direct = new KeelClient();
  const session = await direct.createSession();
  const proxy = await unreliableProxy(direct.url, "cut");
  const received: KeelEvent[] = [];
  const proxied = new KeelClient({ url: proxy.url });
  for await (const event of proxied.stream("Fix the typo.", { sessionId: session.id, onApproval: () => true })) {
    received.push(event);
  }
  proxy.close();

  const sent: KeelEvent[] = [];
  for await (const event of direct.follow(session.id, { after: session.lastEventId })) {
    sent.push(event);
    if (event.type === "done") {
      break;
    }
  }
  assert.deepEqual(received.slice(1), sent);
  assert.match((await direct.runTool("Read", { file_path: "notes.txt" })).content, /Hello world/);
  assert.equal(proxy.seen.filter((line) => line === "POST /api/prompt").length, 1);
  assert.ok(proxy.seen.filter((line) => line.endsWith("/events")).length >= sent.length);
}

export async function silentStream(): Promise<void> {
  const direct = new KeelClient();
  const session = await direct.createSession();
  await direct.prompt("Say hello.", { sessionId: session.id });
  const proxy = await unreliableProxy(direct.url, "silence");
  const states: boolean[] = [];
  const keel = new KeelClient({ url: proxy.url, idleMs: 200 });
  let text = "";
  const onConnection = (isConnected: boolean) => states.push(isConnected);
  for await (const event of keel.follow(session.id, { after: session.lastEventId, onConnection })) {
    if (event.type === "text") {
      text += event.text;
    }
    if (event.type === "done") {
      break;
    }
  }
  proxy.close();
  assert.equal(text, "Hello **there**, café.");
  assert.deepEqual(states.slice(0, 3), [true, false, true]);
}

export async function failures(): Promise<void> {
  await serverThatHangs();
  await serverThatIsDown();
  await unusableReplyTokenAndAddress();
  await oversizedReplies();
}

async function serverThatHangs(): Promise<void> {
  const hang: typeof fetch = async (_, init) => {
    if (init?.signal && !init.signal.aborted) {
      await once(init.signal, "abort");
    }
    throw new Error("aborted");
  };
  await assert.rejects(new KeelClient({ fetch: hang, timeoutMs: 20 }).status(), { code: "timeout" });
  const reason = new Error("Enough.");
  await assert.rejects(new KeelClient({ fetch: hang }).status({ signal: AbortSignal.abort(reason) }), reason);
}

async function serverThatIsDown(): Promise<void> {
  const attempts: unknown[] = [];
  const down = new KeelClient({
    reconnectMs: 250,
    fetch(url) {
      attempts.push(url);
      return Promise.reject(new TypeError(`attempt ${attempts.length}`));
    },
  });
  await assert.rejects(down.prompt("Say hello."), { code: "connection", message: /keel serve/ });
  assert.deepEqual(attempts, [`${down.url}/api/prompt`]);

  attempts.length = 0;
  await assert.rejects(down.follow("some").next(), { code: "connection" });
  assert.ok(attempts.length > 1);
}

async function unusableReplyTokenAndAddress(): Promise<void> {
  const stranger = new KeelClient({ fetch: () => Promise.resolve(new Response("<html>")) });
  await assert.rejects(stranger.status(), { code: "protocol" });
  await assert.rejects(
    new KeelClient({ token: "se\ncret" }).status(),
    (error: Error) => /Authorization/.test(error.message) && !/cret/.test(error.message),
  );
  assert.throws(() => new KeelClient({ url: "localhost:10101" }), { code: "configuration" });
}

async function oversizedReplies(): Promise<void> {
  const mebibyte = new TextEncoder().encode(" ".repeat(1024 * 1024));
  for (const status of [200, 500]) {
    let left = 200;
    const body = new ReadableStream<Uint8Array>({
      pull(output) {
        left--;
        if (left > 0) {
          output.enqueue(mebibyte);
        } else {
          output.close();
        }
      },
    });
    const flooded = new KeelClient({
      fetch: () => Promise.resolve(new Response(body, { status, headers: { "content-type": "application/json" } })),
    });
    await assert.rejects(flooded.status(), { code: "protocol" });
    assert.ok(left > 0, `All of a reply with status ${status} was read.`);
  }
}

/** No request leaves the process: `fetch` is injected. */
export async function tokens(): Promise<void> {
  const sentTo = async (url: string) => {
    let header: string | null = null;
    await new KeelClient({
      url,
      fetch: (_, init) => {
        header = new Headers(init?.headers).get("authorization");
        return Promise.resolve(Response.json({}));
      },
    }).status();
    return header;
  };

  process.env.XDG_STATE_HOME = resolve("xdg");
  await assert.rejects(sentTo("http://127.0.0.1:1"), { code: "configuration", message: /xdg.keel.api-token/ });
  for (const folder of ["xdg/keel", "own"]) {
    await mkdir(folder, { recursive: true });
    await writeFile(`${folder}/api-token`, `${folder}\n`);
  }
  assert.equal(await sentTo("http://127.0.0.1:1"), "Bearer xdg/keel");
  process.env.KEEL_STATE_DIR = "own";
  for (const host of ["localhost", "127.9.9.9", "[0:0:0:0:0:0:0:1]"]) {
    assert.equal(await sentTo(`http://${host}:1`), "Bearer own");
  }
  for (const host of ["keel.example", "127.0.0.1.example", "localhost.example", "192.0.2.1"]) {
    await assert.rejects(sentTo(`https://${host}`), { code: "configuration", message: /not a loopback/ });
  }
  process.env.KEEL_TOKEN = "given";
  assert.equal(await sentTo("https://keel.example"), "Bearer given");
}
