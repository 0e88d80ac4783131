"""A bad network, on loopback."""

import socket
import socketserver
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


@contextmanager
def listening(serve: Callable[[socket.socket], object]) -> Iterator[str]:
    """Gives the address of a new port, whose connections `serve` handles."""

    class Handler(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with suppress(OSError):
                serve(self.request)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_address[1]}"
        finally:
            server.shutdown()


def read_request(client: socket.socket) -> bytes:
    with client.makefile("rb") as reader:
        request = b""
        length = 0
        for line in reader:
            if not line.strip():
                break
            request += line
            if line.lower().startswith(b"content-length:"):
                length = int(line.partition(b":")[2])
        return request + b"\r\n" + reader.read(length)


class Proxy:
    """Passes requests on, and cuts each stream once `cut` finds a place in what it has received."""

    def __init__(self, url: str, cut: Callable[[bytes], int | None]) -> None:
        self._port = urlsplit(url).port
        self._cut = cut
        self.requests: list[bytes] = []
        self.is_down = False

    def __call__(self, client: socket.socket) -> None:
        request = read_request(client)
        self.requests.append(request)
        if self.is_down:
            return

        own_host = f"Host: 127.0.0.1:{client.getsockname()[1]}".encode()
        server_host = f"Connection: close\r\nHost: 127.0.0.1:{self._port}".encode()
        is_stream = b"text/event-stream" in request
        with socket.create_connection(("127.0.0.1", self._port or 0), timeout=60) as server:
            server.sendall(request.replace(own_host, server_host))
            received = b""
            while True:
                chunk = server.recv(65536)
                if not chunk:
                    return
                already_sent = len(received)
                received += chunk
                end = self._cut(received) if is_stream else None
                client.sendall(received[already_sent:end])
                if end is not None:
                    return
