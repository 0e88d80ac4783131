"""HTTP. `http.client` uses no proxy from the environment and follows no redirect, so a token goes to one place."""

import json
import math
import time
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection
from socket import socket as Socket
from typing import Any
from urllib.parse import quote

from ._address import Address
from ._decode import parse_object
from ._errors import KeelApiError, KeelConnectionError, KeelProtocolError, KeelTimeoutError

MAX_REPLY_BYTES = 256 * 1024 * 1024
# The server sends a comment every 15 seconds, so a stream that misses three is dead.
STREAM_SILENCE_SECONDS = 45.0


class Deadline:
    """The time by which a call or a turn must end. `what` names it in the error."""

    def __init__(self, seconds: float | None, what: str) -> None:
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self._message = f"{what} did not end within {seconds} seconds. Pass a longer timeout."

    def left(self, at_most: float = 24 * 3600) -> float:
        """The seconds that remain. Raises if none do."""
        seconds = self._end - time.monotonic()
        if seconds <= 0:
            raise KeelTimeoutError(self._message)
        return min(seconds, at_most)


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    body: Mapping[str, object] | None = None
    headers: Mapping[str, str | None] | None = None


def session_path(session_id: str) -> str:
    return f"/api/session/{_segment(session_id)}"


def approval_path(request_id: str) -> str:
    return f"/api/approvals/{_segment(request_id)}"


def _segment(text: str) -> str:
    if text in ("", ".", ".."):
        raise ValueError(f"{text!r} is not an id. Use one that the server gave.")
    return quote(text, safe="")


class Transport:
    """Makes HTTP requests, each on a connection of its own."""

    def __init__(self, address: Address, token: Callable[[], str] | None, timeout: float) -> None:
        self.address = address
        self.timeout = timeout
        self._token = token

    def call(
        self,
        method: str,
        path: str,
        body: Mapping[str, object] | None = None,
        *,
        session_id: str | None = None,
        timeout: float | None = None,
    ) -> dict[str, Any]:
        request = Request(method, path, body, {"X-Session-Id": session_id})
        deadline = Deadline(self.timeout if timeout is None else timeout, f"{method} {path}")
        with closing(self._exchange(request, "application/json", deadline.left)) as chunks:
            return parse_object(_join(chunks))

    def stream(self, request: Request, deadline: Deadline) -> Generator[bytes, None, None]:
        return self._exchange(request, "text/event-stream", lambda: deadline.left(STREAM_SILENCE_SECONDS))

    def _headers(self, request: Request, accept: str) -> dict[str, str]:
        headers = {"Accept": accept}
        if self._token:
            headers["Authorization"] = f"Bearer {self._token()}"
        if request.body is not None:
            headers["Content-Type"] = "application/json"
        headers.update(_without_none(request.headers or {}))
        return headers

    def _exchange(self, request: Request, accept: str, patience: Callable[[], float]) -> Generator[bytes, None, None]:
        """Sends one request, and yields the bytes of its reply.

        `patience` returns the seconds that the next wait on the socket may take, or raises if the deadline has passed.
        """
        body = None
        if request.body is not None:
            body = json.dumps(_without_none(request.body)).encode()
        headers = self._headers(request, accept)

        connection_type = HTTPSConnection if self.address.is_secure else HTTPConnection
        connection = connection_type(self.address.host, self.address.port, timeout=patience())
        with self._explain_failures(patience), closing(connection):
            connection.connect()
            socket = connection.sock
            try:
                connection.request(request.method, self.address.prefix + request.path, body, headers)
            except (BrokenPipeError, ConnectionResetError):
                pass  # A server that refuses a large body stops reading it, and its reply says why.
            socket.settimeout(patience())
            with connection.getresponse() as response:
                chunks = _read_chunks(response, socket, patience)
                if response.status != 200:
                    raise _refusal(response, _join(chunks))
                if response.headers.get_content_type() != accept:
                    raise KeelProtocolError(f"The reply is not {accept}. Check that Keel is at {self.address.url}.")
                yield from chunks

    @contextmanager
    def _explain_failures(self, patience: Callable[[], float]) -> Iterator[None]:
        try:
            yield
        except (OSError, HTTPException) as error:
            patience()  # If the deadline is the cause, this says so.
            raise KeelConnectionError(
                f"The connection to {self.address.url} failed: {error}. Check that `keel serve` runs there."
            ) from error


def _read_chunks(response: HTTPResponse, socket: Socket, patience: Callable[[], float]) -> Iterator[bytes]:
    while not response.isclosed():
        socket.settimeout(patience())
        chunk = response.read1(65536)
        if chunk:
            yield chunk
        elif response.length:
            raise HTTPException("the reply was cut short")
        else:
            return


def _without_none(members: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in members.items() if value is not None}


def _join(chunks: Iterator[bytes]) -> bytes:
    whole = bytearray()
    for chunk in chunks:
        whole += chunk
        if len(whole) > MAX_REPLY_BYTES:
            raise KeelProtocolError(f"The reply is over {MAX_REPLY_BYTES} bytes. Ask for less at a time.")
    return bytes(whole)


def _refusal(response: HTTPResponse, body: bytes) -> KeelApiError:
    try:
        reply = parse_object(body)
        return KeelApiError(str(reply["error"]), response.status, str(reply["code"]))
    except (KeelProtocolError, KeyError):
        is_redirect = 300 <= response.status < 400
        advice = "Redirects are not followed: use the final address." if is_redirect else "Check that it is Keel."
        return KeelApiError(f"The server replied with HTTP {response.status}. {advice}", response.status, "unknown")
