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
const schemaFile = new URL("../../node_modules/@agentclientprotocol/sdk/schema/v1/schema.json", import.meta.url);
const schema = JSON.parse(readFileSync(schemaFile, "utf8"));
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(schema, "acp");

// A method has several definitions, and the end of a definition's name says which message it describes.
function assertConforms(method, nameEnding, value) {
  const definitions = Object.entries(schema.$defs);
  const [name] = definitions.find(([key, definition]) => definition["x-method"] === method && nameEnding.test(key));
  const isValid = ajv.validate(`acp#/$defs/${name}`, value);
  assert.ok(isValid, `${JSON.stringify(value)}: ${ajv.errorsText()}`);
}

function checkCallsAgainstSchema(stream) {
  createInterface(Readable.fromWeb(stream)).on("line", (line) => {
    const { method, params } = JSON.parse(line);
    if (method) {
      assertConforms(method, /(Request|Notification)$/, params);
    }
  });
}

// The editor's side of a connection. It records what Keel sends, and answers as the story tells it to.
class Editor {
  agent;
  // The updates since the latest prompt.
  updates = [];
  // Every request for permission so far.
  requests = [];
  // The id or the name of the option with which requests for permission are answered.
  choice = "reject";
  onUpdate = () => {};

  receiveUpdate(update) {
    this.updates.push(update);
    this.onUpdate(update);
  }

  answerPermission(request) {
    this.requests.push(request);
    const chosen = request.options.find((option) => option.optionId === this.choice || option.name === this.choice);
    return { outcome: { outcome: "selected", optionId: chosen.optionId } };
  }

  async call(method, params) {
    const result = await this.agent.request(method, params);
    assertConforms(method, /Response$/, result);
    return result;
  }

  // Runs a turn, and returns why it stopped.
  async say(sessionId, text, ...moreBlocks) {
    this.updates = [];
    const prompt = [{ type: "text", text }, ...moreBlocks];
    const result = await this.call("session/prompt", { sessionId, prompt });
    return result.stopReason;
  }

  updatesOf(kind) {
    return this.updates.filter((update) => update.sessionUpdate === kind);
  }

  textOf(kind) {
    const pieces = this.updatesOf(kind).map((update) => update.content.text);
    return pieces.join("");
  }
}

// Starts Keel, lets `work` use it through an Editor, and checks that it then exits cleanly.
async function connect(clientCapabilities, work) {
  const child = spawn(keel, ["acp"], { stdio: ["pipe", "pipe", "inherit"] });
  const [outputForClient, outputForSchema] = Readable.toWeb(child.stdout).tee();
  checkCallsAgainstSchema(outputForSchema);

  const editor = new Editor();
  const client = acp
    .client({ name: "test" })
    .onNotification("session/update", ({ params }) => editor.receiveUpdate(params.update))
    .onRequest("session/request_permission", ({ params }) => editor.answerPermission(params))
    .onRequest("elicitation/create", () => ({ action: "accept", content: { text: "green" } }));
  await client.connectWith(acp.ndJsonStream(Writable.toWeb(child.stdin), outputForClient), async (agent) => {
    editor.agent = agent;
    const result = await editor.call("initialize", { protocolVersion: acp.PROTOCOL_VERSION, clientCapabilities });
    assert.equal(result.agentCapabilities.loadSession, true);
    await work(editor);
  });

  child.stdin.end();
  if (child.exitCode === null) {
    await once(child, "exit");
  }
  assert.equal(child.exitCode, 0);
}

async function scenario() {
  let sessionId;
  await connect({}, async (editor) => {
    ({ sessionId } = await editor.call("session/new", { cwd, mcpServers: [] }));
    assert.equal(await editor.say(sessionId, "Say hello."), "end_turn");
    assert.equal(editor.textOf("agent_thought_chunk"), "A greeting.");
    assert.equal(editor.textOf("agent_message_chunk"), "Hello **there**, café.");

    editor.choice = "allow";
    await editor.say(sessionId, "Fix the typo.");
    const diff = { type: "diff", path: `${cwd}/notes.txt`, oldText: "Hello wrold\n", newText: "Hello world\n" };
    assert.equal(editor.requests[0].toolCall.kind, "edit");
    assert.deepEqual(editor.requests[0].toolCall.content[0], diff);
    assert.deepEqual(
      editor.updatesOf("tool_call").map((call) => call.status),
      ["in_progress", "pending"],
    );
    const editResult = editor.updatesOf("tool_call_update").at(-1);
    assert.equal(editResult.status, "completed");
    assert.deepEqual(editResult.content[0], diff);

    editor.choice = "reject";
    await editor.say(sessionId, "Run the command.");
    assert.equal(editor.requests[1].toolCall.title, "touch ran");
    assert.equal(editor.updatesOf("tool_call_update").at(-1).status, "failed");

    editor.choice = "blue";
    await editor.say(sessionId, "Ask me something.");

    editor.onUpdate = (update) => {
      if (update.sessionUpdate === "agent_message_chunk") {
        editor.agent.notify("session/cancel", { sessionId });
      }
    };
    assert.equal(await editor.say(sessionId, "Think for ever."), "cancelled");
  });
  await connect({}, async (editor) => {
    const { sessions } = await editor.call("session/list", { cwd });
    assert.deepEqual(
      sessions.map((listed) => [listed.sessionId, listed.title]),
      [[sessionId, "Say hello."]],
    );
    await editor.call("session/load", { sessionId, cwd, mcpServers: [] });
    assert.equal(editor.updatesOf("user_message_chunk").length, 5);
    assert.deepEqual(
      editor.updatesOf("tool_call").map((call) => call.status),
      ["completed", "completed", "failed", "completed"],
    );
    await editor.say(sessionId, "What came first?");
    assert.equal(editor.textOf("agent_message_chunk"), "First you said: say hello");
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

    editor.choice = "always";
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
    assert.equal(editor.updatesOf("current_mode_update")[0].currentModeId, "acceptEdits");
    assert.equal(editor.updatesOf("plan")[0].entries[0].content, "Write b");
    const shownContents = editor.updatesOf("tool_call_update").map((call) => call.content?.[0]);
    assert.ok(shownContents.some((content) => content?.newText === "new\n" && !content.oldText));

    await assert.rejects(editor.say(sessionId, "Again."), /401/);
    await editor.call("session/close", { sessionId });
    await assert.rejects(editor.say(sessionId, "Again."), /not open/);
  });
}

const stories = { scenario, features };
await stories[story]();
