"""Refuses to write a lexicon that we have made ourselves, if it has errors."""

from collections.abc import Iterable

from panacea_lmf.errors import DataError
from panacea_lmf.lmf.node import Event
from panacea_lmf.log import Log
from panacea_lmf.validation.codes import CHECKS
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import quoted

_ERRORS = {code for code, check in CHECKS.items() if check.severity == "error"}


def findings_of_errors() -> Findings:
    return Findings(_ERRORS, limit=5)


def refuse_invalid(events: Iterable[Event], path: str, how_to_give_metadata: str) -> None:
    validator = Validator(findings_of_errors())
    for step, node in events:
        validator.observe(step, node)
    validator.finish()
    raise_findings(validator.findings, path, how_to_give_metadata)


def raise_findings(findings: Findings, path: str, how_to_give_metadata: str) -> None:
    """Raise DataError with all the findings, if there are any. `path` names the input."""
    log = Log()
    for group in findings.groups():
        if group.findings[0].layer == "metadata":
            cause = "; ".join(finding.message for finding in group.findings)
            raise DataError(cause, path=path, remedy=how_to_give_metadata)
        for finding in group.findings:
            cause = f"in {quoted(finding.entry)}, {finding.message}" if finding.entry else finding.message
            if finding is group.findings[-1] and (more := group.count - len(group.findings)):
                cause += f" (and {more:,} more like it)"
            remedy = f"{CHECKS[finding.code].remedy} Nothing was written."
            log.error(DataError(cause, path=path, line=finding.line, remedy=remedy))
    log.raise_errors()
