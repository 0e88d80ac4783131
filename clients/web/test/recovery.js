import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { pausingCommand } from "./conversation.js";
import { becomes, call, ends, press, request, say, sees } from "./visit.js";

/**
 * A headless browser never hides a page by itself.
 * @type {(page: import("./visit.js").Page, hidden: boolean) => Promise<void>}
 */
const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);

/** @type {import("./visit.js").Behaviours} */
export const recovery = {
  async reload(visit) {
    const page = await visit.open();
    await say(page, "Say hello.");
    await ends(page, "café");
    await say(page, "Fix the typo.");
    await request(page, "Allow this edit?").waitFor();
    await page.reload();
    await request(page, "Allow this edit?").locator("ins").waitFor();
    assert.deepEqual(await page.locator(".user").allTextContents(), [
      "You said: Say hello.",
      "You said: Fix the typo.",
    ]);
    await becomes(() => page.title(), "(1) Keel is waiting");

    const other = await visit.open(await visit.newLink());
    await other.getByRole("list", { name: "Waiting for you" }).getByRole("link").click();
    await setHidden(page, true);
    await press(other, "Allow");
    await ends(other, "The typo is dealt with.");
    assert.equal(await request(page, "Allow this edit?").count(), 1);
    await setHidden(page, false);
    await ends(page, "The typo is dealt with.");
    assert.equal(await request(page, "Allow this edit?").count(), 0);
    assert.equal(readFileSync("notes.txt", "utf8"), "Hello world\n");
  },

  async trouble(visit) {
    const page = await visit.open();
    await say(page, "Try.");
    await ends(page, "Whole.");
    await sees(page, "No answer came in time");
    assert.deepEqual(await page.locator(".answer .markdown").allTextContents(), ["Whole."]);
    await say(page, "Again.");
    await ends(page, "No such trick");
    assert.equal(await page.locator(".note.bad").count(), 1);
  },

  async reconnect(visit) {
    const page = await visit.open();
    visit.script({ ...call("Bash", { command: pausingCommand }), text: "Before the cut." }, { text: "After the cut." });
    await say(page, "Build it.");
    await press(page, "Allow");
    await sees(page, "first-2");
    const before = await page.locator(".answer").elementHandle();

    visit.relay.cut();
    const banner = page.getByText("Keel cannot be reached. Trying again");
    await banner.waitFor();
    await say(page, "Not to be lost.");
    await page.getByRole("alert").getByText("Keel cannot be reached").waitFor();
    assert.equal(await page.getByRole("textbox", { name: "Message" }).inputValue(), "Not to be lost.");
    writeFileSync("go", "");
    const isAnyBusy = async () => {
      const response = await visit.api("GET", "/api/sessions");
      return /"busy": ?true/.test(await response.text());
    };
    await becomes(isAnyBusy, false);

    visit.relay.mend();
    await ends(page, "After the cut.");
    await banner.waitFor({ state: "hidden" });
    assert.deepEqual(await page.locator(".answer .markdown").allTextContents(), ["Before the cut.", "After the cut."]);
    assert(
      await before.evaluate((node) => node.isConnected),
      "The stream was taken up, not the whole transcript again.",
    );

    // Closing the session discards its events, as a restart of Keel would.
    visit.relay.cut();
    await visit.api("DELETE", `/api${new URL(page.url()).hash.slice(1)}`);
    visit.relay.mend();
    await becomes(() => before.evaluate((node) => node.isConnected), false);
    await say(page, "Say hello.");
    await ends(page, "café");
    assert.deepEqual(await page.locator(".answer .markdown").allTextContents(), [
      "Before the cut.",
      "After the cut.",
      "Hello there, café.",
    ]);
  },
};
