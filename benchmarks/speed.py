"""The speed targets, each beside its baseline. Needs pdflatex, Linux and an otherwise idle machine.

python benchmarks/speed.py
"""

import argparse
import compileall
import csv
import io
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pypdf import PdfReader

import varimech
from generator.documents.engines import render
from generator.documents.pdf import PdfFile, join_on_leaves
from generator.pages.variant import VariantPages
from generator.record import load_record
from generator.tables import write_table
from generator.workers import batches, collecting_seldom
from varimech.demonstration import simulated_answers

TEMPLATES = (
    "shaft-stepped-allowable",
    "shaft-bored-first-yield",
    "shaft-multi-torque",
    "bar-overload-residual",
    "yield-i-section",
)
ENGINES = ("typst", "latex")
TURNS = 5
COMMAND = str(Path(sys.executable).with_name("varimech"))
FORMULAS = (
    ("9*pi*d**3*tau/16", "(9/16)*pi*tau*d**3"),
    ("pi*(D**4 - d**4)/32", "pi*(D**2 + d**2)*(D + d)*(D - d)/32"),
    ("32*L*M/(9*pi*G*d**4)", "(8*M/9)*2*L/(G*pi*(2*d)**4/32)"),
    ("(1 - (2/5)**(1/3))*a", "a - a*(4 - 18/5)**(1/3)"),
    ("R*t*h*(4*b + h)/4", "R*(b*t*h + t*h**2/4)"),
    ("sqrt(s**2 + 3*tau**2)", "s*sqrt(1 + 3*(tau/s)**2)"),
)


def resident_bytes(process: int) -> int:
    """The memory of a process and all its descendants."""
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = [each.read_text() for each in Path(f"/proc/{process}/task").glob("*/children")]
    except OSError:
        return 0
    return 4096 * pages + sum(resident_bytes(int(child)) for child in " ".join(children).split())


def timed(*command: object, folder: Path | None = None, watch_memory: bool = False) -> tuple[float, int]:
    """Seconds on the clock, and the peak of memory."""
    start, peak = time.perf_counter(), 0
    with subprocess.Popen([*map(str, command)], cwd=folder, stdout=subprocess.DEVNULL) as process:
        while watch_memory and process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(0.1)
    if process.returncode:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, peak


def report(work: str, seconds: str, figure: str, target: str, met: bool) -> None:
    print(f"{work:38}{seconds:>22}   {figure:32}{target:16}{'met' if met else 'MISSED'}", flush=True)


def write_answers(folder: Path) -> None:
    record, chance = load_record(folder), random.Random(1)
    rows = [
        [
            variant.student,
            *(a for problem in variant.problems for a in simulated_answers(problem, chance, 0.45)),
        ]
        for variant in record.variants
    ]
    write_table(folder / "given.csv", [["student", *(part.id for part in record.parts)], *rows])


def generating(scratch: Path, students: int) -> None:
    exam = scratch / "exam.toml"
    exam.write_text("".join(f'[[problems]]\ntemplate = "{name}"\n' for name in TEMPLATES))

    def generate(out: str, count: int, *options: str, watch_memory: bool = False) -> tuple[float, int]:
        arguments = (exam, "-n", count, "--seed", 1, "--out", scratch / out, *options)
        return timed(COMMAND, "generate", *arguments, watch_memory=watch_memory)

    generate("tex", students, "--tex", "--no-pdf")
    sources = sorted((scratch / "tex").glob("*/*.tex"))
    # A shared machine's speed drifts, so our runs are spread through the baseline, and their median counts.
    baseline, runs = 0.0, []
    for turn in range(TURNS):
        for each in sources[turn::TURNS]:
            baseline += timed("pdflatex", "-interaction=batchmode", each.name, folder=each.parent)[0]
        runs.append([generate(f"{engine}-{turn}", students, "--engine", engine)[0] for engine in ENGINES])
    print(f"Baseline: pdflatex on each of {len(sources)} documents in turn takes {baseline:.1f} s")
    print(f"The runs with Typst take {', '.join(f'{run[0]:.1f}' for run in runs)} s")
    typst, latex = map(statistics.median, zip(*runs, strict=True))
    for name, seconds, target in (("Typst", typst, 20), ("LaTeX", latex, 3)):
        ratio = baseline / seconds
        work = f"generate, {students} students, {name}"
        report(work, f"{seconds:.1f} s", f"{ratio:.1f} times as fast", f"at least {target}", ratio >= target)
    again = generate("typst-0", students + 1, "--engine", "typst")[0]
    print(f"Adding one late student takes {again:.1f} s")
    exam.write_text(f'title = "Resit"\n{exam.read_text()}')
    print(f"Changing the title takes {generate('typst-1', students, '--engine', 'typst')[0]:.1f} s")

    large, peak = generate("large", 10 * students, "--engine", "typst", watch_memory=True)
    work = f"generate, {10 * students} students, Typst"
    report(work, f"{large:.1f} s", f"{large / typst:.1f} times the time", "at most 11", large <= 11 * typst)
    report("  memory, all processes", "", f"{peak / 1e6:.0f} MB", "under 1000", peak < 1e9)

    write_answers(scratch / "large")
    grading = timed(COMMAND, "grade", scratch / "large", scratch / "large" / "given.csv")[0]
    with (scratch / "large" / "graded" / "details.csv").open(encoding="utf-8") as file:
        wrong = statistics.mean(row["verdict"] != "correct" for row in csv.DictReader(file))
    work = f"grade, {10 * students} students, {wrong:.0%} not right"
    report(
        work, f"{grading:.1f} s", f"{grading / large:.2f} of generate", "at most 0.25", grading <= large / 4
    )


