"""The `explain` command."""

from dataclasses import asdict
from typing import Annotated

import typer

from panacea_lmf.cli.console import print_json, print_table, say, say_wrapped
from panacea_lmf.cli.options import Format, ReportFormat


def explain(
    code: Annotated[str | None, typer.Argument(metavar="[CODE]", help="Leave it out to list all.")] = None,
    format_: Format = ReportFormat.text,
) -> None:
    """Explain a check code: its rule, source and remedy.

    \b
    Example:
      panacea-lmf explain dangling-reference
    """
    from panacea_lmf.validation import codes

    checks = codes.checks() if code is None else [codes.explain(code)]
    if format_ == ReportFormat.json:
        print_json({"checks": [asdict(check) for check in checks]})
    elif code is None:
        rows = [(check.code, check.layer, check.severity, check.rule) for check in checks]
        print_table(("code", "layer", "severity", "rule"), rows, text_columns=4)
    else:
        say((checks[0].code, "bold"), f": {checks[0].severity} in the {checks[0].layer} layer")
        say_wrapped(checks[0].rule, "Rule:   ")
        say_wrapped(checks[0].source, "Source: ")
        say_wrapped(checks[0].remedy, "Remedy: ")
