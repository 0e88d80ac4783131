import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { becomes, call, ends, press, request, say, sees } from "./visit.js";

/** Prints, and then waits until the test makes the file `go`. */
export const pausingCommand =
  "touch started; echo first-$((1+1)); until [ -e go ]; do sleep 0.1; done; echo second-$((2+2))";

export const richReply = [
  "## Findings",
  "",
  "| File | Lines |\n|---|--:|\n| `a.ts` | 12 |",
  "",
  "- [x] read &amp; *noted*\n- [ ] fixed",
  "",
  '```ts\nconst answer = "forty-two"; // ' + "long ".repeat(40) + "\n```",
  "",
  "That is all.",
].join("\n");

/** @type {import("./visit.js").Behaviours} */
export const conversation = {
  async scenario(visit) {
    const page = await visit.open();
    await say(page, "Say hello.");
    await ends(page, "Hello there, café.");
    assert.equal(await page.locator(".answer strong").innerText(), "there");
    assert.equal(await page.getByText("A greeting.").count(), 0);
    await page.getByText("Reasoning").click();
    await sees(page, "A greeting.");

    await say(page, "Fix the typo.");
    const edit = request(page, "Allow this edit?");
    assert.equal(await edit.locator("del").innerText(), "Hello wrold");
    assert.equal(await edit.locator("ins").innerText(), "Hello world");
    assert.equal(readFileSync("notes.txt", "utf8"), "Hello wrold\n");
    await press(page, "Allow");
    await ends(page, "The typo is dealt with.");
    await sees(page, "1 file changed");

    await say(page, "Run the command.");
    assert.equal(await request(page, "Run this command?").locator("pre").innerText(), "touch ran");
    await press(page, "Refuse");
    await ends(page, "The command is dealt with.");
    await sees(page, "Refused");

    await say(page, "Ask me something.");
    await press(page, "blue");
    await ends(page, "You chose blue.");

    await say(page, "Think for ever.");
    await sees(page, "Still");
    await press(page, "Stop");
    await ends(page, "Stopped.");

    await press(page, "Session details");
    await press(page, "Close session");
    await sees(page, "What shall we do");
    const other = await visit.open(await visit.newLink());
    await other.getByRole("link", { name: "Say hello." }).click();
    await sees(other, "You chose blue.");
    await sees(other, "Refused");
    await say(other, "What came first?");
    await ends(other, "First you said: say hello");
  },

  async markdown(visit) {
    const page = await visit.open(visit.link, { permissions: ["clipboard-read", "clipboard-write"] });
    visit.script({ text: richReply });
    await say(page, "Report.");
    await ends(page, "That is all.");
    await page.getByRole("heading", { name: "Findings" }).waitFor();
    assert.deepEqual(await page.getByRole("cell").allInnerTexts(), ["a.ts", "12"]);
    assert.deepEqual(await page.locator(".answer li").allInnerTexts(), ["read & noted", "fixed"]);
    assert.equal(await page.locator(".hljs-keyword").innerText(), "const");
    await press(page, "Copy code");
    await sees(page, "Copied");
    assert.match(
      await page.evaluate(() => navigator.clipboard.readText()),
      /^const answer = "forty-two"; \/\/ (long ){40}$/,
    );

    const content = Array.from({ length: 1100 }, (_, index) => `line ${index + 1}\n`).join("");
    visit.script(call("Write", { file_path: "long.txt", content }));
    await say(page, "Go on at length.");
    await press(page, "100 more lines. Show the next");
    assert.equal(await page.locator("ins").last().innerText(), "line 1100");
  },

  async steering(visit) {
    const page = await visit.open();
    let accepted = 0;
    page.on("response", (response) => {
      if (response.url().endsWith("/messages")) {
        accepted++;
      }
    });
    visit.script(call("Bash", { command: pausingCommand }), { text: "Steered well." });
    await say(page, "Build it.");
    await press(page, "Allow");
    await sees(page, "first-2");
    await say(page, "Use tabs.");
    await say(page, `The key is ${["ghp", "Zq8vK2mXw4Rt7YbN1cLd9HfJ3sPa6UeG0oTi"].join("_")} now.`);
    await becomes(() => page.locator(".queued .user").count(), 2);
    await becomes(() => Promise.resolve(accepted), 3);
    writeFileSync("go", "");
    await ends(page, "Steered well.");
    const said = (await page.locator(".user").allTextContents()).map((text) =>
      text.replace(/\[REDACTED:\w+\]/, "hidden"),
    );
    assert.deepEqual(said, ["You said: Build it.", "You said: Use tabs.", "You said: The key is hidden now."]);
    await page.locator(".tool > summary").click();
    await sees(page, "second-4");

    visit.script(
      call("Bash", { command: "mkdir one" }),
      call("Bash", { command: "mkdir one" }),
      call("Write", { file_path: "no.txt", content: "No." }),
      { text: "Remembered." },
    );
    await say(page, "Make them.");
    await press(page, "Allow for session");
    await request(page, "Allow this edit?").getByRole("textbox").fill("Name it yes.txt.");
    // The second half of a double click, as if it were left over from the last request.
    await page.getByRole("button", { name: "Allow", exact: true }).hover();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await press(page, "Refuse");
    await ends(page, "Remembered.");
    assert(existsSync("one"));
    assert(!existsSync("no.txt"));
    await sees(page, "1 command failed");
  },

  async planning(visit) {
    const page = await visit.open();
    const mode = page.getByRole("combobox", { name: "Mode", exact: true });
    await mode.selectOption("plan");
    assert.deepEqual(
      await mode.locator("option").evaluateAll((options) => options.map((option) => option.getAttribute("value"))),
      ["plan", "ask"],
    );
    const todos = [
      { content: "Survey", status: "completed" },
      { content: "Rewrite", status: "in_progress" },
    ];
    visit.script(
      call("ExitPlanMode", { plan: "1. **Survey**" }),
      call("ExitPlanMode", { plan: "1. Survey\n2. **Rewrite**" }),
      call("TodoWrite", { todos }),
      call("AskUser", { question: "Which name?" }),
      { text: "Under way." },
    );
    await say(page, "Plan the work.");
    await request(page, "Review the plan").getByRole("textbox").fill("Rewrite it too.");
    await press(page, "Keep planning");
    await request(page, "Review the plan").locator("strong", { hasText: "Rewrite" }).waitFor();
    await press(page, "Accept plan");
    await page.getByRole("textbox", { name: "Your answer" }).fill("Bowsprit");
    await press(page, "Answer");
    await ends(page, "Under way.");
    assert.equal(await mode.inputValue(), "ask");
    await page.getByText("Plan 1/2").click();
    assert.deepEqual(await page.locator(".plan li").allTextContents(), ["Done: Survey", "In progress: Rewrite"]);
    await page.getByRole("button", { name: /^Context used: \d/ }).waitFor();

    const changed = page.waitForResponse((response) => response.request().method() === "PATCH");
    await page.getByRole("combobox", { name: "Model" }).selectOption("second");
    await changed;
    await say(page, "Say hello.");
    await ends(page, "café");
  },

  async sessions(visit) {
    const page = await visit.open();
    const titles = () => page.locator(".sessions a").allInnerTexts();
    await say(page, "Say hello.");
    await ends(page, "café");
    await page.getByRole("textbox", { name: "Message" }).fill("Half a thought");
    await page.getByRole("link", { name: "New session" }).click();
    await sees(page, "What shall we do");
    visit.script(
      call("Agent", { description: "Look around", prompt: "Read the notes." }),
      call("Read", { file_path: "notes.txt" }),
      { text: "A subagent's report." },
      { text: "Pelicans it is." },
    );
    await say(page, "About pelicans.");
    await ends(page, "Pelicans it is.");
    assert.deepEqual(await page.locator(".tool .tool .tool-name").allTextContents(), ["Read"]);
    assert.equal(await page.locator(".answer").count(), 1);
    await becomes(titles, ["About pelicans.", "Say hello."]);

    await press(page, "Session details");
    await page.getByLabel("Title").fill("Birds");
    await press(page, "Rename");
    await becomes(titles, ["Birds", "Say hello."]);
    await press(page, "Session details");
    visit.script({ text: "We spoke of seabirds." });
    await press(page, "Summarise");
    await sees(page, "Summary of the conversation so far");

    await page.getByRole("searchbox").fill("hello");
    await becomes(titles, ["Say hello."]);
    await page.getByRole("link", { name: "Say hello." }).click();
    await sees(page, "café");
    assert.equal(await page.getByRole("textbox", { name: "Message" }).inputValue(), "Half a thought");
    await page.getByRole("searchbox").fill("walrus");
    await page.getByText("No session holds these words.").waitFor();

    await page.goto(`${visit.url}/#/session/nothing`);
    await sees(page, "This session did not open");

    // The second message is sent while the first still opens the session.
    await page.getByRole("link", { name: "New session" }).click();
    await sees(page, "What shall we do");
    await page.getByRole("textbox", { name: "Message" }).evaluate((/** @type {HTMLTextAreaElement} */ input) => {
      for (const text of ["First.", "Second."]) {
        input.value = text;
        input.form?.requestSubmit();
      }
    });
    await becomes(() => page.locator(".user").allTextContents(), ["You said: First.", "You said: Second."]);
  },
};
