"""Running the command line, and reading what it writes."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest import mock

from pypdf import PdfReader

from generator.workers import collecting_seldom
from varimech.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    argv = ["varimech", *map(str, arguments)]
    # The command sets the collector's pace for good, so it is put back afterwards.
    with (
        redirect_stdout(out),
        redirect_stderr(err),
        mock.patch.object(sys, "argv", argv),
        collecting_seldom(),
    ):
        try:
            main()
        except SystemExit as stop:
            return Outcome(stop.code or 0, out.getvalue(), err.getvalue())
    return Outcome(0, out.getvalue(), err.getvalue())


def pdf_text(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)
