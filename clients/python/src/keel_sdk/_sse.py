"""Server-sent events, as the HTML standard parses them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ._errors import KeelProtocolError

MAX_EVENT_BYTES = 64 * 1024 * 1024
_LINE_END = re.compile(rb"\r\n?|\n")
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"


class Frame(NamedTuple):
    id: str | None
    data: str


def parse(chunks: Iterable[bytes], limit: int = MAX_EVENT_BYTES) -> Iterator[Frame]:
    """An event that the stream ends inside is dropped, and its id with it, so that resuming gets it again."""
    last_id: str | None = None
    data = bytearray()
    for number, line in enumerate(_lines(chunks, limit)):
        if number == 0:
            line = line.removeprefix(_BYTE_ORDER_MARK)
        name, _, value = line.partition(b":")
        value = value.removeprefix(b" ")
        if name == b"data":
            data += value + b"\n"
            _check_size(data, limit)
        elif name == b"id" and b"\0" not in value:
            last_id = value.decode(errors="replace")
        elif data and not line:
            yield Frame(last_id, data[:-1].decode(errors="replace"))
            data.clear()


def _lines(chunks: Iterable[bytes], limit: int) -> Iterator[bytes]:
    line = bytearray()
    ended_in_carriage_return = False
    for chunk in chunks:
        if not chunk:
            continue
        # A cut between the two bytes of "\r\n" must not make two line ends of them.
        fresh = chunk.removeprefix(b"\n") if ended_in_carriage_return else chunk
        ended_in_carriage_return = chunk.endswith(b"\r")

        *ended, rest = _LINE_END.split(fresh)
        for end in ended:
            yield bytes(line + end)
            line.clear()
        line += rest
        _check_size(line, limit)


def _check_size(held: bytearray, limit: int) -> None:
    if len(held) > limit:
        raise KeelProtocolError(f"An event is over {limit} bytes. Check that the address is that of Keel.")
