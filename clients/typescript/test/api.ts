import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { KeelClient, KeelError } from "keel-sdk";

export async function routes(): Promise<void> {
  const keel = new KeelClient();
  assert.equal((await keel.health()).version, (await keel.status()).version);
  assert.equal((await keel.models()).default, "fake/test-model");
  assert.match((await keel.runTool("Read", { file_path: "notes.txt" })).content, /wrold/);

  const { sessionId } = await keel.prompt("Say hello.");
  assert.equal((await keel.updateSession(sessionId, { title: "Fish & chips" })).title, "Fish & chips");
  assert.deepEqual(
    (await keel.listSessions({ query: "& chips" })).map((session) => session.id),
    [sessionId],
  );
  assert.deepEqual(await keel.listSessions({ query: "fish & peas" }), []);
  assert.deepEqual(
    (await keel.getSession(sessionId)).messages.map((message) => message.kind),
    ["user", "reasoning", "assistant"],
  );
  assert.ok((await keel.getContext(sessionId)).tokens > 0);
  assert.ok((await keel.listTools({ sessionId })).some((tool) => tool.name === "Edit"));
  assert.ok((await keel.listAgents()).length > 0);
  assert.ok((await keel.listSkills()).some((skill) => skill.name === "/compact"));
  assert.deepEqual(await keel.listMcpServers(), []);
  assert.deepEqual(await keel.getPlan(sessionId), []);
  assert.equal((await keel.compact(sessionId)).sessionId, sessionId);

  await assert.rejects(keel.getSession("a/b?c"), { name: "KeelError", code: "not_found", status: 404 });
  await assert.rejects(keel.getSession(".."), { code: "bad_request", status: undefined });
  await assert.rejects(keel.updateSession(sessionId, { mode: "bypassPermissions" }), { code: "forbidden" });
  await assert.rejects(
    new KeelClient({ token: "wrong" }).status(),
    (error) => error instanceof KeelError && error.code === "unauthorized",
  );
}

export async function audit(): Promise<void> {
  await writeFile(
    "app.py",
    "import os\nfrom flask import request\n\ndef run():\n    os.system(request.args['name'])\n",
  );
  const keel = new KeelClient();
  const [finding] = (await keel.audit({ path: "app.py" })).report.findings;
  assert.equal(finding?.rule, "command-injection");

  const session = await keel.fixFinding(finding.id, { path: "app.py" });
  const controller = new AbortController();
  const verdicts = [];
  for await (const event of keel.follow(session.id, { after: session.lastEventId, signal: controller.signal })) {
    if (event.type === "fix_checked") {
      verdicts.push([event.findingId, event.fixed]);
    }
    if (event.type === "done") {
      controller.abort();
    }
  }
  assert.deepEqual(verdicts, [[finding.id, false]]);
}

export async function pairing(): Promise<void> {
  const link = await new KeelClient().createPairing();
  const code = new URL(link.url).hash.replace("#auth=", "");
  const token = await new KeelClient({ token: "" }).pair(code);
  const device = new KeelClient({ token });
  assert.equal((await device.status()).mode, "ask");
  await device.unpair();
  await assert.rejects(device.status(), { code: "unauthorized" });
}
