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

_SHORTEST_WAIT_SECONDS = 0.05
_LONGEST_WAIT_SECONDS = 2
# A proxy answers with one of these while Keel is out of its reach.
_GATEWAY_STATUSES = (502, 503, 504)


def _can_retry(error: KeelError) -> bool:
    if isinstance(error, KeelApiError):
        return error.status in _GATEWAY_STATUSES
    return isinstance(error, KeelConnectionError)


class _Backoff:
    """Paces the attempts to get through one outage. Each wait is about as long as the outage has lasted."""

    def __init__(self, seconds: float, deadline: Deadline) -> None:
        self._seconds = seconds
        self._deadline = deadline
        self._outage_start: float | None = None

    def reset_by(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        """Passes the chunks on. The arrival of one ends the outage."""
        for chunk in chunks:
            self._outage_start = None
            yield chunk

    def wait(self, error: KeelError) -> None:
        """Raises the error if trying again cannot help, or has been tried for long enough."""
        if self._outage_start is None:
            self._outage_start = time.monotonic()
        failing_for = time.monotonic() - self._outage_start
        if not _can_retry(error) or failing_for >= self._seconds:
            raise error
        delay = min(_SHORTEST_WAIT_SECONDS + failing_for, _LONGEST_WAIT_SECONDS)
        time.sleep(self._deadline.left(at_most=delay))


class Streams:
    """Runs turns and follows sessions. After a dropped connection it asks again, from the last event it yielded."""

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
        session_id = None
        done = None
        try:
            with closing(self._prompt(body, deadline)) as events:
                for event in events:
                    if isinstance(event, DoneEvent):
                        done = event
                        break
                    if isinstance(event, SessionEvent):
                        session_id = event.session_id
                    yield event
                    if isinstance(event, PendingRequest):
                        self._deliver(event, handlers.decide(event), deadline)
            if done is None:
                raise KeelConnectionError("The stream ended before its turn. Get the session to see its state.")
            # The connection is closed by now, so a caller that stops at this event leaves nothing open.
            yield done
        finally:
            if session_id and done is None:
                # Nobody is left to watch the turn or to answer it. A failure here would hide the first error.
                with suppress(KeelError):
                    self._http.call("POST", f"{session_path(session_id)}/cancel")

    def _prompt(self, body: Mapping[str, object], deadline: Deadline) -> Events:
        """The events of the prompt's own stream and, if that ends early, those of the session from where it ended."""
        session_id = None
        after = None
        try:
            with closing(self._http.stream(Request("POST", "/api/prompt", body), deadline)) as chunks:
                for event in _events(chunks):
                    if isinstance(event, SessionEvent):
                        session_id = event.session_id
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
    for frame in _sse.parse(chunks):
        yield decode_event(parse_object(frame.data), frame.id)
