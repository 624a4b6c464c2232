"""What the entries of some lexica hold."""

from collections import Counter
from dataclasses import dataclass, field

from panacea_lmf.lexicon.feature_names import FeatureNames
from panacea_lmf.lexicon.features import normal, right_names
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.lexicon.scope import real_domain
from panacea_lmf.lmf.node import Node, Step
from panacea_lmf.metadata.facts import Fact
from panacea_lmf.wording import counted

_MOST_DOMAINS = 30


@dataclass
class Contents:
    counts: Counter[str] = field(default_factory=Counter)
    """By element. A multiword counts as a ListOfComponents, whether or not it has one."""
    signs: set[str] = field(default_factory=set)
    """The names of the elements, and of the features of entries."""
    classes: list[str] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    """The languages and domains that entries state for themselves."""

    def add(self, lexicon: Lexicon) -> None:
        """Scan a lexicon, and add what it holds."""
        names = FeatureNames()
        domains: dict[str, Fact] = {}

        def observe_domains(step: Step, node: Node) -> None:
            for domain in node.values_of_all("domain") if node.tag == "LexicalEntry" else ():
                if domain not in domains and real_domain(domain):
                    domains[domain] = Fact("domain", normal(domain), lexicon.name, node.line)

        lexicon.scan(names.observe, observe_domains)
        counts = lexicon.outline.counts
        counts["ListOfComponents"] = lexicon.multiwords
        self.counts += counts
        self.signs.update(+counts, *(right_names(found.names) for found in names.lists_in("LexicalEntry")))
        self.classes += lexicon.classes
        self.facts += [Fact("languageID", tag, lexicon.name, 1) for tag in lexicon.entry_languages]
        if len(domains) <= _MOST_DOMAINS:
            self.facts += domains.values()
        else:
            cause = f"entries name {counted(len(domains), 'domain')}, which is too many to list in a record"
            lexicon.log.note(f"{lexicon.name}: {cause}; name the main ones with --set domain=NAME")
