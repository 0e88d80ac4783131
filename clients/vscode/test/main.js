// Run in a scratch project and home, with the name of a case and the binary.
// SCREENSHOTS may name a folder for pictures.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { configure, until, withEditor } from "./editor.js";

/** @import { Editor } from "./editor.js" */

const [name, keel = "keel"] = process.argv.slice(2);

// The wrapper tells the test which process is the server.
const binary = join(homedir(), "keel with spaces");
writeFileSync(binary, `#!/bin/sh\necho $$ >~/pid\nexec '${keel}' "$@"\n`, { mode: 0o755 });
const serverPid = () => Number(readFileSync(join(homedir(), "pid"), "utf8"));

/** Runs in the chat's page, and keeps every message that the page is sent. */
function recordMessages() {
  addEventListener("message", ({ data }) => {
    const earlier = sessionStorage.getItem("heard") ?? "";
    sessionStorage.setItem("heard", earlier + JSON.stringify(data));
  });
}

/**
 * Runs in the chat's page, and names the directive of the content policy that stops a request.
 * @returns {Promise<string>}
 */
function directiveThatBlocksFetch() {
  return new Promise((resolve) => {
    addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
    fetch("/healthz").then(
      () => resolve("none"),
      () => undefined,
    );
  });
}

/** @param {Editor} editor */
async function scenario(editor) {
  const { page, chat } = editor;
  await editor.open("notes.txt");
  await editor.icon.waitFor();
  await page.keyboard.press("Control+Shift+K");
  await editor.shows("What shall we work on?");
  await chat.locator("textarea:focus").waitFor();
  await editor.photograph("welcome");
  await chat.locator("body").evaluate(recordMessages);

  await editor.say("Say hello.");
  await editor.ends("café");
  assert.equal(await chat.locator(".answer strong").textContent(), "there");
  await editor.say("Fix the typo.");
  await chat.locator(".request").getByText("Hello world").waitFor();
  await editor.photograph("approval");
  await editor.press("Allow");
  await editor.ends("The typo is dealt with.");
  assert.deepEqual(await chat.locator(".tool-name").allTextContents(), ["Read", "Edit"]);
  await editor.say("Run the command.");
  await editor.press("Refuse");
  await editor.ends("The command is dealt with.");
  await editor.say("Ask me something.");
  await editor.press("blue");
  await editor.ends("You chose blue.");
  await editor.say("Think for ever.");
  await editor.shows("Still");
  await editor.press("Stop");
  await editor.ends("Still");

  await editor.command("Keel: New Session");
  await editor.shows("What shall we work on?");
  await editor.command("Keel: Resume Session");
  await editor.pick("Say hello");
  await editor.shows("You chose blue.");

  // The session outlives its server.
  process.kill(serverPid(), "SIGKILL");
  await editor.shows("Keel has stopped (SIGKILL)");
  await editor.photograph("lost");
  await editor.say("What came first?");
  await editor.ends("First you said: say hello");
  await editor.photograph("resumed");

  const token = readFileSync(join(homedir(), ".local/state/keel/api-token"), "utf8").trim();
  const seen = await chat.locator("html").evaluate((html) => html.outerHTML + (sessionStorage.getItem("heard") ?? ""));
  assert.ok(seen.includes("requestId"));
  assert.ok(!seen.includes(token));
  assert.equal(await chat.locator("body").evaluate(directiveThatBlocksFetch), "connect-src");
}

