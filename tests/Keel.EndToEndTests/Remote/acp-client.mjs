// Drives `keel acp` with the protocol's own client: acp-client.mjs KEEL STORY MCP-SERVER
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Readable, Writable } from "node:stream";
import * as acp from "@agentclientprotocol/sdk";
import Ajv from "ajv/dist/2020.js";

const [keel, story, mcpServer] = process.argv.slice(2);
const cwd = process.cwd();

// The client forgives members that it cannot read, so the schema is applied as well.
const schema = JSON.parse(
  readFileSync(new URL("../../node_modules/@agentclientprotocol/sdk/schema/v1/schema.json", import.meta.url), "utf8"),
);
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(schema, "acp");
function conforms(method, suffix, value) {
  const name = Object.keys(schema.$defs).find((key) => schema.$defs[key]["x-method"] === method && suffix.test(key));
  assert.ok(ajv.validate(`acp#/$defs/${name}`, value), `${JSON.stringify(value)}: ${ajv.errorsText()}`);
}

async function connect(clientCapabilities, work) {
  const child = spawn(keel, ["acp"], { stdio: ["pipe", "pipe", "inherit"] });
  const editor = { updates: [], requests: [], choose: () => "reject", onUpdate() {} };
  const output = Readable.toWeb(child.stdout).tee();
  createInterface(Readable.fromWeb(output[1])).on("line", (line) => {
    const { method, params } = JSON.parse(line);
    if (method) conforms(method, /(Request|Notification)$/, params);
  });
  await acp
    .client({ name: "test" })
    .onNotification("session/update", ({ params }) => {
      editor.updates.push(params.update);
      editor.onUpdate(params.update);
    })
    .onRequest("session/request_permission", ({ params }) => {
      editor.requests.push(params);
      return {
        outcome: {
          outcome: "selected",
          optionId: params.options.find((option) => [option.optionId, option.name].includes(editor.choose(params)))
            .optionId,
        },
      };
    })
    .onRequest("elicitation/create", () => ({ action: "accept", content: { text: "green" } }))
    .connectWith(acp.ndJsonStream(Writable.toWeb(child.stdin), output[0]), async (agent) => {
      editor.call = async (method, params) => {
        const result = await agent.request(method, params);
        conforms(method, /Response$/, result);
        return result;
      };
      editor.notify = (method, params) => agent.notify(method, params);
      editor.say = async (sessionId, text, ...more) => {
        editor.updates.length = 0;
        return (await editor.call("session/prompt", { sessionId, prompt: [{ type: "text", text }, ...more] }))
          .stopReason;
      };
      editor.of = (kind) => editor.updates.filter((update) => update.sessionUpdate === kind);
      editor.text = (kind) =>
        editor
          .of(kind)
          .map((update) => update.content.text)
          .join("");
      assert.equal(
        (await editor.call("initialize", { protocolVersion: acp.PROTOCOL_VERSION, clientCapabilities }))
          .agentCapabilities.loadSession,
        true,
      );
      await work(editor);
    });
  child.stdin.end();
  assert.equal(child.exitCode ?? (await once(child, "exit"))[0], 0);
}

async function scenario() {
  let sessionId;
  await connect({}, async (editor) => {
    ({ sessionId } = await editor.call("session/new", { cwd, mcpServers: [] }));
    assert.equal(await editor.say(sessionId, "Say hello."), "end_turn");
    assert.deepEqual(
      [editor.text("agent_thought_chunk"), editor.text("agent_message_chunk")],
      ["A greeting.", "Hello **there**, café."],
    );

    editor.choose = () => "allow";
    await editor.say(sessionId, "Fix the typo.");
    const diff = { type: "diff", path: `${cwd}/notes.txt`, oldText: "Hello wrold\n", newText: "Hello world\n" };
    assert.deepEqual([editor.requests[0].toolCall.kind, editor.requests[0].toolCall.content[0]], ["edit", diff]);
    assert.deepEqual(
      editor.of("tool_call").map((call) => call.status),
      ["in_progress", "pending"],
    );
    assert.deepEqual(
      [editor.of("tool_call_update").at(-1).status, editor.of("tool_call_update").at(-1).content[0]],
      ["completed", diff],
    );

    editor.choose = () => "reject";
    await editor.say(sessionId, "Run the command.");
    assert.deepEqual(
      [editor.requests[1].toolCall.title, editor.of("tool_call_update").at(-1).status],
      ["touch ran", "failed"],
    );

    editor.choose = () => "blue";
    await editor.say(sessionId, "Ask me something.");

    editor.onUpdate = (update) =>
      update.sessionUpdate === "agent_message_chunk" && editor.notify("session/cancel", { sessionId });
    assert.equal(await editor.say(sessionId, "Think for ever."), "cancelled");
  });
  await connect({}, async (editor) => {
    assert.deepEqual(
      (await editor.call("session/list", { cwd })).sessions.map((listed) => [listed.sessionId, listed.title]),
      [[sessionId, "Say hello."]],
    );
    await editor.call("session/load", { sessionId, cwd, mcpServers: [] });
    assert.equal(editor.of("user_message_chunk").length, 5);
    assert.deepEqual(
      editor.of("tool_call").map((call) => call.status),
      ["completed", "completed", "failed", "completed"],
    );
    await editor.say(sessionId, "What came first?");
    assert.equal(editor.text("agent_message_chunk"), "First you said: say hello");
  });
}

function features() {
  return connect({ elicitation: { form: {} } }, async (editor) => {
    const { sessionId, modes } = await editor.call("session/new", {
      cwd,
      mcpServers: [{ name: "own", command: mcpServer, args: [], env: [{ name: "A", value: "b" }] }],
    });
    assert.equal(modes.currentModeId, "ask");
    await assert.rejects(
      editor.call("session/set_mode", { sessionId, modeId: "bypassPermissions" }),
      /cannot go above/,
    );
    await editor.call("session/set_mode", { sessionId, modeId: "plan" });
    const { configOptions } = await editor.call("session/set_config_option", {
      sessionId,
      configId: "model",
      value: "other",
    });
    assert.deepEqual(
      configOptions.map((option) => option.currentValue),
      ["plan", "other"],
    );

    editor.choose = () => "always";
    await editor.say(
      sessionId,
      "Do it.",
      { type: "resource_link", name: "a", uri: `file://${cwd}/a.txt` },
      { type: "resource", resource: { uri: `file://${cwd}/c.txt`, text: "unsaved" } },
    );
    assert.deepEqual(
      editor.requests.map((request) => request.toolCall.kind),
      ["switch_mode", "other"],
    );
    assert.equal(editor.of("current_mode_update")[0].currentModeId, "acceptEdits");
    assert.equal(editor.of("plan")[0].entries[0].content, "Write b");
    assert.ok(
      editor.of("tool_call_update").some((call) => call.content?.[0]?.newText === "new\n" && !call.content[0].oldText),
    );

    await assert.rejects(editor.say(sessionId, "Again."), /401/);
    await editor.call("session/close", { sessionId });
    await assert.rejects(editor.say(sessionId, "Again."), /not open/);
  });
}

await { scenario, features }[story]();
