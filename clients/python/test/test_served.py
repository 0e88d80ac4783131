"""Each class runs in a scratch project, against the Keel and the scripted model that PythonSdkTests.cs starts."""

import re
import socket
import time
import unittest
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar
from unittest import mock

import keel_sdk as sdk
from keel_sdk import KeelClient
from proxy import Proxy, listening

# The prompts that the scripted model knows.
HELLO = "Say hello."
EDIT = "Fix the typo."
COMMAND = "Run the command."
QUESTION = "Ask me something."
WAIT = "Think for ever."
RECALL = "What came first?"
PLAN = "Make a plan."
COUNT = "Count."
FAIL = "Break down."

E = TypeVar("E", bound=sdk.KeelEvent)


def only(kind: type[E], events: Iterable[sdk.KeelEvent]) -> list[E]:
    return [event for event in events if isinstance(event, kind)]


def first(kind: type[E], events: Iterable[sdk.KeelEvent]) -> E:
    return next(event for event in events if isinstance(event, kind))


def text(events: Iterable[sdk.KeelEvent]) -> str:
    return "".join(event.text for event in only(sdk.TextEvent, events))


class Served(unittest.TestCase):
    def setUp(self) -> None:
        self.keel = KeelClient()

    def assert_refused(self, code: str, call: Callable[[], object]) -> None:
        with self.assertRaises(sdk.KeelApiError) as caught:
            call()
        self.assertEqual(code, caught.exception.code, caught.exception)

    def assert_was_cancelled(self, session: sdk.Session) -> None:
        done = first(sdk.DoneEvent, self.keel.follow(session.id, after=session.last_event_id, timeout=60))
        self.assertEqual("cancelled", done.result.outcome)


class Scenario(Served):
    def test_it_is_played_by_the_installed_package_with_no_arguments(self) -> None:
        self.assertIn("site-packages", sdk.__file__)
        self.assertTrue(Path(sdk.__file__).with_name("py.typed").exists())
        events = list(self.keel.stream(HELLO))
        self.assertEqual("Hello **there**, café.", text(events))
        self.assertEqual("A greeting.", "".join(event.text for event in only(sdk.ThinkingEvent, events)))
        session = first(sdk.SessionEvent, events).session_id

        edit = self.keel.prompt(EDIT, session_id=session, on_approval=lambda asked: "+Hello world" in str(asked.diff))
        self.assertEqual(["notes.txt"], edit.report.files)

        events = list(self.keel.stream(COMMAND, session_id=session))
        self.assertEqual("touch ran", first(sdk.ApprovalRequest, events).subject)
        self.assertTrue(first(sdk.ToolResultEvent, events).refused)

        chosen = self.keel.prompt(QUESTION, session_id=session, on_question=lambda asked: asked.choices[1])
        self.assertEqual("You chose blue.", chosen.response)

        waiting = self.keel.stream(WAIT, session_id=session)
        first(sdk.TextEvent, waiting)
        self.keel.cancel(session)
        self.assertEqual("cancelled", first(sdk.DoneEvent, waiting).result.outcome)

        self.keel.close_session(session)
        fresh = KeelClient()
        self.assertEqual([session], [each.id for each in fresh.list_sessions()])
        self.assertEqual(HELLO, fresh.get_session(session).messages[0].text)
        self.assertEqual("First you said: say hello", fresh.prompt(RECALL, session_id=session).response)


