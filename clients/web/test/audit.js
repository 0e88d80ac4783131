import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { call, ends, press, say, sees } from "./visit.js";

const flaw = 'os.system("ping -c1 " + host)';

export function writeFlawedApp() {
  const lines = [
    "import hashlib, os, subprocess",
    "from flask import request",
    "",
    "def ping():",
    '    host = request.args["host"]',
    `    ${flaw}`,
    "",
    "def digest(password):",
    "    return hashlib.md5(password).hexdigest()",
  ];
  writeFileSync("app.py", `${lines.join("\n")}\n`);
}

/** @type {import("./visit.js").Behaviours} */
export const audit = {
  async audit(visit) {
    writeFlawedApp();
    const page = await visit.open();
    const titles = () => page.locator(".finding-name strong").allInnerTexts();
    await page.getByRole("link", { name: "Security audit" }).click();
    await page.getByLabel("Path to scan").fill("missing");
    await press(page, "Run audit");
    await page.getByRole("alert").getByText("missing").waitFor();
    await page.getByLabel("Path to scan").clear();
    await press(page, "Run audit");
    await page.getByRole("heading", { name: "2 findings in 1 file" }).waitFor();
    assert.deepEqual(await titles(), ["Command injection", "Password hashed with a fast hash"]);
    await page.getByRole("button", { name: "1 medium" }).click();
    assert.deepEqual(await titles(), ["Password hashed with a fast hash"]);
    await page.getByRole("button", { name: "1 medium", pressed: true }).click();

    await page.getByText("Command injection").click();
    await page.getByRole("heading", { name: "How the data gets there" }).waitFor();
    const places = await page.locator(".flow .path").allInnerTexts();
    assert.equal(places[0], "app.py:5");
    assert.equal(places.at(-1), "app.py:6");

    visit.script(
      call("Read", { file_path: "app.py" }),
      call("Edit", {
        file_path: "app.py",
        old_string: flaw,
        new_string: 'subprocess.run(["ping", "-c1", "--", host])',
      }),
      { text: "No shell now." },
    );
    await press(page, "Fix this");
    await press(page, "Allow");
    await ends(page, "No shell now.");
    await page.locator(".note.good").waitFor();
    assert.doesNotMatch(readFileSync("app.py", "utf8"), /os\.system/);

    await page.reload();
    await ends(page, "a new scan no longer finds it");
    assert.equal(await page.locator(".user").count(), 1);
    assert.equal(await page.locator(".answer").count(), 1);
    assert.equal(await page.locator(".request").count(), 0);
    // Closing the session discards its events, which leaves the transcript.
    await visit.api("DELETE", `/api${new URL(page.url()).hash.slice(1)}`);
    await page.reload();
    await ends(page, "No shell now.");

    await page.getByRole("link", { name: "Security audit" }).click();
    await press(page, "Run audit");
    await page.getByRole("heading", { name: "1 finding in 1 file" }).waitFor();
  },

  async readOnly(visit) {
    writeFlawedApp();
    const page = await visit.open();
    await sees(page, "This server only reads.");
    await page.getByRole("combobox", { name: "Folder" }).selectOption({ index: 1 });
    await sees(page, "What shall we do in second?");
    await say(page, "Say hello.");
    await ends(page, "café");
    await page.getByRole("link", { name: "Say hello. second" }).waitFor();

    await page.getByRole("link", { name: "Security audit" }).click();
    await press(page, "Run audit");
    await page.getByText("Command injection").click();
    await page.getByText("To fix findings, start it with").waitFor();
    assert.equal(await page.getByRole("button", { name: "Fix this" }).count(), 0);
  },
};
