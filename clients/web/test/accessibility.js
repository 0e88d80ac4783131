import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { writeFlawedApp } from "./audit.js";
import { richReply } from "./conversation.js";
import { becomes, call, ends, phone, press, request, say, sees } from "./visit.js";

/** @typedef {import("./visit.js").Page} Page */

/** @type {(page: Page, screen: string) => Promise<void>} */
async function isAccessible(page, screen) {
  if (await page.evaluate(() => !("axe" in window))) {
    await page.evaluate(readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8"));
  }
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false, resultTypes: ["violations"] }));
    const faults = [];
    for (const { id, nodes } of violations) {
      for (const node of nodes) {
        faults.push(`${screen}, ${colorScheme}: ${id} ${node.html} ${node.failureSummary ?? ""}`);
      }
    }
    assert.deepEqual(faults, []);
  }
}

/**
 * Only code and tables may scroll sideways, and nothing may be cut off instead.
 * @type {(page: Page, screen: string) => Promise<void>}
 */
async function fits(page, screen) {
  const wide = await page
    .locator("html, main, dialog, .scroller-view, .audit, .request, .change, .findings, .composer")
    .evaluateAll((all) =>
      all
        .filter((element) => element.scrollWidth > Math.min(element.clientWidth, 390))
        .map((element) => `${element.tagName}.${element.classList.value}`),
    );
  assert.deepEqual(wide, [], screen);
}

/**
 * Shows each screen to the check.
 * @type {(visit: import("./visit.js").Visit, page: Page, check: typeof fits) => Promise<void>}
 */
async function tour(visit, page, check) {
  const long = "unbroken_".repeat(14);
  const menu = async () => {
    if (await page.getByRole("button", { name: "Menu", exact: true }).isVisible()) {
      await press(page, "Menu");
    }
  };
  writeFlawedApp();
  await page.getByLabel("Link or code").fill(visit.link);
  await check(page, "unpaired");
  await press(page, "Pair");
  await sees(page, "What shall we do");
  await check(page, "welcome");

  visit.script(
    {
      ...call("TodoWrite", { todos: [{ content: long, status: "in_progress" }] }),
      text: `${long}\n\n${richReply}`,
      reasoning: "Thinking.",
    },
    call("Read", { file_path: "app.py" }),
    call("Edit", {
      file_path: "app.py",
      old_string: "return hashlib.md5(password).hexdigest()",
      new_string: `return eval(request.args["${long}"]) + 1  # \u200b`,
    }),
    { text: "Toured." },
  );
  await say(page, long);
  await request(page, "Allow this edit?").waitFor();
  for (const summary of await page.locator("summary:visible").all()) {
    await summary.click();
  }
  await check(page, "approval");
  await press(page, "Refuse");
  await ends(page, "Toured.");
  await press(page, "Session details");
  await check(page, "details");
  await press(page, "Close");

  await menu();
  await press(page, "Pair a phone");
  await page.getByText("A phone cannot reach this address.").waitFor();
  await check(page, "pairing");
  await press(page, "Close");
  await page.getByRole("link", { name: "Security audit" }).click();
  await press(page, "Run audit");
  await page.getByText("Command injection").click();
  await page.getByRole("button", { name: "Fix this" }).waitFor();
  await check(page, "audit");
}

/** @type {(page: Page, name: string, key?: string) => Promise<void>} */
async function tabTo(page, name, key = "Tab") {
  const focused = () =>
    page.evaluate(
      () => document.activeElement?.getAttribute("aria-label") ?? document.activeElement?.textContent.trim(),
    );
  for (let presses = 0; (await focused()) !== name; presses++) {
    assert(presses < 40, `${key} never reaches ${name}.`);
    await page.keyboard.press(key);
  }
  assert.equal(await page.locator(":focus").evaluate((element) => getComputedStyle(element).outlineStyle), "solid");
}

/** @type {import("./visit.js").Behaviours} */
export const accessibility = {
  async axe(visit) {
    await tour(visit, await visit.open(visit.url), isAccessible);
  },

  async narrow(visit) {
    const page = await visit.open(visit.url, phone);
    await tour(visit, page, fits);
    await isAccessible(page, "audit on a phone");
    await press(page, "Menu");
    await page.getByRole("link", { name: "unbroken" }).click();
    await sees(page, "Toured.");
    await page.getByRole("navigation").waitFor({ state: "hidden" });
    await page.getByRole("textbox", { name: "Message" }).pressSequentially("a\nb");
    assert.equal(await page.getByRole("textbox", { name: "Message" }).inputValue(), "a\nb");
  },

  async keyboard(visit) {
    const page = await visit.open();
    const { keyboard } = page;
    const type = async (/** @type {string} */ text) => {
      await becomes(() => page.evaluate(() => document.activeElement?.ariaLabel), "Message");
      await keyboard.type(`${text}\n`);
    };
    await type("Fix the typo.");
    await request(page, "Allow this edit?").and(page.locator(":focus")).waitFor();
    await keyboard.press("Enter");
    await tabTo(page, "Allow");
    assert.equal(readFileSync("notes.txt", "utf8"), "Hello wrold\n");
    await keyboard.press("Enter");
    await ends(page, "The typo is dealt with.");
    assert.equal(readFileSync("notes.txt", "utf8"), "Hello world\n");

    await type("Run the command.");
    await request(page, "Run this command?").waitFor();
    await tabTo(page, "What to do instead");
    await keyboard.type("Not now.\n");
    await ends(page, "The command is dealt with.");
    assert(!existsSync("ran"));

    await type("Think for ever.");
    await sees(page, "Still");
    await keyboard.press("Escape");
    await ends(page, "Stopped.");

    await keyboard.type("/co");
    await page.getByRole("button", { name: /^\/compact/ }).waitFor();
    await keyboard.press("Tab");
    assert.equal(await page.getByRole("textbox", { name: "Message" }).inputValue(), "/compact ");

    await tabTo(page, "Pair a phone", "Shift+Tab");
    await keyboard.press("Enter");
    await page.getByRole("dialog").waitFor();
    await keyboard.press("Escape");
    await page.getByRole("button", { name: "Pair a phone" }).and(page.locator(":focus")).waitFor();
    await tabTo(page, "Security audit", "Shift+Tab");
    await keyboard.press("Enter");
    await page.getByRole("button", { name: "Run audit" }).and(page.locator(":focus")).waitFor();
    await keyboard.press("Enter");
    await page.getByRole("heading", { name: "No findings" }).waitFor();
  },
};
