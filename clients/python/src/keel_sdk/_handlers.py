"""Who answers a turn's requests."""

from collections.abc import Callable
from dataclasses import KW_ONLY, asdict, dataclass

from ._events import ApprovalRequest, PendingRequest, PlanRequest, QuestionRequest


@dataclass(frozen=True)
class Decision:
    """`remember` allows the request's `rules` for the rest of the session. `reason` says what to do instead."""

    allow: bool
    _: KW_ONLY
    remember: bool = False
    reason: str | None = None


Answer = bool | Decision | str | None
ApprovalHandler = Callable[[ApprovalRequest], bool | Decision]
QuestionHandler = Callable[[QuestionRequest], str | None]
PlanHandler = Callable[[PlanRequest], bool | Decision]


@dataclass(frozen=True)
class Handlers:
    on_approval: ApprovalHandler | None
    on_question: QuestionHandler | None
    on_plan: PlanHandler | None

    def decide(self, request: PendingRequest) -> dict[str, object]:
        if isinstance(request, QuestionRequest) and self.on_question:
            return encode_answer(self.on_question(request))
        if isinstance(request, ApprovalRequest) and self.on_approval:
            return _encode_decision(self.on_approval(request))
        if isinstance(request, PlanRequest) and self.on_plan:
            return _encode_decision(self.on_plan(request))
        return encode_answer(False)


def encode_answer(answer: Answer) -> dict[str, object]:
    if isinstance(answer, str):
        return {"answer": answer}
    return _encode_decision(answer)


def _encode_decision(decision: object) -> dict[str, object]:
    if decision is None or isinstance(decision, bool):
        return {"allow": decision is True}
    if isinstance(decision, Decision) and isinstance(decision.allow, bool):
        return asdict(decision)
    # The text "no" is truthy, and so is the coroutine of an async handler.
    raise TypeError(f"A decision is True, False or a Decision that holds one, not {decision!r}.")