/** @param {Editor} editor */
async function editing(editor) {
  const { page } = editor;
  const problems = page.locator(".markers-panel");
  await editor.open("app.py");
  await editor.icon.waitFor();
  await editor.command("Keel: Audit Workspace");
  await editor.notifies("Keel has 1 finding.");
  await problems.getByText("Command injection").waitFor();
  await problems.getByText("remote input from request.args").waitFor();

  await page.locator(".view-line", { hasText: "os.system" }).click({ position: { x: 60, y: 8 } });
  await page.keyboard.press("Home");
  await page.keyboard.press("Shift+End");
  const promptOpenings = { Explain: "Explain this code", Fix: "Find and fix", Test: "Write tests" };
  for (const [task, words] of Object.entries(promptOpenings)) {
    await editor.command(`Keel: ${task} Selection`);
    await editor.shows(words);
    await editor.ends("Noted.");
    await editor.photograph(task);
  }

  await page.locator(".view-line", { hasText: "os.system" }).click({ position: { x: 60, y: 8 } });
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget").getByText("Fix command-injection with Keel").waitFor();
  await editor.photograph("quick-fix");
  await page.keyboard.press("Enter");
  await editor.press("Allow");
  await editor.ends("It is mended.");
  await problems.getByText("No problems have been detected").waitFor();
  await editor.photograph("fixed");

  await page.locator(".view-line", { hasText: "print(" }).click();
  await page.keyboard.press("End");
  await page.keyboard.insertText("; eval(name)");
  await page.keyboard.press("Control+S");
  await problems.getByText("CWE-9").waitFor();

  await editor.command("Keel: Open in Terminal");
  await page.locator(".xterm-rows").getByText("fake/test-model").first().waitFor();
  await editor.photograph("terminal");
}

/** The workspace's own settings name another binary and a higher mode. @param {Editor} editor */
async function guards(editor) {
  const { page, icon } = editor;
  await editor.open("notes.txt");
  await page.locator(".statusbar").getByText("Restricted Mode").click();
  const trustEditor = page.locator(".workspace-trust-editor");
  await trustEditor.getByText(/\d+ extensions/).waitFor();
  assert.equal(await icon.count(), 0);
  const trust = trustEditor.getByRole("button", { name: /^Trust/ });
  await trust.first().click();
  const close = page.locator(".monaco-modal-editor-block").getByRole("button", { name: /^Close/ });
  await close.first().click();
  await icon.click();

  await editor.say("Run the command.");
  await editor.shows("give its place in the setting keel.path");
  await editor.photograph("missing");
  await editor.command("Keel: Explain Selection");
  await editor.notifies("Select some code first.");
  configure("Machine", { "keel.path": binary });
  // The message is given back each time, until the editor has seen the new setting.
  await until(async () => {
    await editor.chat.getByLabel("Message").press("Enter");
    return existsSync(join(homedir(), "pid"));
  });
  await icon.click();
  await page.locator(".part.sidebar").waitFor({ state: "hidden" });

  // The extension hears of that a little later. Once it has answered a command, it has heard.
  await editor.command("Notifications: Clear All Notifications");
  await editor.command("Keel: Explain Selection");
  await editor.notifies("Select some code first.");
  writeFileSync("hidden", "");
  await editor.notifies("Keel waits for your answer.");
  await page.locator(".notifications-toasts").getByRole("button", { name: "Show", exact: true }).click();
  await editor.shows("Run this command?");

  await editor.command("Keel: New Session");
  await page.locator(".monaco-dialog-box").getByRole("button", { name: "Stop" }).click();
  await editor.shows("What shall we work on?");

  const pid = serverPid();
  await editor.command("Developer: Reload Window");
  await until(() => !existsSync(`/proc/${pid}/cwd`));
}

/** A workspace whose second folder is a link to the project. */
function linkedWorkspace() {
  const file = join(homedir(), "two.code-workspace");
  mkdirSync(join(homedir(), "first"), { recursive: true });
  symlinkSync(process.cwd(), join(homedir(), "linked"));
  writeFileSync(file, JSON.stringify({ folders: [{ path: "first" }, { path: "linked" }] }));
  return file;
}

configure("Machine", { "keel.path": name === "guards" ? "keel-is-not-installed" : binary });
if (name === "scenario") {
  await withEditor({ "workbench.colorTheme": "Dark Modern" }, scenario);
} else if (name === "editing") {
  await withEditor({ "terminal.integrated.gpuAcceleration": "off" }, editing, linkedWorkspace());
} else {
  await withEditor(
    { "security.workspace.trust.enabled": true, "security.workspace.trust.startupPrompt": "never" },
    guards,
  );
}
process.exit();
