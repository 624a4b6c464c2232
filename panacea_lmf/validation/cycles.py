"""Finds cycles in a graph of references."""

from collections.abc import Iterator, Mapping, Sequence


def cycles(edges: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    """A path that returns to its start, for each link that closes one. The middle of a long one is `...`."""
    done: set[str] = set()
    for start in edges:
        if start in done:
            continue
        path, links, places = [start], [iter(edges[start])], {start: 0}
        while path:
            following = next(links[-1], None)
            if following is None:
                links.pop()
                done.add(path.pop())
            elif following in done or following not in edges:
                continue
            elif (at := places.get(following)) is None:
                places[following] = len(path)
                path.append(following)
                links.append(iter(edges[following]))
            elif len(path) - at < 6:
                yield [*path[at:], following]
            else:
                yield [*path[at : at + 3], "...", path[-1], following]
