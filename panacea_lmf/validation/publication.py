"""The checks of `validate --publish`."""

from panacea_lmf.lexicon.vocabulary import METADATA
from panacea_lmf.metadata.contents import Contents
from panacea_lmf.metadata.description import Description
from panacea_lmf.metadata.facts import Facts
from panacea_lmf.metadata.metashare.advice import advise
from panacea_lmf.metadata.metashare.record import problems_of
from panacea_lmf.metadata.metashare.schema import schema_of
from panacea_lmf.metadata.questions import set_line
from panacea_lmf.metadata.writers import package_problems
from panacea_lmf.validation.findings import Findings


def check_publication(findings: Findings, facts: Facts, version: str) -> None:
    """The errors are those of the exporter itself, so a lexicon that passes gives a record."""
    header_line = facts.scopes[0].line
    problems = problems_of(facts, schema_of(version))
    for problem in problems:
        fixable = bool(problem.path and problem.feature in METADATA and METADATA[problem.feature].fixed)
        origin = "" if problem.path else "as given, "
        message = f"{origin}{problem.message} ({set_line([problem.feature])})"
        findings.add(problem.code, problem.line or header_line, message, fixable=fixable)
    reported = {problem.feature for problem in problems}
    for problem in package_problems(Description(facts, Contents()), schema_of(version)):
        if problem.feature not in reported:
            message = f"{problem.message} ({set_line([problem.feature])})"
            findings.add("package-metadata", problem.line or header_line, message)
    if version == "3.0":
        # A missing licence has advice of its own.
        known = reported | (set() if facts["license"] else {"license"})
        for problem in problems_of(facts, schema_of("3.1")):
            if problem.feature not in known:
                findings.add("record-3.0-only", problem.line or header_line, problem.message)
    for code, line, message in dict.fromkeys(
        one for scope in facts.scopes for one in advise(scope, schema_of(version))
    ):
        findings.add(code, line or header_line, message)
