import assert from "node:assert/strict";
import { once } from "node:events";
import { KeelClient, type KeelEvent } from "keel-sdk";

export async function scenario(): Promise<void> {
  const keel = new KeelClient();
  let text = "";
  let sessionId = "";
  for await (const event of keel.stream("Say hello.")) {
    if (event.type === "session") {
      sessionId = event.sessionId;
    }
    if (event.type === "text") {
      text += event.text;
    }
  }
  assert.equal(text, "Hello **there**, café.");

  const edit = await keel.prompt("Fix the typo.", {
    sessionId,
    onApproval: (request) => request.diff?.includes("+Hello world") === true,
  });
  assert.deepEqual(edit.report.files, ["notes.txt"]);
  const command = await keel.prompt("Run the command.", { sessionId });
  assert.deepEqual(command.toolCalls, [{ name: "Bash", subject: "touch ran", isError: true }]);
  const question = await keel.prompt("Ask me something.", { sessionId, onQuestion: (request) => request.choices[1] });
  assert.equal(question.response, "You chose blue.");

  const controller = new AbortController();
  let last: KeelEvent | undefined;
  for await (const event of keel.stream("Think for ever.", { sessionId, signal: controller.signal })) {
    last = event;
    if (event.type === "text") {
      controller.abort();
    }
  }
  assert.equal(last?.type, "done");
  assert.equal(last.outcome, "cancelled");

  await keel.closeSession(sessionId);
  const resumed = await new KeelClient().prompt("What came first?", { sessionId });
  assert.equal(resumed.response, "First you said: say hello");
}

export async function refusals(): Promise<void> {
  const keel = new KeelClient();
  assert.equal((await keel.prompt("Ask me something.")).response, "You chose nothing.");
  const untyped = await keel.prompt("Run the command.", { onApproval: () => "no" as unknown as boolean });
  assert.equal(untyped.toolCalls[0]?.isError, true);

  const failure = new Error("The handler broke.");
  await assert.rejects(keel.prompt("Run the command.", { onApproval: () => Promise.reject(failure) }), failure);
  await assert.rejects(keel.prompt("Say hello.", { signal: AbortSignal.abort(failure) }), failure);
}

export async function plans(): Promise<void> {
  const keel = new KeelClient();
  const refused = await keel.prompt("Make a plan.", { mode: "plan" });
  assert.equal((await keel.getSession(refused.sessionId)).mode, "plan");
  const accepted = await keel.prompt("Make a plan.", {
    mode: "plan",
    onPlan: (request) => request.plan === "Mend it.",
  });
  assert.equal((await keel.getSession(accepted.sessionId)).mode, "ask");
}

export async function leaving(): Promise<void> {
  const keel = new KeelClient();
  const session = await keel.createSession();
  for await (const event of keel.stream("Think for ever.", { sessionId: session.id })) {
    if (event.type !== "text") {
      continue;
    }
    await assert.rejects(keel.prompt("Say hello.", { sessionId: session.id }), { code: "busy", status: 409 });
    break;
  }

  const outcomes = [];
  for await (const event of keel.follow(session.id, { after: session.lastEventId })) {
    if (event.type !== "done") {
      continue;
    }
    outcomes.push(event.outcome);
    await keel.closeSession(session.id);
  }
  assert.deepEqual(outcomes, ["cancelled"]);
}

export async function answeredElsewhere(): Promise<void> {
  const keel = new KeelClient();
  let withdrawn: Promise<unknown> | undefined;
  const result = await keel.prompt("Ask me something.", {
    async onQuestion(request, { signal }) {
      withdrawn = once(signal, "abort");
      assert.deepEqual(
        (await keel.listRequests()).map((other) => other.requestId),
        [request.requestId],
      );
      await keel.answer(request.requestId, { answer: "blue" });
      await withdrawn;
      return "red";
    },
  });
  await withdrawn;
  assert.equal(result.response, "You chose blue.");
}
