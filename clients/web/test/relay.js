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
      if (this.#isDown) return void near.destroy();
      const far = connect(Number(new URL(url).port), "127.0.0.1");
      for (const [from, to] of /** @type {const} */ ([
        [near, far],
        [far, near],
      ])) {
        this.#sockets.add(from);
        from
          .on("error", () => to.destroy())
          .on("close", () => to.end())
          .pipe(to);
      }
    };
    this.#server = withTls ? createTlsServer(certificate(), link) : createServer(link);
  }

  listen() {
    return listen(this.#server);
  }

  cut() {
    this.#isDown = true;
    for (const socket of this.#sockets) socket.destroy();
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
  const [key, cert] = [join(homedir(), "relay.key"), join(homedir(), "relay.pem")];
  execFileSync(
    "openssl",
    [
      "req",
      "-x509",
      "-newkey",
      "ec",
      "-pkeyopt",
      "ec_paramgen_curve:P-256",
      "-nodes",
      "-subj",
      "/CN=keel.test",
      "-keyout",
      key,
      "-out",
      cert,
    ],
    { stdio: "pipe" },
  );
  return { key: readFileSync(key), cert: readFileSync(cert) };
}
