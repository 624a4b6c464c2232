"""Prints validation reports: for people, for programs and for GitHub."""

from collections.abc import Mapping, Sequence

from panacea_lmf.cli.console import Span, say
from panacea_lmf.validation.codes import CHECKS
from panacea_lmf.validation.findings import Finding, FindingGroup, ValidationReport
from panacea_lmf.wording import counted

_QUOTE_WIDTH = 71  # with its margin and three dots, a line has 80 columns
_ABOUT_ABSENCE = ("missing-metadata", "recommended-metadata", "record-missing-metadata", "no-licence")


def as_json(report: ValidationReport) -> dict[str, object]:
    return {
        "path": report.path,
        "valid": report.valid,
        "kinds": report.kinds,
        "errors": report.errors,
        "warnings": report.warnings,
        "findings": report.findings,
    }


def summary_of(reports: Sequence[ValidationReport], passed_over: int) -> dict[str, int]:
    return {
        "files": len(reports),
        "not_valid": sum(not report.valid for report in reports),
        "errors": sum(report.errors for report in reports),
        "warnings": sum(report.warnings for report in reports),
        "fixable": sum(group.fixable for report in reports for group in report.groups),
        "passed_over": passed_over,
    }


def print_summary(summary: Mapping[str, int], *, stderr: bool = False) -> None:
    faulty, others = summary["not_valid"], summary["passed_over"]
    fine = ("all valid" if summary["files"] > 1 else "valid", "green")
    verdict: list[Span] = [", ", (f"{faulty:,} not valid", "red") if faulty else fine] if summary["files"] else []
    say(
        f"Checked {counted(summary['files'], 'file')}",
        *verdict,
        _detail(summary["errors"], summary["warnings"], summary["fixable"]),
        f". Skipped {counted(others, 'other file')}." if others else ".",
        stderr=stderr,
    )


def print_annotations(report: ValidationReport) -> None:
    """Workflow commands, which GitHub shows on the lines of the file."""
    path = _escaped(report.path).replace(":", "%3A").replace(",", "%2C")
    for finding in report.findings:
        column = f",col={finding.column}" if finding.column else ""
        message = _escaped(f"{finding.entry}: {finding.message}" if finding.entry else finding.message)
        say(f"::{finding.severity} file={path},line={finding.line}{column},title={finding.code}::{message}", wrap=False)


def print_report(report: ValidationReport, lines: Mapping[int, str], *, name: str = "", stderr: bool = False) -> None:
    """Print each group of findings with its first places and their `lines` of source, and then the verdict."""
    for group in report.groups:
        for spans in _group_lines(report.path, group, lines):
            is_source_line = spans[0][-1] == "dim"  # the caret below it must stay in its column
            say(*spans, stderr=stderr, wrap=not is_source_line)
        say(stderr=stderr)
    say(f"{name or report.path}: ", *_verdict(report), stderr=stderr)


def _group_lines(path: str, group: FindingGroup, lines: Mapping[int, str]) -> list[list[Span]]:
    check = CHECKS[group.code]
    colour = "red" if group.severity == "error" else "yellow"
    output: list[list[Span]] = [[(f"{group.severity} {group.code}", colour), f" ({group.count:,}): {check.rule}"]]
    for finding in group.findings:
        place = f"{path}:{finding.line}" + (f":{finding.column}" if finding.column else "")
        output.append(["  ", (place, "cyan"), f" [{finding.entry}]" if finding.entry else "", f" {finding.message}"])
        # The line of a missing feature would only show the element that lacks it.
        if finding.line in lines and group.code not in _ABOUT_ABSENCE:
            output += [[("    | " + text, "dim")] for text in _quoted(lines[finding.line], finding)]
    if more := group.count - len(group.findings):
        output.append([f"  and {more:,} more, the last at line {group.last_line}"])
    if group.fixable == group.count:
        output.append(["  `panacea-lmf fix` repairs " + ("this." if group.count == 1 else "these.")])
    elif not group.messages_have_remedy:
        repaired = f"`panacea-lmf fix` repairs {group.fixable:,} of these. " if group.fixable else ""
        output.append([f"  {repaired}{group.remedy or check.remedy}"])
    return output


def _quoted(line: str, finding: Finding) -> list[str]:
    """The line, or the part of it around the column, with a caret."""
    indent = len(line) - len(line.lstrip())
    at = (finding.column or 0) - 1
    start = max(indent, at - _QUOTE_WIDTH * 2 // 3)
    text = line[start : start + _QUOTE_WIDTH].replace("\t", " ").rstrip()
    text += "..." if len(line.rstrip()) > start + _QUOTE_WIDTH else ""
    return [text, " " * (at - start) + "^"] if at >= start else [text] if text else []


def _verdict(report: ValidationReport) -> list[Span]:
    kinds = f" ({', '.join(report.kinds)})" if report.kinds else ""
    detail = _detail(report.errors, report.warnings, sum(group.fixable for group in report.groups))
    return [("valid", "green") if report.valid else ("not valid", "red"), kinds + detail]


def _detail(errors: int, warnings: int, fixable: int) -> str:
    counts = [counted(count, noun) for count, noun in ((errors, "error"), (warnings, "warning")) if count]
    return (f": {', '.join(counts)}" if counts else "") + (f"; {fixable:,} fixable" if fixable else "")


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
