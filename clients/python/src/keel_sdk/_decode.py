"""Turns JSON into dataclasses, by their annotations."""

import json
import re
from dataclasses import MISSING, fields, is_dataclass
from datetime import datetime
from functools import cache
from types import UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from ._errors import KeelProtocolError

T = TypeVar("T")


def parse_object(text: str | bytes) -> dict[str, Any]:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = None
    if not isinstance(value, dict):
        raise KeelProtocolError("The reply is not a JSON object. Check that the address is that of Keel.")
    return value


def decode(kind: type[T], value: object) -> T:
    """Unknown members and enum values pass, because a later server may add them."""
    return cast(T, _decode(kind, value, kind.__name__))


def decode_member(kind: type[T], reply: dict[str, Any], name: str) -> T:
    return cast(T, _decode(kind, reply.get(name), name))


def _decode(kind: Any, value: Any, where: str) -> Any:
    origin, arguments = get_origin(kind) or kind, get_args(kind)
    if origin in (Union, UnionType):
        return None if value is None else _decode(arguments[0], value, where)
    if is_dataclass(kind) and isinstance(value, dict):
        return kind(
            **{
                name: _decode(hint, value.get(key, value.get(name)), f"{where}.{name}")
                for name, key, hint, is_required in _members(kind)
                if is_required or value.get(key, value.get(name)) is not None
            }
        )
    if origin is list and isinstance(value, list):
        return [_decode(arguments[0], item, where) for item in value]
    if origin is datetime and isinstance(value, str) and (time := _time(value)):
        return time
    if origin is float and type(value) is int:
        return float(value)
    if type(value) is (str if origin is Literal else origin):
        return value
    raise KeelProtocolError(f"{where} is missing from the reply or of another type. Update Keel and keel-sdk.")


@cache
def _members(kind: Any) -> list[tuple[str, str, Any, bool]]:
    hints = get_type_hints(kind)
    return [
        (each.name, re.sub("_(.)", lambda m: m[1].upper(), each.name), hints[each.name], each.default is MISSING)
        for each in fields(kind)
    ]


def _time(text: str) -> datetime | None:
    # Python 3.10 reads neither "Z" nor a fraction of other than 3 or 6 digits.
    text = re.sub(r"\.(\d+)", lambda m: f".{m[1]:0<6.6}", text).replace("Z", "+00:00")
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return None
