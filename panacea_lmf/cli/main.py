"""Assembles the commands, and turns every failure into a message and an exit code."""

import gc
import io
import os
import signal
import sys
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup, TyperOption

from panacea_lmf.cli.console import print_error, quiet
from panacea_lmf.cli.file_arguments import with_plain_file_names
from panacea_lmf.cli.help import keep_words_whole
from panacea_lmf.cli.settings import defaults_from, find_settings
from panacea_lmf.errors import DataError, LmfError
from panacea_lmf.log import listening
from panacea_lmf.version import VERSION

_JOBS = {
    "Check": ("validate", "explain", "show", "stats", "diff"),
    "Change": ("fix", "convert", "select", "apply", "classes", "merge"),
    "Publish": ("package", "record", "metashare", "report"),
    "Evaluate": ("score", "wsd"),
}
_COMMANDS = [name for names in _JOBS.values() for name in names]


def _be_quiet(context: typer.Context, parameter: typer.CallbackParam, value: bool) -> None:
    if value:
        quiet.set(True)


def _offer_quiet(command: Any) -> None:
    """Add `--quiet` to a command and its subcommands, so that it is accepted before or after any command name."""
    option = TyperOption(
        param_decls=["--quiet", "-q"],
        is_flag=True,
        default=False,
        expose_value=False,
        callback=_be_quiet,
        help="Print only results, errors and warnings: no notes, bars or summaries.",
    )
    command.params.append(option)
    for inner in getattr(command, "commands", {}).values():
        _offer_quiet(inner)


class _CommandsByJob(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        _offer_quiet(self)
        keep_words_whole(self)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        return super().parse_args(ctx, with_plain_file_names(args, self))

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for job, names in _JOBS.items():
            with formatter.section(job):
                rows = [(name, self.commands[name].get_short_help_str(95)) for name in names]
                formatter.write_dl([(name.ljust(9), text) for name, text in rows])


def assembled(only: str | None = None) -> typer.Typer:
    """Each command is a function or a group in the module of its name. Loading all takes a quarter of the start."""
    app = typer.Typer(
        name="panacea-lmf",
        cls=_CommandsByJob,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 80},
    )
    app.callback()(_root)
    for name in (only,) if only in _COMMANDS else _COMMANDS:
        module = import_module(f"panacea_lmf.cli.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command()(getattr(module, name))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"panacea-lmf {VERSION}")
        raise typer.Exit


def _root(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
    config: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Read settings from this file, not from panacea-lmf.toml or pyproject.toml."),
    ] = None,
    isolated: Annotated[bool, typer.Option("--isolated", help="Do not read a settings file.")] = False,
) -> None:
    """Validate, repair, convert, merge, publish and score lexica in LMF.

    Exit codes: 0 success; 1 errors in the data; 2 a wrong option, or a file that cannot be opened.

    \b
    Example:
      panacea-lmf validate verbs.xml
    """
    if path := config or (None if isolated else find_settings()):
        context.default_map = defaults_from(path, context.command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Nodes form no cycles, so the collector would search millions of them for nothing.
    gc.set_threshold(200_000, 50, 100)
    # Leaving by an exception lets temporary files be removed.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:  # as under nohup
            signal.signal(getattr(signal, name), lambda number, frame: sys.exit(128 + number))
    try:
        sys.exit(run(sys.argv[1:]))
    except Exception as error:
        if os.environ.get("PANACEA_LMF_DEBUG"):
            raise
        remedy = "Please report it, with what PANACEA_LMF_DEBUG=1 prints."
        print_error(
            "out of memory"
            if isinstance(error, MemoryError)
            else f"an internal error in panacea-lmf: {error!r}. {remedy}"
        )
        sys.exit(2)


def run(arguments: list[str]) -> int:
    """Run one command line and give its exit code."""
    quiet.set(False)
    try:
        try:
            # Settings are checked against every command.
            app = assembled(arguments[0] if arguments and not find_settings() else None)
            with listening():
                app(arguments, prog_name="panacea-lmf")
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except SystemExit as stop:
        return 141 if isinstance(stop.__context__, BrokenPipeError) else int(stop.code or 0)
    except LmfError as error:
        print_error(str(error))
        return 1 if isinstance(error, DataError) else 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        _discard_pending_output()
        return 141
    except OSError as error:
        print_error(f"cannot write: {error.strerror or error}. Check that the disk has room.")
        _discard_pending_output()
        return 2
    return 0


def _discard_pending_output() -> None:
    """Python flushes once more as it exits, and would complain again."""
    if sys.stdout:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
