import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { Relay } from "./relay.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {Record<string, (visit: Visit) => Promise<void>>} Behaviours */
/** @typedef {{ text?: string, reasoning?: string, calls?: { name: string, arguments: string }[] }} Reply */

const deadlineMs = 40_000;
const slowToStart = [
  "InitialWebUI",
  "WebUIReloadButton",
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  "PaintHolding",
  "OptimizationHints",
].join(",");
const { KEEL_URL: url = "", KEEL_LINK: link = "", KEEL_TOKEN: token = "" } = process.env;

export const phone = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/**
 * A browser whose every connection goes through a relay (with TLS for `keel.test`), and whose every page is watched
 * for faults.
 */
export class Visit {
  url = url;
  link = link;
  /** Errors of scripts, violations of the content security policy and requests to other origins. @type {string[]} */
  faults = [];
  relay = new Relay(url, false);
  #proxy = new Relay(url, true);
  #replies = 0;
  /** @type {import("playwright-core").LaunchOptions} */
  #launch = {};
  /** @type {import("playwright-core").Browser | null} */
  #browser = null;
  /** @type {Page | undefined} */
  #latest;

  static async begin() {
    const visit = new Visit();
    const relay = await visit.relay.listen();
    const proxy = await visit.#proxy.listen();
    const rules = `MAP ${new URL(url).host} ${relay}, MAP keel.test ${proxy}, MAP * ~NOTFOUND`;
    visit.#launch = {
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: [
        "--disable-background-networking",
        "--disable-gpu",
        "--no-proxy-server",
        "--ignore-certificate-errors",
        `--host-resolver-rules=${rules}`,
        `--disable-features=${slowToStart}`,
      ],
    };
    return visit;
  }

  /**
   * Opens an address on a device with storage of its own.
   * @param {string} address
   * @param {import("playwright-core").BrowserContextOptions} options
   */
  async open(address = link, options = {}) {
    this.#browser ??= await chromium.launch(this.#launch);
    return this.#watch(await this.#browser.newContext(options), address);
  }

  /** Opens the link in a lasting profile, since a private window installs nothing. */
  async openInProfile() {
    const context = await chromium.launchPersistentContext(join(homedir(), "profile"), this.#launch);
    this.#browser = context.browser();
    return this.#watch(context, link);
  }

  /**
   * @param {import("playwright-core").BrowserContext} context
   * @param {string} address
   */
  async #watch(context, address) {
    context.setDefaultTimeout(deadlineMs);
    context.on("weberror", (error) => this.faults.push(String(error.error().stack)));
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== new URL(address).origin) {
        this.faults.push(`A request to ${request.url()}`);
      }
    });
    await context.addInitScript(() => {
      addEventListener("securitypolicyviolation", (event) =>
        reportError(new Error(`Violated ${event.violatedDirective}: ${event.blockedURI} ${event.sample}`)),
      );
    });
    const page = context.pages()[0] ?? (await context.newPage());
    this.#latest = page;
    await page.goto(address);
    return page;
  }

  /** Queues what the model says next, ahead of the common scenario. @param {Reply[]} replies */
  script(...replies) {
    mkdirSync(join(homedir(), "replies"), { recursive: true });
    for (const reply of replies) {
      const name = String(this.#replies).padStart(4, "0");
      this.#replies++;
      writeFileSync(join(homedir(), "replies", name), JSON.stringify(reply));
    }
  }

  /**
   * Calls the API as another client would.
   * @param {string} method
   * @param {string} path
   */
  api(method, path, bearer = token) {
    return fetch(url + path, {
      method,
      headers: { authorization: `Bearer ${bearer}` },
      signal: AbortSignal.timeout(deadlineMs),
    });
  }

  async newLink() {
    const response = await this.api("POST", "/api/pairings");
    const reply = /** @type {unknown} */ (await response.json());
    assert(typeof reply === "object" && reply && "url" in reply);
    return String(reply.url);
  }

  async describe() {
    const screen = await this.#latest?.locator("body").ariaSnapshot({ timeout: 5000 }).catch(String);
    return [...this.faults, screen].join("\n").slice(-6000);
  }

  async end() {
    await this.#browser?.close();
    this.relay.close();
    this.#proxy.close();
  }
}

/** @type {(name: string, input: object) => Reply} */
export const call = (name, input) => ({ calls: [{ name, arguments: JSON.stringify(input) }] });

/** @type {(page: Page, name: string) => Promise<void>} */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, name: string) => import("playwright-core").Locator} */
export const request = (page, name) => page.getByRole("group", { name });

/** @type {(page: Page, text: string) => Promise<void>} */
export const sees = (page, text) =>
  page.getByRole("region", { name: "Conversation" }).getByText(text).filter({ visible: true }).first().waitFor();

/** @type {(page: Page, text: string) => Promise<void>} */
export async function say(page, text) {
  await page.getByRole("textbox", { name: "Message" }).fill(text);
  await press(page, "Send");
}

/** Waits for words, and then for the end of their turn. @type {(page: Page, text: string) => Promise<void>} */
export async function ends(page, text) {
  await sees(page, text);
  await page.getByRole("button", { name: "Stop", exact: true }).waitFor({ state: "hidden" });
}

/** @type {(read: () => Promise<unknown>, expected: unknown) => Promise<void>} */
export async function becomes(read, expected) {
  const end = Date.now() + deadlineMs;
  while (JSON.stringify(await read()) !== JSON.stringify(expected) && Date.now() < end) {
    await sleep(50);
  }
  assert.deepEqual(await read(), expected);
}
