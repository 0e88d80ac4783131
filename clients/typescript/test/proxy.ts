import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

type Fault = "cut" | "silence";

/** Everything up to the empty line that ends the first event with data. */
const THROUGH_FIRST_EVENT = /^[^]*?data:.*\n(?:.+\n)*\n/;
const HALF_AN_EVENT = 'id: never-whole\ndata: {"ty';

function relayReply(reply: IncomingMessage, outgoing: ServerResponse, fault: Fault): void {
  outgoing.writeHead(reply.statusCode ?? 500, reply.headers);
  outgoing.flushHeaders();
  reply.on("error", () => undefined);
  if (!reply.headers["content-type"]?.startsWith("text/event-stream")) {
    reply.pipe(outgoing);
    return;
  }

  let text = "";
  reply.setEncoding("utf8");
  reply.on("data", (piece: string) => {
    text += piece;
    const firstEvent = THROUGH_FIRST_EVENT.exec(text)?.[0];
    if (!firstEvent) {
      return;
    }
    reply.pause();
    outgoing.write(firstEvent + HALF_AN_EVENT, () => {
      // Ending the socket, unlike destroying it, delivers what was written. The reply is still left unfinished.
      if (fault === "cut") {
        outgoing.socket?.end();
      }
    });
  });
}

/** Forwards to the server, but cuts each event stream in the middle of its second event, or falls silent there. */
export async function unreliableProxy(target: string, fault: Fault) {
  const seen: string[] = [];
  const server = createServer((incoming, outgoing) => {
    const path = incoming.url ?? "";
    seen.push(`${incoming.method ?? ""} ${path}`);
    const headers = { ...incoming.headers, host: new URL(target).host };
    const upstream = request(target + path, { method: incoming.method, headers }, (reply) => {
      relayReply(reply, outgoing, fault);
    });
    upstream.on("error", () => outgoing.destroy());
    outgoing.on("close", () => upstream.destroy());
    incoming.pipe(upstream);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close().closeAllConnections();
  };
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, seen, close };
}
