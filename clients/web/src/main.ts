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
  fill(document.body, app?.element ?? unpairedScreen(reason, (code) => device.pair(code).then(() => show())));
  app?.start();
}

async function enter(): Promise<void> {
  if (!location.hash.startsWith("#auth=")) return app ? app.route() : show();
  const code = codeIn(location.hash);
  history.replaceState(null, "", "/");
  show(await device.pair(code).then(() => undefined, messageOf));
}

function start(): void {
  enter().catch((error: unknown) =>
    fill(
      document.body,
      h(
        "main",
        "gate",
        h("p", "failure", `Keel could not start: ${messageOf(error)} Allow this site to store data, and reload.`),
      ),
    ),
  );
}

function installWorker(): void {
  const url = "/worker.js";
  const policy = (window as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy("keel-worker", {
    createScriptURL: () => url,
  });
  // Browsers refuse it without TLS or in private windows, and the app works without it.
  if ("serviceWorker" in navigator)
    navigator.serviceWorker.register(policy?.createScriptURL(url) ?? url).catch(() => undefined);
}

addEventListener("hashchange", start);
start();
installWorker();
