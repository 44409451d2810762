"""The command line. Commands import their work only when they run, which keeps `--help` quick."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from generator.errors import InputError, KeyMismatchError
from varimech.commands import authoring, demo, exporting, making, marking, serving

app = typer.Typer(
    no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
for _commands in (demo, making, marking, serving, exporting, authoring):
    app.add_typer(_commands.app)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"varimech {version('varimech')}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Make, mark and hand back individual exams in strength of materials."""
    if context.invoked_subcommand != "serve":
        from generator.workers import COLLECTOR_PACE

        gc.set_threshold(COLLECTOR_PACE)


def main() -> None:
    """Exit status: 0 done, 2 bad input, 1 a key that could not be confirmed, 130 interrupted."""
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")
    # Our matrices are tiny, and numpy's idle threads would take time from the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)  # A last collection would only delay the exit.
    try:
        app(prog_name="varimech")
    except (InputError, KeyMismatchError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:  # such as a full disk under a temporary folder
        print(
            f"Error: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}",
            file=sys.stderr,
        )
        sys.exit(2)
