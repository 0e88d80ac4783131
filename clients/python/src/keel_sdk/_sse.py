"""Server-sent events, as the HTML standard parses them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ._errors import KeelProtocolError

MAX_EVENT_BYTES = 64 * 1024 * 1024
_LINE_END = re.compile(rb"\r\n?|\n")


class Frame(NamedTuple):
    id: str | None
    data: str


def parse(chunks: Iterable[bytes], limit: int = MAX_EVENT_BYTES) -> Iterator[Frame]:
    """An event that the stream ends inside is dropped, and its id with it, so that resuming gets it again."""
    last_id: str | None = None
    data = bytearray()
    for number, line in enumerate(_lines(chunks, limit)):
        name, _, value = (line if number else line.removeprefix(b"\xef\xbb\xbf")).partition(b":")
        value = value.removeprefix(b" ")
        if name == b"data":
            data += value + b"\n"
            _check(data, limit)
        elif name == b"id" and b"\0" not in value:
            last_id = value.decode(errors="replace")
        elif data and not line:
            yield Frame(last_id, data[:-1].decode(errors="replace"))
            data.clear()


def _lines(chunks: Iterable[bytes], limit: int) -> Iterator[bytes]:
    line = bytearray()
    follows_return = False
    for chunk in filter(None, chunks):
        *ended, rest = _LINE_END.split(chunk.removeprefix(b"\n") if follows_return else chunk)
        follows_return = chunk.endswith(b"\r")
        for end in ended:
            yield bytes(line + end)
            line.clear()
        line += rest
        _check(line, limit)


def _check(held: bytearray, limit: int) -> None:
    if len(held) > limit:
        raise KeelProtocolError(f"An event is over {limit} bytes. Check that the address is that of Keel.")