class Requests(Served):
    def test_what_has_no_handler_is_refused(self) -> None:
        self.assertEqual("You chose nothing.", self.keel.prompt(QUESTION).response)
        self.assertEqual("denied", first(sdk.ResolvedEvent, self.keel.stream(PLAN, mode="plan")).outcome)

    def test_a_plan_is_accepted(self) -> None:
        events = list(self.keel.stream(PLAN, mode="plan", on_plan=lambda asked: asked.plan == "# Steps"))
        self.assertEqual("allowed", first(sdk.ResolvedEvent, events).outcome)
        self.assertNotEqual("plan", first(sdk.ModeEvent, events).mode)
        steps = [sdk.PlanStep(text="Look", status="in_progress")]
        self.assertEqual(steps, first(sdk.PlanEvent, events).steps)
        self.assertEqual(steps, self.keel.get_plan(first(sdk.SessionEvent, events).session_id))

    def test_the_reason_for_a_refusal_reaches_the_model(self) -> None:
        events = self.keel.stream(COMMAND, on_approval=lambda _: sdk.Decision(False, reason="Use make."))
        self.assertIn("Use make.", first(sdk.ToolResultEvent, events).output)

    def test_a_request_may_be_answered_before_its_handler(self) -> None:
        events = self.keel.stream(QUESTION)
        asked = first(sdk.QuestionRequest, events)
        self.assertIn(asked.request_id, [request.request_id for request in self.keel.list_requests()])
        self.keel.answer(asked.request_id, "blue")
        self.assertEqual("You chose blue.", text(events))
        self.assert_refused("not_found", lambda: self.keel.answer(asked.request_id, "red"))

    def test_a_handler_that_fails_or_is_late_allows_nothing_and_cancels_the_turn(self) -> None:
        def late(_: sdk.ApprovalRequest) -> bool:
            time.sleep(1)
            return True

        cases: list[tuple[Any, type[Exception], float]] = [
            (lambda _: 1 / 0, ZeroDivisionError, 60),
            (lambda _: "no", TypeError, 60),
            (late, TimeoutError, 1),
        ]
        for handler, error, timeout in cases:
            session = self.keel.create_session()
            with self.assertRaises(error):
                self.keel.prompt(COMMAND, session_id=session.id, on_approval=handler, timeout=timeout)
            if error is not TimeoutError:  # On a slow machine, that turn may never have begun.
                self.assert_was_cancelled(session)
        self.assertFalse(Path("ran").exists())


class Failures(Served):
    def test_refusals_carry_the_servers_code(self) -> None:
        self.assert_refused("unauthorized", KeelClient(token="wrong").status)
        self.assert_refused("not_found", lambda: self.keel.get_session("no such?one"))
        self.assert_refused("forbidden", lambda: self.keel.prompt(HELLO, mode="bypassPermissions"))
        self.assert_refused("forbidden", lambda: self.keel.create_session(cwd=Path.home()))
        self.assert_refused("too_large", lambda: self.keel.prompt("x" * 5_000_000))

    def test_a_failed_turn_is_a_result(self) -> None:
        result = self.keel.prompt(FAIL)
        self.assertEqual("failed", result.outcome)
        self.assertIn("out of order", result.response)

    def test_leaving_the_loop_cancels_the_turn(self) -> None:
        session = self.keel.create_session()
        for event in self.keel.stream(WAIT, session_id=session.id):
            if isinstance(event, sdk.TextEvent):
                self.assert_refused("busy", lambda: self.keel.prompt(HELLO, session_id=session.id))
                break
        self.assert_was_cancelled(session)

    def test_following_has_a_deadline_and_leaves_the_turn_alone(self) -> None:
        session = self.keel.create_session()
        self.assertFalse(self.keel.send(session.id, WAIT))
        self.assertRaises(sdk.KeelTimeoutError, list, self.keel.follow(session.id, timeout=0.3))
        self.assertTrue(self.keel.send(session.id, "And more."))
        self.keel.close_session(session.id)


def after_events(count: int, extra: int) -> Callable[[bytes], int | None]:
    """A rule for the proxy: cut a stream `extra` bytes after the end of its first `count` events."""

    def cut(received: bytes) -> int | None:
        events = list(re.finditer(rb"data: ?.*\n(?:.+\n)*?\n", received))
        if len(events) < count:
            return None
        return events[count - 1].end() + extra

    return cut


