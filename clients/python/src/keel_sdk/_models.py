"""What the server's replies hold."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

Mode = Literal["deny", "plan", "dontAsk", "ask", "acceptEdits", "auto", "bypassPermissions"]
Outcome = Literal["completed", "cancelled", "failed", "step_limit", "over_budget"]
Severity = Literal["critical", "high", "medium", "low"]


@dataclass(frozen=True, kw_only=True)
class Health:
    status: str
    version: str


@dataclass(frozen=True, kw_only=True)
class Limits:
    sessions: int
    body_bytes: int
    answer_seconds: int


@dataclass(frozen=True, kw_only=True)
class Status:
    version: str
    pid: int
    model: str | None
    mode: Mode
    read_only: bool
    folders: list[str]
    sessions: int
    limits: Limits


@dataclass(frozen=True, kw_only=True)
class Models:
    default: str
    models: list[str]


@dataclass(frozen=True, kw_only=True)
class Named:
    """A tool, a skill, a kind of subagent or an MCP server."""

    name: str
    description: str
    status: str | None = None
    input_schema: dict[str, Any] | None = None


@dataclass(frozen=True, kw_only=True)
class ToolOutput:
    name: str
    content: str
    is_error: bool


@dataclass(frozen=True, kw_only=True)
class PlanStep:
    text: str
    status: Literal["pending", "in_progress", "completed"]


@dataclass(frozen=True, kw_only=True)
class ContextUse:
    tokens: int
    window: int | None


@dataclass(frozen=True, kw_only=True)
class Message:
    """A tool's message has `name`, `subject`, `input`, `output` and `is_error`. The others have `text`."""

    kind: Literal["user", "assistant", "reasoning", "tool", "compaction"]
    time: str | None = None
    text: str | None = None
    name: str | None = None
    subject: str | None = None
    input: dict[str, Any] | None = None
    output: str | None = None
    is_error: bool = False
    refused: bool = False


@dataclass(frozen=True, kw_only=True)
class SessionSummary:
    id: str
    title: str
    cwd: str
    updated_at: datetime
    busy: bool
    waiting: bool


@dataclass(frozen=True, kw_only=True)
class Session:
    """`messages` and then the events after `last_event_id` are the whole story."""

    id: str
    title: str
    cwd: str
    model: str
    mode: Mode
    busy: bool
    plan: list[PlanStep]
    context: ContextUse
    messages: list[Message]
    omitted: bool
    last_event_id: str


@dataclass(frozen=True, kw_only=True)
class ToolCall:
    name: str
    subject: str
    is_error: bool


@dataclass(frozen=True, kw_only=True)
class Usage:
    input_tokens: int
    output_tokens: int


@dataclass(frozen=True, kw_only=True)
class TurnReport:
    """What a turn did, from its calls and not from the model's words."""

    files: list[str]
    failed_edits: list[str]
    failed_commands: list[str]
    findings: list[str]


@dataclass(frozen=True, kw_only=True)
class TurnResult:
    """How a turn ended. `response` is the answer, or why there is none."""

    id: str
    session_id: str
    outcome: Outcome
    response: str
    tool_calls: list[ToolCall]
    usage: Usage
    cost_usd: float | None
    model: str
    report: TurnReport


@dataclass(frozen=True, kw_only=True)
class Place:
    """Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive."""

    path: str
    line: int
    column: int
    end_line: int
    end_column: int
    code: str


@dataclass(frozen=True, kw_only=True)
class FlowStep(Place):
    note: str


@dataclass(frozen=True, kw_only=True)
class Finding(Place):
    id: str
    rule: str
    title: str
    cwe: str
    severity: Severity
    message: str
    fix: str
    flow: list[FlowStep]


@dataclass(frozen=True, kw_only=True)
class AuditReport:
    summary: dict[str, int]
    complete: bool
    failures: list[str]
    findings: list[Finding]


@dataclass(frozen=True, kw_only=True)
class Audit:
    """The paths in `report` start from `root`."""

    root: str
    report: AuditReport


@dataclass(frozen=True, kw_only=True)
class Pairing:
    url: str
    expires_in_seconds: int
    is_local: bool
    qr: list[str]
