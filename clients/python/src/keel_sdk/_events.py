"""What happens in a session."""

from dataclasses import dataclass
from typing import Any, Literal

from ._decode import decode
from ._models import Mode, PlanStep, TurnResult


@dataclass(frozen=True, kw_only=True)
class KeelEvent:
    """A subagent's event has its name in `agent`, and its calls have the call that started it in `parent_id`."""

    type: str
    event_id: str | None = None
    agent: str | None = None
    parent_id: str | None = None


@dataclass(frozen=True, kw_only=True)
class PendingRequest(KeelEvent):
    """Something waits for an answer. With none in `timeout_ms`, it is refused."""

    request_id: str
    session_id: str
    timeout_ms: int


@dataclass(frozen=True, kw_only=True)
class SessionEvent(KeelEvent):
    """First in a turn that a prompt started."""

    session_id: str
    model: str
    mode: Mode


@dataclass(frozen=True, kw_only=True)
class TurnStartEvent(KeelEvent):
    prompt: str


@dataclass(frozen=True, kw_only=True)
class TextEvent(KeelEvent):
    """A piece of the answer."""

    text: str


@dataclass(frozen=True, kw_only=True)
class ThinkingEvent(KeelEvent):
    """A piece of the reasoning."""

    text: str


@dataclass(frozen=True, kw_only=True)
class ReplyEvent(KeelEvent):
    """One reply is whole. `text` is all of its pieces."""

    text: str


@dataclass(frozen=True, kw_only=True)
class RetryEvent(KeelEvent):
    """A request failed and is tried again. Drop the pieces since the last `ReplyEvent`."""

    message: str


@dataclass(frozen=True, kw_only=True)
class SteeredEvent(KeelEvent):
    """A message sent during the turn has reached the model."""

    text: str


@dataclass(frozen=True, kw_only=True)
class ToolProgressEvent(KeelEvent):
    """A call runs. It comes again, with the end of `output`, while a command prints."""

    id: str
    name: str
    subject: str
    input: dict[str, Any]
    output: str | None = None


@dataclass(frozen=True, kw_only=True)
class ToolResultEvent(KeelEvent):
    id: str
    name: str
    subject: str
    output: str
    is_error: bool
    refused: bool
    diff: str | None = None


@dataclass(frozen=True, kw_only=True)
class ApprovalRequest(PendingRequest):
    """A call waits to be allowed. `subject` is the whole command or the path."""

    id: str
    tool: str
    subject: str
    input: dict[str, Any]
    reason: str
    findings: list[str]
    rules: list[str]
    diff: str | None = None


@dataclass(frozen=True, kw_only=True)
class QuestionRequest(PendingRequest):
    question: str
    choices: list[str]


@dataclass(frozen=True, kw_only=True)
class PlanRequest(PendingRequest):
    """A plan, in Markdown, waits to be accepted."""

    plan: str


@dataclass(frozen=True, kw_only=True)
class ResolvedEvent(KeelEvent):
    """A request no longer waits."""

    request_id: str
    outcome: Literal["allowed", "denied", "answered", "expired", "cancelled"]


@dataclass(frozen=True, kw_only=True)
class PlanEvent(KeelEvent):
    steps: list[PlanStep]


@dataclass(frozen=True, kw_only=True)
class ModeEvent(KeelEvent):
    mode: Mode


@dataclass(frozen=True, kw_only=True)
class NoticeEvent(KeelEvent):
    message: str


@dataclass(frozen=True, kw_only=True)
class CompactionEvent(KeelEvent):
    message: str


@dataclass(frozen=True, kw_only=True)
class ErrorEvent(KeelEvent):
    """Comes before the `DoneEvent` of a turn that failed."""

    message: str


@dataclass(frozen=True, kw_only=True)
class FixCheckedEvent(KeelEvent):
    """What a new scan shows of the finding that the turn was to fix."""

    finding_id: str
    fixed: bool
    message: str


@dataclass(frozen=True, kw_only=True)
class DoneEvent(KeelEvent):
    """Always the last of a turn."""

    result: TurnResult


@dataclass(frozen=True, kw_only=True)
class UnknownEvent(KeelEvent):
    """An event of a later server, with all of its members in `data`."""

    data: dict[str, Any]


_KINDS: dict[str, type[KeelEvent]] = {
    "session": SessionEvent,
    "turn_start": TurnStartEvent,
    "text": TextEvent,
    "thinking": ThinkingEvent,
    "reply": ReplyEvent,
    "retry": RetryEvent,
    "steered": SteeredEvent,
    "tool_progress": ToolProgressEvent,
    "tool_result": ToolResultEvent,
    "approval": ApprovalRequest,
    "question": QuestionRequest,
    "plan_review": PlanRequest,
    "resolved": ResolvedEvent,
    "plan": PlanEvent,
    "mode": ModeEvent,
    "notice": NoticeEvent,
    "compaction": CompactionEvent,
    "error": ErrorEvent,
    "fix_checked": FixCheckedEvent,
    "done": DoneEvent,
}


def decode_event(data: dict[str, Any], event_id: str | None = None) -> KeelEvent:
    kind = _KINDS.get(str(data.get("type")), UnknownEvent)
    # DoneEvent takes the whole object as its `result`, and UnknownEvent as its `data`. The others ignore both.
    return decode(kind, {**data, "eventId": event_id, "result": data, "data": data})
