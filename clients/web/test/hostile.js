import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { listen } from "./relay.js";
import { call, ends, press, request, say, sees } from "./visit.js";

const markup = "<img src=x onerror=document.title=1><b id=planted>";

/** @type {(page: import("./visit.js").Page) => Promise<void>} */
async function holdsNoMarkup(page) {
  const planted = "#planted, body :is(script, style, iframe, [onerror], [onclick], img:not([src='/icon.svg']))";
  assert.equal(await page.locator(planted).count(), 0);
}

/** @type {import("./visit.js").Behaviours} */
export const hostile = {
  async markup(visit) {
    const otherSite = createServer((_, response) => response.end());
    otherSite.unref();
    const elsewhere = `http://${await listen(otherSite)}`;
    const name = `${markup}.js`;
    writeFileSync(name, `app.get("/", (req, res) => eval(req.query.code + "${markup}"));\n`);
    const text = [
      markup,
      "<script>document.title=1</script>",
      `<iframe src="${elsewhere}/frame"></iframe>`,
      "<style>body{display:none}</style>",
      `![pixel](${elsewhere}/pixel.png)`,
      `[good](${elsewhere}/page) [mail](mailto:nobody@example.invalid)`,
      "[a](javascript:document.title=1) [b](JaVa&#83;cript:1) [c](data:text/html,x) [d](/api/status) " +
        "[e](file:///notes.txt) [f][ref] <vbscript:x>",
      "[ref]: javascript:1",
      `| ${markup} |\n|-|\n| \`${markup}\` |`,
      `\`\`\`html" onclick="1\n${markup}\n\`\`\``,
      "&lt;b id=planted&gt; &constructor; &#99999999;",
    ].join("\n\n");
    visit.script(
      { ...call("Read", { file_path: name }), text, reasoning: markup },
      { ...call("TodoWrite", { todos: [{ content: markup, status: "pending" }] }), text: `${">".repeat(4000)} deep` },
      call("AskUser", { question: markup, choices: [markup, "plain"] }),
      call("Write", { file_path: `${markup}.html`, content: markup }),
      { text: "Survived." },
    );

    const page = await visit.open();
    await say(page, markup);
    await request(page, "Keel has a question").getByRole("button", { name: markup }).click();
    assert.equal(await request(page, "Allow this edit?").locator("ins").innerText(), markup);
    await holdsNoMarkup(page);
    await press(page, "Allow");

    for (const isStored of [false, true]) {
      if (isStored) {
        await page.reload();
      }
      await ends(page, "Survived.");
      for (const summary of await page.locator("summary").all()) {
        await summary.click();
      }
      await page.locator(".tool-output", { hasText: `eval(req.query.code + "${markup}")` }).waitFor();
      await sees(page, "<script>document.title=1</script>");
      const links = await page
        .locator(".keel-chat a")
        .evaluateAll((all) => all.map((link) => [link.getAttribute("href"), link.getAttribute("rel")].join(" ")));
      const safeAddresses = [`${elsewhere}/pixel.png`, `${elsewhere}/page`, "mailto:nobody@example.invalid"];
      const expected = safeAddresses.map((href) => `${href} noopener noreferrer`);
      assert.deepEqual(links, expected);
      await holdsNoMarkup(page);
    }

    await page.getByRole("link", { name: "Security audit" }).click();
    await press(page, "Run audit");
    await page
      .locator(".finding > summary", { hasText: `${name}:1` })
      .first()
      .click();
    await page.locator(".excerpt", { hasText: markup }).first().waitFor();
    await holdsNoMarkup(page);
  },

  async invisible(visit) {
    const page = await visit.open();
    visit.script(
      call("Bash", { command: "touch a\u202eb\u200bc\u{e0041}d\re\u00a0f" }),
      call("Write", {
        file_path: "gpj\u202e.py",
        content:
          "import os\nfrom flask import request\n\n" +
          "def ping():  # \u2066safe\u2069\n    os.system(request.args['host'])\n",
      }),
      { text: "Nothing ran." },
    );
    await say(page, "Tidy up.");
    const command = request(page, "Run this command?");
    await command.getByText("invisible characters").waitFor();
    assert.equal(await command.locator("pre").textContent(), "touch aU+202EbU+200BcU+E0041dU+000DeU+00A0f");
    await press(page, "Refuse");

    const edit = request(page, "Allow this edit?");
    await edit.getByText("This edit would add a security finding").waitFor();
    assert.match(await edit.locator(".warning li").innerText(), /command.injection/i);
    assert.equal(await edit.locator(".change-head mark").innerText(), "U+202E");
    assert.deepEqual(await edit.locator("ins mark").allInnerTexts(), ["U+2066", "U+2069"]);
    assert.doesNotMatch(await edit.innerText(), /\p{Cf}/u);
    await press(page, "Refuse");
    await ends(page, "Nothing ran.");
  },
};