@collecting_seldom()
def profile(scratch: Path, students: int = 50) -> None:
    """Processor time for each stage of `generate` with Typst, in one process."""
    varimech.generate(scratch / "exam.toml", n=1, out=scratch / "loaded", engine="typst")
    clock = [time.process_time()]

    def lap(stage: str) -> None:
        clock.append(time.process_time())
        print(f"  {stage:44}{(clock[-1] - clock[-2]) / students * 1000:4.0f} ms a student", flush=True)

    made = varimech.generate(
        scratch / "exam.toml", n=students, seed=1, out=scratch / "profile", pdf=False, workers=1
    )
    record = load_record(made.folder)
    lap("drawing, checking and wording the variants")
    pages = [VariantPages(record, variant, made.folder) for variant in record.variants]
    documents = [document for each in pages for document in (each.sheet(), each.solution())]
    lap("solutions' lines and figures")
    pdfs = render(documents, "typst")
    lap("Typst, and making up the pages")
    join_on_leaves(map(PdfFile, pdfs[::2]))
    lap("joining the sheets")
    lengths = (
        statistics.mean(len(PdfReader(io.BytesIO(pdf)).pages) for pdf in pdfs[kind::2]) for kind in (0, 1)
    )
    print("  A sheet has {:.0f} pages, and a solution {:.0f}".format(*lengths))


def formulas() -> None:
    """Every answer is new to both sides. A class has few keys, but a new key each time is tried too."""
    import sympy

    names = {symbol.name: symbol for symbol in sympy.symbols("a b h t d D G L M R s tau", positive=True)}
    varimech.check_answer("a*b", "b*a")
    sympy.simplify(sympy.parse_expr("(a + b)**2 - a**2", names))
    cases = {
        "six keys": [(key, f"{n}*({answer})/{n}") for n in range(2, 52) for key, answer in FORMULAS],
        "all keys new": [
            (f"{n}*({key})", f"({answer})*{n}") for n in range(2, 52) for key, answer in FORMULAS
        ],
    }
    for name, pairs in cases.items():
        ours = theirs = 0.0
        # The two take turns, so that a change in the machine's speed meets both.
        for turn in batches(pairs, len(pairs) // 10):
            start = time.perf_counter()
            assert all(varimech.check_answer(key, answer).verdict == "correct" for key, answer in turn)
            middle = time.perf_counter()
            assert all(
                sympy.simplify(sympy.parse_expr(f"{key} - ({answer})", names)) == 0 for key, answer in turn
            )
            ours, theirs = ours + middle - start, theirs + time.perf_counter() - middle
        ours, theirs = (1000 * each / len(pairs) for each in (ours, theirs))
        times, ratio = f"{ours:.2f} ms, {theirs:.1f} ms", theirs / ours
        report(f"formula answers, {name}", times, f"{ratio:.0f} times as fast", "at least 20", ratio >= 20)


def starting() -> None:
    ours, theirs = (
        statistics.median(timed(*command)[0] for _ in range(15))
        for command in ((COMMAND, "--help"), (sys.executable, "-c", "import typer"))
    )
    times = f"{ours * 1000:.0f} ms, {theirs * 1000:.0f} ms"
    report(
        "--help, against import typer",
        times,
        f"{ours / theirs:.1f} times the time",
        "under 3",
        ours < 3 * theirs,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--students", type=int, default=100, help="the smaller class; the larger is ten times it"
    )
    students = parser.parse_args().students
    # As pip does. In a clone where Python may not write bytecode, every run would compile the source again.
    for package in ("varimech", "grader", "generator"):
        compileall.compile_dir(Path(varimech.__file__).parents[1] / package, quiet=1)
    starting()
    formulas()
    with tempfile.TemporaryDirectory() as scratch:
        generating(Path(scratch), students)
        profile(Path(scratch))
