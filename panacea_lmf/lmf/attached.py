"""Features that belong together, such as an example of a synset and its language.

Revision 16 has no element for some things that wordnets have. Each becomes a feature, followed by its details:

    example = "The ship lay at the quay."    example.language = "en"

If any of an element's examples has details, the later ones are numbered: `example2`, `example2.language`. The name
then ties a detail to its text even in a table, where the order of features is lost.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Final, NamedTuple

from panacea_lmf.lmf.node import Pair

FAMILIES: Final = ("example", "pronunciation", "tag", "count", "ILIDefinition", "Requires", "Extends")
ORIGINAL_TEXT: Final = "originalText"
"""The feature that keeps a text with the spaces around it. It is never compared."""
_NAME = re.compile(rf"(({'|'.join(FAMILIES)})[0-9]*)(?:\.(.+))?")


class Attached(NamedTuple):
    """One example, pronunciation or the like, among the features of an element."""

    family: str
    text: int | None
    """The index of its text. `Requires` and `Extends` have none."""
    details: dict[str, int]
    """The index of each detail, by a name such as `language`."""


@lru_cache(maxsize=4096)
def family_of(name: str) -> str:
    """Return `example` for `example2`, and any other name as it is."""
    found = _NAME.fullmatch(name)
    return found[2] if found and not found[3] else name


@lru_cache(maxsize=4096)
def attached_in(names: tuple[str, ...]) -> Sequence[Attached]:
    """Group the features. A detail belongs to the nearest text of its name before it, or else to the first after it."""
    groups: list[Attached] = []
    latest: dict[str, int] = {}
    for index, found in enumerate(map(_NAME.fullmatch, names)):
        if not found:
            continue
        name, family, detail = found.groups()
        group = groups[latest[name]] if name in latest else None
        if detail and group and detail not in group.details:
            group.details[detail] = index
        elif not detail and group and group.text is None:
            groups[latest[name]] = group._replace(text=index)
        else:
            latest[name] = len(groups)
            groups.append(Attached(family, None, {detail: index}) if detail else Attached(family, index, {}))
    return groups


def attached_features(family: str, members: Sequence[tuple[str | None, Sequence[Pair]]]) -> list[list[Pair]]:
    """Return the features of each member of a family, given its text and its details."""
    is_numbered = len(members) > 1 and any(details for _, details in members)
    features = []
    for number, (text, details) in enumerate(members, 1):
        name = f"{family}{number}" if is_numbered and number > 1 else family
        own = [] if text is None else [(name, text)]
        features.append(own + [(f"{name}.{detail}", value) for detail, value in details])
    return features
