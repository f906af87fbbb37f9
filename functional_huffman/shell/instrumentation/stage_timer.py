"""Time an engine's stages by wrapping them. Each process keeps its own totals."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import Any

from ...explain.compression_report import StageStats, add_stats, measure_stage_output
from ...formats.engines import Engine, Stage

_TOTALS: dict[str, StageStats] = {}


def add_stage_timing(engine: Engine) -> Engine:
    """Return a copy of `engine` that records the duration and the result of every stage call."""

    def wrap_stage_with_timer(stage_name: str, stage: Stage[Any]) -> Stage[Any]:
        return Stage(
            partial(_call_and_record_time, stage_name, stage.encode),
            partial(_call_and_record_time, stage_name, stage.decode),
        )

    return replace(
        engine,
        burrows_wheeler=wrap_stage_with_timer("Burrows-Wheeler", engine.burrows_wheeler),
        move_to_front=wrap_stage_with_timer("move-to-front", engine.move_to_front),
        huffman=wrap_stage_with_timer("Huffman", engine.huffman),
    )


def _call_and_record_time(stage_name: str, function: Callable[[Any], Any], value: Any) -> Any:
    start = perf_counter()
    result = function(value)
    record_measurement(stage_name, measure_stage_output(perf_counter() - start, result))
    return result


def record_measurement(stage: str, measurement: StageStats) -> None:
    """Add `measurement` to the total of `stage`."""
    _TOTALS[stage] = add_stats(_TOTALS.get(stage, StageStats()), measurement)


def drain_totals() -> tuple[tuple[str, StageStats], ...]:
    """Return and reset the totals, in the order in which the stages first ran."""
    totals = tuple(_TOTALS.items())
    _TOTALS.clear()
    return totals
