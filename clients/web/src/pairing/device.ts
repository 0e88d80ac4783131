import { hasCode, KeelClient, KeelError } from "../sdk";

const key = "keel-token";

/** The code in a pairing link, or in what a user pasted. */
export const codeIn = (text: string): string => /#auth=([^&\s]*)/.exec(text)?.[1] ?? text.trim();

/**
 * This browser's pairing with Keel. The token is not a cookie, so no other site or port can make the browser send it.
 */
export class Device {
  readonly client = new KeelClient({
    url: location.origin,
    token: () => this.token,
    reconnectMs: Infinity,
    fetch: (url, request) => this.#fetch(url, request),
  });

  constructor(private readonly onChange: (reason?: string) => void) {
    // Another tab has paired this browser, or signed it out.
    addEventListener("storage", (event) => {
      if (!event.oldValue || !event.newValue) {
        onChange();
      }
    });
  }

  get token(): string {
    return localStorage.getItem(key) ?? "";
  }

  async pair(code: string): Promise<void> {
    const earlier = this.token;
    localStorage.setItem(key, await this.client.pair(code));
    // Otherwise signing out would leave this browser's earlier token valid. It may have expired already.
    if (earlier) {
      await new KeelClient({ url: location.origin, token: earlier }).unpair().catch(() => undefined);
    }
  }

  async signOut(): Promise<void> {
    let warning: string | undefined;
    try {
      await this.client.unpair();
    } catch (error) {
      if (!hasCode(error, "unauthorized")) {
        warning =
          "Signed out here, but Keel could not be told. To revoke the token there too, run keel web --forget-devices.";
      }
    }
    this.#forget(warning);
  }

  #forget(reason?: string): void {
    localStorage.removeItem(key);
    this.onChange(reason);
  }

  async #fetch(url: RequestInfo | URL, request?: RequestInit): Promise<Response> {
    const response = await fetch(url, request).catch((cause: unknown) => {
      throw new KeelError("connection", "Keel cannot be reached. Check the network, and that keel web still runs.", {
        cause,
      });
    });
    const isCurrent = new Headers(request?.headers).get("authorization") === `Bearer ${this.token}`;
    if (response.status === 401 && isCurrent) {
      this.#forget("This device's pairing has expired or was revoked. Pair it again.");
    }
    return response;
  }
}
