"""Finds cycles in a graph of references."""

from collections.abc import Iterator, Mapping, Sequence


def cycles(edges: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    """A path that returns to its start, for each link that closes one. Long chains do not recurse."""
    done: set[str] = set()
    for start in edges:
        if start in done:
            continue
        path = {start: iter(edges[start])}
        while path:
            current = next(reversed(path))
            following = next(path[current], None)
            if following is None:
                done.add(path.popitem()[0])
            elif following in path:
                walked = list(path)
                yield [*walked[walked.index(following) :], following]
            elif following in edges and following not in done:
                path[following] = iter(edges[following])


def spelt_out(cycle: Sequence[str]) -> str:
    return " > ".join(cycle if len(cycle) <= 6 else [*cycle[:3], "...", *cycle[-2:]])
