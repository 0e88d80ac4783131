import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { type ClientOptions, DEFAULT_URL, KeelClient as PortableClient, KeelError } from "./index.js";

export * from "./index.js";

const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * With no arguments, a client of this user's `keel serve`. `KEEL_URL` and `KEEL_TOKEN` override the defaults, and
 * options override both.
 */
export class KeelClient extends PortableClient {
  constructor(options: ClientOptions = {}) {
    // The file is read for each request, so a client may be made before the server's first start.
    super({
      ...options,
      url: options.url ?? variable("KEEL_URL") ?? DEFAULT_URL,
      token: options.token ?? variable("KEEL_TOKEN") ?? (() => localToken(this.url)),
    });
  }
}

/** The token of this user's servers. Give it as `token` to use it with an address that is not loopback. */
export async function readToken(file = tokenFile()): Promise<string> {
  try {
    return (await readFile(file, "utf8")).trim();
  } catch (cause) {
    throw new KeelError(
      "configuration",
      `The token in ${file} cannot be read. Start \`keel serve\`, which makes it, or set KEEL_TOKEN.`,
      { cause },
    );
  }
}

function localToken(url: string): Promise<string> {
  // The URL parser has already brought every spelling of an address to one form.
  const { hostname } = new URL(url);
  if (LOOPBACK_HOST.test(hostname)) {
    return readToken();
  }
  throw new KeelError(
    "configuration",
    `${url} is not a loopback address, so the token file is not sent there. ` +
      "Set KEEL_TOKEN, or give the option `token`.",
  );
}

function tokenFile(): string {
  return join(stateFolder(), "api-token");
}

function stateFolder(): string {
  const keelState = variable("KEEL_STATE_DIR");
  if (keelState) {
    return keelState;
  }
  const xdgState = variable("XDG_STATE_HOME");
  if (xdgState && isAbsolute(xdgState)) {
    return join(xdgState, "keel");
  }
  return join(homedir(), ".local", "state", "keel");
}

/** An empty environment variable counts as unset. */
function variable(name: string): string | undefined {
  const value = process.env[name];
  return value === "" ? undefined : value;
}
