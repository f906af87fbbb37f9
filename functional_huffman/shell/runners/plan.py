"""A grading configuration, resolved into the tracks and test cases that a session runs."""

__lazy_modules__ = ["concurrent.futures"]

import sys
from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial

from ...classroom.exercise import Exercise
from ...classroom.grading.cases import CaseProvider, TestCase
from ...classroom.grading_config import GradingConfig, build_tracks, list_graded_custom_names
from .case_generation import generate_cases, uses_random_cases


class GradingPlan:
    """The state shared by all the submissions of a class. `tracks` is keyed by name and
    language.
    """

    def __init__(self, config: GradingConfig, custom_exercises: tuple[Exercise, ...] = ()) -> None:
        self.config, self.custom_exercises = config, custom_exercises
        self.tracks, self.get_cases = (
            build_tracks(config, custom_exercises),
            cache(self._generate_cases),
        )
        self.graded_custom_names = list_graded_custom_names(config, custom_exercises)

    def _generate_cases(self, track: str, language: str, name: str) -> tuple[TestCase, ...]:
        exercises = self.tracks[track, language].exercises
        return generate_cases(next(e for e in exercises if e.name == name), self.config.seed)

    @contextmanager
    def prefetch_cases(
        self, track: str, language: str, names: Collection[str]
    ) -> Iterator[CaseProvider]:
        """Generate the cases of `names` on a thread, while the caller waits for a child process.

        Hypothesis changes the recursion limit of every thread while it runs, so random cases are
        generated before the thread starts.
        """
        get_cases = partial(self.get_cases, track, language)
        if not names or sys.platform == "emscripten":  # a browser has no threads
            yield get_cases
            return
        for exercise in self.tracks[track, language].exercises:
            if exercise.name in names and uses_random_cases(exercise, self.config.seed):
                get_cases(exercise.name)
        executor = ThreadPoolExecutor(1)
        try:
            futures = {name: executor.submit(get_cases, name) for name in names}
            yield lambda name: futures[name].result()
        finally:
            executor.shutdown(cancel_futures=True)
