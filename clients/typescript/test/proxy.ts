import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";

/** Forwards to the server, and breaks each event stream in the middle of its second event: by a cut, or by falling silent. */
export async function unreliableProxy(target: string, fault: "cut" | "silence") {
  const seen: string[] = [];
  const server = createServer((incoming, outgoing) => {
    seen.push(`${incoming.method ?? ""} ${incoming.url ?? ""}`);
    const upstream = request(
      target + (incoming.url ?? ""),
      { method: incoming.method, headers: { ...incoming.headers, host: new URL(target).host } },
      (reply) => {
        outgoing.writeHead(reply.statusCode ?? 500, reply.headers).flushHeaders();
        reply.on("error", () => undefined);
        if (!reply.headers["content-type"]?.startsWith("text/event-stream")) {
          reply.pipe(outgoing);
          return;
        }
        let text = "";
        reply.setEncoding("utf8").on("data", (piece: string) => {
          const whole = /^[^]*?data:.*\n(?:.+\n)*\n/.exec((text += piece))?.[0];
          if (!whole) return;
          reply.pause();
          // Ending the socket, unlike destroying it, delivers what was written. The reply is still left unfinished.
          outgoing.write(`${whole}id: never-whole\ndata: {"ty`, () => fault === "cut" && outgoing.socket?.end());
        });
      },
    );
    outgoing.on("close", () => upstream.destroy());
    incoming.pipe(upstream.on("error", () => outgoing.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.close().closeAllConnections();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close };
}
