"""`list`, `solve` and `generate`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from generator.errors import InputError
from varimech.commands.console import progress_bars, show_columns, show_notes
from varimech.commands.options import Encoding, Engine, WorkerCount

app = typer.Typer()


@app.command("list")
def list_templates() -> None:
    """List the built-in templates."""
    from generator.variants.templates import built_in, built_in_names

    tables = {name: built_in(name).table for name in built_in_names()}
    show_columns((name, table.model, (table.title or {}).get("en", "")) for name, table in tables.items())


@app.command()
def solve(
    problem: Annotated[Path, Argument(metavar="PROBLEM.toml")],
    as_json: Annotated[bool, Option("--json", help="Print one JSON object, in m, N, Pa and rad.")] = False,
    pdf: Annotated[Path | None, Option(metavar="FILE", help="Write the worked solution.")] = None,
    lang: Annotated[str, Option(metavar="L", help="The solution's language.")] = "en",
    engine: Engine = "auto",
) -> None:
    """Solve one problem."""
    from generator.documents.engines import choose_engine
    from varimech import solving

    chosen, notes = choose_engine(engine) if pdf else (engine, [])
    results = solving.solve(problem, pdf=pdf, lang=lang, engine=chosen)
    show_notes(notes)
    if as_json:
        print(json.dumps({name: asdict(result) for name, result in results.items()}, indent=1))
        return
    show_columns(
        (name, "=", _readable(result.exact, result.value, result.unit)) for name, result in results.items()
    )


def _readable(exact: str, value: float | list[int] | None, unit: str) -> str:
    if value is None:
        return exact
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return f"{value / 1e6:.6g} MPa" if unit == "Pa" else f"{value:.6g} {unit}"


@app.command()
def generate(
    exam: Annotated[Path, Argument(metavar="EXAM.toml")],
    roster: Annotated[Path | None, Option(metavar="FILE", help="A class list, or an LMS download.")] = None,
    n: Annotated[int | None, Option("-n", metavar="N", help="Make variants for the students 1 to N.")] = None,
    seed: Annotated[
        str | None, Option(metavar="S", help="By default a secret one is drawn and recorded.")
    ] = None,
    out: Annotated[Path, Option(metavar="DIR", help="The exam's folder.")] = Path("output"),
    lang: Annotated[str | None, Option(metavar="L", help="In place of the exam file's language.")] = None,
    engine: Engine = "auto",
    tex: Annotated[bool, Option("--tex", help="Also write each document as a LaTeX file.")] = False,
    no_pdf: Annotated[bool, Option("--no-pdf", help="Make no PDFs.")] = False,
    force: Annotated[
        bool, Option("--force", help="Set aside issued variants that this run would change.")
    ] = False,
    column: Annotated[
        list[str] | None,
        Option(metavar="ROLE=HEADER", help="Name a roster column: id, name, email, language."),
    ] = None,
    encoding: Encoding = None,
    workers: WorkerCount = None,
) -> None:
    """Make a variant of an exam for each student."""
    from varimech import generating

    for entry in column or ():
        if "=" not in entry:
            raise InputError(f"--column: write ROLE=HEADER, such as id=Student number, not '{entry}'")
    columns = dict(entry.split("=", 1) for entry in column or ())
    with progress_bars() as progress:
        made = generating.generate(
            exam,
            roster=roster,
            n=n,
            seed=seed,
            out=out,
            lang=lang,
            engine=engine,
            tex=tex,
            pdf=not no_pdf,
            force=force,
            columns=columns,
            encoding=encoding,
            workers=workers,
            progress=progress,
        )
    show_notes(made.notes)
    print(f"{len(made.codes)} variant{'s' * (len(made.codes) != 1)} in {made.folder}")
    show_generated(with_documents=made.engine is not None)


def show_generated(*, with_documents: bool) -> None:
    documents = [
        ("sheets.pdf", "all sheets, for printing on both sides"),
        ("sheets/, solutions/", "a PDF a student"),
    ]
    tables = [
        ("key.csv", "the key"),
        ("answers.csv", "the answer table, to fill in"),
        ("exam.json", "all that marking needs: keep it, and keep it from students"),
    ]
    show_columns(documents * with_documents + tables, indent="  ")
