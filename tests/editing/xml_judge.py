"""Reads what each entry of a revision 16 file says, with lxml alone. The seeded tests of `apply` use it as judge."""

from collections import Counter

from lxml import etree

RELATIONS = ("SenseRelation", "SynsetRelation", "RelatedForm")


def number_entries(path):
    """Put a numbered comment into each entry, by which it is known after any edit."""
    tree = etree.parse(str(path))
    for number, entry in enumerate(tree.iter("LexicalEntry")):
        entry.insert(0, etree.Comment(f"entry {number}"))
    tree.write(str(path), encoding="utf-8")


class Reading:
    def __init__(self, path):
        self.tree = etree.parse(str(path))
        self._by_id = {element.get("id"): element for element in self.tree.xpath("//*[@id]")}
        self.entries = {}
        for entry in self.tree.iter("LexicalEntry"):
            comments = [comment.text for comment in entry.iterchildren(etree.Comment) if "entry " in comment.text]
            self.entries[int(comments[0].split()[1]) if comments else entry.get("id")] = entry

    def _frames(self, element):
        frames = [self._by_id[name] for name in element.get("subcategorizationFrames", "").split()]
        names = [*element.get("subcategorizationFrameSets", "").split()]
        names += element.get("inherit", "").split() if element.tag == "SubcategorizationFrameSet" else []
        return frames + [frame for name in names for frame in self._frames(self._by_id[name])]

    def values(self, element, with_synset=False):
        """Count the values in an element, in its frames and, if asked, in its synset. Relations are left out."""
        if element.tag == "feat":
            return Counter(filter(None, [element.get("val").strip()]))
        found = Counter()
        for child in element.iterchildren(etree.Element):
            if child.tag not in RELATIONS:
                found += self.values(child, with_synset)
        for frame in self._frames(element):
            found += self.values(frame)
        if element.tag == "Sense" and element.get("synset"):
            found[element.get("synset")] += 1
            found += self.values(self._by_id[element.get("synset")]) if with_synset else Counter()
        return found

    def parts(self, entry):
        """Count the values of each child of an entry, with its synset."""
        return [self.values(child, with_synset=True) for child in entry.iterchildren(etree.Element)]

    def meaning(self):
        """Return all that the entries say, apart from the order of their parts and the ids of frames."""
        return sorted(sorted(sorted(part.items()) for part in self.parts(entry)) for entry in self.entries.values())
