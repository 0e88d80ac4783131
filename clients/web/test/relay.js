import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";

/** Stands between the browser and Keel, as a network that can fail or as a TLS proxy. */
export class Relay {
  /** @type {Set<import("node:net").Socket>} */
  #sockets = new Set();
  #server;
  #isDown = false;

  /**
   * @param {string} url Keel's.
   * @param {boolean} withTls
   */
  constructor(url, withTls) {
    const link = (/** @type {import("node:net").Socket} */ near) => {
      if (this.#isDown) {
        near.destroy();
        return;
      }
      const far = connect(Number(new URL(url).port), "127.0.0.1");
      this.#forward(near, far);
      this.#forward(far, near);
    };
    this.#server = withTls ? createTlsServer(certificate(), link) : createServer(link);
  }

  /**
   * @param {import("node:net").Socket} from
   * @param {import("node:net").Socket} to
   */
  #forward(from, to) {
    this.#sockets.add(from);
    from.on("error", () => to.destroy());
    from.on("close", () => to.end());
    from.pipe(to);
  }

  listen() {
    return listen(this.#server);
  }

  cut() {
    this.#isDown = true;
    for (const socket of this.#sockets) {
      socket.destroy();
    }
  }

  mend() {
    this.#isDown = false;
  }

  close() {
    this.cut();
    this.#server.close();
  }
}

/**
 * @param {import("node:net").Server} server
 * @returns {Promise<string>} Its host and port.
 */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
}

function certificate() {
  const key = join(homedir(), "relay.key");
  const cert = join(homedir(), "relay.pem");
  const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"];
  const outputs = ["-keyout", key, "-out", cert];
  execFileSync("openssl", ["req", "-x509", ...newKey, "-subj", "/CN=keel.test", ...outputs], { stdio: "pipe" });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}
