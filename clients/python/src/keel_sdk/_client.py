import os
from collections.abc import Generator, Mapping
from typing import Any
from urllib.parse import quote

from ._address import find_address, find_token
from ._decode import decode, decode_member
from ._events import DoneEvent, KeelEvent, PendingRequest, decode_event
from ._handlers import Answer, ApprovalHandler, Handlers, PlanHandler, QuestionHandler, encode_answer
from ._models import (
    Audit,
    ContextUse,
    Health,
    Mode,
    Models,
    Named,
    Pairing,
    PlanStep,
    Session,
    SessionSummary,
    Status,
    ToolOutput,
    TurnResult,
)
from ._streams import Streams
from ._transport import Deadline, Transport, approval_path, session_path

StrPath = str | os.PathLike[str]
TURN_SECONDS = 3600.0
SLOW_CALL_SECONDS = 300.0


class KeelClient:
    """A client of `keel serve`, `keel daemon` or `keel web`. It holds no connection, and threads may share it.

    `url` defaults to KEEL_URL, then http://127.0.0.1:10101. The token is `token`, the content of `token_file`,
    KEEL_TOKEN, or for a loopback address the server's own file. `timeout` is the deadline of a call, and
    `reconnect_timeout` is how long to try to reconnect a dropped stream. Both are in seconds.
    """

    def __init__(
        self,
        url: str | None = None,
        *,
        token: str | None = None,
        token_file: StrPath | None = None,
        timeout: float = 30.0,
        reconnect_timeout: float = 60.0,
    ) -> None:
        address = find_address(url)
        self._http = Transport(address, find_token(address, token, token_file), timeout)
        self._streams = Streams(self._http, reconnect_timeout)

    @property
    def url(self) -> str:
        return self._http.address.url

    def __repr__(self) -> str:
        return f"KeelClient({self.url!r})"

    def prompt(
        self,
        prompt: str,
        *,
        session_id: str | None = None,
        cwd: StrPath | None = None,
        model: str | None = None,
        mode: Mode | None = None,
        no_tools: bool | None = None,
        on_approval: ApprovalHandler | None = None,
        on_question: QuestionHandler | None = None,
        on_plan: PlanHandler | None = None,
        timeout: float | None = TURN_SECONDS,
    ) -> TurnResult:
        """Runs one turn, as `stream` does. One that fails or is cancelled also returns: see `outcome`."""
        events = self.stream(
            prompt,
            session_id=session_id,
            cwd=cwd,
            model=model,
            mode=mode,
            no_tools=no_tools,
            on_approval=on_approval,
            on_question=on_question,
            on_plan=on_plan,
            timeout=timeout,
        )
        return next(event.result for event in events if isinstance(event, DoneEvent))

    def stream(
        self,
        prompt: str,
        *,
        session_id: str | None = None,
        cwd: StrPath | None = None,
        model: str | None = None,
        mode: Mode | None = None,
        no_tools: bool | None = None,
        on_approval: ApprovalHandler | None = None,
        on_question: QuestionHandler | None = None,
        on_plan: PlanHandler | None = None,
        timeout: float | None = TURN_SECONDS,
    ) -> Generator[KeelEvent, None, None]:
        """Runs one turn and yields its events, from `SessionEvent` to `DoneEvent`. If the stream drops, it reconnects.

        A request is yielded and then given to its handler, or refused if there is none. The turn is cancelled if a
        handler raises, if `timeout` seconds pass, or if the generator is closed early.
        """
        session_options = _new_session_options(cwd, model, mode, no_tools)
        body = {"prompt": prompt, "stream": True, "sessionId": session_id, **session_options}
        return self._streams.turn(body, Handlers(on_approval, on_question, on_plan), timeout)

    def follow(
        self, session_id: str, *, after: str | None = None, timeout: float | None = TURN_SECONDS
    ) -> Generator[KeelEvent, None, None]:
        """Yields a session's events from turn to turn, until it is closed. It answers and cancels nothing.

        `after` is a session's `last_event_id` or an event's `event_id`. Without it the events start with the
        running turn, or else the next.
        """
        return self._streams.follow(session_id, after, Deadline(timeout, "Following the session"))

    def send(self, session_id: str, prompt: str) -> bool:
        """Starts a turn and returns False at once. During a turn, it steers the next step and returns True."""
        reply = self._http.call("POST", f"{session_path(session_id)}/messages", {"prompt": prompt})
        return decode_member(bool, reply, "queued")

    def cancel(self, session_id: str) -> None:
        """Stops the running turn, if there is one. It still ends with `DoneEvent`."""
        self._http.call("POST", f"{session_path(session_id)}/cancel")

    def list_requests(self) -> list[PendingRequest]:
        """The requests of all sessions that wait for an answer."""
        reply = self._http.call("GET", "/api/approvals")
        requests = decode_member(list[dict[str, Any]], reply, "requests")
        events = [decode_event(request) for request in requests]
        return [event for event in events if isinstance(event, PendingRequest)]

    def answer(self, request_id: str, answer: Answer) -> None:
        """Answers a question with text, and any other request with a bool or a `Decision`.

        A request that no longer waits raises an error with the code `not_found`.
        """
        self._http.call("POST", approval_path(request_id), encode_answer(answer))

    def list_sessions(self, query: str | None = None) -> list[SessionSummary]:
        """The latest 200 sessions, newest first. With `query`, only those that hold its words."""
        path = "/api/sessions"
        if query:
            path += "?q=" + quote(query, safe="")
        reply = self._http.call("GET", path)
        return decode_member(list[SessionSummary], reply, "sessions")

    def create_session(
        self,
        *,
        cwd: StrPath | None = None,
        model: str | None = None,
        mode: Mode | None = None,
        no_tools: bool | None = None,
    ) -> Session:
        """A session that never gets a prompt is not kept."""
        body = _new_session_options(cwd, model, mode, no_tools)
        return decode(Session, self._http.call("POST", "/api/sessions", body))

    def get_session(self, session_id: str) -> Session:
        """Opens a stored session if need be."""
        return decode(Session, self._http.call("GET", session_path(session_id)))

    def update_session(
        self, session_id: str, *, title: str | None = None, model: str | None = None, mode: Mode | None = None
    ) -> Session:
        changes = {"title": title, "model": model, "mode": mode}
        return decode(Session, self._http.call("PATCH", session_path(session_id), changes))

    def close_session(self, session_id: str) -> None:
        """Cancels its turn and closes it. It stays stored."""
        self._http.call("DELETE", session_path(session_id))

    def compact(self, session_id: str, *, guidance: str | None = None, timeout: float | None = None) -> TurnResult:
        """Replaces the conversation by a summary."""
        body = {"sessionId": session_id, "guidance": guidance}
        return decode(TurnResult, self._slow("/api/compact", body, timeout))

    def get_context(self, session_id: str) -> ContextUse:
        return decode(ContextUse, self._http.call("GET", "/api/context", session_id=session_id))

    def get_plan(self, session_id: str) -> list[PlanStep]:
        reply = self._http.call("GET", "/api/plan", session_id=session_id)
        return decode_member(list[PlanStep], reply, "steps")

    def audit(self, path: StrPath | None = None, *, cwd: StrPath | None = None, timeout: float | None = None) -> Audit:
        """Scans a served folder, or a path in one. No model is asked."""
        body = {"cwd": _path_text(cwd), "path": _path_text(path)}
        return decode(Audit, self._slow("/api/audit", body, timeout))

    def fix_finding(
        self, finding_id: str, *, path: StrPath | None = None, cwd: StrPath | None = None, timeout: float | None = None
    ) -> Session:
        """Opens a session whose turn fixes a finding of the audit of `path`. Follow it from its `last_event_id`."""
        body = {"id": finding_id, "cwd": _path_text(cwd), "path": _path_text(path)}
        return decode(Session, self._slow("/api/audit/fix", body, timeout))

    def run_tool(
        self, name: str, input: Mapping[str, object] | None = None, *, cwd: StrPath | None = None
    ) -> ToolOutput:
        """Runs a tool that only reads, such as Read or Grep, without a model."""
        body = {"name": name, "input": dict(input or {}), "cwd": _path_text(cwd)}
        return decode(ToolOutput, self._http.call("POST", "/api/tool", body))

    def list_tools(self, session_id: str | None = None) -> list[Named]:
        """Without `session_id`, this and the other lists are those of a new session."""
        return self._named("/api/tools", "tools", session_id)

    def list_skills(self, session_id: str | None = None) -> list[Named]:
        """The commands and skills that a prompt may start with, each name with its slash."""
        return self._named("/v1/skills", "skills", session_id)

    def list_agents(self, session_id: str | None = None) -> list[Named]:
        return self._named("/api/agents", "agents", session_id)

    def list_mcp_servers(self, session_id: str | None = None) -> list[Named]:
        return self._named("/api/mcp", "servers", session_id)

    def models(self) -> Models:
        return decode(Models, self._http.call("GET", "/api/models"))

    def health(self) -> Health:
        return decode(Health, self._http.call("GET", "/api/health"))

    def status(self) -> Status:
        return decode(Status, self._http.call("GET", "/api/status"))

    def create_pairing(self) -> Pairing:
        """Makes a one-time link that pairs another device with `keel web`."""
        return decode(Pairing, self._http.call("POST", "/api/pairings"))

    @staticmethod
    def pair(code: str, url: str | None = None, *, timeout: float = 30.0) -> str:
        """Exchanges a link's code for a device's token. No token is sent."""
        anonymous = Transport(find_address(url), token=None, timeout=timeout)
        reply = anonymous.call("POST", "/api/pair", {"code": code})
        return decode_member(str, reply, "token")

    def unpair(self) -> None:
        """Revokes the device's token that this client bears."""
        self._http.call("DELETE", "/api/pair")

    def _named(self, path: str, member: str, session_id: str | None) -> list[Named]:
        reply = self._http.call("GET", path, session_id=session_id)
        return decode_member(list[Named], reply, member)

    def _slow(self, path: str, body: Mapping[str, object], timeout: float | None) -> dict[str, Any]:
        if timeout is None:
            timeout = max(self._http.timeout, SLOW_CALL_SECONDS)
        return self._http.call("POST", path, body, timeout=timeout)


def _new_session_options(
    cwd: StrPath | None, model: str | None, mode: Mode | None, no_tools: bool | None
) -> dict[str, object]:
    return {"cwd": _path_text(cwd), "model": model, "mode": mode, "noTools": no_tools}


def _path_text(path: StrPath | None) -> str | None:
    return None if path is None else os.fspath(path)
