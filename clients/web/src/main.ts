import { App } from "./app";
import { codeIn, Device } from "./pairing/device";
import { unpairedScreen } from "./pairing/unpaired";
import { fill, h } from "./ui/dom";
import { messageOf } from "./ui/failure";
import "./app.css";

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(url: string): string };
}

const device = new Device(show);
let app: App | undefined;

function show(reason?: string): void {
  app?.dispose();
  app = device.token ? new App(device) : undefined;
  document.title = "Keel";
  fill(document.body, app?.element ?? unpairedScreen(reason, pairAndShow));
  app?.start();
}

async function pairAndShow(code: string): Promise<void> {
  await device.pair(code);
  show();
}

async function followPairingLink(): Promise<void> {
  const code = codeIn(location.hash);
  history.replaceState(null, "", "/");
  let failure: string | undefined;
  try {
    await device.pair(code);
  } catch (error) {
    failure = messageOf(error);
  }
  show(failure);
}

async function enter(): Promise<void> {
  if (location.hash.startsWith("#auth=")) {
    await followPairingLink();
  } else if (app) {
    app.route();
  } else {
    show();
  }
}

function start(): void {
  enter().catch((error: unknown) => {
    const message = `Keel could not start: ${messageOf(error)} Allow this site to store data, and reload.`;
    fill(document.body, h("main", "gate", h("p", "failure", message)));
  });
}

function installWorker(): void {
  const url = "/worker.js";
  const { trustedTypes } = window as { trustedTypes?: TrustedTypes };
  const policy = trustedTypes?.createPolicy("keel-worker", { createScriptURL: () => url });
  // Browsers refuse it without TLS or in private windows, and the app works without it.
  if ("serviceWorker" in navigator) {
    navigator.serviceWorker.register(policy?.createScriptURL(url) ?? url).catch(() => undefined);
  }
}

addEventListener("hashchange", start);
start();
installWorker();
