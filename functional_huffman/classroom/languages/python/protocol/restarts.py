"""Decide when to restart a student's process, and which call or statement caused the failure."""

from collections.abc import Mapping
from typing import NamedTuple

from ....grading.outcomes import AbortReason, ExecutionFailure, Limits, Outcome, StepLimitExceeded
from ..rules.instrumentation import REDUCED_TIMEOUT_SECONDS
from .messages import CallRequest, DecodedReplies, LoadRequest, StatementId

MAX_RESTARTS = 80


class RunnerState(NamedTuple):
    """Runner state that is preserved when the child process restarts."""

    limits: Limits
    statements: Mapping[StatementId, Outcome] = {}
    fatal_statements: frozenset[StatementId] = frozenset()  # not executed again
    restart_count: int = 0


def update_runner_state(
    state: RunnerState,
    request: LoadRequest | CallRequest,
    replies: DecodedReplies,
    failure: ExecutionFailure | None,
) -> tuple[RunnerState, tuple[Outcome, ...]]:
    """Return the state after `replies`, and the outcomes of the calls among them.

    If the process terminated, `failure` is attributed to the running statement, or else to the
    first call with no reply. A process that sends a malformed reply is restarted too.
    """
    updated = state._replace(statements={**state.statements, **dict(replies.statements)})
    is_malformed = any(outcome.actual is AbortReason.UNREADABLE_RESULT for outcome in replies.calls)
    if not failure and not is_malformed and (replies.calls or isinstance(request, LoadRequest)):
        return updated, replies.calls
    reduced_limits = updated.limits._replace(
        cpu_seconds=min(REDUCED_TIMEOUT_SECONDS, updated.limits.cpu_seconds)
    )
    limits = reduced_limits if isinstance(failure, StepLimitExceeded) else updated.limits
    restarted = updated._replace(limits=limits, restart_count=updated.restart_count + 1)
    failed_outcome = Outcome(failure or AbortReason.UNREADABLE_RESULT)
    if not replies.running:
        is_batch_too_large = (
            failure is AbortReason.RESULT_TOO_LARGE and replies.calls
        )  # the limit is per reply
        return restarted, replies.calls if is_malformed or is_batch_too_large else (
            *replies.calls,
            failed_outcome,
        )
    statement_id = replies.running[-1]
    statements = {**restarted.statements, statement_id: failed_outcome}
    return restarted._replace(
        statements=statements, fatal_statements=restarted.fatal_statements | {statement_id}
    ), replies.calls
