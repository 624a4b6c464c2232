"""Refuses to write a lexicon that we have made ourselves, if it has errors."""

from panacea_lmf.errors import DataError
from panacea_lmf.lexicon.lexicon import Lexicon
from panacea_lmf.log import Log
from panacea_lmf.validation.codes import CHECKS
from panacea_lmf.validation.findings import Findings
from panacea_lmf.validation.validator import Validator
from panacea_lmf.wording import counted, quoted

_ERRORS = {code for code, check in CHECKS.items() if check.severity == "error"}


def findings_of_errors() -> Findings:
    return Findings(_ERRORS, limit=5)


def refuse_invalid_table(lexicon: Lexicon, how_to_give_metadata: str) -> None:
    """Raise DataError if the lexicon that a table has made is not valid.

    One of our own tables must read back even if its lexicon broke a PANACEA rule, so there that is only a warning.
    """
    validator = Validator(findings_of_errors())
    for step, node in lexicon.document:
        validator.observe(step, node)
    validator.finish()
    groups = validator.findings.groups()
    if lexicon.table and lexicon.table.is_exported and all(group.findings[0].layer == "content" for group in groups):
        for group in groups:
            first, times = group.findings[0], counted(group.count, "time")
            lexicon.log.warn(f"{lexicon.name}:{first.line}: {first.message} ({times}), so the output is not valid")
    else:
        raise_findings(validator.findings, lexicon.name, how_to_give_metadata)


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
            log.error(DataError(cause, path=path, line=finding.line, remedy=CHECKS[finding.code].remedy))
    log.raise_errors()
