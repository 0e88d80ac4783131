"""Events, across as many connections as it takes."""

import time
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing, suppress

from . import _sse
from ._decode import parse_object
from ._errors import KeelApiError, KeelConnectionError, KeelError
from ._events import DoneEvent, KeelEvent, PendingRequest, SessionEvent, decode_event
from ._handlers import Handlers
from ._transport import Deadline, Request, Transport, approval_path, session_path

Events = Generator[KeelEvent, None, None]


class _Backoff:
    def __init__(self, seconds: float, deadline: Deadline) -> None:
        self._seconds = seconds
        self._deadline = deadline
        self._since: float | None = None

    def reset_by(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._since = None
            yield chunk

    def wait(self, error: KeelError) -> None:
        """Raises the error if trying again cannot help, or has been tried for long enough."""
        is_gateway = isinstance(error, KeelApiError) and error.status in (502, 503, 504)
        if self._since is None:
            self._since = time.monotonic()
        failing_for = time.monotonic() - self._since
        if not (is_gateway or isinstance(error, KeelConnectionError)) or failing_for >= self._seconds:
            raise error
        time.sleep(self._deadline.left(min(0.05 + failing_for, 2)))


class Streams:
    def __init__(self, http: Transport, reconnect_timeout: float) -> None:
        self._http = http
        self._reconnect_timeout = reconnect_timeout

    def follow(self, session_id: str, after: str | None, deadline: Deadline) -> Events:
        backoff = _Backoff(self._reconnect_timeout, deadline)
        while True:
            request = Request("GET", f"{session_path(session_id)}/events", headers={"Last-Event-ID": after})
            try:
                with closing(self._http.stream(request, deadline)) as chunks:
                    for event in _events(backoff.reset_by(chunks)):
                        after = event.event_id or after
                        yield event
                return
            except KeelError as error:
                backoff.wait(error)

    def turn(self, body: Mapping[str, object], handlers: Handlers, timeout: float | None) -> Events:
        deadline = Deadline(timeout, "The turn")
        running = None
        try:
            with closing(self._prompt(body, deadline)) as events:
                for event in events:
                    if isinstance(event, SessionEvent):
                        running = event.session_id
                    elif isinstance(event, DoneEvent):
                        running = None
                        break
                    yield event
                    if isinstance(event, PendingRequest):
                        self._deliver(event, handlers.decide(event), deadline)
                else:
                    raise KeelConnectionError("The stream ended before its turn. Get the session to see its state.")
            yield event
        finally:
            if running:
                # Nobody is left to watch the turn or to answer it. A failure here would hide the first error.
                with suppress(KeelError):
                    self._http.call("POST", f"{session_path(running)}/cancel")

    def _prompt(self, body: Mapping[str, object], deadline: Deadline) -> Events:
        session_id = after = None
        try:
            with closing(self._http.stream(Request("POST", "/api/prompt", body), deadline)) as chunks:
                for event in _events(chunks):
                    session_id = event.session_id if isinstance(event, SessionEvent) else session_id
                    after = event.event_id or after
                    yield event
        except KeelConnectionError:
            # The prompt is never sent twice: it may have arrived.
            if session_id is None:
                raise
        if session_id is not None:
            yield from self.follow(session_id, after, deadline)

    def _deliver(self, request: PendingRequest, answer: Mapping[str, object], deadline: Deadline) -> None:
        backoff = _Backoff(self._reconnect_timeout, deadline)
        while True:
            deadline.left()  # A handler that outlasted the turn's deadline allows nothing.
            try:
                self._http.call("POST", approval_path(request.request_id), answer)
                return
            except KeelError as error:
                if error.code == "not_found":  # It expired, or was answered already.
                    return
                backoff.wait(error)


def _events(chunks: Iterable[bytes]) -> Iterator[KeelEvent]:
    return (decode_event(parse_object(frame.data), frame.id) for frame in _sse.parse(chunks))
