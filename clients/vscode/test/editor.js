import { execFileSync, spawn } from "node:child_process";
import { on } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import manifest from "../package.json" with { type: "json" };

const DEADLINE_MS = 60_000;
const data = join(homedir(), "code");
const host = [join(import.meta.dirname, "host/node_modules/code-server/out/node/entry.js"), "--user-data-dir", data];
const vsix = join(import.meta.dirname, `../../../artifacts/clients/keel-${manifest.version}.vsix`);

/** @param {"User" | "Machine"} layer @param {object} settings */
export function configure(layer, settings) {
  mkdirSync(join(data, layer), { recursive: true });
  writeFileSync(join(data, layer, "settings.json"), JSON.stringify(settings));
}

/** @param {() => boolean | Promise<boolean>} condition */
export async function until(condition) {
  const end = Date.now() + DEADLINE_MS;
  while (!(await condition())) {
    if (Date.now() > end) {
      throw new Error(`It never became true: ${condition.toString()}`);
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** A real VS Code with the packaged extension, on the current folder, as a user works it. */
export class Editor {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    this.chat = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    /** It appears when the extension is loaded. */
    this.icon = page.locator(".activitybar").getByLabel("Keel").first();
  }

  /** @param {string} title */
  async command(title) {
    await this.page.locator(".command-center-center").click();
    await this.pick(`>${title}`, title);
  }

  /** @param {string} name */
  async open(name) {
    await this.page.locator(".explorer-folders-view").getByText(name).click();
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().click();
  }

  /** @param {string} typed @param {string} shown */
  async pick(typed, shown = typed) {
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: shown }).first().click();
  }

  /** @param {string} text */
  async say(text) {
    await this.chat.getByLabel("Message").fill(text);
    await this.chat.getByLabel("Message").press("Enter");
  }

  /** @param {string} name */
  press(name) {
    return this.chat.getByRole("button", { name, exact: true }).click();
  }

  /** @param {string} text */
  shows(text) {
    return this.chat.locator(".scroller, .failure").getByText(text).first().waitFor();
  }

  /** Waits for the text, and then for the end of the turn. @param {string} text */
  async ends(text) {
    await this.shows(text);
    await this.chat.locator(".keel-chat:not(.busy)").waitFor();
  }

  /** @param {string} text */
  notifies(text) {
    return this.page.locator(".notifications-toasts").getByText(text).waitFor();
  }

  /** @param {string} name */
  async photograph(name) {
    if (process.env.SCREENSHOTS) {
      await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    }
  }
}

/**
 * @param {object} settings
 * @param {(editor: Editor) => Promise<void>} use
 * @param {string} [workspace] A file to open in place of the folder.
 */
export async function withEditor(settings, use, workspace) {
  configure("User", {
    "chat.disableAIFeatures": true,
    "extensions.autoCheckUpdates": false,
    "files.autoSave": "off",
    "git.enabled": false,
    "security.workspace.trust.enabled": false,
    "editor.cursorBlinking": "solid",
    "editor.minimap.enabled": false,
    "remote.autoForwardPorts": false,
    "telemetry.telemetryLevel": "off",
    "workbench.enableExperiments": false,
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
    ...settings,
  });
  const password = crypto.randomUUID();
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", PASSWORD: password };
  execFileSync(process.execPath, [...host, "--install-extension", vsix], { env, stdio: "pipe", timeout: DEADLINE_MS });
  const server = spawn(
    process.execPath,
    [...host, "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"],
    { env, detached: true, stdio: ["ignore", "pipe", "ignore"] },
  );
  // The group holds the extension host and its children.
  process.on("exit", () => {
    if (server.pid && server.exitCode === null) {
      process.kill(-server.pid, "SIGKILL");
    }
  });

  const [url, browser] = await Promise.all([
    addressIn(server.stdout),
    chromium.launch({
      executablePath: "/usr/bin/chromium",
      args: [
        "--disable-gpu",
        "--disable-software-rasterizer",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    }),
  ]);
  const editor = new Editor(await browser.newPage({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" }));
  try {
    editor.page.setDefaultTimeout(DEADLINE_MS);
    await editor.page.request.post(`${url}login`, { form: { password }, maxRedirects: 0 });
    const parameter = workspace ? "workspace" : "folder";
    const path = workspace ?? process.cwd();
    await editor.page.goto(`${url}?${parameter}=${encodeURIComponent(path)}`);
    await use(editor);
  } catch (error) {
    await editor.photograph("failure");
    throw error;
  } finally {
    await browser.close();
  }
}

/** @param {import("node:stream").Readable} output */
async function addressIn(output) {
  const lines = on(createInterface(output), "line", { signal: AbortSignal.timeout(DEADLINE_MS), close: ["close"] });
  for await (const line of lines) {
    const url = /listening on (http:\S+)/.exec(String(line))?.[1];
    if (url) {
      return url;
    }
  }
  throw new Error("code-server did not start. Run `npm run host` in clients/vscode.");
}
