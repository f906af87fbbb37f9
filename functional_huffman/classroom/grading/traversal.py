"""Graph reachability, and iteration up to the first failure."""

from collections.abc import Callable, Iterable, Iterator

from ...textbook.lists import unfold


def find_reachable[T](
    start: Iterable[T], get_successors: Callable[[T], Iterable[T]]
) -> frozenset[T]:
    """Return the nodes reachable from `start`, including `start` itself."""

    def expand_frontier(visited: frozenset[T], frontier: frozenset[T]) -> frozenset[T]:
        successors = frozenset(successor for node in frontier for successor in get_successors(node))
        return (
            expand_frontier(visited | frontier, successors - visited - frontier)
            if frontier
            else visited
        )

    return expand_frontier(frozenset(), frozenset(start))


def take_until_failure[T](has_failed: Callable[[T], object], results: Iterator[T]) -> tuple[T, ...]:
    """Consume `results` up to and including the first that fails, and no further."""

    def take_next(should_continue: bool) -> tuple[T, bool] | None:
        result = next(results, None) if should_continue else None
        return None if result is None else (result, not has_failed(result))

    return tuple(unfold(take_next, True))
