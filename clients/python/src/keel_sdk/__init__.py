"""A typed client for Keel, the coding agent and security auditor. Start with `KeelClient`."""

from ._address import DEFAULT_URL
from ._client import KeelClient
from ._errors import KeelApiError, KeelConfigError, KeelConnectionError, KeelError, KeelProtocolError, KeelTimeoutError
from ._events import (
    ApprovalRequest, CompactionEvent, DoneEvent, ErrorEvent, FixCheckedEvent, KeelEvent, ModeEvent, NoticeEvent,
    PendingRequest, PlanEvent, PlanRequest, QuestionRequest, ReplyEvent, ResolvedEvent, RetryEvent, SessionEvent,
    SteeredEvent, TextEvent, ThinkingEvent, ToolProgressEvent, ToolResultEvent, TurnStartEvent, UnknownEvent,
)
from ._handlers import Answer, ApprovalHandler, Decision, PlanHandler, QuestionHandler
from ._models import (
    Audit, AuditReport, ContextUse, Finding, FlowStep, Health, Limits, Message, Mode, Models, Named, Outcome, Pairing,
    Place, PlanStep, Session, SessionSummary, Severity, Status, ToolCall, ToolOutput, TurnReport, TurnResult, Usage,
)

__all__ = [
    "Answer", "ApprovalHandler", "ApprovalRequest", "Audit", "AuditReport", "CompactionEvent", "ContextUse",
    "DEFAULT_URL", "Decision", "DoneEvent", "ErrorEvent", "Finding", "FixCheckedEvent", "FlowStep", "Health",
    "KeelApiError", "KeelClient", "KeelConfigError", "KeelConnectionError", "KeelError", "KeelEvent",
    "KeelProtocolError", "KeelTimeoutError", "Limits", "Message", "Mode", "ModeEvent", "Models", "Named",
    "NoticeEvent", "Outcome", "Pairing", "PendingRequest", "Place", "PlanEvent", "PlanHandler", "PlanRequest",
    "PlanStep", "QuestionHandler", "QuestionRequest", "ReplyEvent", "ResolvedEvent", "RetryEvent", "Session",
    "SessionEvent", "SessionSummary", "Severity", "Status", "SteeredEvent", "TextEvent", "ThinkingEvent", "ToolCall",
    "ToolOutput", "ToolProgressEvent", "ToolResultEvent", "TurnReport", "TurnResult", "TurnStartEvent", "UnknownEvent",
    "Usage",
]