class Drops(Served):
    def test_nothing_is_lost_or_repeated_and_the_prompt_is_sent_once(self) -> None:
        for count, extra in ((1, 0), (3, 25)):
            session = self.keel.create_session()
            proxy = Proxy(self.keel.url, after_events(count, extra))
            with listening(proxy) as url:
                events = list(KeelClient(url).stream(COUNT, session_id=session.id, timeout=60))
            direct = self.keel.follow(session.id, after=session.last_event_id)
            self.assertEqual(events[1:], [next(direct) for _ in events[1:]])
            self.assertEqual("one two three four five six", text(events))
            self.assertEqual(1, sum(request.startswith(b"POST /api/prompt") for request in proxy.requests))
            self.assertGreater(sum(b"Last-Event-ID" in request for request in proxy.requests), 0)

    def test_an_answer_outlasts_an_outage(self) -> None:
        class Flaky(Proxy):
            def __call__(self, client: socket.socket) -> None:
                self.is_down = len(self.requests) % 2 == 1
                super().__call__(client)

        with listening(Flaky(self.keel.url, after_events(2, 0))) as url:
            result = KeelClient(url).prompt(QUESTION, on_question=lambda _: "blue", timeout=60)
        self.assertEqual("You chose blue.", result.response)

    def test_a_silent_stream_counts_as_dropped(self) -> None:
        class Silent(Proxy):
            def __call__(self, client: socket.socket) -> None:
                super().__call__(client)
                client.recv(1)

        with listening(Silent(self.keel.url, after_events(4, 0))) as url:
            events = KeelClient(url).stream(COUNT, timeout=60)
            next(events)
            with mock.patch("keel_sdk._transport.STREAM_SILENCE_SECONDS", 0.3):
                self.assertEqual("one two three four five six", text(events))

    def test_an_outage_that_lasts_is_an_error(self) -> None:
        proxy = Proxy(self.keel.url, after_events(1, 0))
        with listening(proxy) as url:
            events = KeelClient(url, reconnect_timeout=0.3).stream(HELLO)
            next(events)
            proxy.is_down = True
            self.assertRaisesRegex(sdk.KeelConnectionError, "keel serve", list, events)


class Routes(Served):
    def test_the_server_describes_itself(self) -> None:
        status = self.keel.status()
        self.assertEqual(("ask", [str(Path.cwd())]), (status.mode, status.folders))
        self.assertEqual(status.version, self.keel.health().version)
        self.assertEqual("fake/test-model", self.keel.models().default)
        schemas = {tool.name: tool.input_schema for tool in self.keel.list_tools()}
        self.assertTrue(schemas["Read"])
        self.assertIn("/greet", [skill.name for skill in self.keel.list_skills()])
        self.assertTrue(self.keel.list_agents())
        self.assertEqual([], self.keel.list_mcp_servers())
        self.assertIn("Hello wrold", self.keel.run_tool("Read", {"file_path": "notes.txt"}).content)

    def test_a_session_is_renamed_found_and_compacted(self) -> None:
        session = self.keel.prompt(HELLO).session_id
        self.keel.prompt(COUNT, session_id=session)
        changed = self.keel.update_session(session, title="Tea & café", mode="plan")
        self.assertEqual(("Tea & café", "plan"), (changed.title, changed.mode))
        self.assertEqual([session], [each.id for each in self.keel.list_sessions("& café")])
        self.assertGreater(self.keel.get_context(session).tokens, 0)
        self.assertEqual(session, self.keel.compact(session, guidance="Be brief.").session_id)

    def test_a_finding_is_found_and_fixed(self) -> None:
        [finding] = self.keel.audit().report.findings
        self.assertEqual(("command-injection", "app.py", 4), (finding.rule, finding.path, finding.end_line))
        self.assertIn("request.args", finding.flow[0].note)
        session = self.keel.fix_finding(finding.id)
        events = self.keel.follow(session.id, after=session.last_event_id)
        self.keel.answer(first(sdk.ApprovalRequest, events).request_id, True)
        self.assertTrue(first(sdk.FixCheckedEvent, events).fixed)

    def test_a_device_is_paired_once_and_unpaired(self) -> None:
        code = self.keel.create_pairing().url.partition("#auth=")[2]
        device = KeelClient(token=KeelClient.pair(code))
        self.assert_refused("unauthorized", lambda: KeelClient.pair(code))
        self.assertEqual("ok", device.health().status)
        device.unpair()
        self.assert_refused("unauthorized", device.status)
