"""Turns JSON into dataclasses, by their annotations."""

import json
import re
from dataclasses import MISSING, fields, is_dataclass
from datetime import datetime
from functools import cache
from types import UnionType
from typing import Any, Literal, NamedTuple, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from ._errors import KeelProtocolError

T = TypeVar("T")


class _Member(NamedTuple):
    """A field of a dataclass."""

    name: str
    camel_case_name: str
    annotation: Any
    is_required: bool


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
    """`where` names the value for the error message."""
    origin = get_origin(kind) or kind
    if origin in (Union, UnionType):
        # Every union in the models has the form `X | None`.
        if value is None:
            return None
        return _decode(get_args(kind)[0], value, where)

    if is_dataclass(kind) and isinstance(value, dict):
        return _decode_dataclass(kind, value, where)

    if origin is list and isinstance(value, list):
        item_kind = get_args(kind)[0]
        return [_decode(item_kind, item, where) for item in value]

    if origin is datetime and isinstance(value, str):
        time = _parse_time(value)
        if time is not None:
            return time

    # The types are compared exactly, because a bool is also an int.
    if origin is float and type(value) is int:
        return float(value)
    expected_type = str if origin is Literal else origin
    if type(value) is expected_type:
        return value
    raise KeelProtocolError(f"{where} is missing from the reply or of another type. Update Keel and keel-sdk.")


def _decode_dataclass(kind: Any, members: dict[str, Any], where: str) -> Any:
    arguments = {}
    for member in _members(kind):
        # The API's names are in camel case, and those of an audit's report in snake case.
        value = members.get(member.camel_case_name, members.get(member.name))
        if member.is_required or value is not None:
            arguments[member.name] = _decode(member.annotation, value, f"{where}.{member.name}")
    return kind(**arguments)


@cache
def _members(kind: Any) -> list[_Member]:
    annotations = get_type_hints(kind)
    return [
        _Member(field.name, _camel_case(field.name), annotations[field.name], is_required=field.default is MISSING)
        for field in fields(kind)
    ]


def _camel_case(name: str) -> str:
    return re.sub("_(.)", lambda match: match[1].upper(), name)


def _six_digit_fraction(match: re.Match[str]) -> str:
    digits = match[1][:6]
    return "." + digits.ljust(6, "0")


def _parse_time(text: str) -> datetime | None:
    # Python 3.10 reads neither "Z" nor a fraction of other than 3 or 6 digits.
    text = re.sub(r"\.(\d+)", _six_digit_fraction, text)
    text = text.replace("Z", "+00:00")
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return None
