import assert from "node:assert/strict";
import jsQR from "jsqr";
import { becomes, ends, phone, press, say, sees } from "./visit.js";

/** @typedef {import("./visit.js").Page} Page */

/** @type {(page: Page) => Promise<string>} */
const tokenOf = (page) => page.evaluate(() => localStorage.getItem("keel-token") ?? "");

/** @type {(page: Page) => Promise<void>} */
const isUnpaired = (page) => page.getByRole("heading", { name: "Pair this device" }).waitFor();

/** Reads the QR code from a screenshot, as a camera would. @type {(page: Page) => Promise<string>} */
async function scan(page) {
  const png = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { pixels, width, height } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas?.drawImage(image, 0, 0);
    return { pixels: canvas?.getImageData(0, 0, width, height).data ?? new Uint8ClampedArray(), width, height };
  }, new Uint8Array(png));
  return jsQR(pixels, width, height, { inversionAttempts: "dontInvert" })?.data ?? "";
}

/** @type {import("./visit.js").Behaviours} */
export const pairing = {
  async code(visit) {
    const page = await visit.open();
    await sees(page, "What shall we do");
    assert.equal(page.url(), `${visit.url}/`);
    const devtools = await page.context().newCDPSession(page);
    const { entries } = await devtools.send("Page.getNavigationHistory");
    assert.deepEqual(
      entries.filter(({ url }) => url.includes("auth")),
      [],
    );

    const other = await visit.open();
    await isUnpaired(other);
    await other
      .getByRole("alert")
      .getByText(/code|link/)
      .waitFor();
    assert.equal(other.url(), `${visit.url}/`);
    const code = new URL(await visit.newLink()).hash.slice("#auth=".length);
    await other.getByLabel("Link or code").fill(` ${code} `);
    await press(other, "Pair");
    await sees(other, "What shall we do");
    await visit.api("DELETE", "/api/pair", await tokenOf(other));
    await other.getByRole("alert").getByText("expired or was revoked").waitFor();

    const first = await tokenOf(page);
    await page.goto(await visit.newLink());
    await becomes(async () => (await visit.api("GET", "/api/status", first)).status, 401);
    await page.reload();
    await sees(page, "What shall we do");
    const second = await tokenOf(page);
    assert.equal((await visit.api("GET", "/api/status", second)).status, 200);
    await press(page, "Sign out");
    await isUnpaired(page);
    assert.equal(await tokenOf(page), "");
    assert.equal((await visit.api("GET", "/api/status", second)).status, 401);
  },

  async proxy(visit) {
    const page = await visit.open(visit.link, { colorScheme: "dark" });
    await press(page, "Pair a phone");
    const link = await scan(page);
    assert.match(link, /^https:\/\/keel\.test\/#auth=./);
    const mobile = await visit.open(link, phone);
    await say(mobile, "Fix the typo.");
    await mobile.getByRole("button", { name: "Allow", exact: true }).tap();
    await ends(mobile, "1 file changed");
  },

  async install(visit) {
    const page = await visit.openInProfile();
    await say(page, "Say hello.");
    await ends(page, "café");
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    assert.deepEqual(installabilityErrors, []);
    const widthOf = (/** @type {string} */ path) =>
      page.evaluate(async (url) => {
        const response = await fetch(url);
        const image = await createImageBitmap(await response.blob());
        return image.width;
      }, path);
    assert.deepEqual(
      await Promise.all(["/icon-192.png", "/icon-512.png", "/apple-touch-icon.png"].map(widthOf)),
      [192, 512, 180],
    );

    await page.reload();
    await sees(page, "café");
    const stored = await page.evaluate(async () => {
      const paths = [];
      for (const name of await caches.keys()) {
        const cache = await caches.open(name);
        for (const request of await cache.keys()) {
          paths.push(new URL(request.url).pathname);
        }
      }
      return paths.sort();
    });
    assert.deepEqual(stored, ["/", "/app.css", "/app.js", "/icon.svg"]);

    visit.relay.cut();
    await page.reload();
    await page.getByText("Keel cannot be reached. Trying again").waitFor();
    visit.relay.mend();
    await sees(page, "café");

    await devtools.send("Storage.overrideQuotaForOrigin", { origin: visit.url, quotaSize: 1 });
    await page.reload();
    await sees(page, "café");
  },
};
